import { escapeXml } from "../../core/xml.js";
import { type CssNode, parseCss } from "../css/syntax.js";
import { type DomNode, type Element, isElement, isSvg, isText, textIn, VOID_TAG } from "../dom.js";
import { PLACEHOLDER, restore } from "../texts/placeholders.js";
import { cssText } from "./css-text.js";

// Writes a card's DOM as HTML again. parse5's own serialiser leaves the text of elements such as <xmp> unescaped, where a
// card's text would become markup.

/** The elements that can hold only text. */
const ONLY_TEXT = /^(title|textarea|option)$/;
/** The parser drops a line break at the start of these. */
const DROPS_LINE_BREAK = /^(pre|textarea|listing)$/;
const PLACEHOLDERS = new RegExp(PLACEHOLDER, "g");
const TAG = /<[a-z](?:[^>=]+|=\s*(?:"[^"]*"|'[^']*')?)*/gi;
const CODE_ATTRIBUTE = /(?<=[\s"'/])(on[a-z]+|srcdoc)\s*=\s*("[^"]*"|'[^']*'|[^\s>]*)/gi;

const escapeEach = (text: string, write: (code: number) => string): string =>
	text.replace(PLACEHOLDERS, (each) => restore(each) && write(restore(each).charCodeAt(0)));

/** A `\u` escape means the same in every kind of JavaScript string and in JSON, and cannot end the string. */
const inScript = (text: string): string =>
	escapeEach(text, (code) => `\\u${code.toString(16).padStart(4, "0")}`);

/**
 * Escapes the card's texts in event handlers and `srcdoc`, whose values the browser parses again as code or HTML. Call
 * this before `parseHtml`, which replaces the placeholders in attributes.
 */
export const withEscapedCodeAttributes = (html: string): string =>
	html.replace(TAG, (tag) =>
		tag.replace(CODE_ATTRIBUTE, (attribute, name: string) =>
			/^on/i.test(name) ? inScript(attribute) : escapeEach(attribute, (code) => `&amp;#${code};`),
		),
	);

export const inlineStyleOf = ({ attribs }: Element): CssNode[] =>
	attribs.style ? parseCss(attribs.style) : [];

function attributesOf(element: Element): string {
	return Object.entries(element.attribs)
		.map(([name, value]) => {
			const prefix = element["x-attribsPrefix"]?.[name];
			// A class keeps its placeholders, as Tailwind's selectors have them too.
			const text =
				name === "style" ? cssText(inlineStyleOf(element)) : name === "class" ? value : restore(value);
			return ` ${prefix ? `${prefix}:` : ""}${name}="${escapeXml(text)}"`;
		})
		.join("");
}

function contentOf(element: Element, isLeftOut: (element: Element) => boolean): string {
	const { name, children } = element;
	if (name === "script" || name === "style") {
		const source = textIn(element);
		const code =
			name === "script" ? inScript(source) : cssText(parseCss(source)).replace(/<(?=[/a-z!])/gi, "\\3c ");
		return isSvg(element) ? escapeXml(code) : code;
	}
	if (ONLY_TEXT.test(name)) return escapeXml(restore(textIn(element)));
	return children.map((child) => htmlText(child, isLeftOut)).join("");
}

export function htmlText(node: DomNode, isLeftOut: (element: Element) => boolean): string {
	if (isText(node)) return escapeXml(restore(node.data));
	// The content of a <template> is a document of its own.
	if (!isElement(node))
		return "children" in node ? node.children.map((child) => htmlText(child, isLeftOut)).join("") : "";
	if (isLeftOut(node)) return "";
	const { name } = node;
	const start = `<${name}${attributesOf(node)}>`;
	if (VOID_TAG.test(name) && !isSvg(node)) return start;
	return `${start}${DROPS_LINE_BREAK.test(name) ? "\n" : ""}${contentOf(node, isLeftOut)}</${name}>`;
}
