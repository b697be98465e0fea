import type { DesignVariants } from "../../card/design/variants.js";
import { OnDemand } from "../../pipeline/signed-url/on-demand.js";
import { handlerFilesOf } from "../../site/handler-files.js";
import type { PluginSettings } from "../../site/plugin-options.js";
import { SiteUrls } from "../../site/urls.js";
import { pathPrefixOf } from "./internals/settings.js";
import { publishedFile } from "./site-files.js";
import type { EleventyConfig } from "./types.js";

/** Returns `undefined` if the `onDemand` option is off. Throws if it is on and has no secret. */
export function onDemandFor(
	settings: PluginSettings,
	variants: DesignVariants,
	config: EleventyConfig,
): OnDemand | undefined {
	if (!settings.onDemand) return undefined;
	const handlerFiles = handlerFilesOf(settings, {
		urls: new SiteUrls(settings.siteUrl, () => pathPrefixOf(config)),
		publishedFile: (url) => publishedFile(config, url),
		publisher: "passthrough copy",
		outputFolder: () => config.directories?.output,
	});
	return new OnDemand(settings.onDemand, variants, handlerFiles);
}
