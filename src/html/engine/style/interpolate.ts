import { alphaOf, toHex } from "../../../core/css/color.js";
import { hexToRgb } from "../../../core/css/color-math.js";
import { DEGREES, split } from "../../../core/css/values.js";
import { clamp } from "../../../core/geometry.js";
import { rounded } from "../../../core/xml.js";

// Interpolates CSS values. The `mix` functions return `undefined` for two values that cannot be interpolated.

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)([a-z]*|%)$/i;
const CALL = /^([a-z][\w-]*)\((.*)\)$/is;
/** The functions that have no effect at 1, rather than at 0. */
const NEUTRAL_AT_ONE = /^(scale[xy]?|brightness|contrast|opacity|saturate)$/i;

/** Colours that name a colour space, or are built from other values, are interpolated argument by argument. */
const COMPOSED_COLOR = /^(color|contrast-color)\b|\(.*(\(|\b(from|none)\b)/is;

export const simpleColor = (text: string): string | undefined =>
	COMPOSED_COLOR.test(text) ? undefined : toHex(text);

const lerp = (from: number, to: number, ratio: number): number => rounded(from + (to - from) * ratio);

function mixLengths(one: string, other: string, ratio: number): string | undefined {
	const [from, to] = [one, other].map((text) => {
		const [, amount, unit = ""] = NUMBER.exec(text) ?? [];
		const degrees = DEGREES[unit];
		return degrees ? { amount: Number(amount) * degrees, unit: "deg" } : { amount: Number(amount), unit };
	}) as [{ amount: number; unit: string }, { amount: number; unit: string }];
	if (![one, other].every((text) => NUMBER.test(text) || text.startsWith("calc("))) return undefined;
	const areNumbers = !Number.isNaN(from.amount + to.amount);
	if (areNumbers && (from.unit === to.unit || from.amount === 0 || to.amount === 0))
		return lerp(from.amount, to.amount, ratio) + ((from.amount === 0 && to.unit) || from.unit || to.unit);
	// A number and a percentage, as in `scale(1)` and `scale(150%)`.
	const asFraction = ({ amount, unit }: typeof from): number => (unit === "%" ? amount / 100 : amount);
	if (areNumbers && !(from.unit && to.unit)) return String(lerp(asFraction(from), asFraction(to), ratio));
	const [first, second] = [one, other].map((text) => (text === "0" ? "0px" : text));
	return `calc(${first} * ${rounded(1 - ratio)} + ${second} * ${rounded(ratio)})`;
}

/** Mixes with premultiplied alpha, so that a colour keeps its hue as it fades. */
function mixColors(one: string, other: string, ratio: number): string | undefined {
	const [from, to] = [one, other].map((text) => (NUMBER.test(text) ? undefined : simpleColor(text)));
	if (!from || !to) return undefined;
	const alpha = lerp(alphaOf(from), alphaOf(to), ratio);
	const channels = hexToRgb(from).map((channel, index) =>
		Math.round(lerp(channel * alphaOf(from), (hexToRgb(to)[index] ?? 0) * alphaOf(to), ratio) / (alpha || 1)),
	);
	return `rgba(${channels.map((channel) => clamp(channel, 0, 255))},${clamp(alpha, 0, 1)})`;
}

function mixValues(one: string, other: string, ratio: number): string | undefined {
	if (one === other) return one;
	for (const separator of [",", " "] as const) {
		const [from, to] = [split(one, separator), split(other, separator)];
		if (from.length !== to.length) return undefined;
		if (from.length === 1) continue;
		const parts = from.map((part, index) => mixValues(part, to[index] as string, ratio));
		return parts.includes(undefined) ? undefined : parts.join(separator);
	}
	const simple = mixLengths(one, other, ratio) ?? mixColors(one, other, ratio);
	const [, name, from = ""] = CALL.exec(one) ?? [];
	const [, otherName, to = ""] = CALL.exec(other) ?? [];
	if (simple || !name || name !== otherName) return simple;
	const inside = mixValues(from.trim(), to.trim(), ratio);
	return inside && `${name}(${inside})`;
}

/** A value of the same form that has no effect: lengths are 0, colours are transparent and scales are 1. */
function withoutEffect(value: string): string {
	const plain = (word: string): string => {
		const [, name, inside = ""] = CALL.exec(word) ?? [];
		if (NUMBER.test(word) || name === "calc") return "0";
		if (simpleColor(word)) return "transparent";
		if (name === "matrix") return "matrix(1,0,0,1,0,0)";
		if (!name) return word;
		return `${name}(${NEUTRAL_AT_ONE.test(name) ? split(inside, ",").map(() => 1) : withoutEffect(inside)})`;
	};
	return split(value, ",")
		.map((part) => split(part, " ").map(plain).join(" "))
		.join(",");
}

/** Rewrites `translateX(a)` as `translate(a,0)`, and likewise for Y and for `scale`. */
function inBothAxes(call: string): string {
	const [, name, axis = "", inside = ""] = /^(translate|scale)([xy]?)\((.*)\)$/is.exec(call) ?? [];
	if (!name) return call;
	const [first, second] = split(inside, ",");
	const still = name === "scale" ? "1" : "0";
	const both = axis ? [first, still] : [first, second ?? (name === "scale" ? first : still)];
	return `${name}(${axis.toLowerCase() === "y" ? both.reverse() : both})`;
}

/**
 * From the first function in which two lists differ, each remaining function is mixed with its neutral form. A
 * browser mixes the matrices instead, which gives a slightly different result.
 */
function mixFunctions(one: string, other: string, ratio: number): string | undefined {
	const [from = [], to = []] = [one, other].map((list) =>
		list === "none" ? [] : split(list, " ").map(inBothAxes),
	);
	const firstDifference = from.findIndex((call, index) => call.split("(")[0] !== to[index]?.split("(")[0]);
	const common = firstDifference < 0 ? from.length : firstDifference;
	const [leaving, coming] = [from.slice(common), to.slice(common)];
	const start = [...from.slice(0, common), ...leaving, ...coming.map(withoutEffect)];
	const end = [...to.slice(0, common), ...leaving.map(withoutEffect), ...coming];
	return mixValues(start.join(" ") || "none", end.join(" ") || "none", ratio);
}

/** `name` is in camel case. An `undefined` end stands for the value that has no effect. */
export function interpolate(
	name: string,
	one: string | undefined,
	other: string | undefined,
	ratio: number,
): string | undefined {
	if (one === other) return one;
	if (name === "visibility")
		return ratio > 0 && ratio < 1 ? "visible" : ((ratio <= 0 ? one : other) ?? "visible");
	if (/^(transform|filter|backdropFilter)$/.test(name))
		return mixFunctions(one ?? "none", other ?? "none", ratio);
	const ones = (value: string): string => split(value, " ").fill("1").join(" ");
	const neutral = /^scale$|opacity$/i.test(name) ? ones : withoutEffect;
	const isNone = (value: string | undefined): boolean =>
		value === undefined || (value === "none" && name !== "display");
	if (isNone(one) === isNone(other)) return mixValues(one ?? "none", other ?? "none", ratio);
	return isNone(one)
		? mixValues(neutral(other as string), other as string, ratio)
		: mixValues(one as string, neutral(one as string), ratio);
}
