import { bouncing, type Ease, easeOf } from "../../core/easing/ease.js";
import type { EffectName, Offset } from "../timing/options.js";
import type { CheckedMovement, Phase } from "../timing/schema.js";

/** An offset, plus the properties that only named effects can set. */
export interface EffectOffset extends Offset {
	/** The fraction of each stroke that is hidden. */
	undrawn?: number;
	/** How many times a text has gone round its path. */
	laps?: number;
	/** Keeps a layer opaque until it is far from rest, so that a rebound does not dim it. */
	fadesLate?: boolean;
}

export interface Effect {
	/** The farthest that the effect takes a layer from rest. */
	offset: EffectOffset;
	ease: Ease;
	/** The natural duration of a spring or a bounce. */
	duration: number | undefined;
	/** Whether this is a loop that ends where it began, and so need not play in reverse. */
	isFullTurn: boolean;
}

const SLIDE = 40;

/** For each effect: where a layer enters from, exits to, and turns back in a loop. Lengths are for 1200×630. */
const OFFSETS: Record<EffectName, Record<Phase, EffectOffset>> = {
	fade: always({ opacity: 0 }),
	"slide-up": sliding(0, -SLIDE),
	"slide-down": sliding(0, SLIDE),
	"slide-left": sliding(-SLIDE, 0),
	"slide-right": sliding(SLIDE, 0),
	scale: { ...always({ scale: 0.6, opacity: 0 }), loop: { scale: 0.85 } },
	bounce: { ...always({ y: -80, opacity: 0, fadesLate: true }), loop: { y: -32 } },
	spin: { enter: { rotate: -180, opacity: 0 }, exit: { rotate: 180, opacity: 0 }, loop: { rotate: 360 } },
	pulse: { ...always({ scale: 1.2, opacity: 0 }), loop: { scale: 1.08 } },
	float: { ...sliding(0, -SLIDE / 3), loop: { y: -SLIDE / 3 } },
	draw: always({ undrawn: 1 }),
	orbit: { ...always({ laps: 1 }), enter: { laps: -1 } },
};

function always(offset: EffectOffset): Record<Phase, EffectOffset> {
	return { enter: offset, exit: offset, loop: offset };
}

/** A slide moves in the same direction when it enters and when it exits. */
function sliding(x: number, y: number): Record<Phase, EffectOffset> {
	return { enter: { x: -x, y: -y, opacity: 0 }, exit: { x, y, opacity: 0 }, loop: { x, y } };
}

const DEFAULT_EASING = { enter: "cubic-bezier(0.2, 0.6, 0.3, 1)", exit: "ease-in", loop: "ease-in-out" };
const hopping: Ease = (progress) => 1 - (1 - progress) ** 2;

/** `unit` is the card's scale relative to 1200×630. */
export function effectOf(phase: Phase, movement: CheckedMovement, unit: number): Effect {
	const { effect = phase === "loop" ? "pulse" : "fade", easing } = movement;
	const given: EffectOffset = typeof effect === "string" ? OFFSETS[effect][phase] : effect;
	const { x = 0, y = 0, scale = 1, rotate = 0, skew = 0, opacity = 1, laps } = given;
	const offset = typeof effect === "string" ? { ...given, x: x * unit, y: y * unit } : given;
	const onlyTurns = rotate % 360 === 0 && rotate !== 0 && !x && !y && !skew && scale === 1 && opacity === 1;
	const isFullTurn = phase === "loop" && (onlyTurns || laps !== undefined);
	const own =
		effect === "bounce" && !easing ? { enter: bouncing, exit: undefined, loop: hopping }[phase] : undefined;
	const { ease, duration } = easeOf(easing ?? (isFullTurn ? "linear" : DEFAULT_EASING[phase]));
	return {
		offset,
		ease: own ?? ease,
		duration: duration ?? (own === bouncing ? 900 : undefined),
		isFullTurn,
	};
}
