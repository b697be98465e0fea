import type { Item } from "../../render/scene.js";
import { frameCount, type Timing } from "../timing/schema.js";
import type { Tween } from "./tween.js";

// A looping file starts with the finished card, which must stay long enough to be read. So the file starts at the time
// when every entrance has ended, and keeps its duration. Its first frame is lengthened only if the card rests too briefly.

const MIN_HOLD_MS = 1000;

/** Everything that changes a card over time. */
export interface MotionSources {
	tweens: Tween[];
	items: Item[];
	/** Whether a function of the design reads the time. */
	readsTime: boolean;
}

export interface Hold {
	/** The time of the default first frame. */
	posterTime: number;
	/** The ms to add to the first frame's delay. */
	pause: number;
}

/** The first frame at which every CSS animation has ended. Returns `undefined` if one runs on past the duration. */
function cssEndFrame(items: Item[], { duration }: Timing, count: number): number | undefined {
	for (let frame = 0; frame <= count; frame++)
		if (items.every((item) => item.kind !== "html" || item.at((frame * duration) / count) === item))
			return frame;
	return undefined;
}

/** `restEnd` is the time of the last frame before any exit starts. */
export function holdOf({ tweens, items, readsTime }: MotionSources, timing: Timing, restEnd: number): Hold {
	const { duration, loop, poster } = timing;
	const count = frameCount(timing);
	const frameOf = (time: number): number => (time * count) / duration;
	const timeOf = (frame: number): number => (frame * duration) / count;
	const cssEnd = cssEndFrame(items, timing, count);
	const entersOrLeaves = Boolean(cssEnd) || tweens.some(({ phase }) => phase !== "loop");
	if (!loop || !entersOrLeaves) return { posterTime: restEnd, pause: 0 };

	const last = Math.round(frameOf(restEnd));
	const entered = Math.max(0, ...tweens.filter(({ phase }) => phase === "enter").map(({ end }) => end));
	const settled = Math.max(Math.ceil(frameOf(entered) - 1e-9), cssEnd ?? last);
	// A loop that has started by then would be caught in mid-cycle, and a function may not have its last result yet.
	const hasEarlyLoop = tweens.some(
		({ phase, start }) => phase === "loop" && start > 0 && frameOf(start) <= settled - 1,
	);
	const restStart = hasEarlyLoop || readsTime ? last : Math.min(last, settled);
	// A file that stops stays on its last frame, so one finished frame is left for the end.
	const first = loop === true ? restStart : Math.min(last, restStart + 1);

	const shown = poster === undefined ? first : Math.floor(frameOf(poster) + 1e-9);
	const held = timeOf(Math.max(1, Math.min(last + 1, count) - shown));
	const isFinished = shown >= restStart && shown <= last;
	return { posterTime: timeOf(first), pause: isFinished ? Math.max(0, MIN_HOLD_MS - held) : 0 };
}
