import path from "node:path";
import { isDark } from "../../../core/css/contrast.js";
import { show } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import { pause } from "../../../core/pause.js";
import type { HtmlSource } from "../../../html/context.js";
import { readDocument, type StyledDocument } from "../../../html/document.js";
import { Links } from "../../../html/links.js";
import { protect } from "../../../html/placeholders.js";
import type { RenderedTemplate } from "../../../html/template-files.js";
import { cardDirection } from "../../../text/direction.js";
import { headingFontOf } from "../../brand.js";
import { logoFacts } from "../../picture-facts.js";
import { safeAreaIn } from "../../safe-area.js";
import type { TimeContext } from "../../timing/options.js";
import { notStringError, userCodeError } from "../../user-code.js";
import type { LayerContext } from "../kind.js";
import { fieldFor } from "./fields.js";
import type { CheckedHtml, HtmlContext } from "./options.js";

const NO_FONTS: HtmlSource["fonts"] = [];

/** Pauses between the values, as a very long text is slow to escape. */
async function mapValues<Value, Result>(
	values: Record<string, Value>,
	change: (value: Value, name: string) => Result,
	signal: AbortSignal | undefined,
): Promise<Record<string, Result>> {
	const changed: [string, Result][] = [];
	for (const [name, value] of Object.entries(values)) {
		await pause(signal);
		changed.push([name, change(value, name)]);
	}
	return Object.fromEntries(changed);
}

async function contextFor(box: Box, context: LayerContext): Promise<Omit<HtmlContext, keyof TimeContext>> {
	const { texts, fields, slug, card, brand, assets, pageDirectory } = context;
	const theme = { logoColor: "#000000", ...brand.theme };
	const logo = await logoFacts({ ...brand, theme }, assets.pictures, pageDirectory);
	const plain = Array.isArray(texts) ? Object.assign([...texts], fields.formatted) : { ...fields.formatted };
	const escaped = await mapValues(plain, protect, assets.signal);
	return {
		texts: (Array.isArray(plain) ? Object.assign([], escaped) : escaped) as HtmlContext["texts"],
		plain: plain as HtmlContext["plain"],
		slug: protect(slug),
		width: box.width,
		height: box.height,
		theme: brand.theme,
		safeArea: safeAreaIn(card, box),
		siteName: brand.siteName && protect(brand.siteName),
		logo: brand.logo && protect(brand.logo),
		logoBackground: logo?.plateOn(theme.background),
	};
}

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
	const { assets, names, fields, origin, pageDirectory } = context;
	const directories = ["", ...(pageDirectory ? [pageDirectory] : [])];
	const plain = {
		label: names.option("html"),
		base: { directories },
		dialect: "browser" as const,
		fonts: NO_FONTS,
	};
	if (typeof html === "string") {
		const [tag] = /\{\{[^{}\n]{1,60}\}\}/.exec(html) ?? [];
		const warning = `${plain.label}: a string is no template, so ${show(tag)} is not filled in. Use a function, or a template file.`;
		return { ...plain, html, warnings: tag ? [warning] : [] };
	}
	if (typeof html === "object") return html.source;
	const given = await contextFor(box, context);
	if (html)
		return { ...plain, html: await callHtmlFunction(html, context.clock.addTimeTo(given), plain.label) };

	const label = `template ${show(template)}`;
	const page = assets.templates.dataOf(origin);
	const own = await mapValues(
		fields.given,
		(value, name) => fieldFor(value, page[name], context),
		assets.signal,
	);
	const data = { ...given, ...page, ...own };
	const rendered = await assets.templates.render(template ?? "", label, data, pageDirectory);
	return {
		...plain,
		...rendered,
		label,
		base: { directories: [path.dirname(rendered.file), ...directories.reverse()] },
	};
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
