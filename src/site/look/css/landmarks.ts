import { adapter } from "parse5-htmlparser2-tree-adapter";
import { memo } from "../../../core/memo.js";
import {
	createElement,
	type Dom,
	type DomNode,
	type Element,
	isElement,
	isText,
	textIn,
} from "../../../html/dom.js";
import { fold } from "../../html/fold.js";
import type { SamplePage } from "../styles.js";
import { type ComputedStyles, declaredValue } from "./computed.js";

/** The elements whose styles stand for the whole site's. */
export interface Landmarks {
	/** A paragraph of the main text. */
	paragraph: Element;
	heading: Element;
	/** A link in that text. */
	link: Element;
	/** The links to the home page above the main text. */
	homeLinks: Element[];
	/** All elements above the main text. */
	top: Element[];
}

const NOT_MAIN = /^(nav|aside|footer|blockquote|figure|form|dialog|noscript|details|pre|code|a)$/;

export function ancestorsOf({ parent }: Element): Element[] {
	return parent && isElement(parent as DomNode) ? [parent as Element, ...ancestorsOf(parent as Element)] : [];
}

export const descendantsOf = ({ children }: Element): Element[] =>
	children.filter(isElement).flatMap((child) => [child, ...descendantsOf(child)]);

const lengthOf = (node: DomNode): number => textIn(node).trim().length;

/** Adds an element that the page lacks, to see how the site's CSS would style it. */
function probe(parent: Element, name: string, attributes: Record<string, string> = {}): Element {
	const element = createElement(name);
	Object.assign(element.attribs, attributes);
	adapter.appendChild(parent, element);
	return element;
}

/** The element that holds most of a text, as `<h1><span>…</span></h1>` is often styled on the inner one. */
export function textHolder(element: Element): Element {
	const inner = element.children.filter(isElement).find((child) => lengthOf(child) > 0.8 * lengthOf(element));
	return inner && !/^(svg|code|em|i)$/.test(inner.name) ? textHolder(inner) : element;
}

/** The text that a visitor sees in an element. Text for screen readers is moved off the page, or clipped. */
export function visibleText(element: Element, styles: ComputedStyles): string {
	const style = styles.of(element);
	const isClipped = /^(rect\(|inset\(\s*(50|100)%)/.test(declaredValue(style, /^clip(-path)?$/) ?? "");
	const isOffPage = /^(-\d{3}|100%)/.test(declaredValue(style, /^(text-indent|left)$/) ?? "");
	if (!style.isShown || isClipped || isOffPage || element.name === "svg") return "";
	const own = (child: DomNode): string => (isText(child) && style.fontSize > 0 ? child.data : "");
	return element.children
		.map((child) => (isElement(child) ? visibleText(child, styles) : own(child)))
		.join("");
}

/**
 * The main text is the element whose paragraphs hold the most text. This takes its longest paragraph with no class, as a
 * class often marks a lead or a note that is styled apart.
 */
function mainParagraph({ elements, root }: Dom, styles: ComputedStyles): Element {
	const siblings = new Map<unknown, Element[]>();
	for (const element of elements) {
		if (element.name === "p" && !ancestorsOf(element).some(({ name }) => NOT_MAIN.test(name)))
			memo(siblings, element.parent, (): Element[] => []).push(element);
	}
	const weight = (group: Element[]): number =>
		group.reduce((sum, each) => sum + lengthOf(each), 0) *
		(ancestorsOf(group[0] as Element).some(({ name }) => name === "header") ? 0.1 : 1);
	const rank = (each: Element): number => lengthOf(each) * (each.attribs.class ? 0.01 : 1);
	const paragraph = [...siblings.values()]
		.sort((a, b) => weight(b) - weight(a))
		.slice(0, 8)
		.flatMap((group) => group.sort((a, b) => rank(b) - rank(a)).slice(0, 1))
		.find((each) => lengthOf(each) > 0 && styles.of(each).isShown);
	const holders = ["article", "main", "body"].flatMap(
		(tag) => elements.find(({ name }) => name === tag) ?? [],
	);
	return paragraph ?? probe(holders[0] ?? root, "p");
}

export function findLandmarks(dom: Dom, styles: ComputedStyles, page: SamplePage): Landmarks {
	const { elements } = dom;
	const isShown = (element: Element): boolean => styles.of(element).isShown;
	const isLink = ({ name, attribs }: Element): boolean => name === "a" && Boolean(attribs.href);
	const paragraph = mainParagraph(dom, styles);
	const article = paragraph.parent as Element;

	const headings = elements.filter(({ name }) => /^h[1-3]$/.test(name));
	const isOwn = (each: Element): boolean =>
		Boolean(page.heading) && fold(textIn(each)).includes(fold(page.heading ?? ""));
	const isInText = (each: Element): boolean =>
		ancestorsOf(each).some(({ name }) => /^(main|article)$/.test(name));
	const heading = [
		...headings.filter(isOwn).sort((a, b) => a.name.localeCompare(b.name)),
		...headings.filter((each) => each.name === "h1" && isInText(each)),
	].find((each) => visibleText(each, styles).trim());

	const inText = article.children
		.filter(isElement)
		.flatMap((each) => (each.name === "p" ? each.children.filter(isElement) : []));
	const link = inText.find(
		(each) => isLink(each) && !each.attribs.href?.startsWith("#") && !each.children.some(isElement),
	);

	const textAt = elements.indexOf(paragraph);
	const top = textAt < 0 ? elements : elements.slice(0, textAt);
	const isHomeLink = (each: Element): boolean =>
		isLink(each) && !each.attribs.href?.startsWith("#") && page.leadsHome(each.attribs.href ?? "");
	return {
		paragraph,
		heading: heading ? textHolder(heading) : probe(article, "h1"),
		link: link ?? probe(paragraph, "a", { href: "https://example.com/" }),
		homeLinks: top.filter(isHomeLink).slice(0, 6).filter(isShown),
		top,
	};
}
