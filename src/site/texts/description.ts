import { plainText } from "../../text/clean.js";
import { isTypedIn } from "../data/dates.js";
import { siteTexts } from "../data/keys.js";
import { escapeMarkup } from "../data/prose.js";
import { fold } from "../html/fold.js";
import { descriptionsOf, type Stated } from "../profile/facts.js";
import { paragraphKey, textKey } from "../profile/profile.js";
import { meansHome, withoutSiteName } from "../profile/title-parts.js";
import { firstSentences } from "./sentences.js";
import type { Found, PageInSite } from "./site-view.js";

/** An excerpt takes sentences up to the first width, and a single one up to the second. */
const EXCERPT_WIDTHS = [140, 200] as const;
/** A first sentence this short, such as "Hello!", says nothing by itself. */
const SHORTEST_EXCERPT = 25;

/** A line such as "20 min." ends like a sentence, but is none. */
const FIGURE = /^\P{L}*\d\P{L}*\p{Script=Latin}*\P{L}*$/u;

function isTagline({ identity, page }: PageInSite, text: string): boolean {
	const taglines = [identity?.tagline ?? [], siteTexts(page.data, ["description", "tagline"])].flat();
	return taglines.some((tagline) => textKey(tagline) === textKey(text));
}

/** The first paragraphs of a page, without those that the site repeats. */
export const ownParagraphs = (inSite: PageInSite): string[] =>
	(inSite.rendered?.body.paragraphs ?? []).filter(
		(text) => !inSite.profile.shared.paragraphs.has(paragraphKey(text)) && !isTagline(inSite, text),
	);

/** `title` is plain text. If it is made of the page's first words, the excerpt goes on from there. */
function excerptOf(inSite: PageInSite, title: string): Found | undefined {
	const [first = "", ...rest] = ownParagraphs(inSite);
	if (title.endsWith("…") && first.startsWith(title.slice(0, -1))) return undefined;
	const isInTitle = first === title || (/[.!?。！？]$/.test(title) && first.startsWith(title));
	const paragraphs = [isInTitle ? first.slice(title.length).trim() : first, ...rest].filter(
		(text) => text && !FIGURE.test(text),
	);
	const [lead = "", next = ""] = paragraphs;
	const text = lead.length < SHORTEST_EXCERPT && /[.!?…]$/.test(lead) ? `${lead} ${next}`.trim() : lead;
	const short = firstSentences(text, ...EXCERPT_WIDTHS);
	const excerpt = short && short.length < SHORTEST_EXCERPT ? firstSentences(text, EXCERPT_WIDTHS[1]) : short;
	return excerpt
		? { value: escapeMarkup(excerpt), source: "the start of its text", isExcerpt: true }
		: undefined;
}

/** Whether a description only repeats the page's title or a heading. Some generators build a description from the page's first lines. */
function repeatsTitle({ rendered, aliases }: PageInSite, description: string, title: string): boolean {
	if (!rendered) return false;
	const { headings, paragraphs } = rendered.body;
	const text = withoutSiteName(plainText(description.slice(0, 500)), aliases);
	if (!text || [title, ...headings].some((each) => fold(each) === fold(text))) return true;
	if (title.endsWith("…")) return text.startsWith(title.slice(0, -1));
	return (
		text.startsWith(title) &&
		paragraphs.some((paragraph) => textKey(text).startsWith(textKey(`${title} ${paragraph.slice(0, 30)}`)))
	);
}

/** Of "Clay Works - Pots and notes", a home page's card needs only the end, as its title is the start. */
function ofHome(inSite: PageInSite, title: string): Found | undefined {
	const { tagline } = inSite.identity ?? {};
	const stated = [
		...descriptionsOf(inSite),
		...(tagline ? [{ text: tagline, source: "the site's tagline" }] : []),
	];
	return stated
		.map(({ text, source }) => ({ value: withoutSiteName(text, [title]), source }))
		.find(({ value }) => value && !meansHome(value));
}

/** `title` is the card's title, in a card's markup. */
export function findDescription(inSite: PageInSite, title: string): Found | undefined {
	const { page, profile, isHome, listPage } = inSite;
	const plainTitle = plainText(title);
	if (isHome) return listPage ? undefined : (ofHome(inSite, title) ?? excerptOf(inSite, plainTitle));
	const isOwn = ({ text, key }: Stated): boolean =>
		!(profile.shared.descriptions.has(textKey(text)) || isTagline(inSite, text)) ||
		(key !== undefined && isTypedIn(page, key));
	const stated = descriptionsOf(inSite).find(
		(each) => isOwn(each) && !repeatsTitle(inSite, each.text, plainTitle),
	);
	return stated ? { value: stated.text, source: stated.source } : excerptOf(inSite, plainTitle);
}
