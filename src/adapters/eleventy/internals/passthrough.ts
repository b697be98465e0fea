import type { EleventyConfig } from "../types.js";
import { internalsOf } from "./types.js";

/** What `addPassthroughCopy` was given. A `target` of `true` keeps the source's own path. */
export const passthroughRules = (config: EleventyConfig): { source: string; target: string | true }[] =>
	Object.entries(config.passthroughCopies ?? {}).map(([source, { outputPath }]) => ({
		source,
		target: outputPath,
	}));

/** Called for each file that a build has copied, with its URL. */
export function onCopied(config: EleventyConfig, listener: (url: string, source: string) => void): void {
	internalsOf(config).events?.on("eleventy.passthrough", ({ map }: { map: Record<string, string> }) => {
		for (const [url, source] of Object.entries(map)) listener(decodeURI(url), source);
	});
}
