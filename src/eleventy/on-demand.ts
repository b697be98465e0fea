import type { DesignVariants } from "../design/variants.js";
import { OnDemand } from "../queue/on-demand.js";
import type { PluginSettings } from "../site/plugin-options.js";
import { reachOf } from "../site/reach.js";
import { SiteUrls } from "../site/urls.js";
import { pathPrefixOf } from "./internals/settings.js";
import { publishedFile } from "./site-files.js";
import type { EleventyConfig } from "./types.js";

/** Throws without a secret. */
export function onDemandFor(
	settings: PluginSettings,
	variants: DesignVariants,
	config: EleventyConfig,
): OnDemand | undefined {
	if (!settings.onDemand) return undefined;
	const reach = reachOf(settings, {
		urls: new SiteUrls(settings.siteUrl, () => pathPrefixOf(config)),
		publishedFile: (url) => publishedFile(config, url),
		publisher: "passthrough copy",
		outputFolder: () => config.directories?.output,
	});
	return new OnDemand(settings.onDemand, variants, reach);
}
