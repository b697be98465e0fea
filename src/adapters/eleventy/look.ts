import { isPage } from "../../site/html/page-kind.js";
import { type ReadSite, readSite } from "../../site/lookup/read-site.js";
import { type Look, muted, type Site } from "../../site/site.js";
import type { PageDataTracker } from "./internals/page-data.js";
import type { PageReader, ReadPages } from "./lifecycle.js";
import { toSitePage } from "./site-page.js";
import type { BuildResult } from "./types.js";

/** What is left to do once the pages are read. Besides the tags, the look goes into the signed URLs that filters wrote. */
export function remainingSteps(
	results: BuildResult[],
	{ look, save }: ReadSite,
	addTags: () => Promise<BuildResult[]>,
): ReadPages {
	const signAgain = (result: BuildResult): boolean => {
		const { content } = result;
		if (typeof content === "string") result.content = look.inSignedUrls(content);
		return result.content !== content;
	};
	return {
		readLookAgain: () => look.readAgain(),
		addTags: async () => [...new Set([...(await addTags()), ...results.filter(signAgain)])],
		save,
	};
}

function readResults(
	site: Site,
	{ dataOf }: PageDataTracker,
	...[results, extent, readFile]: Parameters<PageReader>
): Promise<ReadSite> {
	const pages = results.flatMap((result) => {
		const { content: html, outputPath } = result;
		const page =
			typeof html === "string" && isPage(outputPath || "", html) && toSitePage(result, dataOf(result));
		return page ? { page, html } : [];
	});
	return readSite(site, pages, extent, readFile);
}

/** For a generator that writes no tags. It reads a build's pages only if a card needs the site's look. */
export function createLookReader(site: Site, pages: PageDataTracker): PageReader {
	return async (results, extent, readFile) => {
		if (!site.pipeline.queue.needsLook) return undefined;
		const read = await readResults(site, pages, results, extent, readFile);
		await read.look.applyToQueue();
		return remainingSteps(results, read, async () => []);
	};
}

/** Wraps `reader`, so that each build also sets the site's `lastLook`. */
export function keepingLook(reader: PageReader, site: Site, pages: PageDataTracker): PageReader {
	let lastLook: () => Promise<Look>;
	return (results, extent, readFile) => {
		// Copy the results, as the dev server changes their URLs later.
		const kept = results.map((result) => ({ ...result }));
		const dry = { ...extent, isDry: true, hasLaterSteps: false };
		let read: Promise<ReadSite> | undefined;
		lastLook = async () => {
			read ??= readResults(muted(site), pages, kept, dry, readFile);
			return (await read).look;
		};
		// Requests from earlier builds hold copies of `site`, so this function stays the same and calls the latest `lastLook`.
		site.lastLook ??= () => lastLook();
		return reader(results, extent, readFile);
	};
}
