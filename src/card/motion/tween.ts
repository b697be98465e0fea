import { clamp } from "../../core/geometry.js";
import type { CheckedMovement, Phase } from "../timing/schema.js";
import { type Effect, effectOf } from "./effects.js";

/** What all of a card's movements share. */
export interface Timeline {
	duration: number;
	/** The card's size against 1200×630. */
	unit: number;
	/** When the first exit starts, or else the end. Until then the card is finished. */
	finish: number;
	/** The last frame's time that is no later. Loops are at rest there, and a GIF opens with it. */
	posterTime: number;
}

const DEFAULT_DURATION_MS = { enter: 600, exit: 400 };

const wrapped = (time: number, period: number): number => ((time % period) + period) % period;

/** One movement of a layer or a group, for `count` members that may follow one another. */
export class Tween {
	readonly phase: Phase;
	readonly effect: Effect;
	readonly count: number;
	readonly #movement: CheckedMovement;
	/** Its `finish` and `posterTime` are known only once every exit has its tween. */
	readonly #timeline: Timeline;

	constructor(phase: Phase, movement: CheckedMovement, count: number, timeline: Timeline) {
		this.phase = phase;
		this.effect = effectOf(phase, movement, timeline.unit);
		this.#movement = movement;
		this.count = count;
		this.#timeline = timeline;
	}

	/** Of one member's entrance or exit. */
	get #duration(): number {
		const { duration, start = 0 } = this.#movement;
		const fallback = this.effect.duration ?? DEFAULT_DURATION_MS[this.phase === "exit" ? "exit" : "enter"];
		const available = (this.phase === "exit" ? this.#timeline.duration : this.#timeline.finish) - start;
		return (
			duration ?? Math.max(1, Math.min(fallback, this.phase === "exit" && !start ? available / 3 : available))
		);
	}

	/** Titles differ in length, so the wait between members shrinks to what there is time for. */
	get #stagger(): number {
		const { stagger = 0, start } = this.#movement;
		const { duration, finish } = this.#timeline;
		if (this.phase === "loop" || this.count < 2) return stagger;
		const available = this.phase === "enter" ? finish - (start ?? 0) : duration - (start ?? duration / 2);
		return clamp((available - this.#duration) / (this.count - 1), 0, stagger);
	}

	get #length(): number {
		return this.#duration + this.#stagger * (this.count - 1);
	}

	get start(): number {
		return (
			this.#movement.start ??
			(this.phase === "exit" ? Math.max(0, this.#timeline.duration - this.#length) : 0)
		);
	}

	/** Of the last member's entrance or exit. */
	get end(): number {
		return this.start + this.#length;
	}

	/** How far a member is on its way from rest to the effect's offset. */
	amountAt(time: number, member: number): number {
		const own = time - member * this.#stagger;
		if (this.phase === "loop") return this.#loopAmountAt(own);
		const progress = (own - this.start) / this.#duration;
		const eased = progress <= 1e-9 ? 0 : progress >= 1 - 1e-9 ? 1 : this.effect.ease(progress);
		return this.phase === "exit" ? eased : 1 - eased;
	}

	/** A loop fits its stretch a whole number of times, and is at rest when the card is finished. */
	#loopAmountAt(time: number): number {
		const { duration, posterTime } = this.#timeline;
		const { start } = this;
		const span = start > 0 ? (posterTime > start ? posterTime : duration) - start : duration;
		const passed = wrapped(time - (start > 0 ? start : posterTime), duration);
		if (passed >= span) return 0;
		const cycles = Math.max(1, Math.round(span / (this.#movement.duration ?? span)));
		const progress = ((passed * cycles) / span) % 1;
		const { ease, isFullTurn } = this.effect;
		return progress < 1e-9 ? 0 : ease(isFullTurn ? progress : 1 - Math.abs(1 - 2 * progress));
	}
}
