import { isFile } from "../../assets/file.js";
import { inWorkingDirectory } from "../../assets/locate.js";
import type { AssetPlaces } from "../../card/asset-library.js";
import { fileAtUrl } from "../../core/paths.js";
import { CardPipeline } from "../../pipeline/pipeline.js";
import { OnDemand } from "../../pipeline/signed-url/on-demand.js";
import { builtSiteOf } from "../../site/built-site.js";
import { handlerFilesOf } from "../../site/handler-files.js";
import type { CheckedOptions } from "../../site/plugin-options.js";
import type { Site } from "../../site/site.js";
import { SiteUrls } from "../../site/urls.js";

export interface SiteSetup extends Pick<AssetPlaces, "onFile"> {
	/** The folder of a built site. */
	folder?: string;
	/** Keeps downloads in memory, so that nothing is written to the cache folder. */
	skipsDiskCache?: boolean;
}

/** Sets up a pipeline and its `Site` as the Eleventy plugin does, with or without a built site's folder. */
export function createSite(
	{ settings, variants, warnings }: CheckedOptions,
	{ folder, onFile, skipsDiskCache }: SiteSetup = {},
): Site {
	const urls = new SiteUrls(settings.siteUrl, () => undefined);
	const published = (url: string): string[] => {
		if (folder === undefined) return [];
		// The URL may or may not start with the site's path prefix.
		const paths = [url, decodeURI(urls.pathOf(encodeURI(url), "/") ?? "")].filter(Boolean);
		return paths.map((each) => fileAtUrl(folder, each));
	};
	const filesAt = (url: string): string[] => [...published(url), inWorkingDirectory(url)];
	const outputFolder = (): string | undefined => folder;
	const publishedFile = (url: string): string | undefined => published(url).find(isFile);
	const handlerFiles = handlerFilesOf(settings, { urls, publishedFile, publisher: "the site", outputFolder });

	const places: AssetPlaces = {
		siteFiles: filesAt,
		allowedHosts: settings.allowedHosts,
		builtSite:
			folder === undefined
				? undefined
				: builtSiteOf(urls, () => ({ pipelines, filesAt, outputFolder }), publishedFile),
		...(onFile && { onFile }),
		...(skipsDiskCache && {
			downloads: async () => (await import("../../assets/download.js")).downloadsInMemory(),
		}),
	};
	const pipelines: CardPipeline[] = [];
	const onDemand = settings.onDemand ? new OnDemand(settings.onDemand, variants, handlerFiles) : undefined;
	const pipeline = new CardPipeline(variants, settings, places, pipelines, onDemand);
	pipelines.push(pipeline);
	if (Array.isArray(settings.replace)) pipeline.reporter.pages.replaced = settings.replace;
	for (const warning of warnings) pipeline.reporter.warn(warning);
	return { pipeline, reporter: pipeline.reporter, pipelines, settings, urls, filesAt, outputFolder };
}
