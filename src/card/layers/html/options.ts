import * as v from "valibot";
import { options } from "../../../core/schema/check.js";
import { callable, filePath } from "../../../core/schema/values.js";
import type { PageSource } from "../../../html/context.js";
import type { FullTheme } from "../../brand.js";
import type { SafeArea } from "../../safe-area.js";
import type { TimeContext } from "../../timing/options.js";
import { boxEntries, type LayerBox } from "../kind.js";

export interface HtmlContext extends TimeContext {
	/** The card's texts, escaped so that they are safe anywhere in HTML and CSS. An array also has them as `title`, `description` and so on. */
	texts: string[] & Record<string, string>;
	/** The card's slug, escaped likewise. */
	slug: string;
	/** Of the card, or of the layer's box. */
	width: number;
	/** Of the card, or of the layer's box. */
	height: number;
	/** With every colour filled in, as `#rrggbb`. */
	theme: FullTheme;
	/** The part that networks neither trim nor cover. */
	safeArea: SafeArea;
	/** The design's `siteName`, escaped. */
	siteName: string | undefined;
	/** The design's `logo`, escaped. */
	logo: string | undefined;
}

/** A document or a fragment, or a function that returns one. */
export type Html = string | ((context: HtmlContext) => string | Promise<string>);

/**
 * HTML and CSS, drawn in a window the size of the layer's box. Where it has no background, the layers below show.
 * @example { type: "html", x: 80, y: 80, width: 700, html: ({ texts }) => `<h1>${texts.title}</h1>` }
 */
export interface HtmlLayer extends LayerBox {
	type: "html";
	/** Required, unless there is a `template`. */
	html?: Html;
	/** A template file, in the place of `html`. @default none */
	template?: string;
}

/** HTML that comes with its own fonts and defaults. It is no part of the public options. */
export class ReadyHtml {
	constructor(readonly source: PageSource) {}
}

const asFunction = callable<(context: HtmlContext) => unknown>();
const asString = v.string("HTML, or a function that returns it");
export const htmlSchema = v.lazy((input) => {
	if (input instanceof ReadyHtml) return v.instance(ReadyHtml);
	return typeof input === "function" ? asFunction : asString;
});

export const schema = v.pipe(
	options({
		type: v.literal("html"),
		...boxEntries,
		html: v.optional(htmlSchema),
		template: v.optional(filePath),
	}),
	v.check(
		({ html, template }) => (html === undefined) !== (template === undefined),
		"an html layer with either html or template",
	),
);
export type CheckedHtml = v.InferOutput<typeof schema>;
