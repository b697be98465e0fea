import { digest } from "../../core/digest.js";
import { withoutCode } from "../html/page-kind.js";
import { locateIn, type RenderedPage } from "../profile/facts.js";
import type { SiteProfile } from "../profile/profile.js";
import { withoutSiteName } from "../profile/title-parts.js";
import { placeInSite } from "../texts/site-view.js";
import { leadsHome, type SiteUrls } from "../urls.js";
import type { PageStyles, SamplePage } from "./styles.js";

/** A page whose HTML can be had again. */
export type ReadablePage = RenderedPage & { readHtml(): string };

/** Three can outvote one page that has a design of its own. */
const ORDINARY_PAGES = 3;

/** Lower is more like the pages that people share. */
function rankOf({ page, rendered: { body } }: ReadablePage): number {
	const hasText = body.paragraphs.join("").length > 100;
	return (
		Number(/\b404\b/.test(page.url)) * 8 +
		Number(body.isList) * 4 +
		Number(!hasText) * 2 +
		Number(body.headings.length === 0)
	);
}

/**
 * A few ordinary pages, and then the home page, whose banner often hides the site's ground. Pages of one rank go by the digest
 * of their URL, so that a new page seldom changes the choice.
 */
export function samplePages(
	pages: ReadablePage[],
	profile: SiteProfile,
): { ordinary: ReadablePage[]; home: ReadablePage[] } {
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

export function toSample(facts: ReadablePage, urls: SiteUrls, profile: SiteProfile): SamplePage {
	const { aliases } = placeInSite(facts, profile);
	const { page, rendered } = facts;
	return {
		url: page.url,
		html: withoutCode(page.outputPath ?? "", facts.readHtml()),
		bodyAt: rendered.head.bodyAt,
		heading: rendered.body.headings.find((text) => withoutSiteName(text, aliases)),
		leadsHome: (link) => leadsHome(link, locateIn(facts, link, urls)),
		pathOf(link, base) {
			const path = locateIn({ page: { ...page, url: base }, rendered }, link, urls);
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
