import path from "node:path";
import type { EleventyConfig } from "../types.js";
import { uniqueName } from "../unique-name.js";
import { internalsOf } from "./types.js";

/** Known only once the config function has returned, so not yet to a plugin that is added with `immediate`. */
export const pathPrefixOf = (config: EleventyConfig): string =>
	path.posix.join("/", config.pathPrefix ?? "", "/");

export const isQuiet = (config: EleventyConfig): boolean => Boolean(config.quietMode);

/** Returns what gives the config file's folder, from the first build on. */
export function trackConfigFolder(config: EleventyConfig): () => string | undefined {
	let file: string | undefined;
	internalsOf(config).events?.on("eleventy.env", (env: { config?: string }) => {
		file = env.config;
	});
	return () => file && path.dirname(file);
}

/** Called before a changed config runs, which Eleventy 3.0 does on the same object. */
export const onConfigReset = (config: EleventyConfig, listener: () => unknown): unknown =>
	config.on("eleventy.reset", listener);

/** The most listeners that one generator adds to an event. */
const OWN_LISTENERS = 6;

/** Eleventy 3.0 keeps Node's limit of ten listeners, past which Node warns of a leak. Zero is no limit. */
export function allowOwnListeners(config: EleventyConfig): void {
	const { events } = internalsOf(config);
	if (events?.getMaxListeners()) events.setMaxListeners(events.getMaxListeners() + OWN_LISTENERS);
}

/** Adds to the site's own middleware, as Eleventy merges these options. */
export function addMiddleware(config: EleventyConfig, middleware: unknown): void {
	// Eleventy 4 compares the options as text, and would keep the middleware of the config before this one.
	config.setServerOptions?.({ middleware: [middleware], shareCardPreview: uniqueName("preview") });
}
