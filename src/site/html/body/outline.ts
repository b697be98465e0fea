import { fold } from "../fold.js";
import {
	closest,
	contains,
	descendantsOf,
	lengthOf,
	type PageElement,
	type VisiblePage,
} from "./elements.js";
import { entriesAround, linkOf, tilesIn, withUntitled } from "./entries.js";

// Tells the parts of a page that are its own from the site's frame around them, and from entries that stand for other pages.

export interface OutlineContext {
	/** What the page's data and head call it. */
	titles: string[];
	/** Whether a link leads to another page. */
	leadsAway(href: string): boolean;
}

export interface Outline extends VisiblePage, OutlineContext {
	/** The headings that may be the page's title, the likeliest first. */
	headings: PageElement[];
	/** The elements of the page's main text, with its header and without any entries. */
	own: PageElement[];
	/** The position of the first entry after the page's heading, where a list's introduction ends. */
	firstEntry: number;
	hasEntries: boolean;
}

/** A paragraph of this many characters is the main text, and no longer its subtitle or byline. */
export const PROSE_LENGTH = 100;

const HEADING = /^h[1-4]$/;
export const ONLY_A_DATE = /^(\d\d?\W+\p{L}+|\p{L}+\W+\d\d?)\W+\d{4}$|^\d{4}-\d\d-\d\d$/u;
const MAX_HEADINGS = 4;

/** Lower is likelier to be the page's title. `undefined` rules a heading out. */
function rankOf({ name, place }: PageElement, isInTitle: boolean, isAboveText: boolean): number | undefined {
	// The site's name is in the page's title too, and is often the banner's heading.
	if (place === "banner") return name === "h1" ? (isInTitle ? 6 : 7) : undefined;
	if (name === "h1") return place === "content" ? (isInTitle ? 0 : 2) : isInTitle ? 3 : 4;
	if (!isAboveText || name === "h4") return undefined;
	if (isInTitle) return place === "content" ? 1 : 5;
	return name === "h2" ? 8 : undefined;
}

/** A title may stand in a header above `<main>`, with the page's cover and date. A header with a menu is the site's. */
function headerOf(title: PageElement, page: VisiblePage): PageElement | undefined {
	const header = closest(title, ({ name }) => name === "header") ?? title.parent;
	if (!header || header.name === "body" || title.place === "content") return undefined;
	const isSiteHeader =
		title.place === "banner" && descendantsOf(header, page).some(({ name }) => name === "nav");
	return isSiteHeader ? undefined : header;
}

export function outlineOf(page: VisiblePage, context: OutlineContext): Outline {
	const { titles, leadsAway } = context;
	const { elements, textOf } = page;
	const inFlow = elements.filter(({ place }) => place !== "aside");
	const folded = titles.map(fold);
	const textAt =
		inFlow.find((each) => each.name === "p" && each.place !== "banner" && lengthOf(each) > PROSE_LENGTH)
			?.index ?? Infinity;

	const firstParagraph =
		inFlow.find(({ name, place }) => name === "p" && place !== "banner")?.index ?? Infinity;

	const linked: PageElement[] = [];
	const ranked: { heading: PageElement; rank: number }[] = [];
	for (const heading of inFlow.filter(({ name }) => HEADING.test(name))) {
		const text = fold(textOf(heading));
		if (!text) continue;
		const isInTitle = folded.some((title) => title.startsWith(text) || title.endsWith(text));
		// A date that is set as a heading is a title only on a page that is named by it.
		if (!isInTitle && ONLY_A_DATE.test(textOf(heading))) continue;
		const href = linkOf(heading, page);
		// The title of a post about a link leads there. The site's name leads home, and is no entry either.
		const isLinkPost = heading.place === "content" && folded.some((title) => title.startsWith(text));
		if (href && leadsAway(href) && !isLinkPost) {
			if (!isInTitle && heading.place !== "banner") linked.push(heading);
			continue;
		}
		const rank = rankOf(
			heading,
			isInTitle,
			heading.index < (isInTitle ? textAt : Math.min(firstParagraph, linked[0]?.index ?? Infinity)),
		);
		if (rank !== undefined) ranked.push({ heading, rank });
	}
	const headings = ranked.sort((a, b) => a.rank - b.rank).map(({ heading }) => heading);
	const [title] = headings;

	const belowBanner = inFlow.filter(({ place }) => place !== "banner");
	const entries = [
		...withUntitled(entriesAround(linked, title), belowBanner),
		...tilesIn(belowBanner, page, leadsAway),
	]
		.filter((entry) => !title || !contains(entry, title))
		.sort((a, b) => a.index - b.index);
	const inEntry = new Uint8Array(elements.length);
	for (const { index, last } of entries) inEntry.fill(1, index, last + 1);

	const hasLandmarks = inFlow.some(({ place, name }) => place === "content" && name === "p");
	const header = title && headerOf(title, page);
	const isOwn = (element: PageElement): boolean =>
		element.place === "content" ||
		(element.place === "loose" && !hasLandmarks) ||
		Boolean(header && contains(header, element));
	return {
		...page,
		...context,
		headings: headings.slice(0, MAX_HEADINGS),
		own: inFlow.filter((element) => !inEntry[element.index] && isOwn(element)),
		firstEntry: entries.find(({ index }) => index > (title?.index ?? -1))?.index ?? Infinity,
		hasEntries: entries.length > 0,
	};
}

/** The element and its ancestors, up to the first that also holds the page's heading or is the whole main text. */
export function wrappersOf(element: PageElement, { headings: [title] }: Outline): PageElement[] {
	const wrappers: PageElement[] = [];
	for (let each: PageElement | undefined = element; each; each = each.parent) {
		if (/^(main|article|body)$/.test(each.name) || (title && contains(each, title))) break;
		wrappers.push(each);
	}
	return wrappers;
}
