import path from "node:path";
import { isFile } from "../assets/file.js";
import { barePath, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import type { CardPipeline } from "../pipeline/pipeline.js";
import type { SiteCards } from "./site.js";

/** A URL from the start of a generator's `outputUrlPath` on, whatever host or path prefix stands before that. */
function withinPrefix(url: string, { config }: CardPipeline): string | undefined {
	const { urlPrefix } = config.destination;
	const written = namesHost(urlPrefix) ? url.replace(/[?#].*/s, "") : barePath(url);
	const start = written.indexOf(`${urlPrefix}/`);
	return start < 0 ? undefined : written.slice(start);
}

/** The generator that has been asked for the card at a URL, and that URL as it knows it. */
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

/** Also for a card that is still to be asked for: a URL among the cards' that is none of the site's own pictures. */
export function isCardUrl(site: SiteCards, url: string): boolean {
	if (isKnownCard(site, url)) return true;
	// A relative one starts at its page, which may have a folder of the same name.
	if (!url.startsWith("/") && !namesHost(url)) return false;
	const output = path.resolve(site.outputFolder() ?? "_site") + path.sep;
	const isSource = (file: string): boolean => !file.startsWith(output) && isFile(file);
	return site.pipelines.some((pipeline) => {
		const own = pipeline.config.destination.urlPrefix && withinPrefix(url, pipeline);
		if (!own || namesHost(url) !== namesHost(own)) return false;
		// `outputDir` may be among the sources, and shared with them.
		return !site.filesAt(withoutUrlSyntax(url)).some(isSource) || pipeline.build.isInCache(own);
	});
}
