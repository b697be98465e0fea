import type { Format } from "../core/formats.js";
import { check } from "../core/schema/check.js";
import { warningText } from "../core/warnings.js";
import { AssetLibrary } from "./asset-library.js";
import type { Design, Texts } from "./design/options.js";
import { designSchema } from "./design/schema.js";
import { DesignVariants } from "./design/variants.js";
import { drawCard } from "./draw-lazily.js";
import type { LayerReport } from "./layout.js";
import { allWarnings, planCard } from "./plan.js";

/** A card that `render` has drawn. */
export interface RenderedCard {
	/** The bytes of the file. */
	data: Buffer;
	format: Format;
	/** In pixels, after `scale`. */
	width: number;
	/** In pixels, after `scale`. */
	height: number;
	/** Warnings about unknown options, missing fonts and characters, and truncated text. */
	warnings: string[];
	/** The layers that were drawn, in order. */
	layers: LayerReport[];
}

/** Draws cards of one design, and caches its fonts and pictures between calls. */
export interface Renderer {
	/** Draws one card. `overrides` are merged over the design. `slug` seeds the `random` of `svg` layers. */
	render(texts?: Texts, overrides?: Design, slug?: string): Promise<RenderedCard>;
}

/**
 * Draws cards without Eleventy, and writes no files. Throws for an invalid option.
 * @example
 * const { data } = await createRenderer({ theme: "dark" }).render({ title: "Hello" });
 */
export function createRenderer(design: Design = {}): Renderer {
	const variants = new DesignVariants(check(designSchema, design));
	const library = new AssetLibrary();
	return {
		async render(texts, overrides, slug = "") {
			const spec = variants.with(overrides).card(texts);
			const card = await planCard(spec, library.snapshot(), { slug });
			const { data, layers, warnings } = await drawCard(card);
			const all = [...variants.full.warnings, ...allWarnings(card, warnings)];
			return {
				data,
				format: card.design.format,
				...card.pixels,
				warnings: [...new Set(all.map(warningText))],
				layers,
			};
		},
	};
}
