import { isDark } from "../../../core/css/contrast.js";
import { show } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import type { HtmlSource } from "../../../html/context.js";
import { readDocument, type StyledDocument } from "../../../html/document.js";
import { Links } from "../../../html/links.js";
import type { RenderedTemplate } from "../../../html/template-files.js";
import { type Escape, fill } from "../../../html/texts/fill.js";
import { cardDirection } from "../../../text/direction.js";
import { headingFontOf } from "../../brand.js";
import { notStringError, userCodeError } from "../../user-code.js";
import type { LayerContext } from "../kind.js";
import type { CheckedHtml, HtmlContext } from "./options.js";
import { renderFile } from "./render-file.js";
import { variablesFor } from "./variables.js";

const NO_FONTS: HtmlSource["fonts"] = [];

async function callHtmlFunction(
	html: (context: HtmlContext) => unknown,
	given: HtmlContext,
	label: string,
): Promise<string> {
	let result: unknown;
	try {
		result = await html(given);
	} catch (error) {
		const place = /([^/\\]+:\d+):\d+\)?$/m.exec((error instanceof Error && error.stack) || "")?.[1];
		throw userCodeError(label, error, place && ` at ${place}`);
	}
	if (typeof result === "string" || result instanceof String) return String(result);
	throw notStringError(label, result);
}

async function sourceOf(
	{ html, template }: CheckedHtml,
	box: Box,
	context: LayerContext,
): Promise<HtmlSource & Partial<RenderedTemplate>> {
	const { names, pageDirectory } = context;
	const plain = {
		label: names.option("html"),
		base: { directories: ["", ...(pageDirectory ? [pageDirectory] : [])] },
		dialect: "browser" as const,
		fonts: NO_FONTS,
	};
	if (typeof html === "string") {
		const [tag] = /\{\{[^{}\n]{1,60}\}\}/.exec(html) ?? [];
		const warning = `${plain.label}: a string is no template, so ${show(tag)} is not filled in. Use a function, or a template file.`;
		return { ...plain, html, warnings: tag ? [warning] : [] };
	}
	if (typeof html === "object") return html.source;
	if (html) {
		const { label } = plain;
		const call = async (escapeText: Escape): Promise<string> =>
			callHtmlFunction(html, context.clock.addTimeTo(await variablesFor(box, context, escapeText)), label);
		return { ...plain, ...(await fill(call, { label })) };
	}

	return { ...plain, ...(await renderFile(template ?? "", box, context)) };
}

/** Fills a layer's HTML with a card's texts, and parses it. */
export async function pageOf(
	layer: CheckedHtml,
	box: Box,
	context: LayerContext,
): Promise<StyledDocument & { file: string | undefined }> {
	const { assets, brand, fields, lang, scale } = context;
	const { warnings = [], file, ...source } = await sourceOf(layer, box, context);
	const { title = "", description = "" } = fields.formatted;
	const { theme, logo } = brand;
	const page = await readDocument({
		...source,
		lang,
		theme: {
			text: theme,
			heading: theme.headingFont || theme.headingFontPath ? headingFontOf(theme) : undefined,
		},
		library: assets.fonts,
		viewport: {
			width: box.width,
			height: box.height,
			scale,
			isDark: isDark(theme.background),
		},
		direction: cardDirection([title, description], context),
		links: new Links(
			assets,
			source.label,
			context,
			new Map(logo && theme.logoColor ? [[logo, theme.logoColor]] : []),
		),
		warnings: new Set(),
		signal: assets.signal,
	});
	return { ...page, file, warnings: [...warnings, ...page.warnings] };
}
