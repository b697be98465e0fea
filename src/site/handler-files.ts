import { isDataUrl } from "../assets/data-url.js";
import { FileDigests } from "../assets/digests.js";
import { inWorkingDirectory, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import { optionError } from "../core/errors.js";
import { fileAtUrl } from "../core/paths.js";
import { AllowedHosts } from "../pipeline/signed-url/hosts.js";
import type { HandlerFiles } from "../pipeline/signed-url/on-demand.js";
import type { AddressResolver } from "../pipeline/signed-url/read-query.js";
import type { PluginSettings } from "./plugin-options.js";
import type { SiteUrls } from "./urls.js";

export interface PublishedSite {
	urls: SiteUrls;
	/** The file that will be on the web at a path of the site, if that is known. */
	publishedFile(url: string): string | undefined;
	/** What publishes the site's files, as messages call it. */
	publisher: string;
	outputFolder(): string | undefined;
}

/** A handler does not know the site generator's folders, so it can use only the files that are published on the web. */
export function handlerFilesOf({ siteUrl, allowedHosts }: PluginSettings, site: PublishedSite): HandlerFiles {
	const { urls, publishedFile } = site;
	const hosts = new AllowedHosts(allowedHosts, siteUrl);
	const digests = new FileDigests();
	const urlOf: AddressResolver = (src, name) => {
		if (namesHost(src)) return hosts.urlFor(src, name);
		if (!siteUrl)
			throw optionError("not-servable", name, "a handler needs siteUrl to fetch a picture of the site.");
		const path = src.startsWith("/") && !isDataUrl(src) ? urls.pathOf(src, "/") : undefined;
		const file = path && publishedFile(withoutUrlSyntax(path));
		if (!path || !file) {
			throw optionError(
				"not-servable",
				name,
				`a handler can fetch only a picture or a font that ${site.publisher} publishes, named as in "/img/a.jpg".`,
			);
		}
		// The digest gives the card a new URL when the picture changes.
		return `${urls.resolve(path.replace(/\?.*/s, ""))}?v=${digests.fileAt(file, name).digest.slice(0, 12)}`;
	};
	const published = (name: string): string[] => {
		const url = hosts.onSite(name);
		const path = url && urls.pathOf(url, "/");
		// A handler knows a path prefix only from `siteUrl`.
		if (!path || urls.resolve(path) !== url) return [];
		const file = withoutUrlSyntax(path);
		return [publishedFile(file) ?? fileAtUrl(site.outputFolder() ?? "_site", file)];
	};
	return { urlOf, siteFiles: (name) => [inWorkingDirectory(name), ...published(name)] };
}
