import { groupBy } from "../../core/collections.js";
import { coversIn, tagsIn } from "../data/keys.js";
import { asString } from "../data/shapes.js";
import { fold } from "../html/fold.js";
import { LANGUAGE_ROOT, type SiteUrls } from "../urls.js";
import {
	bylinesOf,
	descriptionsOf,
	headTitles,
	languageOf,
	locateIn,
	publishedOf,
	type RenderedPage,
	urlOf,
} from "./facts.js";
import { type Identity, identityOf } from "./identity.js";
import { listPagesOf } from "./lists.js";
import {
	identityFor,
	isHomeUrl,
	paragraphKey,
	type SharedKind,
	type SiteProfile,
	sharedSets,
	textKey,
} from "./profile.js";
import { tallyOf } from "./tally.js";

// Works out a site's profile from the facts about its pages. What most pages repeat is the site's.

/** Two posts of a series may share a picture or a sentence. From this many pages on, it is a default. */
const SEVERAL = 3;
/** How many pages are sampled to see how the site writes its links. */
const LINK_SAMPLE = 50;

/** Equal for the versions of one page, and for the pages of one list. */
const subjectOf = ({ page, rendered }: RenderedPage): string =>
	`${asString(page.data.title) ?? rendered.head.title} ${rendered.body.headings[0]}`;

const languageRootOf = (url: string): string => LANGUAGE_ROOT.exec(url)?.[0] ?? "/";

function identitiesOf(pages: RenderedPage[]): Identity[] {
	const root = pages.find(({ page }) => isHomeUrl(page.url, "/"));
	// "/it/" is a home page if it is in Italian, or has the site's own title and pages below it. "/cv/" often has only that title.
	const isTranslatedHome = (each: RenderedPage): boolean => {
		const home = languageRootOf(each.page.url);
		if (home === "/" || !isHomeUrl(each.page.url, home)) return false;
		if (languageOf(each).startsWith(home.slice(1, 3))) return true;
		const isBelow = (other: RenderedPage): boolean => other !== each && other.page.url.startsWith(home);
		return each.rendered.head.title === root?.rendered.head.title && pages.some(isBelow);
	};
	const homes = [root, ...pages.filter(isTranslatedHome)].map((page) => ({
		page,
		home: languageRootOf(page?.page.url ?? "/"),
		lang: page ? languageOf(page) : "",
	}));
	const groups = groupBy(pages, (each) => identityFor(each, homes)?.home ?? "/");
	return homes.map(({ home, page }) => {
		const own = groups.get(home) ?? [];
		// A site that keeps every language in a folder has little more than a 404 page outside them.
		return identityOf(home, home === "/" && own.length < SEVERAL ? pages : own, page);
	});
}

/** A page's translations may repeat its picture or its description, so each language is tallied alone. */
const byLanguage = (pages: RenderedPage[]): RenderedPage[][] => [
	...groupBy(pages, (each) => languageOf(each) + languageRootOf(each.page.url)).values(),
];

type PicturesOf = (each: RenderedPage) => string[];

/** The folder of a page, without the folders of a date. */
const sectionOf = ({ page: { url } }: RenderedPage): string => url.replace(/(\d+\/)*[^/]+\/?$/, "");

/** The pictures that at least this share of a folder's pages have, and more than one of them. */
const ofSections = (pages: RenderedPage[], picturesOf: PicturesOf, share: number): string[] =>
	[...groupBy(pages, sectionOf).values()].flatMap((section) =>
		tallyOf(section, picturesOf, urlOf).common(
			Math.max(Math.min(section.length, SEVERAL), share * section.length, 2),
		),
	);

/** The default `og:image`s. Two pages are enough if one is the home page, or if their folder has no other. */
function sharedImages(pages: RenderedPage[]): string[] {
	const imagesOf: PicturesOf = ({ rendered }) => [...rendered.ogImages, ...rendered.twitterImages];
	const tally = tallyOf(pages, imagesOf, urlOf);
	const onHome = pages.filter(({ page: { url } }) => isHomeUrl(url, languageRootOf(url))).flatMap(imagesOf);
	return [
		...tally.common(SEVERAL),
		...onHome.filter((src) => tally.count(src) > 1),
		...ofSections(pages, imagesOf, 1),
	];
}

/** The pictures that a layout shows at the top of many pages. A few posts on one subject may well have the same cover. */
function sharedCovers(pages: RenderedPage[], urls: SiteUrls): string[] {
	const coversOf: PicturesOf = (each) => [
		...each.rendered.body.pictures,
		...coversIn(each.page.data).map(({ src }) => locateIn(each, src, urls)),
	];
	const least = Math.max(SEVERAL, pages.filter((each) => coversOf(each).length > 0).length / 5);
	return [...tallyOf(pages, coversOf, urlOf).common(least), ...ofSections(pages, coversOf, 0.5)];
}

