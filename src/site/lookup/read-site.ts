import type { LookSources } from "../look/reader.js";
import type { SiteProfile } from "../profile/profile.js";
import { digestOfProfile, loadProfile } from "../profile/store.js";
import type { BuildExtent, ReadFile, Site } from "../site.js";
import { LazyLook } from "../site-look.js";
import { warnOfUnusedPaths } from "../texts/rules.js";
import { lookupFilesOf } from "./store.js";
import { loadFlow, type WrittenPage, WrittenPages } from "./written-pages.js";

export interface ReadSite {
	pages: WrittenPages;
	profile: SiteProfile;
	/** The profile's digest, or "" if nothing is looked up or stored in this build. */
	profileKey: string;
	look: LazyLook;
	/** Call this once the pages have their tags. */
	save(): void;
}

/** The last whole build's profile, if it was made from the same facts and data. */
function storedProfile({ pipeline }: Site, pages: WrittenPages): SiteProfile | undefined {
	const profile = pages.areAllSame ? loadProfile(pipeline.config.cacheLocation) : undefined;
	return profile && digestOfProfile(profile) === pages.before?.profile ? profile : undefined;
}

/** The first steps of the flow, from pages to the site's profile and look. Each is skipped if its inputs are as they were. */
export async function readSite(
	site: Site,
	written: WrittenPage[],
	extent: BuildExtent,
	readFile: ReadFile,
): Promise<ReadSite> {
	const files = extent.isWhole && !extent.isDry ? lookupFilesOf(site) : undefined;
	const pages = new WrittenPages(site, written, files);
	await pages.compare();

	const stored = storedProfile(site, pages);
	if (stored) warnOfUnusedPaths(site, written);
	const profile =
		stored ??
		(await loadFlow()).profileOf(site, await Promise.all(written.map((each) => pages.factsOf(each))), extent);
	const profileKey = files ? digestOfProfile(profile) : "";
	const sources: LookSources = {
		...extent,
		profile,
		readFile,
		pages: written.map((each) => ({
			page: each.page,
			readHtml: () => each.html,
			readFacts: () => pages.factsOf(each),
		})),
		sample: stored && pages.before?.sample,
	};
	return {
		pages,
		profile,
		profileKey,
		look: new LazyLook(site, sources),
		save: () => pages.save({ profile: profileKey, sample: sources.sample }),
	};
}
