import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { withForwardSlashes } from "../../../core/paths.js";
import type { EleventyConfig } from "../types.js";
import { uniqueName } from "../unique-name.js";
import { internalsOf } from "./types.js";

/** Call this late: Eleventy sets the prefix after the config function returns, and so after `immediate` plugins. */
export const pathPrefixOf = (config: EleventyConfig): string =>
	path.posix.join("/", config.pathPrefix ?? "", "/");

export const isQuiet = (config: EleventyConfig): boolean => Boolean(config.quietMode);

/** Returns a getter for the config file's path, which is `undefined` until the first build. */
export function trackConfigFile(config: EleventyConfig): () => string | undefined {
	let file: string | undefined;
	internalsOf(config).events?.on("eleventy.env", (env: { config?: string }) => {
		file = env.config;
	});
	return () => file;
}

/** The arguments of each `addPassthroughCopy`, with forward slashes. A `target` of `true` keeps the source's own path. */
export const passthroughRules = ({ passthroughCopies }: EleventyConfig) =>
	Object.entries(passthroughCopies ?? {}).map(([source, { outputPath }]) => ({
		source: withForwardSlashes(source),
		target: typeof outputPath === "string" ? withForwardSlashes(outputPath) : outputPath,
	}));

/** The most listeners that one generator adds to an event. */
const OWN_LISTENERS = 7;

/** Eleventy 3.0 keeps Node's limit of ten listeners, past which Node warns of a leak. Zero is no limit. */
export function allowOwnListeners(config: EleventyConfig): void {
	const { events } = internalsOf(config);
	if (events?.getMaxListeners()) events.setMaxListeners(events.getMaxListeners() + OWN_LISTENERS);
}

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => unknown) => unknown;

/** Eleventy merges server options, so the site keeps its own middleware. */
export function addMiddleware(config: EleventyConfig, middleware: Middleware): void {
	// Eleventy 4 compares the options as text. Without a unique value, it would keep the old config's middleware.
	config.setServerOptions?.({ middleware: [middleware], shareCardPreview: uniqueName("preview") });
}
