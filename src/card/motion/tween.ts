import { clamp } from "../../core/geometry.js";
import type { CheckedMovement, Phase } from "../timing/schema.js";
import { type Effect, effectOf } from "./effects.js";

/** The facts that all of a card's tweens share. */
export interface Timeline {
	duration: number;
	/** The card's scale relative to 1200×630. */
	unit: number;
	/** When the first exit starts, or the end if there is none. The card should be fully visible at this time. */
	finish: number;
	/** The time of the last frame at or before `finish`. A loop with a `start` stops here. */
	restEnd: number;
	/** The time of the default poster. A loop without a `start` is at rest here. */
	posterTime: number;
}

const DEFAULT_DURATION_MS = { enter: 600, exit: 400 };

const wrapped = (time: number, period: number): number => ((time % period) + period) % period;

/** The timing of one entrance, exit or loop. It has `count` members (words, or a group's children) if it is staggered. */
export class Tween {
	readonly phase: Phase;
	readonly effect: Effect;
	readonly count: number;
	readonly #movement: CheckedMovement;
	/** `finish`, `restEnd` and `posterTime` are set after all tweens are made, so the values below are getters. */
	readonly #timeline: Timeline;

	constructor(phase: Phase, movement: CheckedMovement, count: number, timeline: Timeline) {
		this.phase = phase;
		this.effect = effectOf(phase, movement, timeline.unit);
		this.#movement = movement;
		this.count = count;
		this.#timeline = timeline;
	}

	/** The duration of one member's entrance or exit. */
	get #duration(): number {
		const { duration, start = 0 } = this.#movement;
		const fallback = this.effect.duration ?? DEFAULT_DURATION_MS[this.phase === "exit" ? "exit" : "enter"];
		const available = (this.phase === "exit" ? this.#timeline.duration : this.#timeline.finish) - start;
		return (
			duration ?? Math.max(1, Math.min(fallback, this.phase === "exit" && !start ? available / 3 : available))
		);
	}

	/** Titles differ in length, so the delay between members shrinks to fit the available time. */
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

	/** When the last member's entrance or exit ends. */
	get end(): number {
		return this.start + this.#length;
	}

	/** How far a member is from rest (0) towards the effect's offset (1). */
	amountAt(time: number, member: number): number {
		const own = time - member * this.#stagger;
		if (this.phase === "loop") return this.#loopAmountAt(own);
		const progress = (own - this.start) / this.#duration;
		const eased = progress <= 1e-9 ? 0 : progress >= 1 - 1e-9 ? 1 : this.effect.ease(progress);
		return this.phase === "exit" ? eased : 1 - eased;
	}

	/** A loop runs a whole number of cycles: from its `start` to `restEnd`, or else from `posterTime` all the way round. */
	#loopAmountAt(time: number): number {
		const { duration, restEnd, posterTime } = this.#timeline;
		const { start } = this;
		const span = start > 0 ? (restEnd > start ? restEnd : duration) - start : duration;
		const passed = wrapped(time - (start > 0 ? start : posterTime), duration);
		if (passed >= span) return 0;
		const cycles = Math.max(1, Math.round(span / (this.#movement.duration ?? span)));
		const progress = ((passed * cycles) / span) % 1;
		const { ease, isFullTurn } = this.effect;
		return progress < 1e-9 ? 0 : ease(isFullTurn ? progress : 1 - Math.abs(1 - 2 * progress));
	}
}
