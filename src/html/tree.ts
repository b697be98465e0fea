import type { Face } from "../assets/fonts/font-file.js";
import { directionOf } from "../text/bidi.js";
import { GeneratedContent } from "./content.js";
import type { DocumentContext } from "./context.js";
import type { Cascade, Declared } from "./css/cascade.js";
import { hintsOf } from "./css/defaults.js";
import { animationsOf, type CssAnimation } from "./css/keyframes.js";
import { Variables } from "./css/variables.js";
import { type Dom, type Element, isElement, isSvg, isText, textIn } from "./dom.js";
import { isTailwindScript } from "./stylesheets.js";
import { expandFont, INITIAL_TEXT, type TextStyle, textStyleOf } from "./text-style.js";
import { isLeftOut, markupWarnings } from "./unsupported.js";

/** An element or a pseudo-element, after the cascade. */
export interface StyledElement {
	tag: string;
	attributes: Record<string, string>;
	isSvg: boolean;
	/** With their variables filled in. The last of a name wins. */
	declarations: Declared[];
	/** Those of its `::marker`. */
	marker?: Declared[] | undefined;
	animations?: CssAnimation[];
	text: TextStyle;
	children: StyledNode[];
	/** The font that its lines take their height from. */
	face?: Face;
}

export interface TextNode {
	content: string;
	/** Each starts where the one before it ends. */
	runs: { end: number; face: Face }[];
}

export type StyledNode = StyledElement | TextNode;

export const isTextNode = (node: StyledNode): node is TextNode => "content" in node;

export const valueIn = (declarations: Declared[], name: string): string | undefined =>
	declarations.findLast((each) => each.name === name)?.value;

export function elementsIn(element: StyledElement): StyledElement[] {
	return [element, ...element.children.flatMap((child) => (isTextNode(child) ? [] : elementsIn(child)))];
}

const FIRST_LETTER = /^(\s*)(\p{P}*[\p{L}\p{N}\p{S}]\p{M}*\p{P}*)/u;
const textNode = (content: string): TextNode => ({ content, runs: [] });

interface Parent {
	text: TextStyle;
	variables: Variables | undefined;
}

class TreeBuilder {
	readonly #dom: Dom;
	readonly #cascade: Cascade;
	readonly #context: DocumentContext;
	readonly #content: GeneratedContent;
	#isInSymbol = false;

	constructor(dom: Dom, cascade: Cascade, context: DocumentContext) {
		this.#dom = dom;
		this.#cascade = cascade;
		this.#context = context;
		this.#content = new GeneratedContent(context.warnings);
	}

	/** Nothing for an element that is not shown. */
	element(element: Element, parent: Parent): StyledElement | undefined {
		const { warnings, links, dialect, base } = this.#context;
		const { declarations: matched, undrawn } = this.#cascade.match(element, this.#hints(element), base);
		const isImplied = dialect === "satori" && this.#dom.isFragment && /^(html|body)$/.test(element.name);
		// Satori has no such elements, so only the defaults and variables apply to them.
		const own =
			matched.get("")?.filter((each) => !isImplied || each.isDefault || each.name.startsWith("--")) ?? [];
		const { styled, scope } = this.#styled(element.name, element.attribs, own, parent);
		if (valueIn(styled.declarations, "display") === "none") return undefined;
		for (const warning of markupWarnings(element)) warnings.add(warning);
		if (isLeftOut(element)) return undefined;
		for (const what of undrawn) warnings.add(`${what} is not drawn.`);
		if (matched.has("first-line")) warnings.add("::first-line is not drawn.");

		const pseudo = (name: string): StyledElement[] => this.#generated(matched.get(name), element, scope);
		styled.isSvg = isSvg(element);
		styled.marker = matched.has("marker")
			? this.#styled("span", {}, matched.get("marker") ?? [], scope).styled.declarations
			: undefined;
		styled.children = [
			...pseudo("before"),
			...element.children.flatMap((child): StyledNode | never[] =>
				isText(child)
					? textNode(links.lower(child.data))
					: (isElement(child) && this.element(child, scope)) || [],
			),
			...pseudo("after"),
		];
		if (matched.has("first-letter")) this.#splitFirstLetter(styled, matched.get("first-letter") ?? [], scope);
		if (styled.isSvg) this.#completeSvg(styled, element, scope);
		return styled;
	}

