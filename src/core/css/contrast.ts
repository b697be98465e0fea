import { contrast, hexToRgb, labToRgb, mixChannels, rgbToHex, rgbToLab } from "./color-math.js";

// Compares and mixes colours that are written as `#rrggbb`.

/** The least contrast that WCAG allows for text. */
export const READABLE = 4.5;
/** Likewise, for large text. A site's name in white on a bright band is often between the two. */
export const READABLE_IF_LARGE = 3;

export const contrastOf = (one: string, other: string): number => contrast(hexToRgb(one), hexToRgb(other));

export const isDark = (color: string): boolean => contrastOf(color, "#ffffff") > contrastOf(color, "#000000");

export const mixInLab = (from: string, to: string, ratio: number): string =>
	rgbToHex(labToRgb(mixChannels(rgbToLab(hexToRgb(from)), rgbToLab(hexToRgb(to)), ratio)));

/** Mixes as pixels are blended, when `to` is laid over `from` at an opacity of `ratio`. */
export const blend = (from: string, to: string, ratio: number): string =>
	rgbToHex(mixChannels(hexToRgb(from), hexToRgb(to), ratio));

/** The distance in Lab. A distance of about 2 is just noticeable. */
export function difference(one: string, other: string): number {
	const [from, to] = [rgbToLab(hexToRgb(one)), rgbToLab(hexToRgb(other))];
	return Math.hypot(...from.map((channel, index) => channel - (to[index] ?? 0)));
}

/** The distance from grey in Lab. The slate grey that many sites use for text has about 14. */
export function chromaOf(color: string): number {
	const [, a, b] = rgbToLab(hexToRgb(color));
	return Math.hypot(a, b);
}

/** Darkens or lightens a text colour just enough to be read on the background. */
export function madeReadable(color: string, background: string, least = READABLE): string {
	const extreme = isDark(background) ? "#ffffff" : "#000000";
	for (let step = 0; step < 20; step++) {
		const mixed = step === 0 ? color : mixInLab(color, extreme, step / 20);
		if (contrastOf(mixed, background) >= least) return mixed;
	}
	return extreme;
}
