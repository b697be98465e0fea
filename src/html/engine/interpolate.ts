import { alphaOf, hexToRgb, toHex } from "../../core/css/color.js";
import { DEGREES, split } from "../../core/css/values.js";
import { rounded } from "../../core/xml.js";

// CSS values between two others. Each function gives nothing for two that have no values between them.

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)([a-z]*|%)$/i;
const CALL = /^([a-z][\w-]*)\((.*)\)$/is;
/** The functions that change nothing at 1, rather than at 0. */
const NEUTRAL_AT_ONE = /^(scale[xy]?|brightness|contrast|opacity|saturate)$/i;

/** Colours that name a colour space, or are built from other values, are interpolated argument by argument. */
const COMPOSED_COLOR = /^(color|contrast-color)\b|\(.*(\(|\b(from|none)\b)/is;

export const simpleColor = (text: string): string | undefined =>
	COMPOSED_COLOR.test(text) ? undefined : toHex(text);

const between = (from: number, to: number, share: number): number => rounded(from + (to - from) * share);

function mixLengths(one: string, other: string, share: number): string | undefined {
	const [from, to] = [one, other].map((text) => {
		const [, amount, unit = ""] = NUMBER.exec(text) ?? [];
		const degrees = DEGREES[unit];
		return degrees ? { amount: Number(amount) * degrees, unit: "deg" } : { amount: Number(amount), unit };
	}) as [{ amount: number; unit: string }, { amount: number; unit: string }];
	if (![one, other].every((text) => NUMBER.test(text) || text.startsWith("calc("))) return undefined;
	const areNumbers = !Number.isNaN(from.amount + to.amount);
	if (areNumbers && (from.unit === to.unit || from.amount === 0 || to.amount === 0))
		return between(from.amount, to.amount, share) + ((from.amount === 0 && to.unit) || from.unit || to.unit);
	// As in `scale(1)` and `scale(150%)`.
	const asShare = ({ amount, unit }: typeof from): number => (unit === "%" ? amount / 100 : amount);
	if (areNumbers && !(from.unit && to.unit)) return String(between(asShare(from), asShare(to), share));
	const [first, second] = [one, other].map((text) => (text === "0" ? "0px" : text));
	return `calc(${first} * ${rounded(1 - share)} + ${second} * ${rounded(share)})`;
}

/** Premultiplied, so that a colour keeps its hue as it fades. */
function mixColors(one: string, other: string, share: number): string | undefined {
	const [from, to] = [one, other].map((text) => (NUMBER.test(text) ? undefined : simpleColor(text)));
	if (!from || !to) return undefined;
	const alpha = between(alphaOf(from), alphaOf(to), share);
	const channels = hexToRgb(from).map((channel, index) =>
		Math.round(
			between(channel * alphaOf(from), (hexToRgb(to)[index] ?? 0) * alphaOf(to), share) / (alpha || 1),
		),
	);
	return `rgba(${channels.map((channel) => Math.min(255, Math.max(0, channel)))},${Math.min(1, Math.max(0, alpha))})`;
}

function mixValues(one: string, other: string, share: number): string | undefined {
	if (one === other) return one;
	for (const separator of [",", " "] as const) {
		const [from, to] = [split(one, separator), split(other, separator)];
		if (from.length !== to.length) return undefined;
		if (from.length === 1) continue;
		const parts = from.map((part, index) => mixValues(part, to[index] as string, share));
		return parts.includes(undefined) ? undefined : parts.join(separator);
	}
	const simple = mixLengths(one, other, share) ?? mixColors(one, other, share);
	const [[, name, from = ""] = [], [, otherName, to = ""] = []] = [
		CALL.exec(one) ?? [],
		CALL.exec(other) ?? [],
	];
	const inside = !simple && name && name === otherName ? mixValues(from.trim(), to.trim(), share) : undefined;
	return simple ?? (inside && `${name}(${inside})`);
}

/** The same with every length at zero, and every colour clear. */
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

/** `translateX(a)` as `translate(a,0)`, and so on. */
function inBothAxes(call: string): string {
	const [, name, axis = "", inside = ""] = /^(translate|scale)([xy]?)\((.*)\)$/is.exec(call) ?? [];
	if (!name) return call;
	const [first, second] = split(inside, ",");
	const still = name === "scale" ? "1" : "0";
	const both = axis ? [first, still] : [first, second ?? (name === "scale" ? first : still)];
	return `${name}(${axis.toLowerCase() === "y" ? both.reverse() : both})`;
}

/** Where two lists part, each goes to or comes from nothing. A browser mixes their matrices, which differs a little. */
function mixFunctions(one: string, other: string, share: number): string | undefined {
	const [from = [], to = []] = [one, other].map((list) =>
		list === "none" ? [] : split(list, " ").map(inBothAxes),
	);
	const parting = from.findIndex((call, index) => call.split("(")[0] !== to[index]?.split("(")[0]);
	const common = parting < 0 ? from.length : parting;
	const [leaving, coming] = [from.slice(common), to.slice(common)];
	const start = [...from.slice(0, common), ...leaving, ...coming.map(withoutEffect)];
	const end = [...to.slice(0, common), ...leaving.map(withoutEffect), ...coming];
	return mixValues(start.join(" ") || "none", end.join(" ") || "none", share);
}

/** `name` is in camel case. A value that is not known is `undefined`, and is taken to have no effect. */
export function interpolate(
	name: string,
	one: string | undefined,
	other: string | undefined,
	share: number,
): string | undefined {
	if (one === other) return one;
	if (name === "visibility")
		return share > 0 && share < 1 ? "visible" : ((share <= 0 ? one : other) ?? "visible");
	if (/^(transform|filter|backdropFilter)$/.test(name))
		return mixFunctions(one ?? "none", other ?? "none", share);
	const isNeutralAtOne = /^scale$|opacity$/i.test(name);
	const neutral = (value: string): string =>
		isNeutralAtOne
			? split(value, " ")
					.map(() => 1)
					.join(" ")
			: withoutEffect(value);
	const isNone = (value: string | undefined): boolean =>
		value === undefined || (value === "none" && name !== "display");
	if (isNone(one) === isNone(other)) return mixValues(one ?? "none", other ?? "none", share);
	return isNone(one)
		? mixValues(neutral(other as string), other as string, share)
		: mixValues(one as string, neutral(one as string), share);
}
