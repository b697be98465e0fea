import { tagsIn } from "../data/keys.js";
import { escapeMarkup } from "../data/prose.js";
import { fold } from "../html/fold.js";
import type { Found, PageInSite } from "./site-view.js";

/** These only put a page into a collection, even where a layout prints them. */
const COLLECTION_TAGS = new Set(["all", "post", "posts", "page", "pages"]);

const distinct = (tags: string[]): string[] => [...new Set(tags)].filter((tag) => !COLLECTION_TAGS.has(tag));

/** The page's tags that are topics. Many others only fill a menu or a collection, and no visitor sees them. */
export function findTopics({ page, rendered, profile }: PageInSite): Found<string[]> | undefined {
	const inData = distinct(Array.isArray(page.data.tags) ? tagsIn(page.data.tags) : []);
	if (!rendered) return { value: inData, source: "data.tags" };
	const { head, body } = rendered;
	const isSeen = (tag: string): boolean =>
		body.shownTags.includes(fold(tag)) ||
		(profile.topics.has(fold(tag)) && !profile.shared.tags.has(fold(tag)));
	const unseen = new Set(inData.filter((tag) => !isSeen(tag)).map(fold));
	const inHtml = (tags: string[]): string[] =>
		distinct(tags)
			.filter((tag) => !unseen.has(fold(tag)))
			.map(escapeMarkup);
	const inHead = head.tags.flatMap(({ keys, content }) =>
		keys.includes("article:tag") ? tagsIn(content) : [],
	);
	return [
		{ value: inData.filter(isSeen), source: "data.tags" },
		{ value: inHtml(inHead), source: "article:tag" },
		{ value: body.paragraphs.length > 0 ? inHtml(body.tagLinks) : [], source: "its links to tags" },
	].find(({ value }) => value.length > 0);
}
