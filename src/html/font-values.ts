import { bolder } from "../assets/fonts/matching.js";

// Reads the values that the font properties share with the descriptors of `@font-face`.

const WIDTHS = new Map([
	["ultra-condensed", 50],
	["extra-condensed", 62.5],
	["condensed", 75],
	["semi-condensed", 87.5],
	["normal", 100],
	["semi-expanded", 112.5],
	["expanded", 125],
	["extra-expanded", 150],
	["ultra-expanded", 200],
]);

export function readFontWeight(value: string, inherited: number): number {
	if (value === "bolder") return bolder(inherited);
	if (value === "lighter") return inherited < 550 ? 100 : inherited < 750 ? 400 : 700;
	const weight = value === "bold" ? 700 : value === "normal" ? 400 : Number(value);
	return weight >= 1 && weight <= 1000 ? weight : inherited;
}

function numberBefore(unit: string, value: string): number | undefined {
	const number = value.endsWith(unit) ? Number(value.slice(0, -unit.length)) : Number.NaN;
	return Number.isFinite(number) ? number : undefined;
}

/** "120%" is 1.2. */
export function readPercentage(value: string): number | undefined {
	const percent = numberBefore("%", value) ?? -1;
	return percent < 0 ? undefined : percent / 100;
}

/** In percent. */
export const readFontWidth = (value: string): number | undefined =>
	WIDTHS.get(value) ?? numberBefore("%", value);

export const readAngle = (value: string): number | undefined => numberBefore("deg", value);

/** Reads `font-feature-settings` or `font-variation-settings`. Returns `undefined` for `normal`. */
export function readFontSettings(css: string): Record<string, number> | undefined {
	const settings = [...css.matchAll(/["'](\w{4})["']\s*(off|-?\d*\.?\d+)?/gi)];
	if (settings.length === 0) return undefined;
	return Object.fromEntries(settings.map(([, tag, value = "1"]) => [tag, Number(value) || 0]));
}
