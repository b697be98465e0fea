import { split } from "../../../core/css/values.js";
import { type Ease, easeOf } from "../../../core/easing/ease.js";
import { show } from "../../../core/errors.js";
import { memo } from "../../../core/memo.js";
import { type CssAnimation, isCssEasing } from "../../css/keyframes.js";
import { kebabCase } from "../../css/property-names.js";
import type { Declaration } from "../../css/syntax.js";
import type { EngineStyle } from "../engine.js";
import { accepts } from "../support.js";
import { interpolate, simpleColor } from "./interpolate.js";

// The engine's own keyframes go wrong silently: between units, with an easing inside a keyframe, and for a property
// that only some keyframes set. So styles are interpolated here, and the engine gets the result for one time.

interface TrackStop {
	offset: number;
	/** `undefined` at an implied first or last stop, if the element does not set the property. */
	value: string | undefined;
	/** The easing from this stop to the next. */
	ease: Ease;
}

/** An animation, with the stops of each property that it changes. */
export interface PreparedAnimation extends Omit<CssAnimation, "frames"> {
	tracks: Map<string, TrackStop[]>;
}

const EASING_PROPERTY = "animation-timing-function";
/** Properties whose initial value is taken as `auto`, which cannot be interpolated. */
const INITIALLY_AUTO =
	/^((min|max)?(width|height)|top|right|bottom|left|inset|display|lineHeight|clipPath)$/i;
const SIDES = ["Top", "Right", "Bottom", "Left"];

/** An element's value for a property without animation, read from a shorthand if need be. */
function ownValue(name: string, style: EngineStyle): string | undefined {
	if (style[name] !== undefined) return style[name];
	const [, shorthand = "", part = ""] = /^([a-z]+)([A-Z][a-z]+)$/.exec(name) ?? [];
	const words = split(style[shorthand] ?? "", " ");
	if (part === "Color") return words.find((word) => !/^\d/.test(word) && simpleColor(word));
	const side = /^(margin|padding)$/.test(shorthand) ? SIDES.indexOf(part) : -1;
	if (side >= 0) return words[side] ?? words[side - 2] ?? words[0];
	if (name === "background") return style.backgroundColor;
	return name === "transformOrigin" ? "50% 50%" : INITIALLY_AUTO.test(name) ? "auto" : undefined;
}

/** `translate` converts a keyframe's declarations for the engine. `own` is the element's style without animation. */
export async function prepareAnimation(
	{ frames, ...animation }: CssAnimation,
	own: EngineStyle,
	translate: (declarations: Declaration[]) => Promise<EngineStyle>,
	warn: (warning: string) => void,
): Promise<PreparedAnimation> {
	const rule = show(`@keyframes ${animation.name}`);
	const easeFor = (easing = animation.easing): Ease => {
		if (!isCssEasing(easing)) warn(`${rule} cannot follow the easing ${show(easing)}.`);
		return easeOf(isCssEasing(easing) ? easing : "ease").ease;
	};
	const tracks = new Map<string, TrackStop[]>();
	let firstEase = easeFor();
	for (const { offset, declarations } of frames) {
		const ease = easeFor(declarations.findLast(({ name }) => name === EASING_PROPERTY)?.value);
		// As in Chromium, the easing at 0% also applies to properties that this keyframe does not set.
		if (offset === 0) firstEase = ease;
		const variable = declarations.find(({ name }) => name.startsWith("--"));
		if (variable) warn(`${rule} cannot change ${variable.name}.`);
		const style = await translate(
			declarations.filter(({ name }) => name !== EASING_PROPERTY && !name.startsWith("--")),
		);
		for (const [name, value] of Object.entries(style)) {
			const stops = memo(tracks, name, (): TrackStop[] => []);
			if (stops.at(-1)?.offset === offset) stops.pop();
			stops.push({ offset, value, ease });
		}
	}
	for (const [name, stops] of tracks) {
		const implied = { value: ownValue(name, own), ease: firstEase };
		if (stops[0]?.offset !== 0) stops.unshift({ ...implied, offset: 0 });
		if (stops.at(-1)?.offset !== 1) stops.push({ ...implied, offset: 1 });
		const jumps = stops.slice(1).some(({ value }, index) => {
			const before = stops[index]?.value;
			return /\d/.test(before ?? "") && /\d/.test(value ?? "") && !interpolate(name, before, value, 0.5);
		});
		if (jumps) warn(`${rule} makes ${kebabCase(name)} jump. Write each of its values in the same form.`);
	}
	return { ...animation, tracks };
}

/** The time after which an animation changes nothing. */
export const endOf = ({ delay, duration, count, isPaused }: PreparedAnimation): number =>
	isPaused ? 0 : delay + (duration && duration * count);

/** An animation's position in its keyframes, from 0 to 1. Returns `undefined` while it has no effect. */
function progressOf(animation: PreparedAnimation, time: number): number | undefined {
	const { delay, duration, count, direction, fill, isPaused } = animation;
	const passed = (isPaused ? 0 : time) - delay;
	const [isBefore, isAfter] = [passed < 0, passed >= (duration && duration * count)];
	if ((isBefore && !/backwards|both/.test(fill)) || (isAfter && !/forwards|both/.test(fill)))
		return undefined;
	const iterations = isBefore ? 0 : isAfter ? (count === Infinity ? 1 : count) : passed / duration;
	const iteration = isAfter ? Math.max(0, Math.ceil(iterations) - 1) : Math.floor(iterations);
	const runsBack = direction.includes("reverse") !== (direction.includes("alternate") && iteration % 2 === 1);
	return runsBack ? 1 - (iterations - iteration) : iterations - iteration;
}

/** The properties that an element's animations set at a time. If two set the same property, the later one wins. */
export async function styleAt(animations: PreparedAnimation[], time: number): Promise<EngineStyle> {
	const style: EngineStyle = {};
	for (const animation of animations) {
		const progress = progressOf(animation, time);
		if (progress === undefined) continue;
		for (const [name, stops] of animation.tracks) {
			const passed = stops.findLastIndex(({ offset }) => offset <= progress);
			const [from, to] = stops.slice(Math.min(stops.length - 2, passed)) as [TrackStop, TrackStop];
			const ratio = from.ease((progress - from.offset) / (to.offset - from.offset));
			const nearer = ratio < 0.5 ? from.value : to.value;
			const between = ratio !== 0 && ratio !== 1 && interpolate(name, from.value, to.value, ratio);
			// An easing that overshoots can give a negative width, and any easing can give a fractional z-index.
			const value = between && (await accepts(kebabCase(name), between)) ? between : nearer;
			if (value !== undefined && value !== "auto") style[name] = value;
		}
	}
	return style;
}
