import type { Face } from "../assets/fonts/font-file.js";
import { memo } from "../core/memo.js";
import { directionOf } from "../text/bidi.js";
import { GeneratedContent } from "./content.js";
import type { DocumentContext } from "./context.js";
import { Counters } from "./counters.js";
import type { Cascade, DeclaredValue } from "./css/cascade.js";
import { presentationalHints } from "./css/hints.js";
import { animationsOf, type CssAnimation } from "./css/keyframes.js";
import { MatchBudget } from "./css/match-budget.js";
import { withResets } from "./css/resets.js";
import type { Declaration } from "./css/syntax.js";
import { Variables } from "./css/variables.js";
import { type Dom, type Element, isElement, isSvg, isText, textIn } from "./dom.js";
import { SvgReferences } from "./svg-references.js";
import { INITIAL_TEXT, resolveDeclarations, type TextStyle, textStyleOf } from "./text-style.js";
import { isLeftOut, isRunnableScript, markupWarnings, SCRIPT_WARNING } from "./unsupported.js";

/** An element or a pseudo-element, after the cascade. */
export interface StyledElement {
	tag: string;
	attributes: Record<string, string>;
	isSvg: boolean;
	/** With `var()` resolved. The last declaration of a property wins. */
	declarations: DeclaredValue[];
	/** The declarations of its `::marker`. */
	marker?: DeclaredValue[] | undefined;
	animations?: CssAnimation[];
	text: TextStyle;
	children: StyledNode[];
	/** The first available font, which gives its lines their height. */
	face?: Face;
}

export interface TextNode {
	content: string;
	/** The font of each stretch of `content`. A run starts where the previous one ends. */
	runs: { end: number; face: Face }[];
}

export type StyledNode = StyledElement | TextNode;

export const isTextNode = (node: StyledNode): node is TextNode => "content" in node;

export const valueIn = (declarations: Declaration[], name: string): string | undefined =>
	declarations.findLast((each) => each.name === name)?.value;

export function elementsIn(element: StyledElement): StyledElement[] {
	return [element, ...element.children.flatMap((child) => (isTextNode(child) ? [] : elementsIn(child)))];
}

const FIRST_LETTER = /^(\s*)(\p{P}*[\p{L}\p{N}\p{S}]\p{M}*\p{P}*)/u;
const textNode = (content: string): TextNode => ({ content, runs: [] });

interface Inherited {
	text: TextStyle;
	variables: Variables | undefined;
	quotes: string;
	/** How many ancestors the element has. */
	depth: number;
}

class TreeBuilder {
	readonly #dom: Dom;
	readonly #cascade: Cascade;
	readonly #context: DocumentContext;
	readonly #counters = new Counters();
	readonly #content: GeneratedContent;
	readonly #budget: MatchBudget;
	readonly #warningByCause = new Map<string, string>();
	readonly #references: SvgReferences;

	constructor(dom: Dom, cascade: Cascade, context: DocumentContext) {
		this.#dom = dom;
		this.#cascade = cascade;
		this.#context = context;
		this.#references = new SvgReferences(dom, context.warnings);
		this.#budget = new MatchBudget(context.label);
		this.#content = new GeneratedContent(this.#counters, context.warnings);
	}

	/** Returns `undefined` for an element that is not drawn. */
	element(element: Element, parent: Inherited): StyledElement | undefined {
		const { warnings, links, dialect, base } = this.#context;
		const { declarations: matched, unsupported } = this.#cascade.match(
			element,
			this.#hints(element),
			base,
			this.#budget,
		);
		const isImplied = dialect === "satori" && this.#dom.isFragment && /^(html|body)$/.test(element.name);
		// Satori adds no <html> or <body> around a fragment, so only defaults and custom properties apply to them.
		const own =
			matched.get("")?.filter((each) => !isImplied || each.isDefault || each.name.startsWith("--")) ?? [];
		const { styled, scope } = this.#styled(element.name, element.attribs, own, parent);
		if (valueIn(styled.declarations, "display") === "none") return undefined;
		for (const warning of markupWarnings(element)) warnings.add(warning);
		if (isLeftOut(element)) return undefined;
		for (const { cause, warning } of unsupported)
			warnings.add(memo(this.#warningByCause, cause, () => warning));
		if (matched.has("first-line"))
			warnings.add("::first-line is not drawn. Put the words in an element of their own.");

		this.#count(styled, parent);
		const pseudo = (name: string): StyledElement[] => this.#generated(matched.get(name), element, scope);
		styled.isSvg = isSvg(element);
		if (matched.has("marker"))
			styled.marker = this.#styled("span", {}, matched.get("marker") ?? [], scope).styled.declarations;
		styled.children = [
			...pseudo("before"),
			...element.children.flatMap((child): StyledNode | never[] =>
				isText(child)
					? textNode(links.restoreDataUrls(child.data))
					: (isElement(child) && this.element(child, scope)) || [],
			),
			...pseudo("after"),
		];
		if (matched.has("first-letter")) this.#splitFirstLetter(styled, matched.get("first-letter") ?? [], scope);
		if (styled.isSvg) this.#completeSvg(styled, element, own, scope);
		return styled;
	}

	#hints(element: Element): string {
		const { name, attribs } = element;
		const { dialect, direction } = this.#context;
		const stated = attribs.dir?.toLowerCase() ?? (name === "bdi" ? "auto" : undefined);
		const inFragment =
			name === "html" && this.#dom.isFragment && dialect === "browser" ? direction : undefined;
		const dir = stated === "auto" ? directionOf(textIn(element)) : (stated ?? inFragment);
		const hints = [presentationalHints(element), dir === "ltr" || dir === "rtl" ? `direction:${dir}` : ""];
		return hints.filter(Boolean).join(";");
	}

