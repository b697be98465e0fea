import { LRUCache } from "lru-cache";
import { decodeText } from "../assets/file.js";
import { type Base, baseOf, type LinkedFile } from "../assets/linked.js";
import { digest } from "../core/digest.js";
import { fileError, optionError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";
import { memo } from "../core/memo.js";
import { Cascade, DEFAULTS } from "./css/cascade.js";
import { matchesMedia } from "./css/conditions.js";
import { defaultCss } from "./css/defaults.js";
import { type Import, joinLayers, type LinkedSheet, readSheet, type Sheet } from "./css/sheet.js";
import { parseCss } from "./css/syntax.js";
import { type Dom, type Element, textIn } from "./dom.js";
import type { FoundSheet, StyleContext } from "./style-context.js";
import { tailwindUseOf } from "./tailwind/detect.js";
import { openSourceImport } from "./tailwind/imports.js";
import { cdnDirectivesOf, cdnVersionOf } from "./tailwind/markup.js";

// The cards of a template mostly share their CSS, so it is parsed once.
const sheets = new LRUCache<string, Sheet>({ max: 64 });
const cascades = new LRUCache<string, Cascade>({ max: 32 });

let tailwindModule: Promise<typeof import("./tailwind/sheets.js")> | undefined;

const MAX_SHEETS = 100;

/** Gets the error for a stylesheet that cannot be opened, which is then left out. */
type OnUnavailable = (error: unknown) => unknown;

/** Collects a document's stylesheets, each one after those that it imports. */
class SheetCollector {
	readonly found: FoundSheet[] = [];
	readonly #context: StyleContext;
	#links = 0;
	/** Whether any sheet so far uses Tailwind, whose tools resolve imports more freely than a browser. */
	#hasTailwind = false;
	readonly #onUnavailable: OnUnavailable | undefined;

	constructor(context: StyleContext, onUnavailable?: OnUnavailable) {
		this.#context = context;
		this.#onUnavailable = onUnavailable;
	}

	inline(css: string, layer = "", base = this.#context.base): LinkedSheet {
		return this.#read(digest(css), () => css, base, layer);
	}

	async addElement(element: Element): Promise<void> {
		const { base, viewport } = this.#context;
		const { rel = "", href, media } = element.attribs;
		const isLink = element.name === "link" && href && /^stylesheet$/i.test(rel.trim());
		if ((!isLink && element.name !== "style") || (media && !matchesMedia(media, viewport))) return;
		await (isLink ? this.#link({ href, layer: "" }, base, []) : this.#add(this.inline(textIn(element)), []));
	}

	#read(id: string, css: () => string, base: Base, layer: string): LinkedSheet {
		const { viewport, links } = this.#context;
		links.noteStylesheet(css, base);
		const sheet = memo(sheets, `${id} ${Object.values(viewport)}`, () =>
			readSheet(parseCss(css()), viewport),
		);
		return { sheet, digest: id, base, layer };
	}

	async #add(found: FoundSheet, importers: string[]): Promise<void> {
		const { sheet, base, layer } = found;
		this.#hasTailwind ||= sheet.tailwind.size > 0 || sheet.imports.some(({ directive }) => directive);
		// Layers that are named before the imports rank before the imports' layers.
		if (sheet.leadingLayers.length > 0 && !found.isReference)
			this.found.push(this.inline(`@layer ${sheet.leadingLayers};`, layer, base));
		for (const each of sheet.imports) {
			const isReference = Boolean(found.isReference || each.isReference);
			await this.#link({ ...each, layer: joinLayers(layer, each.layer), isReference }, base, importers);
		}
		this.found.push(found);
	}

	async #link(
		{ href, layer, isReference, directive }: Import,
		base: Base,
		importers: string[],
	): Promise<void> {
		const { label, links } = this.#context;
		if (++this.#links > MAX_SHEETS)
			throw optionError("over-limit", label, `over the limit of ${MAX_SHEETS} stylesheets.`);
		const tailwind = directive ?? cdnDirectivesOf(cdnVersionOf(href));
		if (tailwind) {
			if (!isReference) this.found.push(this.inline(tailwind, layer, base));
			return;
		}
		const open = (address: string): Promise<LinkedFile> => links.file(address, base);
		const opening = this.#hasTailwind && !base.url ? openSourceImport(href, open) : open(href);
		const file = await opening.catch((error: unknown): undefined => {
			if (!this.#onUnavailable) throw error;
			this.#onUnavailable(error);
		});
		if (!file || importers.includes(file.digest)) return;
		const css = (): string => {
			const bytes = file.read();
			if (bytes.length <= limits.htmlBytes) return decodeText(bytes);
			throw fileError(
				"over-limit",
				file.label,
				`is over the limit of ${megabytes(limits.htmlBytes)} for a stylesheet.`,
			);
		};
		const linked = this.#read(file.digest, css, baseOf(file, base), layer);
		await this.#add({ ...linked, isReference, isFile: true }, [...importers, file.digest]);
	}
}

/** Tailwind's CDN script adds its CSS, and that of `<style type="text/tailwindcss">`, at the end of the head. */
async function collect(
	collector: SheetCollector,
	elements: Element[],
	cdn: string | undefined,
): Promise<void> {
	const isForScript = ({ attribs }: Element): boolean => Boolean(cdn) && attribs.type === "text/tailwindcss";
	for (const element of elements) {
		if (cdn && element.name === "body") {
			const start = collector.found.length;
			for (const style of elements.filter(isForScript)) await collector.addElement(style);
			const hasOwnImport = collector.found
				.slice(start)
				.some(({ sheet }) => [...sheet.tailwind].some((feature) => feature.startsWith("tailwind ")));
			if (!hasOwnImport) collector.found.splice(start, 0, collector.inline(cdn));
		}
		if (!isForScript(element)) await collector.addElement(element);
	}
}

/** A document's own stylesheets in the order of the cascade, with Tailwind compiled. */
export async function findSheets(
	dom: Dom,
	context: StyleContext,
	onUnavailable?: OnUnavailable,
): Promise<LinkedSheet[]> {
	const { dialect } = context;
	const collector = new SheetCollector(context, onUnavailable);
	const scripts = dom.elements.filter(({ name }) => name === "script");
	// Satori passes over scripts.
	const cdn =
		dialect === "satori" ? undefined : scripts.map(({ attribs }) => cdnVersionOf(attribs.src)).find(Boolean);
	await collect(collector, dom.elements, cdnDirectivesOf(cdn));

	const use = tailwindUseOf(dom, collector.found, context);
	if (!use) return collector.found.filter(({ isReference }) => !isReference);
	tailwindModule ??= import("./tailwind/sheets.js");
	return (await tailwindModule).compileSheets(collector.found, use, context);
}

export async function loadStyles(
	dom: Dom,
	context: StyleContext,
): Promise<{ sheets: LinkedSheet[]; cascade: Cascade }> {
	const { dialect, viewport } = context;
	const found = await findSheets(dom, context);
	const all = [new SheetCollector(context).inline(defaultCss(dialect, dom.isFragment), DEFAULTS), ...found];
	const key = JSON.stringify([viewport, all.map((each) => [each.digest, each.base, each.layer])]);
	return { sheets: all, cascade: memo(cascades, key, () => new Cascade(all)) };
}
