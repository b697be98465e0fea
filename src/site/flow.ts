import { messageOf } from "../core/errors.js";
import type { TextEdit } from "../core/text-edits.js";
import type { CardRequest } from "../pipeline/queue/request.js";
import type { KnownPage, MetaCall } from "./card-texts.js";
import type { MetaTag } from "./html/head.js";
import { isPage } from "./html/page-kind.js";
import { type PagePlan, PagePlanner } from "./page-plan.js";
import { tagsFor } from "./page-tags.js";
import type { PageFacts, RenderedPage } from "./profile/facts.js";
import type { SiteProfile } from "./profile/profile.js";
import { loadProfile, saveProfile } from "./profile/store.js";
import { surveySite } from "./profile/survey.js";
import type { BuildExtent, Look, Site } from "./site.js";
import { tagsMarkup } from "./tags/markup.js";
import { warnOfUnusedPaths } from "./texts/rules.js";
import { placeInSite } from "./texts/site-view.js";

// The one way from a site's written pages to their tags, for the plugin and for `share-card site`:
//
//     readPage → profileOf and LazyLook → planPages → (the pipeline's flush) → editsFor
//
// The plugin takes these steps through lookup/, which skips each one whose inputs are as they were in the last build.

export { parsePage, readPage } from "./profile/read-page.js";
export { LazyLook } from "./site-look.js";

/** A stretch of a page to replace with tags. */
export interface TagPlace extends Omit<TextEdit, "text"> {
	call?: MetaCall | undefined;
}

/** A page that is to get tags: at each place that `asked` for them, or else in its head. */
export interface PageToTag extends PageFacts {
	asked?: TagPlace[];
}

export interface PlannedPage {
	known: KnownPage;
	isAuto: boolean;
	places: (TagPlace & { plan: PagePlan })[];
	requests: CardRequest[];
}

/** A build of only some pages reuses the profile of the last full build, so that their cards stay as they were. */
export function profileOf(site: Site, pages: PageFacts[], { isWhole, isDry }: BuildExtent): SiteProfile {
	const { cacheLocation } = site.pipeline.config;
	const rendered = pages.filter((each): each is RenderedPage => each.rendered !== undefined);
	if (!isWhole) return loadProfile(cacheLocation) ?? surveySite(rendered, site.urls);
	const profile = surveySite(rendered, site.urls);
	warnOfUnusedPaths(site, pages);
	try {
		if (!isDry && rendered.length > 0) saveProfile(cacheLocation, profile);
	} catch (error) {
		site.reporter.warn(messageOf(error));
	}
	return profile;
}

/** Decides a page's card, and queues nothing. */
export async function planPage(
	site: Site,
	given: PageToTag,
	profile: SiteProfile,
	look: Pick<Look, "get">,
): Promise<PlannedPage> {
	const planner = new PagePlanner(site, look);
	const { page, rendered, asked = [] } = given;
	const known = placeInSite(given, profile);
	const isAuto = site.settings.auto && (asked.length === 0 || isPage(page.outputPath ?? "", undefined));
	const at = rendered?.head.insertAt ?? 0;
	const places: PlannedPage["places"] = [];
	for (const place of asked.length > 0 ? asked : [{ start: at, end: at }])
		places.push({ ...place, plan: await planner.plan({ ...known, call: place.call }, isAuto) });
	return { known, isAuto, places, requests: places.flatMap(({ plan }) => plan.requests ?? []) };
}

/** Decides each page's card, and queues it. */
export async function planPages<Page extends PageToTag>(
	site: Site,
	pages: Page[],
	profile: SiteProfile,
	look: Look,
): Promise<(Page & PlannedPage)[]> {
	const all: (Page & PlannedPage)[] = [];
	for (const page of pages) {
		const planned = await planPage(site, page, profile, look);
		for (const request of planned.requests) site.pipeline.queue.add(request);
		all.push({ ...page, ...planned });
	}
	return all;
}

export interface PageEdits {
	edits: TextEdit[];
	/** Whether an error kept the page from getting its tags. */
	hasFailed: boolean;
}

/** Works out a page's tags once its card is drawn, and records what became of the page. `isMarked` adds `OWN_TAG_MARK` to each tag. */
export function editsFor(site: Site, { known, isAuto, places }: PlannedPage, isMarked = false): PageEdits {
	const { page, rendered } = known;
	const result: PageEdits = { edits: [], hasFailed: false };
	const gone = new Set<MetaTag>();
	for (const { start, end, call, plan } of places) {
		const {
			tags = new Map(),
			removed = [],
			words,
			status,
			hasFailed = false,
		} = tagsFor(site, known, plan, isAuto);
		const markup = tagsMarkup(tags, {
			isAscii: !rendered?.head.isUtf8,
			isXml: /\.xhtml$/i.test(page.outputPath ?? ""),
			mark: isMarked ? { replaced: words && rendered?.ogImages[0] } : undefined,
		});
		result.edits.push({ start, end, text: markup && !call ? `\n${markup}` : markup });
		result.hasFailed ||= hasFailed;
		for (const tag of removed) gone.add(tag);

		const isCounted = isAuto || status.reason === "failed";
		site.reporter.pages.set(page.url, {
			...status,
			reason: isCounted ? status.reason : undefined,
			inputPath: page.inputPath,
			shown: words && { ...words, tags: markup, sources: plan.pageCard?.sources ?? {} },
		});
	}
	for (const { start, end } of gone) result.edits.push({ start, end, text: "" });
	return result;
}
