import { readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "../assets/file.js";
import { locate, notFoundError, type SearchPaths } from "../assets/locate.js";
import { messageOf, optionError, show } from "../core/errors.js";
import { memo } from "../core/memo.js";

export type TemplateData = Record<string, unknown>;
export type CompiledTemplate = (data: TemplateData) => unknown;

/** The site's page that a card is for, if any. */
export interface Origin {
	inputPath?: string | undefined;
	url?: string | undefined;
}

/** How a site generator compiles template files and gives them data. Without one, they are compiled as Liquid. */
export interface SiteTemplates {
	/** The folders to look in after the working directory. */
	folders(): string[];
	/** `file` is relative to the working directory. */
	compile(file: string, source: string): Promise<CompiledTemplate>;
	dataOf(origin: Origin): TemplateData;
	/** Whether a file is also built as a page. */
	isPage(file: string): boolean;
}

export interface TemplateSources extends Pick<SearchPaths, "siteFiles"> {
	templates?: SiteTemplates;
	onFile?(path: string): void;
}

async function compileLiquid(file: string, source: string): Promise<CompiledTemplate> {
	if (!/\.(html?|liquid)$/i.test(file))
		throw new Error("outside Eleventy, a template is an .html or a .liquid file");
	const { Liquid } = await import("liquidjs");
	const liquid = new Liquid({ root: [path.dirname(file), "."], extname: ".liquid", strictFilters: true });
	const parsed = liquid.parse(source, file);
	return (data) => liquid.render(parsed, data);
}

/** Leaves blank lines in place of the front matter, so that errors give the right line number. */
const withoutFrontMatter = (source: string): string =>
	source.replace(/^---\w*\r?\n.*?^---\r?$/ms, (matter, index) =>
		index === 0 ? matter.replace(/[^\n]/g, "") : matter,
	);

/** The error's message on one line, with a line number added if the template language gave none. */
function templateErrorMessage(error: unknown, file: string, source: string): string {
	const message = messageOf(error)
		.replace(/\s*\n\s*/g, " ")
		.replace(`(${file}) `, "")
		.replace(/^(Error: )+/, "");
	if (/\bline[: ]\d/i.test(message)) return message;
	const stack = error instanceof Error ? (error.stack ?? "") : "";
	const afterFileName = stack
		.split(`/${path.basename(file)}`)
		.slice(1)
		.join();
	const inStack = /^[^:]*:(\d+)/.exec(afterFileName)?.[1];
	const name = /(?:not found: |Unable to call `)([^\s`[]+)/.exec(message)?.[1];
	const line = (name && source.split("\n").findIndex((each) => each.includes(name)) + 1) || inStack;
	return line ? `line ${line}: ${message}` : message;
}

interface TemplateFile {
	file: string;
	source: string;
	compiled?: Promise<CompiledTemplate>;
}

export interface RenderedTemplate {
	html: string;
	file: string;
	warnings: string[];
}

/** Finds template files, and compiles each once. Use a new instance for each snapshot of the `AssetLibrary`. */
export class TemplateFiles {
	readonly #sources: TemplateSources;
	readonly #found = new Map<string, TemplateFile>();

	constructor(sources: TemplateSources) {
		this.#sources = sources;
	}

	dataOf(origin: Origin | undefined): TemplateData {
		return (origin && this.#sources.templates?.dataOf(origin)) ?? {};
	}

	async render(
		name: string,
		label: string,
		data: TemplateData,
		pageDirectory?: string,
	): Promise<RenderedTemplate> {
		const { templates, onFile } = this.#sources;
		const found = memo(this.#found, `${name}\n${pageDirectory}`, () => {
			const places = { onFile, directories: ["", ...(templates?.folders() ?? []), pageDirectory] };
			const location = locate(name, label, places);
			if (!location) throw notFoundError(label, name, places);
			const file = `./${path.relative("", location).replaceAll(path.sep, "/")}`;
			const read = (): TemplateFile => ({
				file,
				source: withoutFrontMatter(decodeText(readFileSync(location))),
			});
			return memo(this.#found, file, read);
		});
		const { file, source } = found;
		try {
			found.compiled ??= (templates?.compile ?? compileLiquid)(file, source);
			const html = await (await found.compiled)(data);
			if (typeof html !== "string" && !Buffer.isBuffer(html))
				throw new Error(`expected it to give HTML, got ${show(html)}`);
			const warning = `${label} is also built as a page. Move it to the includes folder.`;
			return { html: String(html), file, warnings: templates?.isPage(file) ? [warning] : [] };
		} catch (error) {
			throw optionError("user-code-failed", label, templateErrorMessage(error, file, source), error);
		}
	}
}
