import path from "node:path";
import { isFile } from "../assets/file.js";
import { barePath, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import type { CardPipeline } from "../pipeline/pipeline.js";
import type { SiteCards } from "./site.js";

/** Cuts off the host and path prefix that stand before a generator's `outputUrlPath` in a URL. */
function withinPrefix(url: string, { config }: CardPipeline): string | undefined {
	const { urlPrefix } = config.destination;
	const written = namesHost(urlPrefix) ? url.replace(/[?#].*/s, "") : barePath(url);
	const start = written.indexOf(`${urlPrefix}/`);
	return start < 0 ? undefined : written.slice(start);
}

/** Finds the generator that has queued the card at a URL, and the URL that it has queued the card under. */
export function queuedCard(
	{ pipelines }: SiteCards,
	url: string,
): { pipeline: CardPipeline; url: string } | undefined {
	for (const pipeline of pipelines) {
		const own = withinPrefix(url, pipeline);
		if (own && pipeline.queue.get(own)) return { pipeline, url: own };
	}
	return undefined;
}

/** Whether a URL is one that a generator has signed for its handler. */
export const isServedCard = ({ pipelines }: SiteCards, url: string): boolean =>
	pipelines.some(({ config }) => config.onDemand?.isOwn(url));

export const isKnownCard = (site: SiteCards, url: string): boolean =>
	queuedCard(site, url) !== undefined || isServedCard(site, url);

/** Like `isKnownCard`, but also true for a card that is not queued yet: a URL in the cards' folder that is not one of the site's own pictures. */
export function isCardUrl(site: SiteCards, url: string): boolean {
	if (isKnownCard(site, url)) return true;
	// A relative URL starts at its page, which may have a folder with the same name as the cards' folder.
	if (!url.startsWith("/") && !namesHost(url)) return false;
	const output = path.resolve(site.outputFolder() ?? "_site") + path.sep;
	const isSource = (file: string): boolean => !file.startsWith(output) && isFile(file);
	return site.pipelines.some((pipeline) => {
		const own = pipeline.config.destination.urlPrefix && withinPrefix(url, pipeline);
		if (!own || namesHost(url) !== namesHost(own)) return false;
		// `outputDir` may lie among the site's sources, and hold other pictures too.
		return !site.filesAt(withoutUrlSyntax(url)).some(isSource) || pipeline.build.isInCache(own);
	});
}
