import { isPlainObject } from "../../core/collections.js";
import { FIELDS, type Fields } from "../content/fields.js";
import { formatContent, type Locale, textsAsGiven, toText } from "../content/format.js";
import { kindOf } from "../layers/kinds.js";
import type { Leaf } from "./flatten.js";

function fixedContent({ layer }: Leaf): unknown {
	const option = kindOf(layer).contentOption;
	return option && layer[option];
}

/** A slot is a layer whose content comes from the card's texts, not from the design. */
export const isSlot = (leaf: Leaf): boolean =>
	Boolean(kindOf(leaf.layer).contentOption) && fixedContent(leaf) === undefined;

/** Whether the layer is HTML that a function or a template file fills with the card's texts. */
export const isFilledHtml = ({ layer }: Leaf): boolean =>
	layer.type === "html" && (typeof layer.html === "function" || layer.template !== undefined);

export const isScreenshot = ({ layer }: Leaf): boolean => layer.type === "screenshot";

/** Whether a browser draws the layer. */
export const usesBrowser = ({ layer, isHidden }: Leaf): boolean =>
	!isHidden && (layer.type === "screenshot" || (layer.type === "html" && layer.engine === "browser"));

export const isSvgFunction = ({ layer }: Leaf): boolean =>
	layer.type === "svg" && typeof layer.markup === "function";

/** Whether the layer's markup is generated for each card. */
export const isGenerated = (leaf: Leaf): boolean => isFilledHtml(leaf) || isSvgFunction(leaf);

/**
 * The key of a slot's content: the layer's name, or else `path@index`. Layers with the same name show the same
 * content.
 */
export const slotKey = ({ layer, path }: Leaf, leaves: Leaf[]): string =>
	layer.name ?? `${path}@${leaves.findIndex((leaf) => leaf.layer === layer)}`;

export const isUnnamed = (key: string): boolean => key.includes("@");

/** The keys of a design's slots, in the order that an array fills them. A design with HTML also takes `FIELDS`. */
export function slotKeys(leaves: Leaf[]): string[] {
	const own = [...new Set(leaves.filter(isSlot).map((leaf) => slotKey(leaf, leaves)))];
	if (!leaves.some(isFilledHtml)) return own;
	const unnamed = own.filter(isUnnamed);
	return [...new Set([...own, ...FIELDS.slice(unnamed.length)])];
}

/** Gives unnamed text layers the title and then the description, unless another layer has that name. */
export function withUnnamedFilled(texts: Record<string, unknown>, leaves: Leaf[]): Record<string, unknown> {
	const fallbacks = ["title", "description"].filter((field) =>
		leaves.every(({ layer }) => layer.name !== field),
	);
	const filled = { ...texts };
	for (const leaf of leaves.filter(isSlot)) {
		const { name, type } = leaf.layer;
		if (name === undefined && type === "text") filled[slotKey(leaf, leaves)] = texts[fallbacks.shift() ?? ""];
	}
	return filled;
}

/** The name of the text that `withUnnamedFilled` puts into a slot, if it fills that slot. */
export const fieldOfUnnamed = (key: string, leaves: Leaf[]): string | undefined =>
	withUnnamedFilled({ title: "title", description: "description" }, leaves)[key] as string | undefined;

export const NO_FIELDS: Fields = { given: {}, formatted: {} };

/** Unnamed slots count as the first of `FIELDS`. A field without content is formatted as "". */
export function fieldsOf(
	texts: unknown,
	filled: Map<string, unknown>,
	slots: string[],
	locale: Locale,
): Fields {
	const unnamed = slots.filter(isUnnamed);
	const bySlot = [...filled].map(([key, value]) => [FIELDS[unnamed.indexOf(key)] ?? key, value]);
	const given = { ...(isPlainObject(texts) && texts), ...Object.fromEntries(bySlot) };
	const empty = Object.fromEntries(FIELDS.map((name) => [name, ""]));
	return { given, formatted: { ...empty, ...(textsAsGiven(given, locale) as Record<string, string>) } };
}

/** Maps each slot's key to its content. Empty texts are left out. */
export function fillSlots(texts: unknown, keys: string[]): Map<string, unknown> {
	const values = isPlainObject(texts)
		? keys.map((key) => (key in Object.prototype && !Object.hasOwn(texts, key) ? undefined : texts[key]))
		: Array.isArray(texts)
			? texts
			: [texts];
	const filled = new Map<string, unknown>();
	for (const [index, key] of keys.entries()) {
		if (formatContent(values[index])?.trim() !== "") filled.set(key, values[index]);
	}
	return filled;
}

/** The content of each leaf, as a string. */
export function contentsOf(
	leaves: Leaf[],
	filled: Map<string, unknown>,
	{ lang, timeZone }: Locale,
): string[] {
	return leaves.map((leaf) => {
		const { layer, names } = leaf;
		const value = isSlot(leaf) ? filled.get(slotKey(leaf, leaves)) : fixedContent(leaf);
		return toText(value, { lang: (layer.type === "text" && layer.lang) || lang, timeZone }, names.content);
	});
}
