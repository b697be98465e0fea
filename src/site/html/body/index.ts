import { isLink, lengthOf, type PageElement, readElements, type VisiblePage } from "./elements.js";
import { linkedTags, markedLabels, shownTags } from "./labels.js";
import { type OutlineContext, outlineOf } from "./outline.js";
import { firstParagraphs } from "./paragraphs.js";
import { topPictures } from "./pictures.js";
import { ownTime, type ShownTime } from "./time.js";

/** What a visitor sees on a page. Every list is short, however long the page is. */
export interface Body {
	/** The headings that may be the page's title, the likeliest first. */
	headings: string[];
	/** Whether the first of them is an `<h1>` outside the site's header. */
	hasMainHeading: boolean;
	/** The first paragraphs of the main text. */
	paragraphs: string[];
	/** The URLs of the pictures at the top of the main text. */
	pictures: string[];
	time: ShownTime | undefined;
	byline: string | undefined;
	/** Whether the page has entries for other pages. A post may have some too, as "Read next". */
	hasEntries: boolean;
	/** Whether the page has entries and little else. */
	isList: boolean;
	/** The links that the page marks as its own tags. */
	tagLinks: string[];
	/** The tags in the page's data that it shows, folded. */
	shownTags: string[];
	/** The tags whose pages it links to, folded. */
	linkedTags: string[];
	/** The text of the first link to the home page, if it stands before the main text. */
	homeLink: string | undefined;
	/** A sample of the page's links. */
	links: string[];
}

export interface BodyContext extends OutlineContext {
	/** The tags in the page's data. */
	tags: string[];
	leadsHome(href: string): boolean;
}

const LONGEST_PARAGRAPH = 400;
const LONGEST_HOME_LINK = 80;
const MAX_LINKS = 20;

function homeLinkOf(
	{ elements, textOf }: VisiblePage,
	links: PageElement[],
	{ leadsHome }: BodyContext,
): string | undefined {
	const contentAt =
		elements.find(({ place, name }) => place === "content" && /^(p|h1)$/.test(name))?.index ?? Infinity;
	const link = links
		.slice(0, 8)
		.find((each) => each.index < contentAt && textOf(each) && leadsHome(each.attributes.href ?? ""));
	return link && lengthOf(link) <= LONGEST_HOME_LINK ? textOf(link) : undefined;
}

export function readBody(html: string, context: BodyContext): Body & Pick<VisiblePage, "jsonLd"> {
	const outline = outlineOf(readElements(html), context);
	const { elements, headings, hasEntries, textOf, jsonLd } = outline;
	const paragraphs = firstParagraphs(outline);
	const time = ownTime(outline, paragraphs);
	const links = elements
		.filter((each) => isLink(each) && !each.attributes.href?.startsWith("#"))
		.slice(0, MAX_LINKS);
	return {
		headings: headings.map(textOf),
		hasMainHeading: headings[0]?.name === "h1" && headings[0].place !== "banner",
		paragraphs: paragraphs.map((each) => textOf(each).slice(0, LONGEST_PARAGRAPH)),
		pictures: topPictures(outline, paragraphs),
		time,
		byline: markedLabels(outline, "author", "p-author")[0],
		hasEntries,
		isList: hasEntries && !time && paragraphs.length < 2,
		tagLinks: markedLabels(outline, "tag", "p-category"),
		shownTags: shownTags(outline, context.tags),
		linkedTags: linkedTags(outline),
		homeLink: homeLinkOf(outline, links, context),
		links: links.map(({ attributes }) => attributes.href?.slice(0, 200) ?? ""),
		jsonLd,
	};
}
