import type { ColorData } from "@csstools/css-color-parser";
import dependencies from "../dependencies.cjs";
import { clamp } from "../geometry.js";
import { setBounded } from "../memo.js";
import { type Channels, hexByte, labToRgb, rgbToHex } from "./color-math.js";
import { isTooDeep, parseValues } from "./values.js";

const HEX = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;

export const alphaOf = (hex: string): number => Number.parseInt(hex.slice(7) || "ff", 16) / 255;

export const isOpaque = (hex: string): boolean => hex.length === 7;

/** Returns `undefined` unless the text is exactly one colour. */
export function parseColor(css: string): ColorData | undefined {
	try {
		const isClosed = !css.includes("(") || css.endsWith(")");
		const [value, ...rest] = isClosed && !isTooDeep(css) ? parseValues(css) : [];
		return (value && rest.length === 0 && dependencies.csstools().colors.color(value)) || undefined;
	} catch {
		// The parser throws for some brackets and strings that are left open.
		return undefined;
	}
}

/** `none` is parsed as NaN, and is drawn as 0. */
const channelsOf = ({ channels }: ColorData): Channels => channels.map((channel) => channel || 0) as Channels;

function toRgb(css: string, color: ColorData): Channels | undefined {
	const notation: string = color.colorNotation;
	const [first, second, third] = channelsOf(color);
	const radians = (third * Math.PI) / 180;
	if (notation === "lab") return labToRgb([first, second, third]);
	if (notation === "lch") return labToRgb([first, second * Math.cos(radians), second * Math.sin(radians)]);
	// The parser lets the percentages of hsl() and hwb() run past 0 and 100.
	const origin = /^h(sl|wb)(?!.*from)/.test(css)
		? `${notation}(${first} ${clamp(second, 0, 100)} ${clamp(third, 0, 100)})`
		: css;
	// A relative colour converts to sRGB without gamut mapping. Rounding off its noise keeps 127.5 from becoming 127.
	const srgb = parseColor(`color(from ${origin} srgb r g b)`);
	return srgb && (channelsOf(srgb).map((channel) => Math.round(channel * 255e9) / 1e9) as Channels);
}

function readHex(css: string): string | undefined {
	const color = parseColor(css);
	const rgb = color && toRgb(css, color);
	if (!rgb || typeof color.alpha !== "number") return undefined;
	const alpha = Math.round(1000 * (color.alpha || 0)) / 1000;
	return rgbToHex(rgb) + (alpha < 1 ? hexByte(255 * alpha) : "");
}

/** Caches conversions, as a template's colours are checked again for every card. */
const hexByCss = new Map<string, string | undefined>();

/**
 * Converts a CSS colour, or hex without its `#`, to `#rrggbb`, or to `#rrggbbaa` when it is not opaque. Returns
 * `undefined` for other text, and for a colour that depends on a page, such as `currentcolor`. Hex loads no parser.
 */
export function toHex(text: string): string | undefined {
	const css = text.trim().toLowerCase().replace(/\s+/g, " ");
	const digits = HEX.exec(css)?.[1];
	if (digits)
		return `#${digits.length < 6 ? digits.replace(/./g, "$&$&") : digits}`.replace(/(?<=\w{6})ff$/, "");
	if (!hexByCss.has(css)) setBounded(hexByCss, css, readHex(css), 256);
	return hexByCss.get(css);
}