	#hints(element: Element): string {
		const { name, attribs } = element;
		const { dialect, direction } = this.#context;
		const stated = attribs.dir?.toLowerCase() ?? (name === "bdi" ? "auto" : undefined);
		const inFragment =
			name === "html" && this.#dom.isFragment && dialect === "browser" ? direction : undefined;
		const dir = stated === "auto" ? directionOf(textIn(element)) : (stated ?? inFragment);
		const hints = [hintsOf(element), dir === "ltr" || dir === "rtl" ? `direction:${dir}` : ""];
		return hints.filter(Boolean).join(";");
	}

	#styled(
		tag: string,
		attributes: Record<string, string>,
		matched: Declared[],
		parent: Parent,
	): { styled: StyledElement; scope: Parent } {
		const variables = new Variables(matched, this.#cascade.properties, parent.variables);
		const declarations = matched.flatMap((declared) => {
			if (declared.name.startsWith("--")) return [];
			const value = variables.substitute(declared.value) || "unset";
			const filled = value === declared.value ? declared : { ...declared, value };
			return filled.name === "font" ? expandFont(filled) : filled;
		});
		if (valueIn(declarations, "display") !== "none")
			this.#content.count((name) => valueIn(declarations, name));
		const text = textStyleOf(declarations, attributes.lang, parent.text);
		const animations = animationsOf(
			declarations,
			this.#cascade.keyframes,
			(value) => variables.substitute(value) || "unset",
		);
		return {
			styled: { tag, attributes, isSvg: false, declarations, animations, text, children: [] },
			scope: { text, variables },
		};
	}

	#generated(matched: Declared[] | undefined, element: Element, parent: Parent): StyledElement[] {
		if (!matched || !valueIn(matched, "content") || isSvg(element) || /^(img|br)$/.test(element.name))
			return [];
		const { styled, scope } = this.#styled("span", { "aria-hidden": "true" }, matched, parent);
		const content = valueIn(styled.declarations, "content") ?? "";
		if (
			/^(none|normal|unset|initial|inherit)$/.test(content) ||
			valueIn(styled.declarations, "display") === "none"
		)
			return [];
		styled.children = this.#content
			.partsOf(content, element.attribs)
			.map((part) => ("src" in part ? this.#styled("img", part, [], scope).styled : textNode(part.text)));
		return [styled];
	}

	#splitFirstLetter({ children }: StyledElement, matched: Declared[], parent: Parent): void {
		const index = children.findIndex((child) => !isTextNode(child) || child.content.trim());
		const first = children[index];
		if (first && !isTextNode(first)) this.#splitFirstLetter(first, matched, { ...parent, text: first.text });
		if (!first || !isTextNode(first)) return;
		const [start, , letter] = FIRST_LETTER.exec(first.content) ?? [];
		if (!start || !letter) return;
		const { styled } = this.#styled("span", {}, matched, parent);
		children.splice(
			index,
			1,
			{ ...styled, children: [textNode(letter)] },
			textNode(first.content.slice(start.length)),
		);
	}

	/** An `<svg>` is drawn as a picture of its own, so it takes in the page's variables and the symbols that it uses. */
	#completeSvg(styled: StyledElement, element: Element, scope: Parent): void {
		const filled = (value: string): string =>
			this.#context.links.lower(scope.variables?.substitute(value) ?? "");
		styled.attributes = Object.fromEntries(
			Object.entries(styled.attributes).map(([name, value]) => [name, name === "style" ? "" : filled(value)]),
		);
		if (element.name !== "svg" || this.#isInSymbol) return;
		const inside = elementsIn(styled).map(({ attributes }) => attributes);
		const wanted = new Set(
			inside.flatMap((attributes) =>
				Object.values(attributes).flatMap((value) => /^(?:url\(["']?)?#([^"')]+)/.exec(value)?.[1] ?? []),
			),
		);
		for (const { id = "" } of inside) wanted.delete(id);
		if (wanted.size === 0) return;
		this.#isInSymbol = true;
		const symbols = this.#dom.elements.flatMap(
			(each) => (isSvg(each) && wanted.has(each.attribs.id ?? "") && this.element(each, scope)) || [],
		);
		this.#isInSymbol = false;
		styled.children.push({ ...styled, tag: "defs", attributes: {}, declarations: [], children: symbols });
	}
}

/** What a page shows: its elements and pseudo-elements, each with the declarations that apply to it. */
export function buildTree(dom: Dom, cascade: Cascade, context: DocumentContext): StyledElement {
	const isScript = (element: Element): boolean =>
		element.name === "script" && !/json/.test(element.attribs.type ?? "");
	if (dom.elements.some((element) => isScript(element) && !isTailwindScript(element)))
		context.warnings.add("<script> is never run. Work its values out in the template.");
	const text = { ...INITIAL_TEXT, lang: context.lang };
	const root = new TreeBuilder(dom, cascade, context).element(dom.root, { text, variables: undefined });
	return root ?? { tag: "html", attributes: {}, isSvg: false, declarations: [], text, children: [] };
}
