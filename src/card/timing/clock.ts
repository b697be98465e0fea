import type { TimeContext } from "./options.js";
import { DEFAULT_DURATION_MS, type Timing } from "./schema.js";

/** Gives the user's functions the time, and records whether any read it. If none did, one plan serves every frame. */
export class Clock {
	wasRead = false;
	readonly time: number;
	readonly duration: number;

	/** `time` defaults to that of the still card: the poster, or else the end. */
	constructor(timing: Timing | undefined, time?: number) {
		this.duration = timing?.duration ?? DEFAULT_DURATION_MS;
		this.time = time ?? timing?.poster ?? this.duration;
	}

	addTimeTo<Context extends object>(context: Context): Context & TimeContext {
		const getter = (value: number): PropertyDescriptor => ({
			enumerable: true,
			get: () => {
				this.wasRead = true;
				return value;
			},
		});
		const getters = { time: getter(this.time), progress: getter(this.time / this.duration) };
		return Object.defineProperties(context, getters) as Context & TimeContext;
	}
}
