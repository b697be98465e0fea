import { split } from "../../core/css/values.js";
import type { Size } from "../../core/geometry.js";
import { calc, replaceCalls } from "./syntax.js";

/** The sizes, in pixels, that relative lengths are resolved against. */
export interface LengthContext {
	viewport: Size;
	em: number;
	rem: number;
	/** The size of 100%. */
	percentBase: number;
}

const DIMENSION = /(?<![\w.#])(\d*\.?\d+(?:e[+-]?\d+)?)([a-z]+|%)/gi;
const ABSOLUTE: Record<string, number> = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 };

function unitOf(
	unit: string,
	{ viewport: { width, height }, em, rem, percentBase }: LengthContext,
): number | undefined {
	const [min, max] = [Math.min(width, height), Math.max(width, height)];
	const sides = { w: width, i: width, h: height, b: height, min, max };
	const side = /^(?:[dsl]?v|cq)(w|h|i|b|min|max)$/.exec(unit)?.[1];
	if (side) return sides[side as keyof typeof sides] / 100;
	// `ch`, `ex` and `lh` are estimates, good enough to tell which of two lengths is larger.
	return { ...ABSOLUTE, em, rem, "%": percentBase / 100, ch: 0.63 * em, ex: 0.5 * em, lh: 1.2 * em }[unit];
}

/** Works out each `calc()` in a value, as far as its units allow. */
export function simplified(value: string, options?: Parameters<typeof calc>[1]): string {
	try {
		return calc(value, options);
	} catch {
		// `calc` throws for a bracket or a string that is left open.
		return value;
	}
}

function evaluateMath(expression: string, context: LengthContext): string {
	const inPixels = expression.replace(DIMENSION, (length, amount: string, unit: string) => {
		const size = unitOf(unit.toLowerCase(), context);
		return typeof size === "number" ? `${Number(amount) * size}px` : length;
	});
	return simplified(`calc(${inPixels})`, { toCanonicalUnits: true });
}

/** Returns NaN if the value is not a length. */
export function pixelsOf(length: string, context: LengthContext): number {
	const inPixels = /^[\d.]+px$/.test(length) ? length : evaluateMath(length, context);
	return Number(/^(-?[\d.e+-]+)(px)?$/.exec(inPixels)?.[1]);
}

const MATH_FUNCTIONS = "min|max|clamp|round|mod|rem|abs|sign|sin|cos|tan|pow|sqrt|hypot";
const MATH_NAME = new RegExp(`^(${MATH_FUNCTIONS})$`);
export const MATH_CALL = new RegExp(`\\b(${MATH_FUNCTIONS})\\(`, "i");

/**
 * The engine has only `calc()`. So `min()`, `max()` and `clamp()` become the argument that wins, and other maths
 * functions become their results.
 */
export function withoutMath(value: string, context: LengthContext): string {
	return replaceCalls(value, MATH_NAME, (name, inside) => {
		if (!/^(min|max|clamp)$/.test(name)) return evaluateMath(`${name}(${inside})`, context);
		const sorted = split(inside, ",")
			.map((part) => withoutMath(part, context))
			.map((part) => ({ part, size: pixelsOf(part, context) }));
		if (sorted.some(({ size }) => Number.isNaN(size))) return evaluateMath(`${name}(${inside})`, context);
		const [least] = sorted;
		sorted.sort((a, b) => a.size - b.size);
		const middle = sorted[1] && least && least.size > sorted[1].size ? least : sorted[1];
		const { part = "" } = (name === "min" ? sorted[0] : name === "max" ? sorted.at(-1) : middle) ?? {};
		return /[\s*/]/.test(part) ? `calc(${part})` : part;
	});
}

const FONT_SIZE_KEYWORDS: Record<string, string> = {
	"xx-small": "9px",
	"x-small": "10px",
	small: "13px",
	medium: "16px",
	initial: "16px",
	large: "18px",
	"x-large": "24px",
	"xx-large": "32px",
	"xxx-large": "48px",
	smaller: "calc(1em / 1.2)",
	larger: "1.2em",
	inherit: "1em",
	unset: "1em",
	revert: "1em",
};

/** `context` must be that of the parent element. */
export function fontSizeOf(value: string, context: LengthContext): number {
	const length = Object.hasOwn(FONT_SIZE_KEYWORDS, value) ? FONT_SIZE_KEYWORDS[value] : value;
	return pixelsOf(length ?? "", { ...context, percentBase: context.em });
}
