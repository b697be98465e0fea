import * as v from "valibot";
import { optionError } from "../../core/errors.js";
import { limits, pixelSize } from "../../core/limits.js";
import { defined, options } from "../../core/schema/check.js";
import { integer, nonEmptyString, oneOf, string } from "../../core/schema/values.js";
import { rectangle } from "../../render/shapes.js";
import { browserFor, capturedLayer } from "./captured.js";
import { type BoxStyle, boxEntries, boxIn, boxStyleEntries, type LayerBox, type LayerKind } from "./kind.js";

/**
 * A screenshot of the built page that the card is for. It needs `playwright-core`, and Chrome or Chromium.
 * @example { type: "screenshot", x: 600, y: 80, width: 520, height: 470, viewport: { width: 1040 }, radius: 16 }
 */
export interface ScreenshotLayer extends LayerBox, BoxStyle {
	type: "screenshot";
	/** Captures only the first element that matches this CSS selector. @default the top of the page */
	selector?: string;
	/** The browser's window, in CSS pixels. A missing side follows from the shape of the box. @default the size of the box */
	viewport?: { width?: number; height?: number };
	/** CSS to add to the page, such as a rule that hides a banner. @default none */
	css?: string;
	/**
	 * `cover` fills the box, and keeps the screenshot's top; `contain` shows the whole screenshot.
	 * @default "contain" with a `selector`, else "cover"
	 */
	fit?: "cover" | "contain";
}

const side = v.optional(integer(1, limits.sidePixels));
const schema = options({
	type: v.literal("screenshot"),
	...boxEntries,
	...boxStyleEntries,
	selector: v.optional(nonEmptyString("a CSS selector")),
	viewport: v.optional(options({ width: side, height: side }, "an object, { width, height }")),
	css: v.optional(string),
	fit: v.optional(oneOf("cover", "contain")),
});

const NO_PAGE =
	'a screenshot needs a built page, and this card has none. Use it for a page in Eleventy, or with "share-card site".';

export const screenshot: LayerKind<v.InferOutput<typeof schema>> = {
	schema,
	async prepare(layer, { assets, container, names, origin, scale, lang, timeZone }) {
		const label = names.content;
		const sources = browserFor(assets, label);
		if (!sources) return undefined;
		if (!sources.builtSite || !origin?.url) throw optionError("not-found", label, NO_PAGE);

		const box = boxIn(container, layer);
		const { selector, css, fit = selector ? "contain" : "cover", viewport: given = {} } = layer;
		const zoom = given.width ? given.width / box.width : (given.height ?? box.height) / box.height;
		const viewport = { ...pixelSize(box, zoom), ...defined(given) };
		const view = {
			viewport,
			target: pixelSize(box, scale),
			fit,
			isDark: false,
			lang,
			timeZone,
			selector,
			css,
		};
		const { planScreenshot } = await import("../../html/browser/site-page.js");
		const planned = await planScreenshot(sources.builtSite.addressOf(origin.url), view, label, sources);
		const border = layer.border ? [rectangle(box, layer)] : [];
		return { ...capturedLayer(planned, label, box, { ...layer, fit }, border), warnings: planned.warnings };
	},
};
