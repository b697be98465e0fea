// The parts of Eleventy's API that the plugin uses. Eleventy ships no types for them.

/** Eleventy's `page` variable. */
export interface EleventyPage {
	url?: string | false;
	inputPath?: string;
	outputPath?: string | false;
	date?: Date;
	/** The template's source, without its front matter. */
	rawInput?: unknown;
}

interface Directories {
	input?: string;
	output?: string;
	includes?: string;
	layouts?: string;
	/** Set when Eleventy was asked to build only some files. */
	inputFile?: string;
	inputGlob?: string;
}

/** A file that a build has rendered. The dev server and `toJSON()` go on to use its `content`. */
export interface BuildResult extends EleventyPage {
	content?: unknown;
}

/** The argument of `eleventy.before` and `eleventy.after`. */
export interface BuildEvent {
	directories?: Directories;
	runMode?: "build" | "watch" | "serve";
	outputMode?: "fs" | "json" | "ndjson";
	incremental?: boolean;
	/** A dry run has `undefined` for each file that it would write. */
	results?: (BuildResult | undefined)[];
}

/** `this` in a filter, a shortcode or a computed function. */
export interface TemplateThis {
	page?: EleventyPage;
}

export type EleventyData = Record<string, unknown> & { page?: EleventyPage };

export type Callback = (...parameters: never[]) => unknown;

/** Only `on` is required, so that a script can drive a generator with a minimal config object. */
export interface EleventyConfig {
	on(event: string, listener: (event?: BuildEvent) => unknown): unknown;
	directories?: Directories;
	pathPrefix?: string;
	quietMode?: boolean;
	ignores?: Set<string>;
	watchIgnores?: Set<string>;
	passthroughCopies?: Record<string, { outputPath: string | true }>;
	addWatchTarget?(path: string): unknown;
	addJavaScriptFunction?(name: string, callback: Callback): unknown;
	addFilter?(name: string, callback: Callback): unknown;
	addShortcode?(name: string, callback: Callback): unknown;
	addAsyncShortcode?(name: string, callback: Callback): unknown;
	addLinter?(name: string, callback: Callback): unknown;
	addTransform?(name: string, callback: Callback): unknown;
	addPreprocessor?(name: string, extensions: string, callback: Callback): unknown;
	setServerOptions?(options: object): unknown;
}
