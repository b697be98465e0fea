import { fold } from "../fold.js";
import { descendantsOf, lengthOf, type PageElement } from "./elements.js";
import type { Outline } from "./outline.js";

// A label is a short text that stands by itself, as a tag or an author's name does.

const LONGEST_LABEL = 50;
const TAG_URL = /(^|\/)(tag|topic|categor)\w*\/./i;
const MAX_MARKED = 20;
const MAX_LINKED = 200;

/** A word in a sentence is no label, even if it is a link. */
function isLabel(element: PageElement): boolean {
	const { parent } = element;
	const isLine = parent && /^(p|li|dd|td|em|strong)$/.test(parent.name) && !parent.hasBlocks;
	return lengthOf(element) <= LONGEST_LABEL && !(isLine && lengthOf(parent) - parent.linked > LONGEST_LABEL);
}

/** The labels that a page marks with a `rel`, or with a class of microformats. */
export function markedLabels({ own, textOf }: Outline, rel: string, className: string): string[] {
	const has = (list: string | undefined, word: string): boolean =>
		Boolean(list?.includes(word) && list.split(" ").includes(word));
	const marked = own.filter(
		(each) =>
			(has(each.attributes.rel, rel) || has(each.attributes.class, className)) &&
			lengthOf(each) <= LONGEST_LABEL,
	);
	return [...new Set(marked.flatMap((each) => textOf(each).replace(/^#\s*|,$/g, "") || []))].slice(
		0,
		MAX_MARKED,
	);
}

/** Which of its `tags` a page shows, folded. They may stand beside the main text, but not in a menu. */
export function shownTags(outline: Outline, tags: string[]): string[] {
	const { elements, own, textOf } = outline;
	if (tags.length === 0) return [];
	// A list of links to other sites may well name a post's subjects too.
	const leavesSite = (each: PageElement): boolean =>
		isLabel(each) &&
		[each, ...descendantsOf(each, outline)].some(
			({ attributes: { href = "" } }) => /^https?:/.test(href) && !TAG_URL.test(href),
		);
	const beside = elements.filter(
		(each) => each.place === "aside" && TAG_URL.test(each.attributes.href ?? ""),
	);
	const labels = [...own, ...beside]
		.filter((each) => !leavesSite(each))
		.filter((each) => /^(a|span|li|small|p|div|dd)$/.test(each.name) && isLabel(each));
	// One label may hold several tags, and a word such as "Tags:" before them.
	const shown = new Set(labels.flatMap((each) => textOf(each).split(/[,:·|#]/)).map(fold));
	return tags.map(fold).filter((tag) => shown.has(tag));
}

/** The folded texts of the links to the site's pages of tags, as "Glazes (3)" leads to /tags/glazes/. */
export function linkedTags({ elements, textOf }: Outline): string[] {
	const links = elements.filter((each) => {
		const { href = "" } = each.attributes;
		return each.name === "a" && each.place !== "banner" && TAG_URL.test(href) && isLabel(each);
	});
	return [...new Set(links.map((link) => fold(textOf(link).replace(/\s*\(?\d+\)?$/, ""))))].slice(
		0,
		MAX_LINKED,
	);
}
