import { resolve } from "node:path";
import { isDataUrl } from "../assets/data-url.js";
import { inWorkingDirectory, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import { FileDigests } from "../assets/stamps.js";
import type { DesignVariants } from "../design/variants.js";
import { ShareCardError } from "../errors.js";
import { AllowedHosts } from "../query/hosts.js";
import type { Vet } from "../query/read.js";
import { OnDemand, type Reach } from "../queue/on-demand.js";
import { SiteUrls } from "../site/urls.js";
import { pathPrefixOf } from "./internals/settings.js";
import type { PluginSettings } from "./options.js";
import { publishedFile } from "./site-files.js";
import type { EleventyConfig } from "./types.js";

/** A handler knows nothing of Eleventy's folders, so it can have only those of their files that are on the web. */
function reachOf({ siteUrl, allowedHosts }: PluginSettings, config: EleventyConfig): Reach {
	const hosts = new AllowedHosts(allowedHosts, siteUrl);
	const urls = new SiteUrls(siteUrl, () => pathPrefixOf(config));
	const digests = new FileDigests();
	const urlOf: Vet = (src, name) => {
		if (namesHost(src)) return hosts.urlFor(src, name);
		if (!siteUrl)
			throw new ShareCardError(`${name}: a handler needs siteUrl to fetch a picture of the site.`);
		const path = src.startsWith("/") && !isDataUrl(src) ? urls.pathOf(src, "/") : undefined;
		const file = path && publishedFile(config, withoutUrlSyntax(path));
		if (!path || !file) {
			throw new ShareCardError(
				`${name}: a handler can fetch only a picture that passthrough copy publishes, named as in "/img/a.jpg".`,
			);
		}
		// With its digest, a changed picture makes a new URL for the card.
		return `${urls.resolve(path.replace(/\?.*/s, ""))}?v=${digests.of(file, name).digest.slice(0, 12)}`;
	};
	const published = (name: string): string[] => {
		const url = hosts.onSite(name);
		const path = url && urls.pathOf(url, "/");
		// A handler knows a path prefix only from `siteUrl`.
		if (!path || urls.resolve(path) !== url) return [];
		const file = withoutUrlSyntax(path);
		return [publishedFile(config, file) ?? resolve(config.directories?.output ?? "_site", `.${file}`)];
	};
	return { urlOf, siteFiles: (name) => [inWorkingDirectory(name), ...published(name)] };
}

/** Throws without a secret. */
export function onDemandFor(
	settings: PluginSettings,
	variants: DesignVariants,
	config: EleventyConfig,
): OnDemand | undefined {
	return settings.onDemand ? new OnDemand(settings.onDemand, variants, reachOf(settings, config)) : undefined;
}
