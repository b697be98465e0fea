import { optionError } from "../../core/errors.js";
import { warningText } from "../../core/warnings.js";
import type { Frame } from "../../render/scene.js";
import { type Layout, layOut } from "../layout.js";
import { type Card, frameKey } from "../plan.js";
import { frameCount, type Timing } from "../timing/schema.js";
import { type FrameTime, frameAt } from "./frame.js";
import { type AnimatedScene, animateScene } from "./tracks.js";

/** Gives a card's frames. Layout runs once, and again only for layers that a function changes with the time. */
export class AnimatedCard {
	readonly timing: Timing;
	readonly warnings: Set<string>;
	readonly #card: Card;
	readonly #scene: AnimatedScene;
	#latest: { card: Card; layout: Layout; scene: AnimatedScene };

	constructor(card: Card, layout: Layout, timing: Timing) {
		this.timing = timing;
		this.#card = card;
		this.#scene = animateScene(layout, card.design.leaves, timing, card.at !== undefined);
		this.#latest = { card, layout, scene: this.#scene };
		this.warnings = new Set(this.#scene.warnings);
	}

	/** The ms that a GIF or WebP adds to its first frame. */
	get pause(): number {
		return this.#scene.pause;
	}

	/**
	 * The time of each frame in the file. A GIF or WebP starts with its poster, as most networks show only the first frame.
	 * If it loops, it continues from the poster's time, as a jump back to 0 would flash.
	 */
	frameTimes(startsWithPoster: boolean): FrameTime[] {
		const { duration, loop, poster } = this.timing;
		const count = frameCount(this.timing);
		const timeOf = (frame: number): number => (frame * duration) / count;
		const posterTime = poster ?? this.#scene.timeline.posterTime;
		const first = startsWithPoster && loop ? Math.floor((posterTime * count) / duration + 1e-9) : 0;
		const times: FrameTime[] = Array.from({ length: count }, (_, index) => ({
			time: timeOf((first + index) % count),
		}));
		if (!loop && count > 1) times[count - 1] = { time: duration };
		if (startsWithPoster) times[0] = { time: posterTime, finished: poster === undefined };
		return times;
	}

	/** Calls must not overlap, as each builds on the layout of the last. */
	async frameAt(frameTime: FrameTime): Promise<Frame> {
		const card = await this.#card.at?.(frameTime.time);
		if (card && frameKey(card) !== frameKey(this.#latest.card)) {
			if (card.pixels.width !== this.#card.pixels.width || card.pixels.height !== this.#card.pixels.height)
				throw optionError(
					"invalid-option",
					"template",
					"the card's size changes with the time. Keep it the same.",
				);
			const layout = await layOut(card, this.#latest);
			this.#latest = { card, layout, scene: animateScene(layout, card.design.leaves, this.timing, true) };
			for (const warning of [...card.warnings, ...layout.warnings]) this.warnings.add(warningText(warning));
		}
		return frameAt(this.#latest.scene, frameTime);
	}
}
