import { optionError, type ShareCardError, show } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import { isRecord } from "../../core/schema/check.js";
import { escapeXml } from "../../core/xml.js";
import { type Dialect, ELEMENT_ROOT } from "../css/defaults.js";
import { KEPT_IN_PLACE, VOID_TAG } from "../dom.js";
import { placeholderFor } from "../texts/placeholders.js";
import { attributesText } from "./attributes.js";
import { componentOf, type Props, typeOf } from "./components.js";

// JSX is written out as HTML, so every later step is the same as for any other HTML card.

const TAG_NAME = /^[a-z][\w:.-]*$/i;
/** The tags that the parser must recognise, to read their content in its own way. */
const SPECIAL = /^(html|head|body|title|style|script|template|svg|math)$/i;
const RAW_TEXT = /^(style|script)$/i;
/** Components count toward the depth too, which stops endless recursion. */
const MAX_DEPTH = 4 * limits.htmlDepth;

export interface MarkupOptions {
	/** Names the JSX in errors. */
	label: string;
	dialect: Dialect;
	/** Leaves out `className` and `class`, as Satori does. */
	ignoresClasses?: boolean;
}

interface MarkupContext extends MarkupOptions {
	depth: number;
	/** The name of the tag that the node is in. */
	parent: string;
	isInSvg: boolean;
}

/** Whether a value came from Hono's `html` or `raw`, and so is already escaped. */
const isHonoMarkup = (value: unknown): boolean => value instanceof String && "isEscaped" in value;

const isIterable = (value: object): value is Iterable<unknown> => Symbol.iterator in value;

const invalid = (
	{ label, parent }: MarkupContext,
	expected: string,
	got: unknown,
	advice = "",
): ShareCardError =>
	optionError(
		"invalid-option",
		label,
		`expected ${expected}${parent && ` in <${parent}>`}, got ${show(got)}.${advice}`,
	);

const isRawText = ({ parent, isInSvg }: MarkupContext): boolean => RAW_TEXT.test(parent) && !isInSvg;

/** CSS and scripts have no character references, so only what could end their element is hidden. */
function escapeRawText(text: string, tag: string): string {
	if (tag === "style") return text.replace(/<(?=\/style)/gi, placeholderFor("<"));
	return text.replace(/<(?=\/script|!--)/gi, "\\x3c");
}

async function tagMarkup(tag: string, props: Props, context: MarkupContext): Promise<string> {
	if (!TAG_NAME.test(tag)) throw invalid(context, "the name of a tag", tag);
	const isInSvg = context.isInSvg || tag === "svg";
	const attributes = attributesText(
		context.ignoresClasses && !isInSvg ? { ...props, className: null, class: null } : props,
	);
	// The parser drops a <col> outside a table, and does not recognise a table that is kept in place.
	if (VOID_TAG.test(tag) && tag.toLowerCase() !== "col") return `<${tag}${attributes}>`;
	const inner = { ...context, parent: tag.toLowerCase(), isInSvg };
	const { children, dangerouslySetInnerHTML: given } = props;
	const content = isRecord(given) ? String(given.__html ?? "") : await nodeMarkup(children, inner);
	const name = isInSvg || SPECIAL.test(tag) ? tag : KEPT_IN_PLACE + tag;
	return `<${name}${attributes}>${isRawText(inner) ? escapeRawText(content, inner.parent) : content}</${name}>`;
}

async function nodeMarkup(given: unknown, outer: MarkupContext): Promise<string> {
	const node = await given;
	if (node === undefined || node === null || typeof node === "boolean") return "";
	if (isHonoMarkup(node)) return String(node);
	if (/^(string|number|bigint)$/.test(typeof node) || node instanceof String)
		return isRawText(outer) ? String(node) : escapeXml(String(node));

	const context = { ...outer, depth: outer.depth + 1 };
	if (context.depth > MAX_DEPTH)
		throw optionError(
			"over-limit",
			context.label,
			"its elements are nested too deeply. Does a component use itself?",
		);
	if (typeof node === "object" && isIterable(node))
		return (await Promise.all(Array.from(node, (each) => nodeMarkup(each, context)))).join("");
	if (!isRecord(node) || !("type" in node)) throw invalid(context, "an element or a text", node);

	// This is how jsx-async-runtime holds a text.
	if (node.type === "textNode") return nodeMarkup(node.text, context);
	const type = typeOf(node);
	const props = isRecord(node.props) ? node.props : {};
	const component = componentOf(type);
	if (component) return nodeMarkup(component(props), context);
	if (typeof type === "string") return tagMarkup(type, props, context);
	throw invalid(context, "a tag or a component", type, " Check how the component is imported.");
}

/** Calls the components of a JSX tree, and returns its HTML. A string in the tree is always text. */
export async function markupOf(node: unknown, options: MarkupOptions): Promise<string> {
	const html = await nodeMarkup(node, { ...options, depth: 0, parent: "", isInSvg: false });
	return options.dialect === "satori" ? `<${ELEMENT_ROOT}>${html}</${ELEMENT_ROOT}>` : html;
}
