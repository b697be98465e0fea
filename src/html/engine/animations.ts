import { split } from "../../core/css/values.js";
import { type Ease, easeOf } from "../../core/easing/ease.js";
import { show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { type CssAnimation, isCssEasing } from "../css/keyframes.js";
import type { Declaration } from "../css/syntax.js";
import type { Style } from "./engine.js";
import { interpolate, simpleColor } from "./interpolate.js";
import { kebabCase } from "./support.js";

// The engine has keyframes of its own, but they go wrong without a word: between units, with an easing inside a
// keyframe, and for a property that only some keyframes have. So it is given each element's style at the time.

interface Stop {
	offset: number;
	/** Nothing if the element has none of its own. */
	value: string | undefined;
	/** Up to the next. */
	ease: Ease;
}

/** An animation, with the stops of each property that it changes. */
export interface Playing extends Omit<CssAnimation, "frames"> {
	tracks: Map<string, Stop[]>;
}

const EASING = "animation-timing-function";
/** These start as `auto`, from which nothing moves. */
const HAS_NO_ZERO = /^((min|max)?(width|height)|top|right|bottom|left|inset|display|lineHeight|clipPath)$/i;
const SIDES = ["Top", "Right", "Bottom", "Left"];

/** An element's own value, also where a shorthand has it. */
function ownValue(name: string, style: Style): string | undefined {
	if (style[name] !== undefined) return style[name];
	const [, shorthand = "", part = ""] = /^([a-z]+)([A-Z][a-z]+)$/.exec(name) ?? [];
	const words = split(style[shorthand] ?? "", " ");
	if (part === "Color") return words.find((word) => !/^\d/.test(word) && simpleColor(word));
	const side = /^(margin|padding)$/.test(shorthand) ? SIDES.indexOf(part) : -1;
	if (side >= 0) return words[side] ?? words[side - 2] ?? words[0];
	if (name === "background") return style.backgroundColor;
	return name === "transformOrigin" ? "50% 50%" : HAS_NO_ZERO.test(name) ? "auto" : undefined;
}

/** `translate` puts a keyframe's declarations into the engine's terms. `own` is the element's style. */
export async function prepare(
	{ frames, ...animation }: CssAnimation,
	own: Style,
	translate: (declarations: Declaration[]) => Promise<Style>,
	warn: (warning: string) => void,
): Promise<Playing> {
	const rule = show(`@keyframes ${animation.name}`);
	const easeFor = (easing = animation.easing): Ease => {
		if (!isCssEasing(easing)) warn(`${rule} cannot follow the easing ${show(easing)}.`);
		return easeOf(isCssEasing(easing) ? easing : "ease").ease;
	};
	const tracks = new Map<string, Stop[]>();
	let opening = easeFor();
	for (const { offset, declarations } of frames) {
		const ease = easeFor(declarations.findLast(({ name }) => name === EASING)?.value);
		// As in Chromium, also for a property that this keyframe lacks.
		if (offset === 0) opening = ease;
		const variable = declarations.find(({ name }) => name.startsWith("--"));
		if (variable) warn(`${rule} cannot change ${variable.name}.`);
		const style = await translate(
			declarations.filter(({ name }) => name !== EASING && !name.startsWith("--")),
		);
		for (const [name, value] of Object.entries(style)) {
			const stops = memo(tracks, name, (): Stop[] => []);
			if (stops.at(-1)?.offset === offset) stops.pop();
			stops.push({ offset, value, ease });
		}
	}
	for (const [name, stops] of tracks) {
		const resting = { value: ownValue(name, own), ease: opening };
		if (stops[0]?.offset !== 0) stops.unshift({ ...resting, offset: 0 });
		if (stops.at(-1)?.offset !== 1) stops.push({ ...resting, offset: 1 });
		const jumps = stops.slice(1).some(({ value }, index) => {
			const before = stops[index]?.value;
			return /\d/.test(before ?? "") && /\d/.test(value ?? "") && !interpolate(name, before, value, 0.5);
		});
		if (jumps) warn(`${rule} makes ${kebabCase(name)} jump. Write each of its values in the same form.`);
	}
	return { ...animation, tracks };
}

/** From when on an animation changes nothing more. */
export const endOf = ({ delay, duration, count, isPaused }: Playing): number =>
	isPaused ? 0 : delay + (duration && duration * count);

/** How far through its keyframes an animation is. Nothing while it has no effect. */
function progressOf(animation: Playing, time: number): number | undefined {
	const { delay, duration, count, direction, fill, isPaused } = animation;
	const passed = (isPaused ? 0 : time) - delay;
	const [isBefore, isAfter] = [passed < 0, passed >= (duration && duration * count)];
	if ((isBefore && !/backwards|both/.test(fill)) || (isAfter && !/forwards|both/.test(fill)))
		return undefined;
	const rounds = isBefore ? 0 : isAfter ? (count === Infinity ? 1 : count) : passed / duration;
	const round = isAfter ? Math.max(0, Math.ceil(rounds) - 1) : Math.floor(rounds);
	const runsBack = direction.includes("reverse") !== (direction.includes("alternate") && round % 2 === 1);
	return runsBack ? 1 - (rounds - round) : rounds - round;
}

/** What an element's animations add to its style at a time. Of two that set a property, the later wins. */
export function styleAt(animations: Playing[], time: number): Style {
	const style: Style = {};
	for (const animation of animations) {
		const progress = progressOf(animation, time);
		for (const [name, stops] of progress === undefined ? [] : animation.tracks) {
			const index = Math.min(
				stops.length - 2,
				stops.findLastIndex(({ offset }) => offset <= (progress as number)),
			);
			const [from, to] = stops.slice(index) as [Stop, Stop];
			const share = from.ease(((progress as number) - from.offset) / (to.offset - from.offset));
			const nearer = share < 0.5 ? from.value : to.value;
			const value =
				share === 0 || share === 1 ? nearer : (interpolate(name, from.value, to.value, share) ?? nearer);
			if (value !== undefined && value !== "auto") style[name] = value;
		}
	}
	return style;
}
