import { split } from "../core/css/values.js";
import { toLanguageTag } from "../core/schema/values.js";
import type { DeclaredValue } from "./css/cascade.js";
import { unquoted } from "./css/syntax.js";
import type { Variables } from "./css/variables.js";
import { readFontWeight, readFontWidth } from "./font-values.js";

/** The inherited properties that decide which fonts a text needs. The engine inherits all others itself. */
export interface TextStyle {
	/** `undefined` for the theme's font. */
	families: string[] | undefined;
	/** Whether the text is in a heading, for which the theme may have a separate font. */
	isHeading: boolean;
	weight: number;
	/** In percent. */
	width: number;
	/** The value of `font-style`. */
	style: string;
	lineHeight: string;
	features: string;
	variations: string;
	transform: string;
	lang: string | undefined;
}

export const INITIAL_TEXT: TextStyle = {
	families: undefined,
	isHeading: false,
	weight: 400,
	width: 100,
	style: "normal",
	lineHeight: "normal",
	lang: undefined,
	features: "normal",
	variations: "normal",
	transform: "none",
};

const CSS_WIDE_KEYWORD = /^(inherit|unset|initial|revert(-layer)?)$/;
const FONT_SIZE = /^([\d.]+([a-z]+|%)|0$|[\w-]+\(|(x+-)?(small|large)r?(?!-)\b|smaller|medium)/i;
const BEFORE_SIZE: [name: string, values: RegExp][] = [
	["font-style", /^(italic|oblique)$/],
	["font-weight", /^(bold(er)?|lighter|\d+)$/],
	["font-variant-caps", /^small-caps$/],
	["font-stretch", /condensed|expanded/],
];

/** Expands the `font` shorthand into longhands. A value that cannot be parsed is returned unchanged. */
function expandFont(declared: DeclaredValue): DeclaredValue[] {
	const { value } = declared;
	const longhands = ["font-style", "font-weight", "font-stretch", "font-size", "line-height", "font-family"];
	if (CSS_WIDE_KEYWORD.test(value)) return longhands.map((name) => ({ ...declared, name }));
	const words = split(value.replace(/\s*\/\s*/g, " / "), " ");
	const at = words.findIndex((word) => FONT_SIZE.test(word));
	const hasHeight = words[at + 1] === "/";
	const family = words.slice(at + (hasHeight ? 3 : 1)).join(" ");
	if (at < 0 || !family) return [declared];
	const before = BEFORE_SIZE.map(([name, values]) => [
		name,
		words.slice(0, at).find((word) => values.test(word)) ?? "normal",
	]);
	const parts: Record<string, string> = {
		...Object.fromEntries(before),
		"font-size": words[at] ?? "",
		"line-height": (hasHeight && words[at + 2]) || "normal",
		"font-family": family,
	};
	return Object.entries(parts).map(([name, part]) => ({ ...declared, name, value: part }));
}

/** The declarations other than custom properties, with each `var()` resolved and the `font` shorthand expanded. */
export function resolveDeclarations(matched: DeclaredValue[], variables: Variables): DeclaredValue[] {
	return matched.flatMap((declared) => {
		if (declared.name.startsWith("--")) return [];
		const value = variables.substitute(declared.value) || "unset";
		const filled = value === declared.value ? declared : { ...declared, value };
		return filled.name === "font" ? expandFont(filled) : filled;
	});
}

type Reader = (value: string, parent: TextStyle) => unknown;

const readWidth: Reader = (value, parent) => readFontWidth(value.toLowerCase()) ?? parent.width;

const PROPERTY_READERS = new Map<string, [keyof TextStyle, Reader]>([
	["font-family", ["families", (value) => split(value, ",").map(unquoted).filter(Boolean)]],
	["font-weight", ["weight", (value, parent) => readFontWeight(value.toLowerCase(), parent.weight)]],
	["font-stretch", ["width", readWidth]],
	["font-width", ["width", readWidth]],
	["font-style", ["style", (value) => value.toLowerCase()]],
	["line-height", ["lineHeight", (value) => value.toLowerCase()]],
	["font-feature-settings", ["features", (value) => value]],
	["font-variation-settings", ["variations", (value) => value]],
	["text-transform", ["transform", (value) => value.toLowerCase()]],
]);

export function textStyleOf(
	declarations: DeclaredValue[],
	lang: string | undefined,
	parent: TextStyle,
): TextStyle {
	let style = lang ? { ...parent, lang: toLanguageTag(lang) ?? parent.lang } : parent;
	for (const { name, value } of declarations) {
		const [key, read] = PROPERTY_READERS.get(name) ?? [];
		if (!key || !read) continue;
		const source = value === "initial" ? INITIAL_TEXT : parent;
		style = { ...style, [key]: CSS_WIDE_KEYWORD.test(value) ? source[key] : read(value, parent) };
	}
	return style;
}
