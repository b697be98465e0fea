import { html as names, parse } from "parse5";
import { adapter, type Htmlparser2TreeAdapterMap as Tree } from "parse5-htmlparser2-tree-adapter";
import { optionError } from "../core/errors.js";
import { grouped, limits } from "../core/limits.js";
import { restore, restoreMarkup, STAND_IN } from "./placeholders.js";

export type Element = Tree["element"];
export type DomNode = Tree["childNode"];

export interface Dom {
	root: Element;
	/** In the order of the source. */
	elements: Element[];
	/** Whether it lacks a doctype, `<html>` and `<body>`. */
	isFragment: boolean;
}

/** Holds a text's inline markup together, also in a flex container. */
export const TEXT_WRAPPER = "share-card-text";

export const isElement = (node: DomNode): node is Element => "attribs" in node;
export const isText = (node: DomNode): node is Tree["textNode"] => node.type === "text";
export const isSvg = (element: Element): boolean => element.namespace === names.NS.SVG;

export const textIn = (node: DomNode): string =>
	isText(node) ? node.data : isElement(node) ? node.children.map(textIn).join("") : "";

export const classesOf = ({ attribs }: Element): string[] =>
	attribs.class?.split(/\s+/).filter(Boolean) ?? [];

const createElement = (name: string): Element => adapter.createElement(name, names.NS.HTML, []);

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
 * Puts the signs and markup of the card's texts back. Those in CSS wait until its declarations are told apart,
 * and those in a class stay away, as Tailwind would make CSS of their brackets.
 */
function restoreTexts(element: Element, elements: Element[]): void {
	elements.push(element);
	const { attribs } = element;
	for (const [name, value] of Object.entries(attribs))
		if (!/^(style|class|tw)$/.test(name) && STAND_IN.test(value)) attribs[name] = restore(value);
	// Satori's name for Tailwind's classes.
	if (attribs.tw) attribs.class = `${attribs.class ?? ""} ${attribs.tw}`;
	for (const child of [...element.children]) {
		if (isElement(child)) restoreTexts(child, elements);
		if (!isText(child) || element.name === "style" || !STAND_IN.test(child.data)) continue;
		adapter.insertBefore(
			element,
			isSvg(element) ? adapter.createTextNode(restore(child.data)) : markupFor(child.data),
			child,
		);
		adapter.detachNode(child);
	}
}

/** Reads HTML as browsers do, and stops at the first element that is past a limit. */
export function parseHtml(html: string, label: string): Dom {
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
	// Never in quirks mode.
	const document = parse<Tree>(`<!doctype html>${html}`, { treeAdapter, scriptingEnabled: false });
	const root = document.children.find(isElement) as Element;
	const elements: Element[] = [];
	restoreTexts(root, elements);
	return { root, elements, isFragment };
}
