import type { Moment } from "./options.js";
import { type Timing, USUAL_MS } from "./schema.js";

/** Tells a user's functions the time, and notes whether any asked. If none did, one plan serves every frame. */
export class Clock {
	isRead = false;
	readonly time: number;
	readonly duration: number;

	/** Without a `time`, it shows that of the still card. */
	constructor(timing: Timing | undefined, time?: number) {
		this.duration = timing?.duration ?? USUAL_MS;
		this.time = time ?? timing?.poster ?? this.duration;
	}

	lendTo<Context extends object>(context: Context): Context & Moment {
		const reading = (value: number): PropertyDescriptor => ({
			enumerable: true,
			get: () => {
				this.isRead = true;
				return value;
			},
		});
		const moment = { time: reading(this.time), progress: reading(this.time / this.duration) };
		return Object.defineProperties(context, moment) as Context & Moment;
	}
}
