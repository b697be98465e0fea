import { Parser } from "htmlparser2";
import { SERVER_CODE } from "../page-kind.js";

/**
 * "content" is inside `<main>` or `<article>`. "banner" is the site's header, and "aside" its menus, sidebars and footer.
 * "loose" is anywhere else, which on a page without landmarks is nearly everything.
 */
export type Place = "content" | "banner" | "aside" | "loose";

export interface PageElement {
	name: string;
	attributes: Record<string, string | undefined>;
	parent: PageElement | undefined;
	place: Place;
	/** The element's position in the document, and that of its last descendant. */
	index: number;
	last: number;
	/** The element's stretch of the page's text. */
	start: number;
	end: number;
	/** How many characters of that stretch are inside links. */
	linked: number;
	hasBlocks: boolean;
}

/** The elements of a page's body that a visitor sees, in the order of the document. */
export interface VisiblePage {
	elements: PageElement[];
	/** The start of an element's text, on one line. It is empty if server-side code writes a part of it. */
	textOf(element: PageElement): string;
	jsonLd: string[];
}

export const words = (list: string): Set<string> => new Set(list.split(" "));

/** Nothing inside these is prose, a title or a cover. */
const SKIPPED = words(
	"script style template noscript svg math dialog rt rp pre button select textarea iframe",
);
const BLOCKS = words(
	"p div section article main header footer nav aside ul ol li dl dt dd table tr td th figure figcaption blockquote details summary form pre hr h1 h2 h3 h4 h5 h6",
);
const ASIDES = words("nav aside footer navigation complementary contentinfo search");
/** Older themes mark the parts of a page only by class or id. */
const ASIDE_NAME =
	/(^|\s)(sidebar|menu|nav|navbar|navigation|breadcrumbs?|toc|table-of-contents|comments|webmentions|(site-)?footer|pagination)(\s|$)/i;
const BANNER_NAME = /(^|\s)(site-header|masthead)(\s|$)/i;
const HIDDEN_CLASS =
	/visually-?hidden|sr-only|screen-reader|(^|\s)(headerlink|material-(icons|symbols)\S*)(\s|$)/i;
/** The link beside a heading to that heading, or from a sentence to its footnote. */
const ANCHOR_SIGN = /^\s*([#¶§🔗\u200b]|\[?\d\d?\]?)\s*$/u;

/** All that a card needs is far within these limits. They keep the time to read a page in proportion to its size. */
const MAX_ELEMENTS = 30_000;
const MAX_DEPTH = 300;
/** An `<h1>` that is never closed would make the whole page its title. */
const LONGEST_TEXT = 1000;

export const contains = (outer: PageElement, inner: PageElement): boolean =>
	outer.index <= inner.index && inner.index <= outer.last;

export const lengthOf = ({ start, end }: PageElement): number => end - start;

export const isLink = ({ name, attributes }: PageElement): boolean =>
	name === "a" && Boolean(attributes.href);

/** The words by which a layout says what an element is for. */
export const namesOf = ({ attributes: { class: classes, itemprop, rel, role } }: PageElement): string =>
	[classes, itemprop, rel, role].join(" ");

export const descendantsOf = ({ index, last }: PageElement, { elements }: VisiblePage): PageElement[] =>
	elements.slice(index + 1, last + 1);

/** The element itself or its nearest ancestor that passes the test. */
export function closest(
	start: PageElement,
	test: (element: PageElement) => unknown,
): PageElement | undefined {
	let element: PageElement | undefined = start;
	while (element && !test(element)) element = element.parent;
	return element;
}

function placeOf(name: string, attributes: PageElement["attributes"], outer: Place): Place {
	const { role = name, class: classes = "", id = "" } = attributes;
	if (role === "main") return "content";
	if (outer === "aside" || !BLOCKS.has(name)) return outer;
	// An article's own footer holds its date and tags.
	if (role === "footer" && outer === "content") return outer;
	const names = `${classes} ${id}`;
	if (ASIDES.has(role) || ASIDE_NAME.test(names)) return "aside";
	if (role === "article" || outer === "content") return "content";
	return role === "header" || role === "banner" || BANNER_NAME.test(names) ? "banner" : outer;
}

function isHidden(name: string, attributes: PageElement["attributes"]): boolean {
	const { hidden, style, class: classes } = attributes;
	if (hidden !== undefined || (style && /display:\s*none/.test(style))) return true;
	// An <h1> for screen readers is still the page's title, and a picture that they skip is still seen.
	if (/^(h1|img|picture|figure)$/.test(name)) return false;
	return (
		attributes["aria-hidden"] === "true" || attributes.role === "dialog" || HIDDEN_CLASS.test(classes ?? "")
	);
}

export function readElements(html: string): VisiblePage {
	const elements: PageElement[] = [];
	const jsonLd: string[] = [];
	let text = "";
	let current: PageElement | undefined;
	let depth = 0;
	/** The depth of the outermost element that is being skipped. */
	let skippedAt: number | undefined;
	let inJsonLd = false;
	let inAnchor = false;
	let hasStopped = false;

	const close = (element: PageElement): void => {
		if (element.name === "a") [element.linked, inAnchor] = [text.length - element.start, false];
		if (BLOCKS.has(element.name)) text += " ";
		[element.end, element.last] = [text.length, elements.length - 1];
		current = element.parent;
		if (current) current.linked += element.linked;
	};

	const parser: Parser = new Parser({
		onopentag(name, attributes) {
			hasStopped ||= ++depth > MAX_DEPTH || elements.length >= MAX_ELEMENTS;
			if (hasStopped) return parser.pause();
			if (skippedAt !== undefined) return;
			inJsonLd = name === "script" && attributes.type === "application/ld+json";
			if (inJsonLd) jsonLd.push("");
			if (BLOCKS.has(name) || name === "br" || name === "small") text += " ";
			if (current && BLOCKS.has(name)) current.hasBlocks = true;
			// A page may hide its whole body until a script has run.
			if (SKIPPED.has(name) || (name !== "body" && isHidden(name, attributes))) {
				skippedAt = depth;
				return;
			}
			inAnchor ||= name === "a" && Boolean(attributes.href?.includes("#"));
			const place = placeOf(name, attributes, current?.place ?? "loose");
			const [index, start] = [elements.length, text.length];
			// biome-ignore format: one line is easier to read
			current = { name, attributes, parent: current, place, index, last: index, start, end: start, linked: 0, hasBlocks: false };
			elements.push(current);
		},
		ontext(piece) {
			if (inJsonLd) jsonLd[jsonLd.length - 1] += piece;
			else if (skippedAt === undefined && !(inAnchor && ANCHOR_SIGN.test(piece)))
				text += piece.replace(/\s{2,}|[^\S ]/g, " ");
		},
		onclosetag() {
			if (hasStopped) return;
			if (skippedAt === undefined && current) close(current);
			if (skippedAt === depth--) [skippedAt, inJsonLd] = [undefined, false];
		},
	});
	parser.end(html);
	while (current) close(current);

	const textOf = ({ start, end }: PageElement): string => {
		const own = text.slice(start, Math.min(end, start + LONGEST_TEXT));
		return own.includes(SERVER_CODE) ? "" : own.replace(/ {2,}/g, " ").trim();
	};
	return { elements, textOf, jsonLd };
}
