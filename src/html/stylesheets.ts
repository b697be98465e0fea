import { LRUCache } from "lru-cache";
import { decodeText } from "../assets/file.js";
import { type Base, baseOf } from "../assets/linked.js";
import { digest } from "../core/digest.js";
import { fileError, optionError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";
import { memo } from "../core/memo.js";
import type { DocumentContext } from "./context.js";
import { Cascade, DEFAULTS } from "./css/cascade.js";
import { matchesMedia } from "./css/conditions.js";
import { defaultCss } from "./css/defaults.js";
import { joinLayers, type LinkedSheet, readSheet, type Sheet } from "./css/sheet.js";
import { classesOf, type Dom, type Element, textIn } from "./dom.js";

// The cards of a template mostly share their CSS, so it is parsed once.
const sheets = new LRUCache<string, Sheet>({ max: 64 });
const cascades = new LRUCache<string, Cascade>({ max: 32 });
const utilities = new LRUCache<string, Promise<string>>({ max: 64 });

const MAX_SHEETS = 100;
const TAILWIND = /^tailwindcss$|\/\/cdn\.tailwindcss\.com|@tailwindcss\/browser/;

export const isTailwindScript = ({ name, attribs }: Element): boolean =>
	name === "script" && TAILWIND.test(attribs.src ?? "");

/** All that is needed to find a document's CSS. */
export interface StyleContext extends Pick<DocumentContext, "label" | "base" | "dialect" | "viewport"> {
	links: Pick<DocumentContext["links"], "file" | "noteStylesheet">;
	/** A card may use Tailwind's classes without asking for them. A site's page has to ask. */
	isSitePage?: boolean;
}

/** Collects a document's stylesheets, each one after those that it imports. */
class SheetCollector {
	readonly found: LinkedSheet[] = [];
	asksForTailwind = false;
	readonly #context: StyleContext;
	#links = 0;

	constructor(context: StyleContext) {
		this.#context = context;
	}

	linked(id: string, css: () => string, base: Base, layer: string): LinkedSheet {
		const { viewport, links } = this.#context;
		links.noteStylesheet(css, base);
		const sheet = memo(sheets, `${id} ${Object.values(viewport)}`, () => readSheet(css(), viewport));
		return { sheet, digest: id, base, layer };
	}

	async add(linked: LinkedSheet, importers: string[] = []): Promise<void> {
		// A sheet's own layers rank before those of its imports, so they are declared first.
		const { sheet, base, layer } = linked;
		if (sheet.imports.length > 0)
			this.found.push(this.linked(`@layer ${sheet.layers}`, () => `@layer ${sheet.layers};`, base, layer));
		for (const each of sheet.imports)
			await this.link(each.href, base, joinLayers(layer, each.layer), importers);
		this.found.push(linked);
	}

	async link(href: string, base: Base, layer: string, importers: string[]): Promise<void> {
		this.asksForTailwind ||= TAILWIND.test(href);
		if (TAILWIND.test(href)) return;
		const { label, links } = this.#context;
		if (++this.#links > MAX_SHEETS)
			throw optionError("over-limit", label, `over the limit of ${MAX_SHEETS} stylesheets.`);
		const file = await links.file(href, base);
		if (importers.includes(file.digest)) return;
		const css = (): string => {
			const bytes = file.read();
			if (bytes.length <= limits.htmlBytes) return decodeText(bytes);
			throw fileError(
				"over-limit",
				file.label,
				`is over the limit of ${megabytes(limits.htmlBytes)} for a stylesheet.`,
			);
		};
		await this.add(this.linked(file.digest, css, baseOf(file, base), layer), [...importers, file.digest]);
	}
}

export async function loadStyles(
	{ elements, isFragment }: Dom,
	context: StyleContext,
): Promise<{ sheets: LinkedSheet[]; cascade: Cascade }> {
	const { base, dialect, viewport } = context;
	const collector = new SheetCollector(context);
	const inline = (css: string, layer: string): LinkedSheet =>
		collector.linked(digest(css), () => css, base, layer);
	for (const element of elements) {
		const { rel = "", href, media } = element.attribs;
		const isLink = element.name === "link" && href && /^stylesheet$/i.test(rel.trim());
		if ((!isLink && element.name !== "style") || (media && !matchesMedia(media, viewport))) continue;
		await (isLink ? collector.link(href, base, "", []) : collector.add(inline(textIn(element), "")));
	}

	// A class that the document's own CSS names is never taken for a Tailwind utility.
	const isUnstyled = (name: string): boolean => !collector.found.some(({ sheet }) => sheet.classes.has(name));
	const classes = [...new Set(elements.flatMap(classesOf))].filter(isUnstyled).sort();
	const withPreflight = collector.asksForTailwind || elements.some(isTailwindScript);
	const all = [inline(defaultCss(dialect, isFragment), DEFAULTS)];
	if (withPreflight || (classes.length > 0 && !context.isSitePage)) {
		const css = await memo(utilities, `${withPreflight} ${classes.join(" ")}`, async () =>
			(await import("./css/tailwind.js")).tailwindCss(classes, withPreflight),
		);
		all.push(inline(css, dialect === "satori" ? "utilities" : ""));
	}
	all.push(...collector.found);
	const key = JSON.stringify([viewport, all.map((each) => [each.digest, each.base, each.layer])]);
	return { sheets: all, cascade: memo(cascades, key, () => new Cascade(all)) };
}
