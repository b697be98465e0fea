import { optionError } from "../../core/errors.js";
import { warningText } from "../../core/warnings.js";
import type { Frame } from "../../render/scene.js";
import { type Layout, layOut } from "../layout.js";
import type { Card } from "../plan.js";
import { momentKey } from "../plan.js";
import { frameCount, type Timing } from "../timing/schema.js";
import { frameAt, type Instant } from "./frame.js";
import { type Stage, stageOf } from "./stage.js";

/** A card over time. It is laid out once, but for the layers that a function of the time makes. */
export class AnimatedCard {
	readonly timing: Timing;
	readonly warnings: Set<string>;
	readonly #card: Card;
	readonly #stage: Stage;
	#latest: { card: Card; layout: Layout; stage: Stage };

	constructor(card: Card, layout: Layout, timing: Timing) {
		this.timing = timing;
		this.#card = card;
		this.#stage = stageOf(layout, card.design.leaves, timing);
		this.#latest = { card, layout, stage: this.#stage };
		this.warnings = new Set(this.#stage.warnings);
	}

	/**
	 * What a file's frames show, in their order. A GIF or WebP starts with its poster, which is all that most networks show.
	 * One that repeats runs on from there, as a cut to its beginning would flash.
	 */
	instants(startsWithPoster: boolean): Instant[] {
		const { duration, loop, poster } = this.timing;
		const count = frameCount(this.timing);
		const timeOf = (frame: number): number => (frame * duration) / count;
		const opening = poster ?? this.#stage.timeline.opening;
		const first = startsWithPoster && loop ? Math.floor((opening * count) / duration + 1e-9) : 0;
		const instants: Instant[] = Array.from({ length: count }, (_, index) => ({
			time: timeOf((first + index) % count),
		}));
		if (!loop && count > 1) instants[count - 1] = { time: duration };
		if (startsWithPoster) instants[0] = { time: opening, finished: poster === undefined };
		return instants;
	}

	/** One at a time. */
	async frameAt(instant: Instant): Promise<Frame> {
		const card = await this.#card.at?.(instant.time);
		if (card && momentKey(card) !== momentKey(this.#latest.card)) {
			if (card.pixels.width !== this.#card.pixels.width || card.pixels.height !== this.#card.pixels.height)
				throw optionError(
					"invalid-option",
					"template",
					"the card's size changes with the time. Keep it the same.",
				);
			const layout = await layOut(card, this.#latest);
			this.#latest = { card, layout, stage: stageOf(layout, card.design.leaves, this.timing) };
			for (const warning of [...card.warnings, ...layout.warnings]) this.warnings.add(warningText(warning));
		}
		return frameAt(this.#latest.stage, instant);
	}
}
