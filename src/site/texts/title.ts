import { isTypedIn } from "../data/dates.js";
import { escapeMarkup, fromTagContent, proseOf } from "../data/prose.js";
import { asString } from "../data/shapes.js";
import { fold } from "../html/fold.js";
import { languageOf, type Rendered } from "../profile/facts.js";
import { textKey } from "../profile/profile.js";
import { cutsOf, meansHome, partsOf, withoutSiteName } from "../profile/title-parts.js";
import { ownParagraphs } from "./description.js";
import { firstWords } from "./sentences.js";
import type { Found, PageInSite } from "./site-view.js";

const LONGEST_TITLE = 1000;
/** The width of a title that is made of a note's first words. */
const NOTE_WIDTH = 110;

/** What generators write for a page without a title: a placeholder, or at most a word with a timestamp. */
const PLACEHOLDER =
	/^(\W?(no title|untitled)\W?|undefined|null|(\p{L}+\W{1,3})?(1\d{9}(\d{3})?|20\d{10,12}|\d{4}-\d\d-\d\d[T -]\d\d[:-]?\d\d[\d:.Z+-]*))$/iu;

const PAGE_WORDS: Record<string, string> = {
	en: "Page",
	fr: "Page",
	de: "Seite",
	es: "Página",
	pt: "Página",
	it: "Pagina",
	nl: "Pagina",
	sv: "Sida",
	da: "Side",
	pl: "Strona",
	ru: "Страница",
};

/** The page's own heading, as plain text. */
function headingOf({ rendered, aliases, profile }: PageInSite): string | undefined {
	return rendered?.body.headings.find(
		(text) =>
			withoutSiteName(text, aliases) &&
			!PLACEHOLDER.test(text) &&
			!profile.shared.headings.has(textKey(text)),
	);
}

/** Of "Glazes | Blog | Site", the heading "Glazes" tells which part is the page's. Beside another separator, a hyphen is the title's own. */
function ownPart(title: string, heading: string | undefined, aliases: string[]): string {
	if (heading && fold(heading) === fold(title)) return title;
	const rest = withoutSiteName(title, aliases);
	const joinsWithHyphens = cutsOf(title).every(({ separator }) => separator === "-");
	const cuts = cutsOf(rest).filter(({ separator }) => separator !== "-" || joinsWithHyphens);
	const parts = cuts.flatMap(({ before, after }) => [before, after]);
	return parts.find((part) => heading && fold(part) === fold(heading)) ?? rest;
}

function inData(inSite: PageInSite, heading: string | undefined): (Found & { isOwn: boolean }) | undefined {
	const { page, rendered, profile, aliases } = inSite;
	const typed = asString(page.data.title)?.trim();
	if (!typed || (rendered && PLACEHOLDER.test(typed))) return undefined;
	const rest = !rendered || fold(heading ?? "") === fold(typed) ? typed : withoutSiteName(typed, aliases);
	// A title that the page inherits, or that all the pages of a pagination have, is only a default.
	const isDefault = !rest || profile.shared.titles.has(textKey(typed));
	const isOwn = !isDefault || (!page.data.pagination && isTypedIn(page, "title"));
	const value = proseOf(typed.startsWith(rest) ? rest || typed : typed);
	return value ? { value, source: "data.title", isOwn } : undefined;
}

function inHead(
	{ profile, aliases }: PageInSite,
	{ head }: Rendered,
	heading: string | undefined,
): (Found & { isOwn: boolean })[] {
	const titles = { "og:title": head.meta.get("og:title"), "<title>": head.title };
	return Object.entries(titles).flatMap(([source, title = ""]) => {
		const text = ownPart(title.slice(0, LONGEST_TITLE), heading, aliases);
		const isOwn = !profile.shared.titles.has(textKey(title));
		return text && !PLACEHOLDER.test(text) ? { value: fromTagContent(text), source, isOwn } : [];
	});
}

/** Whether the page's own source writes the `<title>`. One that a layout writes without data is seldom the page's. */
const writesTitle = ({ page: { source } }: PageInSite): boolean =>
	source === undefined || /<title[\s>]/i.test(source.replace(/<svg.*<\/svg>/is, ""));

/** The page's titles, the likeliest first. */
function candidatesOf(inSite: PageInSite): Found[] {
	const { rendered } = inSite;
	const heading = headingOf(inSite);
	const stated = inData(inSite, heading);
	if (!rendered || (stated?.isOwn && !inSite.isHome)) return stated ? [stated] : [];

	const fromHead = inHead(inSite, rendered, heading);
	const own = [...(stated?.isOwn ? [stated] : []), ...fromHead.filter(({ isOwn }) => isOwn)];
	const fromHeading = heading ? [{ value: escapeMarkup(heading), source: "its heading" }] : [];
	const isHeadingFirst =
		rendered.body.hasMainHeading && heading === rendered.body.headings[0] && !writesTitle(inSite);
	const [note] = inSite.isHome || inSite.listPage || rendered.body.isList ? [] : ownParagraphs(inSite);
	return [
		...(isHeadingFirst ? [...fromHeading, ...own] : [...own, ...fromHeading]),
		...fromHead,
		...(note
			? [{ value: escapeMarkup(firstWords(note, NOTE_WIDTH)), source: "its first words", isExcerpt: true }]
			: []),
		...(stated ? [stated] : []),
	];
}

function withPageNumber(title: Found, inSite: PageInSite): Found {
	const number = inSite.listPage?.number;
	if (!number || new RegExp(String.raw`(?<![\d#])${number}(?!\d)`).test(title.value)) return title;
	const word = PAGE_WORDS[languageOf(inSite).split("-")[0] || "en"];
	return {
		value: `${title.value} · ${word ? `${word}\u00a0` : ""}${number}`,
		source: `${title.source}, and its place in the list`,
	};
}

/** `siteName` is what the card calls the site, in a card's markup, and `host` the last resort for a home page. */
export function findTitle(
	inSite: PageInSite,
	siteName: Found | undefined,
	host: Found | undefined,
): Found<unknown> | undefined {
	const { page, rendered, isHome } = inSite;
	const { title } = page.data;
	if (!isHome && (typeof title === "number" || title instanceof Date))
		return { value: title, source: "data.title" };
	const onHome = (): Found | undefined =>
		siteName ?? candidatesOf(inSite).find(({ value }) => !meansHome(value)) ?? host;
	// A page with nothing of its own goes by the site's name, if that is what its head says.
	const ofSite = partsOf(rendered?.head.title ?? "").length > 0 ? siteName : undefined;
	const found = isHome ? onHome() : (candidatesOf(inSite)[0] ?? ofSite);
	return found && withPageNumber(found, inSite);
}
