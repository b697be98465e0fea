import type { Box } from "../../../core/geometry.js";
import { pause } from "../../../core/pause.js";
import type { TemplateData } from "../../../html/template-files.js";
import type { Escape } from "../../../html/texts/fill.js";
import { logoFacts } from "../../picture-facts.js";
import { safeAreaIn } from "../../safe-area.js";
import type { TimeContext } from "../../timing/options.js";
import type { LayerContext } from "../kind.js";
import { fieldFor } from "./fields.js";
import type { HtmlContext } from "./options.js";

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

/** What both an `html` function and a template file get. */
export async function variablesFor(
	box: Box,
	context: LayerContext,
	escapeText: Escape,
): Promise<Omit<HtmlContext, keyof TimeContext>> {
	const { texts, fields, slug, card, brand, assets, pageDirectory } = context;
	const theme = { logoColor: "#000000", ...brand.theme };
	const logo = await logoFacts({ ...brand, theme }, assets.pictures, pageDirectory);
	const plain = Array.isArray(texts) ? Object.assign([...texts], fields.formatted) : { ...fields.formatted };
	const escaped = await mapValues(plain, escapeText, assets.signal);
	return {
		texts: (Array.isArray(plain) ? Object.assign([], escaped) : escaped) as HtmlContext["texts"],
		plain: plain as HtmlContext["plain"],
		slug: escapeText(slug),
		width: box.width,
		height: box.height,
		theme: brand.theme,
		safeArea: safeAreaIn(card, box),
		siteName: brand.siteName && escapeText(brand.siteName),
		logo: brand.logo && escapeText(brand.logo),
		logoBackground: logo?.plateOn(theme.background),
	};
}

/** The card's texts, as the variables of a template file. */
export const fieldsFor = (
	page: TemplateData,
	context: LayerContext,
	escapeText: Escape,
): Promise<TemplateData> =>
	mapValues(
		context.fields.given,
		(value, name) => fieldFor(value, page[name], context, escapeText),
		context.assets.signal,
	);
