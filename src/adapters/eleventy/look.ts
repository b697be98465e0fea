import { decodeText, statOf } from "../../assets/file.js";
import { firstFile, withoutUrlSyntax } from "../../assets/locate.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { isPage } from "../../site/html/page-kind.js";
import type { ReadFile } from "../../site/look/styles.js";
import type { Site } from "../../site/site.js";
import type { PageDataTracker } from "./internals/page-data.js";
import type { PageReader } from "./lifecycle.js";
import { outputFile, publishedFile, siteFiles } from "./site-files.js";
import { toSitePage } from "./site-page.js";
import type { BuildResult, EleventyConfig } from "./types.js";

/** Reads a file as a visitor would get it, although the build may not have written or copied it. */
export function servedFileReader(config: EleventyConfig, results: BuildResult[], isDry: boolean): ReadFile {
	return (url) => {
		const path = withoutUrlSyntax(url);
		const rendered = results.find((result) => result.url === path)?.content;
		if (isDry && rendered !== undefined) return String(rendered);
		// The dev server copies nothing, so its output can be stale. A later step can also overwrite a copy.
		const [newest] = [outputFile(config, path), publishedFile(config, path) ?? []]
			.flat()
			.flatMap((file) => (statOf(file)?.isFile() ? { file, time: statOf(file)?.mtimeMs ?? 0 } : []))
			.sort((a, b) => b.time - a.time);
		// A bundler such as Vite compiles the source that the page links to.
		const file = newest?.file ?? firstFile(siteFiles(config, path));
		const bytes = file && readIfExists(file);
		return bytes ? decodeText(bytes) : undefined;
	};
}

/** Puts the look into the signed URLs that filters wrote, in pages and in feeds. Returns the results that have changed. */
export function resignUrls(results: BuildResult[], inSignedUrls: (page: string) => string): BuildResult[] {
	return results.filter((result) => {
		const { content } = result;
		if (typeof content === "string") result.content = inSignedUrls(content);
		return result.content !== content;
	});
}

/** For a generator that writes no tags. It reads a build's pages only if a card needs the site's look. */
export function createLookReader(
	site: Site,
	config: EleventyConfig,
	{ dataOf }: PageDataTracker,
): PageReader {
	return async (results, extent) => {
		if (!site.pipeline.queue.needsLook) return undefined;
		const { readPage, profileOf, LazyLook } = await import("../../site/flow.js");
		const pages = results.flatMap((result) => {
			const { content, outputPath } = result;
			const page =
				typeof content === "string" &&
				isPage(outputPath || "", content) &&
				toSitePage(result, dataOf(result));
			return page ? { page, rendered: readPage(page, content, site.urls), readHtml: () => content } : [];
		});
		const readFile = servedFileReader(config, results, extent.isDry);
		const look = new LazyLook(site, { ...extent, pages, profile: profileOf(site, pages, extent), readFile });
		await look.applyToQueue();
		return {
			readLookAgain: () => look.readAgain(),
			addTags: () => resignUrls(results, (page) => look.inSignedUrls(page)),
		};
	};
}
