import path from "node:path";
import { firstFile, locate, notFoundError } from "../assets/locate.js";
import { messageOf, optionError, show } from "../core/errors.js";
import { memo } from "../core/memo.js";
import { dotRelativePath } from "../core/paths.js";
import { mergeData, withFrontMatter } from "./templates/data.js";
import type { Origin, TemplateData, TemplateHost } from "./templates/host.js";
import { LIQUID_HOST } from "./templates/liquid.js";
import { openTemplate, type Template } from "./templates/template.js";

export type { Origin, TemplateData };

export interface TemplateSources {
	/** Without one, templates are Liquid. */
	templates?: TemplateHost;
	onFile?(path: string): void;
}

export interface RenderedTemplate {
	html: string;
	file: string;
	warnings: string[];
}

/** A card's template, and then its layouts from the inside out. */
type LayoutChain = [Template, ...Template[]];

const NO_PAGINATION = "its pagination is not applied. A card gets the data of its own page, such as title.";

/** Finds template files, and compiles each once. Use a new instance for each snapshot of the `AssetLibrary`. */
export class TemplateFiles {
	readonly #host: TemplateHost;
	readonly #onFile: TemplateSources["onFile"];
	readonly #found = new Map<string, string>();
	readonly #chains = new Map<string, Promise<LayoutChain>>();

	constructor({ templates = LIQUID_HOST, onFile }: TemplateSources) {
		this.#host = templates;
		this.#onFile = onFile;
	}

	dataOf(origin: Origin | undefined): TemplateData {
		return (origin && this.#host.dataOf?.(origin)) ?? {};
	}

	/** Returns the path of a template, relative to the working directory if it is on the same drive. */
	find(name: string, label: string, pageDirectory?: string): string {
		return memo(this.#found, `${name}\n${pageDirectory}`, () => {
			const places = { onFile: this.#onFile, directories: ["", ...this.#host.folders(), pageDirectory] };
			const location = locate(name, label, places);
			if (!location) throw notFoundError(label, name, places);
			return dotRelativePath(location);
		});
	}

	/** Renders a file as a page would be, in its layouts. Its front matter wins over `data`, except for the keys in `texts`. */
	async render(
		name: string,
		label: string,
		data: TemplateData,
		pageDirectory?: string,
		texts = Object.keys(data),
	): Promise<RenderedTemplate> {
		const host = this.#host;
		const file = this.find(name, label, pageDirectory);
		try {
			const chain = await memo(this.#chains, file, () => this.#openChain(file));
			const render = (given: TemplateData): Promise<string> => this.#renderChain(chain, given, texts);
			const html = await (host.aroundRender ? host.aroundRender(data, render) : render(data));
			const findings = chain.flatMap(({ warnings }) => warnings);
			if (chain[0].data.pagination) findings.push(NO_PAGINATION);
			const warnings = findings.map((finding) => `${label}: ${finding}`);
			if (host.isPage?.(file))
				warnings.push(`${label} is also built as a page. Move it to the includes folder.`);
			return { html, file, warnings };
		} catch (error) {
			throw optionError("user-code-failed", label, messageOf(error), (error as Error).cause ?? error);
		}
	}

	async #renderChain(chain: LayoutChain, given: TemplateData, texts: string[]): Promise<string> {
		const [template, ...layouts] = chain;
		const matter = chain.reduceRight((below, { data }) => mergeData(below, data, "join"), {});
		const computedHost = { compile: template.compileValue, functions: this.#host.functions?.() };
		const data = await withFrontMatter(given, matter, texts, computedHost).catch((error: unknown) => {
			throw new Error(`eleventyComputed: ${messageOf(error)}`, { cause: error });
		});
		let content = await template.render(data);
		for (const layout of layouts) content = await layout.render({ ...data, content });
		return content;
	}

	/** Only front matter names a layout, so the layout of the card's page never wraps the card. */
	async #openChain(file: string): Promise<LayoutChain> {
		let inner = await openTemplate(file, this.#host);
		const chain: LayoutChain = [inner];
		while (inner.data.layout) {
			const layout = this.#findLayout(inner);
			if (chain.some((each) => each.file === layout))
				throw new Error(`its layouts form a circle, as ${inner.file} has ${layout} as its layout.`);
			inner = await openTemplate(layout, this.#host, `layout ${show(layout)}: `);
			chain.push(inner);
		}
		return chain;
	}

	#findLayout({ file, data: { layout } }: Template): string {
		if (typeof layout !== "string") throw new Error(`layout: expected a file's name, got ${show(layout)}`);
		const candidates = [...new Set(this.#host.layoutFiles(layout, file).map(dotRelativePath))];
		const found = candidates.find((each) => this.#host.virtualFile?.(each)) ?? firstFile(candidates);
		for (const each of found ? [found] : candidates) this.#onFile?.(path.resolve(each));
		if (found) return dotRelativePath(found);
		const folders = new Set(candidates.map((each) => path.posix.dirname(each)));
		throw new Error(`layout ${show(layout)} was not found in ${[...folders].join(" or ")}. Check its name.`);
	}
}