function sharedIn(pages: RenderedPage[], urls: SiteUrls): Record<SharedKind, string[]> {
	const most = Math.max(SEVERAL, (pages.length + 1) / 2);
	const onMost = (valuesOf: (each: RenderedPage) => (string | undefined)[]): string[] =>
		tallyOf(pages, valuesOf, urlOf).common(most);
	const titlesOf = ({ page, rendered }: RenderedPage): string[] =>
		[asString(page.data.title) ?? "", ...headTitles(rendered.head)].map(textKey);
	const onSeveral = (keysOf: (each: RenderedPage) => string[], least = SEVERAL): string[] =>
		byLanguage(pages).flatMap((group) => tallyOf(group, keysOf, subjectOf).common(least));
	// A title is a default if pages with different headings have it, and those headings do not.
	const unlikeHeadings = (each: RenderedPage): string[] =>
		titlesOf(each).filter(
			(title) =>
				!each.rendered.body.headings
					.map(textKey)
					.some((heading) => heading.includes(title) || title.startsWith(heading)),
		);
	const headed = pages.filter(({ rendered }) => rendered.body.headings.length > 0);
	return {
		titles: tallyOf(headed, unlikeHeadings, ({ rendered }) => rendered.body.headings[0] ?? "").common(
			pages.length > 2 * SEVERAL ? SEVERAL : 2,
		),
		headings: onMost(({ rendered }) => rendered.body.headings.map(textKey)),
		descriptions: [
			...onSeveral((each) => descriptionsOf(each).map(({ text }) => textKey(text))),
			...onMost(({ rendered }) => [textKey(rendered.head.meta.get("description") ?? "")]),
		],
		// A few lists may quote a post's first paragraph, which is still the post's.
		paragraphs: [
			...onSeveral(
				({ rendered }) => rendered.body.paragraphs.map(paragraphKey),
				Math.max(SEVERAL, Math.min(10, pages.length / 10)),
			),
			...onMost(({ rendered }) => rendered.body.paragraphs.map(paragraphKey)),
		],
		images: byLanguage(pages).flatMap(sharedImages),
		covers: byLanguage(pages).flatMap((group) => sharedCovers(group, urls)),
		namedCovers: onMost(({ page }) => coversIn(page.data).map(({ src }) => src)),
		authors: onMost(({ rendered }) => bylinesOf(rendered).map(({ names }) => String(names))),
		// Several pages that were published in the same second carry the time of the build.
		dates: tallyOf(pages, ({ rendered }) => [publishedOf(rendered)?.text], subjectOf)
			.common(SEVERAL)
			.filter((stamp) => /:\d\d:(?!00)\d\d/.test(stamp)),
		tags: onMost(({ page }) => tagsIn(page.data.tags).map(fold)),
	};
}

/** A page of all tags also lists those that only fill a menu. It is evidence only on a site whose pages show no tags. */
function topicsOf(pages: RenderedPage[]): string[] {
	const tagsOf = ({ page }: RenderedPage): string[] => tagsIn(page.data.tags).map(fold);
	const shown = pages.flatMap(({ rendered }) => rendered.body.shownTags);
	if (shown.length > 0) return shown;
	const linked = new Set(pages.flatMap(({ rendered }) => rendered.body.linkedTags));
	// The tag "product" on the pages in /products/ names their collection.
	const namesFolder = (tag: string, url: string): boolean =>
		url
			.split("/")
			.slice(1, -2)
			.some((folder) => fold(folder).startsWith(tag.replace(/y$/, "")));
	return pages.flatMap((each) =>
		tagsOf(each).filter((tag) => linked.has(tag) && !namesFolder(tag, urlOf(each))),
	);
}

function hasCleanUrls(pages: RenderedPage[], urls: SiteUrls): boolean {
	const files = new Set(pages.map(urlOf).filter((url) => url.endsWith(".html")));
	if (files.size === 0) return false;
	let votes = 0;
	for (const { page, rendered } of pages.slice(0, LINK_SAMPLE)) {
		for (const link of [rendered.head.canonical ?? "#", ...rendered.body.links].filter(
			(each) => !/^(#|$)/.test(each),
		)) {
			const path = urls.locate(link, page.url).replace(/\?.*/s, "");
			votes += Number(files.has(`${path}.html`)) - Number(files.has(path));
		}
	}
	return votes > 0;
}

/** The result does not depend on the order of the pages. */
export function surveySite(all: RenderedPage[], urls: SiteUrls): SiteProfile {
	const pages = all
		.filter(({ rendered }) => !rendered.head.isRedirect)
		.sort((a, b) => (a.page.url < b.page.url ? -1 : 1));
	const listPages = listPagesOf(pages);
	// The further pages of a list repeat its first page, which says nothing about the site.
	const distinct = pages.filter(({ page }) => !listPages[page.url]);
	const shared = sharedIn(distinct, urls);
	return {
		identities: identitiesOf(distinct),
		shared: sharedSets((kind) => shared[kind]),
		topics: new Set(topicsOf(pages)),
		listPages,
		hasCleanUrls: hasCleanUrls(pages, urls),
	};
}