	#styled(
		tag: string,
		attributes: Record<string, string>,
		matched: DeclaredValue[],
		parent: Inherited,
	): { styled: StyledElement; scope: Inherited } {
		const variables = new Variables(matched, this.#cascade.properties, parent.variables);
		const substitute = (value: string): string => variables.substitute(value) || "unset";
		const declarations = withResets(resolveDeclarations(matched, variables));
		const inherited = /^h[1-6]$/.test(tag) ? { ...parent.text, isHeading: true } : parent.text;
		const text = textStyleOf(declarations, attributes.lang, inherited);
		const quotes = valueIn(declarations, "quotes")?.replace(/^(inherit|unset)$/, "") || parent.quotes;
		const animations = animationsOf(declarations, this.#cascade.keyframes, substitute);
		return {
			styled: { tag, attributes, isSvg: false, declarations, animations, text, children: [] },
			scope: { text, variables, quotes, depth: parent.depth + 1 },
		};
	}

	#generated(matched: DeclaredValue[] | undefined, element: Element, parent: Inherited): StyledElement[] {
		if (!matched || !valueIn(matched, "content") || isSvg(element) || /^(img|br)$/.test(element.name))
			return [];
		const { styled, scope } = this.#styled("span", { "aria-hidden": "true" }, matched, parent);
		const { value: content = "none", selector } =
			styled.declarations.findLast(({ name }) => name === "content") ?? {};
		const isHidden = valueIn(styled.declarations, "display") === "none";
		if (isHidden || /^(none|normal|unset|initial|inherit)$/.test(content)) return [];
		this.#count(styled, parent);
		styled.children = this.#content
			.partsOf(content, { attributes: element.attribs, quotes: scope.quotes, selector })
			.map((part) => ("src" in part ? this.#styled("img", part, [], scope).styled : textNode(part.text)));
		return [styled];
	}

	#count({ tag, attributes, declarations }: StyledElement, { depth }: Inherited): void {
		this.#counters.update({ tag, attributes, depth, valueFor: (name) => valueIn(declarations, name) });
	}

	#splitFirstLetter({ children }: StyledElement, matched: DeclaredValue[], parent: Inherited): void {
		const index = children.findIndex((child) => !isTextNode(child) || child.content.trim());
		const first = children[index];
		if (first && !isTextNode(first)) this.#splitFirstLetter(first, matched, { ...parent, text: first.text });
		if (!first || !isTextNode(first)) return;
		const [start, , letter] = FIRST_LETTER.exec(first.content) ?? [];
		if (!start || !letter) return;
		const { styled } = this.#styled("span", {}, matched, parent);
		const rest = textNode(first.content.slice(start.length));
		children.splice(index, 1, { ...styled, children: [textNode(letter)] }, rest);
	}

	/** An `<svg>` is drawn as a separate picture, so this copies in the variables and outside symbols that it uses. */
	#completeSvg(styled: StyledElement, element: Element, own: DeclaredValue[], scope: Inherited): void {
		const filled = (value: string): string =>
			this.#context.links.restoreDataUrls(scope.variables?.substitute(value) ?? "");
		styled.attributes = Object.fromEntries(
			Object.entries(styled.attributes).map(([name, value]) => [name, name === "style" ? "" : filled(value)]),
		);
		const styleAsChild = (each: Element): StyledElement | undefined => this.element(each, scope);
		if (element.name === "svg" && !isSvg(element.parent as Element))
			this.#references.addDefinitions(styled, styleAsChild);
		if (element.name === "use" && own.some(({ name }) => /^(--|font)/.test(name)))
			this.#references.instantiate(styled, styleAsChild);
	}
}

/** Builds the tree of displayed elements and pseudo-elements, each with the declarations that apply to it. */
export function buildTree(dom: Dom, cascade: Cascade, context: DocumentContext): StyledElement {
	if (dom.elements.some(isRunnableScript)) context.warnings.add(SCRIPT_WARNING);
	const text = { ...INITIAL_TEXT, lang: context.lang };
	const root = new TreeBuilder(dom, cascade, context).element(dom.root, {
		text,
		variables: undefined,
		quotes: "auto",
		depth: 0,
	});
	return root ?? { tag: "html", attributes: {}, isSvg: false, declarations: [], text, children: [] };
}
