import { digest } from "../../core/digest.js";
import { localIcons, themeColors } from "../brand.js";
import { withoutCode } from "../html/page-kind.js";
import { locateIn, type PageFacts, type RenderedPage, urlOf } from "../profile/facts.js";
import type { SiteProfile } from "../profile/profile.js";
import { withoutSiteName } from "../profile/title-parts.js";
import type { SitePage } from "../site.js";
import { placeInSite } from "../texts/site-view.js";
import { leadsHome, type SiteUrls } from "../urls.js";
import type { PageStyles, SamplePage } from "./styles.js";

/** A page whose HTML and facts are loaded on demand. */
export interface ReadablePage {
	page: SitePage;
	readHtml(): string;
	readFacts(): Promise<PageFacts>;
}

/** All that the look needs to know of a site's pages together, as plain data. */
export interface LookSample {
	/** The URLs of the pages that the styles are read from. */
	ordinary: string[];
	home: string[];
	/** What their heads say. */
	icons: string[];
	themeColors: string[];
	/** The letters beyond ASCII in the site's titles and descriptions. */
	letters: string;
}

/** Three can outvote one page that has a design of its own. */
const ORDINARY_PAGES = 3;

/** Lower is more like the pages that people share. */
function rankOf({ page, rendered: { body } }: RenderedPage): number {
	const hasText = body.paragraphs.join("").length > 100;
	return (
		Number(/\b404\b/.test(page.url)) * 8 +
		Number(body.isList) * 4 +
		Number(!hasText) * 2 +
		Number(body.headings.length === 0)
	);
}

/**
 * A few ordinary pages, and then the home page, whose banner often hides the site's background. Pages of one rank go by the digest
 * of their URL, so that a new page seldom changes the choice.
 */
function samplePages(
	pages: RenderedPage[],
	profile: SiteProfile,
): Record<"ordinary" | "home", RenderedPage[]> {
	const ranked = pages
		.filter(({ rendered }) => !rendered.head.isRedirect)
		.map((each) => ({
			each,
			isHome: placeInSite(each, profile).isHome,
			key: `${rankOf(each).toString(16)} ${digest(each.page.url)}`,
		}))
		.sort((a, b) => (a.key < b.key ? -1 : 1));
	const ordinary = ranked.filter(({ isHome }) => !isHome).map(({ each }) => each);
	const homes = ranked.filter(({ isHome }) => isHome).map(({ each }) => each);
	const [best] = ordinary;
	return {
		ordinary: ordinary.slice(0, ORDINARY_PAGES).filter((each) => best && rankOf(each) === rankOf(best)),
		home: homes.sort((a, b) => a.page.url.length - b.page.url.length).slice(0, 1),
	};
}

function lettersIn(pages: RenderedPage[]): string {
	const texts = pages.flatMap(({ rendered: { head, body } }) => [
		head.title,
		head.meta.get("description"),
		body.paragraphs[0],
	]);
	return [...new Set(texts.join("").match(/[^\P{L}a-zA-Z]/gu))].sort().join("");
}

export async function sampleSite(
	all: ReadablePage[],
	profile: SiteProfile,
	urls: SiteUrls,
): Promise<LookSample> {
	const facts = await Promise.all(all.map((each) => each.readFacts()));
	const pages = facts.filter((each): each is RenderedPage => each.rendered !== undefined);
	const { ordinary, home } = samplePages(pages, profile);
	const chosen = [...home, ...ordinary];
	return {
		ordinary: ordinary.map(urlOf),
		home: home.map(urlOf),
		icons: [...new Set(chosen.flatMap(({ page, rendered }) => localIcons(rendered.head, page.url, urls)))],
		themeColors: [...new Set(chosen.flatMap(({ rendered }) => themeColors(rendered.head) ?? []))],
		letters: lettersIn(pages),
	};
}

export const htmlOf = ({ page, readHtml }: ReadablePage): string =>
	withoutCode(page.outputPath ?? "", readHtml());

export async function toSample(
	given: ReadablePage,
	urls: SiteUrls,
	profile: SiteProfile,
): Promise<SamplePage> {
	const facts = (await given.readFacts()) as RenderedPage;
	const { aliases } = placeInSite(facts, profile);
	const { page, rendered } = facts;
	return {
		url: page.url,
		html: htmlOf(given),
		bodyAt: rendered.head.bodyAt,
		heading: rendered.body.headings.find((text) => withoutSiteName(text, aliases)),
		leadsHome: (link) => leadsHome(link, locateIn(facts, link, urls)),
		pathOf(link, base) {
			const path = locateIn({ page: { url: base }, rendered }, link, urls);
			return /^\/(?!\/)/.test(path) ? path : undefined;
		},
	};
}

/** Leaves out a page that has a design of its own. */
export function majorityOf(ordinary: PageStyles[]): PageStyles[] {
	const signature = ({ background, header, heading, body }: PageStyles): string =>
		JSON.stringify([background, header?.background, heading.families, body.families]);
	const votes = (page: PageStyles): number =>
		ordinary.filter((other) => signature(other) === signature(page)).length;
	const [winner] = ordinary.toSorted((a, b) => votes(b) - votes(a));
	return ordinary.filter((page) => winner && signature(page) === signature(winner));
}
