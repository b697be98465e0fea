import * as v from "valibot";
import { options } from "../../../core/schema/check.js";
import { callable, filePath, oneOf } from "../../../core/schema/values.js";
import type { HtmlSource } from "../../../html/context.js";
import type { JsxElement } from "../../../html/elements/types.js";
import { BundledTemplate } from "../../../html/templates/bundled.js";
import type { FullTheme } from "../../brand.js";
import type { SafeArea } from "../../safe-area.js";
import type { TimeContext } from "../../timing/options.js";
import { boxEntries, type LayerBox } from "../kind.js";

/** The argument of an `html` function. */
export interface HtmlContext extends TimeContext {
	/**
	 * The card's texts, escaped for use anywhere in HTML and CSS. Texts that were given as an array are also available by
	 * name: `title`, `description` and so on.
	 */
	texts: string[] & Record<string, string>;
	/** The card's texts without escaping, for comparisons, calculations and file names. Never write these into the HTML. */
	plain: string[] & Record<string, string>;
	/** The card's slug, escaped like `texts`. */
	slug: string;
	/** The width of the card, or of the layer's box. */
	width: number;
	/** The height of the card, or of the layer's box. */
	height: number;
	/** The design's theme, with every colour filled in as `#rrggbb`. */
	theme: FullTheme;
	/** The part of the card that social networks neither crop nor cover. */
	safeArea: SafeArea;
	/** The design's `siteName`, escaped. */
	siteName: string | undefined;
	/** The design's `logo`, escaped. */
	logo: string | undefined;
	/** The colour to put behind the logo, if it would vanish on the theme's background. */
	logoBackground: string | undefined;
}

/** A document or a fragment, or a function that returns one as a string or as JSX. */
export type Html = string | ((context: HtmlContext) => HtmlResult | Promise<HtmlResult>);
type HtmlResult = string | JsxElement;

/** How HTML is drawn. Set these options next to `html` or `template`, in a design or in a layer. */
export interface HtmlSettings {
	/** `"satori"` is for a design that was written for Satori, where every element is a flex container. @default "browser" */
	dialect?: "browser" | "satori";
	/**
	 * `"browser"` draws the HTML in an installed Chrome or Chromium, with scripts, canvas and all of CSS.
	 * It needs the `playwright-core` package.
	 * @default "built-in"
	 */
	engine?: "built-in" | "browser";
}

/**
 * HTML and CSS, drawn in a viewport the size of the layer's box. Where it has no background, the layers below show through.
 * @example { type: "html", x: 80, y: 80, width: 700, html: ({ texts }) => `<h1>${texts.title}</h1>` }
 */
export interface HtmlLayer extends LayerBox, HtmlSettings {
	type: "html";
	/** HTML, or a function that returns HTML or JSX. Required, unless there is a `template`. */
	html?: Html;
	/** The path of a template file, instead of `html`. @default none */
	template?: string;
}

/** Rendered HTML with its own fonts and defaults. Only the entries that replace other tools pass this; it is not a public option. */
export class ReadyHtml {
	constructor(readonly source: HtmlSource) {}
}

const asFunction = callable<(context: HtmlContext) => unknown>();
const asString = v.string("HTML, or a function that returns it");
export const htmlSchema = v.lazy((input) => {
	if (input instanceof ReadyHtml) return v.instance(ReadyHtml);
	return typeof input === "function" ? asFunction : asString;
});

const templateSchema = v.lazy((input) =>
	input instanceof BundledTemplate ? v.instance(BundledTemplate) : filePath,
);

export const htmlSettingEntries = {
	dialect: v.optional(oneOf("browser", "satori")),
	engine: v.optional(oneOf("built-in", "browser")),
};
export const HTML_SETTINGS = Object.keys(htmlSettingEntries) as (keyof HtmlSettings)[];

export const htmlLayerSchema = v.pipe(
	options({
		type: v.literal("html"),
		...boxEntries,
		...htmlSettingEntries,
		html: v.optional(htmlSchema),
		template: v.optional(templateSchema),
	}),
	v.check(
		({ html, template }) => (html === undefined) !== (template === undefined),
		"an html layer with either html or template",
	),
);
export type CheckedHtml = v.InferOutput<typeof htmlLayerSchema>;
