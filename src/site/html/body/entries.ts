import { memo } from "../../../core/memo.js";
import {
	closest,
	contains,
	descendantsOf,
	isLink,
	lengthOf,
	type PageElement,
	type VisiblePage,
} from "./elements.js";

// An entry is a part of a page that stands for another page, as each post on a blog's home page does. Its heading, text, date
// and picture are that other page's.

type LeadsAway = (href: string) => boolean;

/** A longer block is a section of the page's own text. */
const LONGEST_TILE = 1500;

/** The link that a heading is inside or mostly made of, or else an empty link that covers the heading's whole article. */
export function linkOf(heading: PageElement, page: VisiblePage): string | undefined {
	const inner =
		2 * heading.linked > page.textOf(heading).length ? descendantsOf(heading, page).find(isLink) : undefined;
	const tile = closest(heading, ({ name }) => name === "article" || name === "li");
	const overlay = (): PageElement | undefined =>
		tile && heading.name !== "h1" && lengthOf(tile) < LONGEST_TILE
			? descendantsOf(tile, page).find(
					(each) => each.parent === tile && isLink(each) && each.last === each.index && !page.textOf(each),
				)
			: undefined;
	return (inner ?? closest(heading, isLink) ?? overlay())?.attributes.href;
}

/** Widens each linked heading to the largest element around it that holds neither another linked heading nor the page's title. */
export function entriesAround(linked: PageElement[], title: PageElement | undefined): PageElement[] {
	const counts = new Map<PageElement, { count: number }>();
	for (const heading of linked)
		for (let each = heading.parent; each; each = each.parent)
			memo(counts, each, () => ({ count: 0 })).count++;
	const isLargest = ({ parent }: PageElement): boolean =>
		!parent ||
		counts.get(parent)?.count !== 1 ||
		/^(main|body)$/.test(parent.name) ||
		Boolean(title && contains(parent, title));
	return linked.map((heading) => closest(heading, isLargest) ?? heading);
}

/** A list may also have entries without a heading, such as notes. They stand beside the others, as the same kind of element. */
export function withUntitled(entries: PageElement[], elements: PageElement[]): PageElement[] {
	const kindOf = ({ parent, name }: PageElement): string => `${parent?.index} ${name}`;
	const counts = new Map<string, number>();
	for (const entry of entries) counts.set(kindOf(entry), (counts.get(kindOf(entry)) ?? 0) + 1);
	const isBeside = (each: PageElement): boolean =>
		each.hasBlocks && each.name !== "div" && each.name !== "section" && (counts.get(kindOf(each)) ?? 0) > 1;
	return entries.length > 1 ? [...entries, ...elements.filter(isBeside)] : entries;
}

/** Entries without a linked heading: three or more short blocks side by side, of one class, that each start with a link. */
export function tilesIn(elements: PageElement[], page: VisiblePage, leadsAway: LeadsAway): PageElement[] {
	const rows = new Map<string, PageElement[]>();
	for (const element of elements) {
		const { name, attributes, parent, hasBlocks } = element;
		const isTile =
			(name === "article" || (hasBlocks && /^(a|div|li)$/.test(name))) && lengthOf(element) < LONGEST_TILE;
		if (isTile)
			memo(rows, `${parent?.index} ${name} ${attributes.class}`, (): PageElement[] => []).push(element);
	}
	const startsWithLink = (tile: PageElement): boolean => {
		const link = [tile, ...descendantsOf(tile, page)].find((each) => isLink(each) && page.textOf(each));
		return link !== undefined && link.start - tile.start < 40 && leadsAway(link.attributes.href ?? "");
	};
	// The last page of a list may have only one line left.
	const isList = (row: PageElement[]): boolean =>
		row.length >= 3 || row.every(({ name, hasBlocks }) => name === "article" && !hasBlocks);
	return [...rows.values()].filter((row) => isList(row) && row.every(startsWithLink)).flat();
}
