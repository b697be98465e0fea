import { split } from "../../core/css/values.js";
import type { Size } from "../../core/geometry.js";
import { calc, replaceCalls } from "../css/syntax.js";

/** What relative lengths are measured by, in pixels. */
export interface Measures {
	viewport: Size;
	em: number;
	rem: number;
	/** 100%. */
	whole: number;
}

const LENGTH = /(?<![\w.#])(\d*\.?\d+(?:e[+-]?\d+)?)([a-z]+|%)/gi;
const ABSOLUTE: Record<string, number> = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 };

function unitOf(unit: string, { viewport: { width, height }, em, rem, whole }: Measures): number | undefined {
	const sides = {
		w: width,
		i: width,
		h: height,
		b: height,
		min: Math.min(width, height),
		max: Math.max(width, height),
	};
	const side = /^(?:[dsl]?v|cq)(w|h|i|b|min|max)$/.exec(unit)?.[1];
	if (side) return sides[side as keyof typeof sides] / 100;
	// Those of a font's letters and lines are near enough to tell which of two lengths is larger.
	return { ...ABSOLUTE, em, rem, "%": whole / 100, ch: 0.63 * em, ex: 0.5 * em, lh: 1.2 * em }[unit];
}

function evaluated(expression: string, measures: Measures): string {
	const inPixels = expression.replace(LENGTH, (length, amount: string, unit: string) => {
		const size = unitOf(unit.toLowerCase(), measures);
		return typeof size === "number" ? `${Number(amount) * size}px` : length;
	});
	try {
		return calc(`calc(${inPixels})`, { toCanonicalUnits: true });
	} catch {
		// It throws for a bracket or a string that is left open.
		return expression;
	}
}

/** NaN for what is no length. */
export function pixelsOf(length: string, measures: Measures): number {
	return Number(
		/^(-?[\d.e+-]+)(px)?$/.exec(/^[\d.]+px$/.test(length) ? length : evaluated(length, measures))?.[1],
	);
}

export const MATH = /\b(min|max|clamp|round|mod|rem|abs|sign|sin|cos|tan|pow|sqrt|hypot)\(/i;
const MATH_NAMES = /^(min|max|clamp|round|mod|rem|abs|sign|sin|cos|tan|pow|sqrt|hypot)$/;

/** The engine has only `calc()`. A choice among lengths becomes the one that wins, and other functions their results. */
export function withoutMath(value: string, measures: Measures): string {
	return replaceCalls(value, MATH_NAMES, (name, inside) => {
		if (!/^(min|max|clamp)$/.test(name)) return evaluated(`${name}(${inside})`, measures);
		const sorted = split(inside, ",")
			.map((part) => withoutMath(part, measures))
			.map((part) => ({ part, size: pixelsOf(part, measures) }));
		if (sorted.some(({ size }) => Number.isNaN(size))) return evaluated(`${name}(${inside})`, measures);
		const [least] = sorted;
		sorted.sort((a, b) => a.size - b.size);
		const middle = sorted[1] && least && least.size > sorted[1].size ? least : sorted[1];
		const { part = "" } = (name === "min" ? sorted[0] : name === "max" ? sorted.at(-1) : middle) ?? {};
		return /[\s*/]/.test(part) ? `calc(${part})` : part;
	});
}

const KEYWORDS: Record<string, string> = {
	...{ "xx-small": "9px", "x-small": "10px", small: "13px", medium: "16px", initial: "16px", large: "18px" },
	...{
		"x-large": "24px",
		"xx-large": "32px",
		"xxx-large": "48px",
		smaller: "calc(1em / 1.2)",
		larger: "1.2em",
	},
	...{ inherit: "1em", unset: "1em", revert: "1em" },
};

/** `measures` are the parent's. */
export function fontSizeOf(value: string, measures: Measures): number {
	const length = Object.hasOwn(KEYWORDS, value) ? KEYWORDS[value] : value;
	return pixelsOf(length ?? "", { ...measures, whole: measures.em });
}
