import { isDeepStrictEqual } from "node:util";
import type { Card } from "../card/plan.js";
import { isTemplateFile, layer as layerSchema, type Settings } from "../design/schema.js";
import { brandOf } from "../design/template.js";
import { builtInTemplates } from "../design/templates/index.js";
import { resolveTheme } from "../design/theme.js";
import { frameOf, type Leaf } from "../design/unfold.js";
import type { CardSpec, DesignVariants } from "../design/variants.js";
import { boxIn } from "../layers/kind.js";
import { markupOf } from "../layers/svg.js";
import { Clock } from "../motion/clock.js";
import { check } from "../options/check.js";

/** A layer as someone would write it: without its defaults, and with what a function gave in its place. */
function writtenLayer(
	{ layer, names, groups, motion }: Leaf,
	card: Card,
	{ texts }: CardSpec,
	slug: string,
): object {
	const bare = {
		type: layer.type,
		...(layer.type === "text" && { fontSize: "fit" }),
		...(layer.type === "svg" && { markup: "" }),
		...(layer.type === "html" && { html: "" }),
	};
	const defaults: Record<string, unknown> = check(layerSchema, bare).value;
	const isWorthWriting = ([name, value]: [string, unknown]): boolean =>
		name === "type"
			? value !== "text"
			: name === "fontSize" || name === "html" || !isDeepStrictEqual(value, defaults[name]);
	const written = Object.fromEntries(Object.entries(layer).filter(isWorthWriting));
	if (layer.type === "svg")
		written.markup = markupOf(layer, boxIn(frameOf(groups, card.size), layer), {
			slug,
			texts,
			names,
			clock: new Clock(card.design.animation),
		});
	return { ...written, ...motion };
}

/** Puts leaves back into their groups. */
function nested(leaves: Leaf[], depth: number, write: (leaf: Leaf) => object): object[] {
	return leaves.flatMap((leaf, index) => {
		const group = leaf.groups[depth];
		if (!group) return write(leaf);
		if (leaves[index - 1]?.groups[depth] === group) return [];
		const members = leaves.filter(({ groups }) => groups[depth] === group);
		return { ...group, template: undefined, layers: nested(members, depth + 1, write) };
	});
}

/** Design options, as plain data, that draw a card with these leaves. */
export function spelledOut(leaves: Leaf[], card: Card, spec: CardSpec, slug: string): Settings {
	const {
		background,
		baseImagePath,
		scale,
		format,
		animation,
		jpegQuality,
		optimize,
		lang,
		direction,
		timeZone,
		textColor,
	} = card.design;
	return {
		...{
			imageWidth: card.size.width,
			imageHeight: card.size.height,
			background,
			baseImagePath,
			lang,
			direction,
			timeZone,
		},
		...(textColor !== resolveTheme().text && { theme: { text: textColor } }),
		...(leaves.some(({ layer }) => layer.type === "html") && card.design.brand),
		...(scale !== 1 && { scale }),
		...(format !== "jpeg" && { format }),
		...(animation && { animation }),
		...(jpegQuality !== 90 && { jpegQuality }),
		...(optimize && { optimize }),
		layers: nested(leaves, 0, (leaf) => writtenLayer(leaf, card, spec, slug)),
	};
}

/** The options as they are, with what the page's head added, if they only choose and style a built-in template, or HTML. */
export function shortConfig({
	settings: { templates, ...settings },
	site,
	full,
}: DesignVariants): Settings | undefined {
	const { template = "default", layers, html } = settings;
	if (html !== undefined || isTemplateFile(template)) return settings;
	const isBuiltIn =
		typeof template === "string" && Object.hasOwn(builtInTemplates, template) && !templates?.[template];
	if (!isBuiltIn || layers) return undefined;
	const { siteName, logo, theme } = brandOf(settings, site);
	const hasSiteColor = theme.accent !== resolveTheme(settings.theme).accent;
	return { siteName, logo, direction: full.direction, ...settings, ...(hasSiteColor && { theme }) };
}

/** For `JSON.stringify`. An `html` function, or another plugin's template, stays where the site has it. */
export const withoutFunctions = (name: string, value: unknown): unknown =>
	name === "html" && value !== undefined && typeof value !== "string" ? "(your HTML, unchanged)" : value;
