import { withForwardSlashes } from "../../../core/paths.js";
import type { EleventyConfig, EleventyPage } from "../types.js";
import { uniqueName } from "../unique-name.js";
import { internalsOf } from "./types.js";

/** Calls `listener` once for each rendered page, before its transforms. `renderTransforms` does not trigger it. */
export function onRendered(config: EleventyConfig, listener: (page: EleventyPage) => unknown): void {
	config.addLinter?.(uniqueName("rendered"), function (this: EleventyPage) {
		listener(this);
	});
}

/** Calls `listener` for each file that passthrough copy has copied. */
export function onCopied(config: EleventyConfig, listener: (url: string, source: string) => void): void {
	internalsOf(config).events?.on("eleventy.passthrough", ({ map }: { map: Record<string, string> }) => {
		for (const [url, source] of Object.entries(map)) listener(decodeURI(url), withForwardSlashes(source));
	});
}

/** Calls `listener` before a changed config file runs again. Eleventy 3.0 reuses the config object for that. */
export const onConfigReset = (config: EleventyConfig, listener: () => unknown): unknown =>
	config.on("eleventy.reset", listener);
