import { isDark } from "../../../core/css/contrast.js";
import { show } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import type { DocumentContext, HtmlSource } from "../../../html/context.js";
import { cardDirection } from "../../../text/direction.js";
import { headingFontOf } from "../../brand.js";
import type { LayerContext } from "../kind.js";
import { callFunction } from "./call-function.js";
import type { CheckedHtml } from "./options.js";
import { type RenderedFile, renderFile } from "./render-file.js";

const NO_FONTS: HtmlSource["fonts"] = [];

async function sourceOf(
	{ html, template, dialect = "browser", engine }: CheckedHtml,
	box: Box,
	context: LayerContext,
): Promise<HtmlSource & Partial<RenderedFile>> {
	const { names, pageDirectory } = context;
	const plain = {
		label: names.option("html"),
		base: { directories: ["", ...(pageDirectory ? [pageDirectory] : [])] },
		dialect,
		fonts: NO_FONTS,
		runsScripts: engine === "browser",
	};
	if (typeof html === "string") {
		const [tag] = /\{\{[^{}\n]{1,60}\}\}/.exec(html) ?? [];
		const warning = `${plain.label}: a string is no template, so ${show(tag)} is not filled in. Use a function, or a template file.`;
		return { ...plain, html, warnings: tag ? [warning] : [] };
	}
	if (typeof html === "object") return html.source;
	if (html) return { ...plain, ...(await callFunction(html, plain, box, context)) };
	return { ...plain, ...(await renderFile(template ?? "", box, context, plain.runsScripts)) };
}

/** The inputs of `readDocument`, besides the font library and linked files. If `fonts` is empty, this is plain data. */
export interface DocumentInputs extends Omit<DocumentContext, "library" | "links" | "warnings" | "signal"> {
	/** The value of `currentColor` for the pictures in which it is not black, by address. */
	textColors: [string, string][];
}

/** Fills a layer's HTML with a card's texts. That runs the user's code, and so is done in every build. */
export async function fillDocument(
	layer: CheckedHtml,
	box: Box,
	context: LayerContext,
): Promise<{ inputs: DocumentInputs; file: string | undefined; warnings: string[] }> {
	const { brand, fields, lang, scale } = context;
	const { warnings = [], file, ...source } = await sourceOf(layer, box, context);
	const { title = "", description = "" } = fields.formatted;
	const { theme, logo } = brand;
	const inputs: DocumentInputs = {
		...source,
		lang,
		theme: {
			text: { font: theme.font, fontPath: theme.fontPath },
			heading: theme.headingFont || theme.headingFontPath ? headingFontOf(theme) : undefined,
		},
		viewport: { width: box.width, height: box.height, scale, isDark: isDark(theme.background) },
		direction: cardDirection([title, description], context),
		textColors: logo && theme.logoColor ? [[logo, theme.logoColor]] : [],
	};
	return { inputs, file, warnings };
}
