import { asString } from "../data/shapes.js";
import { fold } from "../html/fold.js";
import type { RenderedPage } from "./facts.js";
import { tallyOf } from "./tally.js";
import { type Cut, cutsOf, partsOf } from "./title-parts.js";

/** What a layout adds to the start or the end of most titles. */
export interface Affix {
	/** From the shortest to the longest, as "Site" and "Blog | Site". */
	texts: string[];
	/** The part of it that is the site's name. */
	name: string | undefined;
}

/** An affix is on at least this share of a site's different titles. */
const COMMON = 0.4;
/** "Post | Blog | Site" loses "Blog" too if this share of the titles with "Site" have it. */
const NEARLY_ALL = 0.9;

const titleOf = ({ rendered }: RenderedPage): string => rendered.head.title;

const isOwnTitle = ({ page, rendered }: RenderedPage, text: string): boolean =>
	[asString(page.data.title), rendered.body.headings[0]].some((title) => title && fold(title) === fold(text));

/** A separator that the page's heading has too is part of the page's own title. */
const cutsIn = (each: RenderedPage): Cut[] => (isOwnTitle(each, titleOf(each)) ? [] : cutsOf(titleOf(each)));

/** `count` is the number of different titles that have the first of `texts`. */
function affixOn(
	side: "before" | "after",
	pages: RenderedPage[],
	isKnown: (text: string) => boolean,
): { texts: string[]; count: number } {
	const tally = tallyOf(pages, (each) => cutsIn(each).map((cut) => cut[side]), titleOf);
	// One page is evidence enough if the rest of its title is its heading, unless a mere hyphen joins the two.
	const isConfirmed = (text: string): boolean =>
		pages.some((each) =>
			cutsIn(each).some((cut) => {
				const rest = side === "after" ? cut.before : cut.after;
				return cut[side] === text && (!rest || (cut.separator !== "-" && isOwnTitle(each, rest)));
			}),
		);
	const common = tally
		.common(COMMON * new Set(pages.map(titleOf)).size)
		.filter((text) => tally.count(text) > 1 || isConfirmed(text));
	const count = tally.count(common[0] ?? "");
	const texts = common
		.filter((text) => tally.count(text) >= NEARLY_ALL * count || isKnown(text))
		.sort((a, b) => a.length - b.length)
		.filter((text, index) => index === 0 || tally.count(text) > 2 || isKnown(text));
	return { texts, count };
}

/** `known` has the names that the site gives itself elsewhere. */
export function commonAffix(pages: RenderedPage[], known: string[]): Affix {
	const isKnown = (text: string): boolean => known.some((name) => fold(name) === fold(text));
	const [suffix, prefix] = [affixOn("after", pages, isKnown), affixOn("before", pages, isKnown)];
	const weightOf = ({ texts, count }: typeof suffix): number => count + (texts.some(isKnown) ? 0.5 : 0);
	const { texts } = weightOf(prefix) > weightOf(suffix) ? prefix : suffix;
	// In "Site - A tagline" the name comes first, unless the site says otherwise somewhere.
	const parts = partsOf(texts.at(-1) ?? "");
	return { texts, name: parts.find(isKnown) ?? parts[0] };
}
