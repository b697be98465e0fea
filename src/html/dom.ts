import { html as names, parse } from "parse5";
import { adapter, type Htmlparser2TreeAdapterMap as Tree } from "parse5-htmlparser2-tree-adapter";
import { optionError } from "../core/errors.js";
import { grouped, limits } from "../core/limits.js";
import { PLACEHOLDER, restore, restoreMarkup } from "./texts/placeholders.js";

export type Element = Tree["element"];
export type DomNode = Tree["childNode"];

export interface Dom {
	root: Element;
	/** Every element, in document order. */
	elements: Element[];
	/** Whether the HTML had no doctype, `<html>` or `<body>`. */
	isFragment: boolean;
}

/** The element that wraps a card text with inline markup, so that a flex container treats it as one item. */
export const TEXT_WRAPPER = "share-card-text";

/**
 * Goes before the name of each tag that was a JSX element, and is removed after parsing. The parser then leaves the tree
 * as it is, where it would otherwise end a `<p>` at a `<div>`, or add a `<tbody>`.
 */
export const KEPT_IN_PLACE = "share-card-jsx-";

/** The elements that have no content and no end tag. */
export const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

export const isElement = (node: DomNode): node is Element => "attribs" in node;
export const isText = (node: DomNode): node is Tree["textNode"] => node.type === "text";
export const isSvg = (element: Element): boolean => element.namespace === names.NS.SVG;

export const textIn = (node: DomNode): string =>
	isText(node) ? node.data : isElement(node) ? node.children.map(textIn).join("") : "";

export const classesOf = ({ attribs }: Element): string[] =>
	attribs.class?.split(/\s+/).filter(Boolean) ?? [];

export const createElement = (name: string): Element => adapter.createElement(name, names.NS.HTML, []);

/** Returns a text node's text, or the start of it. */
type Shorten = (text: string) => string;

function markupFor(text: string): DomNode {
	const pieces = restoreMarkup(text);
	if (pieces.every(({ tags, lines }) => tags.length + lines.length === 1))
		return adapter.createTextNode(restore(text));
	const wrapper = createElement(TEXT_WRAPPER);
	for (const { tags, lines } of pieces) {
		let parent = wrapper;
		for (const child of tags.map(createElement)) {
			adapter.appendChild(parent, child);
			parent = child;
		}
		for (const [index, line] of lines.entries()) {
			if (index > 0) adapter.appendChild(parent, createElement("br"));
			adapter.insertText(parent, line);
		}
	}
	return wrapper;
}

/**
 * Replaces placeholders with the characters and markup of the card's texts, and collects the elements. CSS and
 * scripts are left to their parsers. Classes are never restored, as Tailwind would turn their brackets into CSS.
 */
function restoreTexts(element: Element, elements: Element[], shorten: Shorten): void {
	elements.push(element);
	if (element.name.startsWith(KEPT_IN_PLACE)) element.name = element.name.slice(KEPT_IN_PLACE.length);
	const { attribs } = element;
	for (const [name, value] of Object.entries(attribs))
		if (!/^(style|class|tw)$/.test(name) && PLACEHOLDER.test(value)) attribs[name] = restore(value);
	// `tw` is Satori's attribute for Tailwind classes.
	if (attribs.tw) attribs.class = `${attribs.class ?? ""} ${attribs.tw}`;
	for (const child of [...element.children]) {
		if (isElement(child)) restoreTexts(child, elements, shorten);
		if (!isText(child) || element.name === "style" || element.name === "script") continue;
		child.data = shorten(child.data);
		if (!PLACEHOLDER.test(child.data)) continue;
		const restored = isSvg(element) ? adapter.createTextNode(restore(child.data)) : markupFor(child.data);
		adapter.insertBefore(element, restored, child);
		adapter.detachNode(child);
	}
}

/** Parses HTML as a browser does. Throws as soon as the elements are too many, or nested too deeply. */
export function parseHtml(html: string, label: string, shorten: Shorten = (text) => text): Dom {
	let [count, depth] = [0, 0];
	const refuse = (limit: number, what: string): never => {
		throw optionError("over-limit", label, `over the limit of ${grouped(limit)} ${what}.`);
	};
	const treeAdapter: typeof adapter = {
		...adapter,
		createElement(...parameters) {
			if (++count > limits.htmlElements)
				refuse(limits.htmlElements, "elements. Draw patterns with gradients or SVG");
			return adapter.createElement(...parameters);
		},
		onItemPush() {
			if (++depth > limits.htmlDepth)
				refuse(limits.htmlDepth, "elements inside one another. Is a closing tag missing");
		},
		onItemPop() {
			depth--;
		},
	};
	const isFragment = !/<(!doctype|html|body)[\s>]/i.test(html);
	// The added doctype keeps the parser out of quirks mode.
	const document = parse<Tree>(`<!doctype html>${html}`, { treeAdapter, scriptingEnabled: false });
	const root = document.children.find(isElement) as Element;
	const elements: Element[] = [];
	restoreTexts(root, elements, shorten);
	return { root, elements, isFragment };
}
