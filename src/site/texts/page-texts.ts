import { isSlot, withUnnamedFilled } from "../../card/design/slots.js";
import type { DesignVariants } from "../../card/design/variants.js";
import { isRecord } from "../../core/schema/check.js";
import type { Head } from "../html/head.js";
import type { Heading } from "../html/heading.js";
import type { SitePage } from "../site.js";
import { dateOf, frontMatterOf } from "./dates.js";
import { escapeMarkup, fromProse, fromTagContent } from "./prose.js";
import { asString, isGiven, namesOf, sourceOf } from "./shapes.js";
import { titleOf } from "./title.js";

/** Tags that only put a page into a collection, and say nothing about it. */
const COLLECTION_TAGS = new Set(["all", "post", "posts", "page", "pages"]);

/** An `<h1>` that is never closed would make the whole page its title. */
const LONGEST_TITLE = 1000;

type PageData = SitePage["data"];

/** A page as it was rendered. */
export interface Rendered {
	head: Head;
	headings(): Heading[];
}

export interface PageTexts extends Record<string, unknown> {
	title: unknown;
	description: unknown;
	date: Date | undefined;
	image: string | undefined;
}

/** The keys under which Eleventy starters keep their site-wide data. */
const siteData = ({ metadata, site, meta }: PageData): Record<string, unknown>[] =>
	[metadata, site, meta].filter(isRecord);

function prose(value: unknown): string | undefined {
	const text = asString(Array.isArray(value) && value.every(asString) ? value.join(" ") : value);
	return text && (fromProse(text) || undefined);
}

function pageTitle({ data, source, siteNames = [] }: SitePage, rendered: Rendered | undefined): unknown {
	if (typeof data.title === "number" || data.title instanceof Date) return data.title;
	const own = prose(asString(data.title));
	if (own || !rendered) return own;
	const title = titleOf({
		...rendered,
		siteNames: [
			...siteNames,
			...siteData(data).flatMap(({ title, name, siteName }) => [title, name, siteName]),
		],
		writesTitle: source === undefined || /<title[\s>]/i.test(source.replace(/<svg.*<\/svg>/is, "")),
	});
	// Text from HTML is decoded already, and must not be read as markup a second time.
	return title && escapeMarkup(title.slice(0, LONGEST_TITLE));
}

export function authorsOf(people: unknown, data: PageData): string[] | undefined {
	const tables = [data, ...siteData(data)].flatMap(({ authors, people, team }) => [authors, people, team]);
	return namesOf(people, tables);
}

/** `authors` counts only if it is the page's own list, and not a data file of everyone who writes for the site. */
function listedAuthors({ data: { authors }, inputPath }: SitePage): unknown {
	if (!isGiven(authors)) return undefined;
	const isOwn = [authors].flat().every(asString) || /^\s*"?authors"?\s*[:=]/m.test(frontMatterOf(inputPath));
	return isOwn ? authors : undefined;
}

/** What a page says about itself: in its data, or else in its HTML. */
export function textsOfPage(
	page: SitePage,
	rendered: Rendered | undefined,
	timeZone: string | undefined,
): PageTexts {
	const { data } = page;
	const meta = (key: string): string => rendered?.head.meta.get(key) ?? "";
	const described = meta("og:description") || meta("description");
	const tags: unknown[] = Array.isArray(data.tags) ? Array.from(data.tags) : [];
	return {
		title: pageTitle(page, rendered),
		description: prose(data.description) ?? prose(data.summary) ?? asString(fromTagContent(described)),
		author:
			authorsOf(data.author, data) ??
			authorsOf(listedAuthors(page), data) ??
			asString(escapeMarkup(meta("author"))),
		date: dateOf(page.date, timeZone),
		tags: tags.filter((tag) => typeof tag === "string" && !COLLECTION_TAGS.has(tag)),
		image: sourceOf(data.image),
	};
}

/** Named layers take the page's text or data of their name. Unnamed ones take its title, then its description. */
export function textsForSlots(
	variants: DesignVariants,
	texts: Record<string, unknown>,
	data: PageData,
): Record<string, unknown> {
	const { leaves } = variants.full;
	const filled = withUnnamedFilled(texts, leaves);
	for (const { name, type } of leaves.filter(isSlot).map(({ layer }) => layer)) {
		if (name !== undefined && !Object.hasOwn(texts, name))
			filled[name] = type === "image" ? sourceOf(data[name]) : data[name];
	}
	return filled;
}
