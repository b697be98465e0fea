import { namesHost } from "../../assets/locate.js";
import { siteTexts } from "../data/keys.js";
import { escapeMarkup, fromProse } from "../data/prose.js";
import { asString } from "../data/shapes.js";
import { commonAffix } from "./affix.js";
import { descriptionsOf, languageOf, type RenderedPage, urlOf } from "./facts.js";
import { tallyOf } from "./tally.js";
import { meansHome, partsOf, withoutSiteName } from "./title-parts.js";

/** What a site, or one language of it, calls itself. */
export interface Identity {
	/** The URL of the home page. */
	home: string;
	lang: string;
	name?: string | undefined;
	/** Where the name was found, as the preview says it. */
	nameSource?: string | undefined;
	/** In a card's markup. */
	tagline?: string | undefined;
	/** Every text that stands for the site in its pages' titles. */
	aliases: string[];
}

const LONGEST_NAME = 100;
const LONGEST_TAGLINE = 1000;
const HOME_LINK = "the link to the home page";

const isName = (text: string | undefined): text is string =>
	text !== undefined &&
	/\p{L}/u.test(text) &&
	text.length <= LONGEST_NAME &&
	!namesHost(text) &&
	!meansHome(text);

/** The name that more than half of the pages give. */
function onMostPages(
	pages: RenderedPage[],
	namesOf: (each: RenderedPage) => (string | undefined)[],
	least = 1,
): string | undefined {
	return tallyOf(pages, (each) => [namesOf(each).find(isName)], urlOf).common(
		Math.max(least, (pages.length + 1) / 2),
	)[0];
}

/** The names that a site states for itself outside its titles, by where each stands, the likeliest first. */
function statedNames(
	pages: RenderedPage[],
	home: RenderedPage | undefined,
): Record<string, string | undefined> {
	const inMeta = (key: string): string | undefined =>
		onMostPages(pages, ({ rendered }) => [rendered.head.meta.get(key)]);
	return {
		"og:site_name": inMeta("og:site_name"),
		"the site's data": onMostPages(pages, ({ page }) => siteTexts(page.data, ["siteName", "title", "name"])),
		"application-name": inMeta("application-name"),
		"JSON-LD": home?.rendered.linkedData.siteName,
		[HOME_LINK]: onMostPages(pages, ({ rendered }) => [rendered.body.homeLink]),
	};
}

/** A page's `<title>`, unless the page's own data gave it. Any other title was written by a layout, for the site. */
const titleOfLayout = ({ page, rendered }: RenderedPage): string =>
	asString(page.data.title)?.trim() === rendered.head.title ? "" : rendered.head.title;

function taglineOf(
	home: RenderedPage | undefined,
	mottos: string[],
	name: string | undefined,
): string | undefined {
	const inData = siteTexts(home?.page.data ?? {}, ["tagline", "description", "subtitle"]);
	const taglines = [
		...(home ? descriptionsOf(home) : []).map(({ text }) => text),
		...inData.map((text) => fromProse(text)),
		// A greeting in the home page's title says less than the start of its text.
		...mottos.filter((text) => !/^welcome\b/i.test(text)).map(escapeMarkup),
	];
	const saysMore = (text: string): boolean => {
		const rest = withoutSiteName(text, name ? [name] : []);
		return rest !== "" && !meansHome(rest);
	};
	return taglines.find(saysMore)?.slice(0, LONGEST_TAGLINE);
}

/** `home` is missing if the site has no home page among `pages`. */
export function identityOf(url: string, pages: RenderedPage[], home: RenderedPage | undefined): Identity {
	const stated = statedNames(pages, home);
	const homeTitle = home ? titleOfLayout(home) : "";
	const known = [...Object.values(stated), ...(home?.rendered.head.feedTitles ?? [])].filter(isName);
	const affix = commonAffix(pages, [...known, homeTitle]);
	const { "og:site_name": inOpenGraph, ...others } = stated;
	const names = {
		"og:site_name": inOpenGraph,
		"the pages' titles": affix.name,
		...others,
		"every page's title": partsOf(onMostPages(pages, (each) => [titleOfLayout(each)], 2) ?? "")[0],
		"the home page's title": asString(home?.page.data.title) ? undefined : partsOf(homeTitle).find(isName),
	};
	const [source, whole] = Object.entries(names).find(([, text]) => isName(text)) ?? [];
	// Of "Clay Works: pots and notes", the site's header shows which part is the name.
	const inHeader = stated[HOME_LINK];
	const isLonger =
		!inOpenGraph && whole && inHeader && ![whole, ""].includes(withoutSiteName(whole, [inHeader]));
	const [nameSource, name] = isLonger ? [HOME_LINK, inHeader] : [source, whole];

	// A page with no title of its own often gets one of these.
	const hasName = (title: string): boolean => name !== undefined && withoutSiteName(title, [name]) !== title;
	const mottos = [
		...affix.texts.filter((text) => text.startsWith(name ?? "")),
		whole ?? "",
		homeTitle,
	].filter(hasName);
	return {
		home: url,
		lang: home ? languageOf(home) : "",
		name,
		nameSource,
		tagline: taglineOf(home, mottos, name),
		aliases: [...new Set([...[name, ...Object.values(stated), ...affix.texts].filter(isName), ...mottos])],
	};
}
