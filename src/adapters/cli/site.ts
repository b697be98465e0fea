import path from "node:path";
import { isFile, statOf } from "../../assets/file.js";
import { inWorkingDirectory } from "../../assets/locate.js";
import type { AssetPlaces } from "../../card/asset-library.js";
import { templateFilesIn } from "../../card/design/template.js";
import { ShareCardError, show } from "../../core/errors.js";
import { CardPipeline } from "../../pipeline/pipeline.js";
import { listSome } from "../../pipeline/report/messages.js";
import { OnDemand } from "../../pipeline/signed-url/on-demand.js";
import type { PageFile } from "../../site/folder/pages.js";
import { handlerFilesOf } from "../../site/handler-files.js";
import type { CheckedOptions } from "../../site/plugin-options.js";
import type { Site } from "../../site/site.js";
import { SiteUrls } from "../../site/urls.js";

interface Surroundings extends Pick<AssetPlaces, "onFile"> {
	/** Of a built site. */
	folder?: string;
	/** Keeps downloads out of the cache's folder. */
	leavesNoTrace?: boolean;
}

/** What the Eleventy plugin sets up for a site, for a folder or for none. */
export function siteOf(
	{ settings, variants, warnings }: CheckedOptions,
	{ folder, onFile, leavesNoTrace }: Surroundings = {},
): Site {
	const urls = new SiteUrls(settings.siteUrl, () => undefined);
	const published = (url: string): string[] => {
		if (folder === undefined) return [];
		// A name may have the site's own path before it, or not.
		const paths = [url, decodeURI(urls.pathOf(encodeURI(url), "/") ?? "")].filter(Boolean);
		return paths.map((each) => path.resolve(folder, `.${path.posix.join("/", each)}`));
	};
	const filesAt = (url: string): string[] => [...published(url), inWorkingDirectory(url)];
	const outputFolder = (): string | undefined => folder;
	const publishedFile = (url: string): string | undefined => published(url).find(isFile);
	const reach = handlerFilesOf(settings, { urls, publishedFile, publisher: "the site", outputFolder });

	const places: AssetPlaces = {
		siteFiles: filesAt,
		...(onFile && { onFile }),
		...(leavesNoTrace && {
			downloads: async () => (await import("../../assets/download.js")).downloadsInMemory(),
		}),
	};
	const pipelines: CardPipeline[] = [];
	const onDemand = settings.onDemand ? new OnDemand(settings.onDemand, variants, reach) : undefined;
	const pipeline = new CardPipeline(variants, settings, places, pipelines, onDemand);
	pipelines.push(pipeline);
	for (const warning of warnings) pipeline.reporter.warn(warning);
	return { pipeline, reporter: pipeline.reporter, pipelines, settings, urls, filesAt, outputFolder };
}

/** Throws unless the folder and the options are those of a site that can be worked on. */
export async function pagesIn(folder: string, { settings, pipeline }: Site): Promise<PageFile[]> {
	if (!statOf(folder)?.isDirectory())
		throw new ShareCardError("usage", `there is no folder ${show(folder)}. Build the site first.`);
	if (!settings.siteUrl)
		throw new ShareCardError(
			"usage",
			"networks need absolute URLs. Pass --site-url https://example.com, or set siteUrl.",
		);
	const { listPages } = await import("../../site/folder/pages.js");
	const { pages, links } = listPages(folder, [
		...templateFilesIn(settings),
		pipeline.config.cacheLocation.directory,
	]);
	if (pages.length === 0)
		throw new ShareCardError(
			"usage",
			`${show(folder)} holds no HTML page. Name the folder of the built site.`,
		);
	if (links.length > 0) pipeline.reporter.warn(`symbolic links are not followed: ${listSome(links)}.`);
	return pages;
}
