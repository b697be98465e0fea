// Eleventy ships no types for these, so here is the part of it that the plugin uses.

/** Eleventy's `page` variable. */
export interface Page {
	url?: string | false;
	inputPath?: string;
	outputPath?: string | false;
	date?: Date;
	/** The template's source, without its front matter. */
	rawInput?: unknown;
}

export interface Directories {
	input?: string;
	output?: string;
	includes?: string;
	layouts?: string;
	/** Set when Eleventy was asked to build only some files. */
	inputFile?: string;
	inputGlob?: string;
}

/** What `eleventy.before` and `eleventy.after` are called with. */
export interface BuildEvent {
	directories?: Directories;
	runMode?: "build" | "watch" | "serve";
	outputMode?: "fs" | "json" | "ndjson";
	incremental?: boolean;
	results?: unknown[];
}

/** `this` in a filter, a shortcode or a computed function. */
export interface TemplateThis {
	page?: Page;
}

export type PageData = Record<string, unknown> & { page?: Page };

export type Callback = (...parameters: never[]) => unknown;

/** Only `on` is needed, so a script can drive a generator with a config of its own. */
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
