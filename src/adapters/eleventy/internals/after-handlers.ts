import { memo } from "../../../core/memo.js";
import type { BuildEvent, EleventyConfig } from "../types.js";
import { internalsOf } from "./types.js";

/** One generator's work at the end of a build. */
export interface Ending {
	/** Runs once, before any other handler. */
	first(event: BuildEvent): Promise<void>;
	/** Runs whenever other handlers have ended, and none is still at work. */
	mend(event: BuildEvent): Promise<void>;
}

type Listener = (event?: BuildEvent) => unknown;

/** The first is the older name, which Eleventy still emits, just before the second. */
const END_EVENTS = ["afterBuild", "eleventy.after"];

const endingsOf = new WeakMap<object, Ending[]>();

/** One generator's fault must not cut another's work short. */
async function all(work: Promise<void>[]): Promise<void> {
	for (const result of await Promise.allSettled(work)) if (result.status === "rejected") throw result.reason;
}

/**
 * Eleventy runs the handlers of `eleventy.after` all at once, or in the order that they were added, a site's own
 * before any plugin's. It has no way to go first or last, so the list that its emitter asks for is wrapped.
 */
function surroundHandlers(config: EleventyConfig): Ending[] {
	const { events } = internalsOf(config);
	const endings: Ending[] = [];
	const begun = new WeakMap<BuildEvent, Promise<void>>();
	const begin = (event: BuildEvent): Promise<void> => all(endings.map(({ first }) => first(event)));
	const own: Listener = (event = {}) => (events ? memo(begun, event, () => begin(event)) : begin(event));
	config.on("eleventy.after", own);

	if (!events) return endings;
	let running = 0;
	const surrounded = (listener: Listener): Listener =>
		async function (this: unknown, event = {}) {
			running++;
			try {
				await own(event);
				await listener.call(this, event);
			} finally {
				running--;
			}
			if (running === 0) await all(endings.map(({ mend }) => mend(event)));
		};
	const listeners = events.listeners.bind(events);
	events.listeners = (name) =>
		listeners(name).map((listener) =>
			END_EVENTS.includes(name) && listener !== own ? surrounded(listener) : listener,
		);
	return endings;
}

export function atEndOfBuild(config: EleventyConfig, ending: Ending): void {
	const { events } = internalsOf(config);
	// A changed config gets a new emitter.
	const endings = events ? memo(endingsOf, events, () => surroundHandlers(config)) : surroundHandlers(config);
	endings.push(ending);
}
