import { toLanguageTag } from "../../core/schema/values.js";
import { fromTagContent, proseOf } from "../data/prose.js";
import { asString } from "../data/shapes.js";
import type { Body } from "../html/body/index.js";
import type { Head } from "../html/head.js";
import type { LinkedData } from "../html/json-ld.js";
import type { SitePage } from "../site.js";
import type { SiteUrls } from "../urls.js";

/** What a page's HTML says. The HTML itself is not kept. */
export interface Rendered {
	head: Head;
	body: Body;
	linkedData: LinkedData;
	/** The page's own `og:image`s, or else the one that an earlier run replaced, as paths in the site where possible. */
	ogImages: string[];
	twitterImages: string[];
}

/** `rendered` is missing for a page that is not rendered yet, and for a row of data. */
export interface PageFacts {
	page: SitePage;
	rendered?: Rendered | undefined;
}

export type RenderedPage = PageFacts & { rendered: Rendered };

export const urlOf = ({ page }: PageFacts): string => page.url;

/** On some sites `lang` names a programming language, so only a valid language tag counts. */
export const languageOf = ({ page, rendered }: PageFacts): string =>
	toLanguageTag(asString(page.data.lang) ?? rendered?.head.lang ?? "")?.toLowerCase() ?? "";

/**
 * Where a link on a page leads: a path in the site, or else the link as it is. The host that the page gives itself counts as
 * the site's, as it need not be that of `siteUrl` in a preview deployment.
 */
export function locateIn(
	{ page, rendered }: { page: Pick<SitePage, "url">; rendered?: Pick<Rendered, "head"> | undefined },
	link: string,
	urls: SiteUrls,
): string {
	const origin = /^https?:\/\/[^/]+/.exec(
		rendered?.head.canonical ?? rendered?.head.meta.get("og:url") ?? "",
	)?.[0];
	const isOnSite = origin && `${link}/`.startsWith(`${origin}/`);
	return urls.locate(isOnSite ? link.slice(origin.length) || "/" : link, page.url);
}

/** What a page's head calls it, the likeliest first. */
export const headTitles = ({ meta, title }: Head): string[] =>
	[meta.get("og:title") ?? "", title].filter(Boolean);

/** A text in a card's markup, and where it was found. `key` is set for one from the page's data. */
export interface Stated {
	text: string;
	source: string;
	key?: string;
}

/** Generators that make a description of a page's HTML often escape its character references a second time. */
const ESCAPED_TWICE = /&amp;(?=(#\d+|#x[\da-f]+|amp|lt|gt|quot|nbsp|hellip|[lr][sd]quo|[mn]dash);)/gi;

/** What a template prints for a variable that is not set. MkDocs describes a home page as "None". */
const UNSET_VALUE = /^(None|undefined|null)$/;

/** The descriptions in a page's data and head, the likeliest first. */
export function descriptionsOf({ page: { data }, rendered }: PageFacts): Stated[] {
	const inData = ["description", "summary"].map((key) => ({
		key,
		source: `data.${key}`,
		text: proseOf(data[key]) ?? "",
	}));
	const inHead = ["og:description", "description"].map((name) => ({
		source: name.includes(":") ? name : `<meta name="${name}">`,
		text: fromTagContent(rendered?.head.meta.get(name) ?? "").replace(ESCAPED_TWICE, "&"),
	}));
	return [...inData, ...inHead.filter(({ text }) => !UNSET_VALUE.test(text))].filter(({ text }) => text);
}

/** The moment of publication in a page's head or structured data. */
export function publishedOf({
	head: { meta },
	linkedData,
}: Rendered): { key: string; text: string } | undefined {
	const key = ["article:published_time", "dcterms.created", "dc.date", "date"].find((each) => meta.has(each));
	const text = key ? meta.get(key) : linkedData.published;
	return text ? { key: key ?? "JSON-LD", text } : undefined;
}

/** The people whom a page's HTML names as its authors, by where each stands. `article:author` often holds a URL instead. */
export function bylinesOf({
	head: { meta },
	body,
	linkedData,
}: Rendered): { key: string; names: string[] }[] {
	const sources: Record<string, (string | undefined)[]> = {
		'<meta name="author">': [meta.get("author")],
		"article:author": [meta.get("article:author")],
		"JSON-LD": linkedData.authors,
		"its byline": [body.byline],
	};
	const isName = (name: string | undefined): name is string =>
		Boolean(name) && !/^(https?:|\/|www\.|\[object |map\[|undefined$|null$)|^\d+$/.test(name ?? "");
	return Object.entries(sources)
		.map(([key, names]) => ({ key, names: names.filter(isName) }))
		.filter(({ names }) => names.length > 0);
}
