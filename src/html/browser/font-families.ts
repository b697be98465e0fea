import { FAMILY_OF_CLASS } from "../../assets/fonts/bundled.js";
import { classOf, type FontClass, isGeneric } from "../../assets/fonts/family-names.js";
import { split } from "../../core/css/values.js";
import { unquoted } from "../css/syntax.js";

// A browser takes generic families such as `serif`, and its default font, from the machine. A page cannot redefine
// those, so the card's CSS is rewritten to name our own families.

export const ourFamily = (name: FontClass | "text" | "heading"): string => `share-card-${name}`;

export const FONT_CLASSES = Object.keys(FAMILY_OF_CLASS) as FontClass[];

const WORD = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|url\([^)]*\)|[\w-]+(?=\s*(?:[,)]|$))/g;
const APPLE_SYSTEM = /^(-apple-system|BlinkMacSystemFont)$/i;
const KEYWORD = /^(inherit|initial|unset|revert(-layer)?|caption|icon|menu|[a-z]+-(box|caption|bar))$/i;
/** The size in the `font` shorthand, after which its families start. */
const UP_TO_SIZE = /^.*(?:\d[a-z%]+|\/\s*[\w.]+|\)|small|medium|large)\s+/s;

const holdsFamilies = (property: string): boolean => /^(font|font-family|--.*)$/.test(property);

export function withBundledGenerics(property: string, value: string): string {
	if (!holdsFamilies(property) || KEYWORD.test(value)) return value;
	const named = value.replace(WORD, (word, index: number) => {
		// "Noto Serif" needs no quotes, and only ends like a generic name.
		const endsName = /(^|[\s,])[a-z][\w-]*\s+$/i.test(value.slice(0, index).replace(UP_TO_SIZE, ""));
		if (endsName || !(isGeneric(word) || APPLE_SYSTEM.test(word))) return word;
		return ourFamily(classOf([word]) ?? "sans");
	});
	const isOpenList = !property.startsWith("--") && named === value && !/^(--theme|env)\(/.test(value);
	return isOpenList ? `${value}, ${ourFamily(classOf(familiesIn(property, value)) ?? "sans")}` : named;
}

/** The names in a declaration that may be font families, up to the first generic one. */
export function familiesIn(property: string, value: string): string[] {
	if (!holdsFamilies(property)) return [];
	const list =
		property === "font" ? value.replace(/^[^"',]*/, (start) => start.replace(UP_TO_SIZE, "")) : value;
	const names = split(list.replace(/var\(\s*[\w-]+\s*,?|\)/g, ""), ",").map(unquoted);
	const end = names.findIndex((name) => isGeneric(name) || name.startsWith("share-card-"));
	return names.slice(0, end < 0 ? undefined : end).filter((name) => /^\p{L}[\p{L}\d -]*$/u.test(name));
}
