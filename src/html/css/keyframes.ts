import { split } from "../../core/css/values.js";
import { readCurve } from "../../core/easing/curves.js";
import { type CssNode, calc, type Declaration, isDeclaration, unquoted } from "./syntax.js";

/** One block of an `@keyframes` rule, at one of its offsets. */
export interface Keyframe {
	/** From 0 to 1. */
	offset: number;
	declarations: Declaration[];
}

/** One of an element's animations. Times are in ms. */
export interface CssAnimation {
	name: string;
	duration: number;
	delay: number;
	count: number;
	easing: string;
	direction: string;
	fill: string;
	isPaused: boolean;
	/** Sorted by offset, with the element's custom properties substituted. */
	frames: Keyframe[];
}

export const ANIMATION_PROPERTY =
	/^(?:-webkit-)?animation(?:-(name|duration|delay|iteration-count|timing-function|direction|fill-mode|play-state))?$/;

function offsetOf(text: string): number {
	const word = text.toLowerCase();
	return word === "from" ? 0 : word === "to" ? 1 : Number(/^([\d.]+)%$/.exec(word)?.[1]) / 100;
}

/** As in a browser, blocks with an invalid offset and `!important` declarations are dropped. */
export function keyframesIn(body: CssNode[]): Keyframe[] {
	const frames = body.flatMap((item) => {
		if (isDeclaration(item)) return [];
		const offsets = split(item.prelude, ",").map(offsetOf);
		const declarations = (item.body ?? [])
			.filter(isDeclaration)
			.filter(({ important }) => !important)
			.map((each) => ({
				...each,
				name: each.name.replace(/^-webkit-(?=transform|filter|backdrop|animation)/, ""),
			}));
		return offsets.every((offset) => offset <= 1) ? offsets.map((offset) => ({ offset, declarations })) : [];
	});
	return frames.sort((a, b) => a.offset - b.offset);
}

const resolveCalc = (word: string): string => (/^calc\(/i.test(word) ? calc(word) : word).toLowerCase();

function millisecondsOf(word = ""): number {
	const [, amount, unit] = /^([-+]?[\d.]+)(m?s)$/.exec(resolveCalc(word)) ?? [];
	return Number(amount) * (unit === "s" ? 1000 : 1);
}

/** Tells which longhand a word of the `animation` shorthand sets, given the words before it. */
function longhandOf(word: string, earlier: Record<string, string>): string {
	if (!Number.isNaN(millisecondsOf(word))) return earlier.duration ? "delay" : "duration";
	if (/^(infinite|[\d.]+)$/.test(resolveCalc(word))) return "iteration-count";
	if (/^(ease(-in)?(-out)?|linear|step-(start|end))$|\(/i.test(word)) return "timing-function";
	if (/^(normal|reverse|alternate(-reverse)?)$/i.test(word)) return "direction";
	if (/^(none|forwards|backwards|both)$/i.test(word)) return "fill-mode";
	return /^(running|paused)$/i.test(word) ? "play-state" : "name";
}

/** Returns a function that gives a longhand's values, one for each animation, taking the shorthand into account. */
function longhandReader(declarations: Declaration[]): (part: string) => (string | undefined)[] {
	let shorthand: Record<string, string>[] = [];
	const longhands = new Map<string, string[]>();
	for (const { name, value } of declarations) {
		const [isAnimation, part] = ANIMATION_PROPERTY.exec(name) ?? [];
		if (part) longhands.set(part, split(value, ","));
		if (part || !isAnimation) continue;
		longhands.clear();
		shorthand = split(value, ",").map((each) => {
			const parts: Record<string, string> = {};
			for (const word of split(each, " ")) parts[longhandOf(word, parts)] = word;
			return parts;
		});
	}
	return (part) => longhands.get(part) ?? shorthand.map((parts) => parts[part]);
}

export const isCssEasing = (text: string): boolean => text !== "spring" && readCurve(text) !== undefined;

/** An element's animations whose `@keyframes` exist. `substitute` resolves `var()` in a value for that element. */
export function animationsOf(
	declarations: Declaration[],
	keyframes: Map<string, Keyframe[]>,
	substitute: (value: string) => string,
): CssAnimation[] {
	if (keyframes.size === 0) return [];
	const listOf = longhandReader(declarations);
	return listOf("name").flatMap((written = "", index) => {
		const name = unquoted(written);
		const own = (part: string): string | undefined => {
			const list = listOf(part);
			return list[index % list.length]?.toLowerCase();
		};
		const frames = keyframes.get(name)?.map(({ offset, declarations: each }) => ({
			offset,
			declarations: each.map((declaration) => ({ ...declaration, value: substitute(declaration.value) })),
		}));
		if (!frames) return [];
		const count = Number(resolveCalc(own("iteration-count") ?? "1").replace("infinite", "Infinity"));
		return {
			name,
			frames,
			count: count >= 0 ? count : 1,
			easing: own("timing-function") ?? "ease",
			duration: Math.max(0, millisecondsOf(own("duration")) || 0),
			delay: millisecondsOf(own("delay")) || 0,
			direction: own("direction") ?? "normal",
			fill: own("fill-mode") ?? "none",
			isPaused: own("play-state") === "paused",
		};
	});
}
