import { decodeText, statOf } from "../../assets/file.js";
import { firstFile, withoutUrlSyntax } from "../../assets/locate.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { isPage } from "../../site/html/page-kind.js";
import type { ReadFile } from "../../site/look/styles.js";
import type { Site } from "../../site/site.js";
import type { LazyLook } from "../../site/site-look.js";
import type { PageDataTracker } from "./internals/page-data.js";
import type { PageReader, ReadPages } from "./lifecycle.js";
import { outputFile, publishedFile, siteFiles } from "./site-files.js";
import { toSitePage } from "./site-page.js";
import type { BuildResult, EleventyConfig } from "./types.js";

/** Reads a file as a visitor would get it, although the build may not have written or copied it. */
export function servedFileReader(config: EleventyConfig, results: BuildResult[], isDry: boolean): ReadFile {
	return (url) => {
		const path = withoutUrlSyntax(url);
		const rendered = isDry ? results.find((result) => result.url === path)?.content : undefined;
		if (rendered !== undefined) return String(rendered);
		// The dev server copies nothing, so its output can be stale. A later step can also overwrite a copy.
		const [newest] = [outputFile(config, path), publishedFile(config, path) ?? []]
			.flat()
			.flatMap((file) => {
				const stats = statOf(file);
				return stats?.isFile() ? { file, time: stats.mtimeMs } : [];
			})
			.sort((a, b) => b.time - a.time);
		// A bundler such as Vite compiles the source that the page links to.
		const file = newest?.file ?? firstFile(siteFiles(config, path));
		const bytes = file && readIfExists(file);
		return bytes ? decodeText(bytes) : undefined;
	};
}

/** What is left to do once the pages are read. Besides the tags, the look goes into the signed URLs that filters wrote. */
export function remainingSteps(
	results: BuildResult[],
	look: LazyLook,
	addTags: () => BuildResult[],
): ReadPages {
	const resign = (result: BuildResult): boolean => {
		const { content } = result;
		if (typeof content === "string") result.content = look.inSignedUrls(content);
		return result.content !== content;
	};
	return {
		readLookAgain: () => look.readAgain(),
		addTags: () => [...new Set([...addTags(), ...results.filter(resign)])],
	};
}

/** For a generator that writes no tags. It reads a build's pages only if a card needs the site's look. */
export function createLookReader(
	site: Site,
	config: EleventyConfig,
	{ dataOf }: PageDataTracker,
): PageReader {
	return async (results, extent) => {
		if (!site.pipeline.queue.needsLook) return undefined;
		const flow = await import("../../site/flow.js");
		const pages = results.flatMap((result) => {
			const { content, outputPath } = result;
			const page =
				typeof content === "string" &&
				isPage(outputPath || "", content) &&
				toSitePage(result, dataOf(result));
			return page ? { page, rendered: flow.readPage(page, content, site.urls), readHtml: () => content } : [];
		});
		const readFile = servedFileReader(config, results, extent.isDry);
		const look = new flow.LazyLook(site, {
			...extent,
			pages,
			profile: flow.profileOf(site, pages, extent),
			readFile,
		});
		await look.applyToQueue();
		return remainingSteps(results, look, () => []);
	};
}
