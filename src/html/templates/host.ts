export type TemplateData = Record<string, unknown>;
export type CompiledTemplate = (data: TemplateData) => unknown;

/** The site's page that a card is for, if any. */
export interface Origin {
	inputPath?: string | undefined;
	url?: string | undefined;
}

/** How a site writes front matter. These are the options of gray-matter, which Eleventy uses. */
export interface FrontMatterSyntax {
	delimiters?: string | string[];
	language?: string;
	engines?: Record<string, FrontMatterParser | { parse: FrontMatterParser }>;
}

type FrontMatterParser = (text: string, options: object) => unknown;

/** A template file's language, with the site's filters and includes. */
export interface TemplateLanguage {
	compile(source: string): Promise<CompiledTemplate>;
	/** Compiles a string of `eleventyComputed`, which is never Markdown. */
	compileValue(source: string): Promise<CompiledTemplate>;
	/** What a template in JavaScript exports in the place of front matter. */
	exportedData?(): Promise<unknown>;
}

/** What template files get from the site generator that they belong to. A relative `file` starts at the working directory. */
export interface TemplateHost {
	/** The folders to look in after the working directory. */
	folders(): string[];
	frontMatterSyntax(): FrontMatterSyntax;
	/** `override` is the file's `templateEngineOverride`. */
	languageOf(file: string, override?: string): Promise<TemplateLanguage>;
	/** The paths that `layout: name` in `file` may refer to, the likeliest first. */
	layoutFiles(name: string, file: string): string[];
	/** The source of a template that the site's config adds, and that is not on disk. */
	virtualFile?(file: string): { content: unknown; data?: TemplateData } | undefined;
	/** The `this` of a function in `eleventyComputed`. */
	functions?(): object;
	/** Calls `render` for one card, and does to its HTML what the site generator would, such as filling in bundles. */
	aroundRender?(data: TemplateData, render: (data: TemplateData) => Promise<string>): Promise<string>;
	dataOf?(origin: Origin): TemplateData;
	/** Whether a file is also built as a page. */
	isPage?(file: string): boolean;
}
