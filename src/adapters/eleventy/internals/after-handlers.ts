import { memo } from "../../../core/memo.js";
import type { BuildEvent, EleventyConfig } from "../types.js";
import { internalsOf } from "./types.js";

/** One generator's work at the end of a build. */
interface AfterBuildHooks {
	/** Runs once, before any other handler. At each `yield` it waits until the site's other generators reach theirs. */
	beforeOthers(event: BuildEvent, hasOthers: boolean): AsyncGenerator<void>;
	/** Runs each time that the last running handler finishes, to repair what the handlers changed. `isLast` says that no further handler will start. */
	afterOthers(event: BuildEvent, isLast: boolean): Promise<void>;
}

type Listener = (event?: BuildEvent) => unknown;

/** One event under three names. Eleventy still emits `afterBuild`, the oldest, and version 4 adds `buildawesome.after`. */
const END_EVENTS = ["afterBuild", "eleventy.after", "buildawesome.after"];

const hooksByEmitter = new WeakMap<object, AfterBuildHooks[]>();

/** Like `Promise.all`, but waits for all work before it rejects, so that one failing generator does not interrupt the others. */
async function settleAll(work: Promise<void>[]): Promise<void> {
	for (const result of await Promise.allSettled(work)) if (result.status === "rejected") throw result.reason;
}

/** Runs the generators round-robin. A generator that throws drops out, and its error is thrown once the others are done. */
async function runInTurns(generators: AsyncGenerator<void>[]): Promise<void> {
	const errors: unknown[] = [];
	// The array is a queue: a generator with more steps is appended again.
	for (const steps of generators) {
		try {
			if (!(await steps.next()).done) generators.push(steps);
		} catch (error) {
			errors.push(error);
		}
	}
	if (errors.length > 0) throw errors[0];
}

/**
 * Eleventy runs the `eleventy.after` handlers in parallel, or in the order that they were added, with the site's
 * before any plugin's. It has no way to run first or last, so this wraps each listener that its emitter returns.
 */
function wrapHandlers(config: EleventyConfig): AfterBuildHooks[] {
	const { events } = internalsOf(config);
	const allHooks: AfterBuildHooks[] = [];
	const begun = new WeakMap<BuildEvent, Promise<void>>();
	const listeners = events?.listeners.bind(events);
	let unfinished = 0;
	const begin = (event: BuildEvent): Promise<void> => {
		unfinished = END_EVENTS.flatMap((name) => listeners?.(name) ?? []).filter(
			(each) => each !== ownListener,
		).length;
		return runInTurns(allHooks.map(({ beforeOthers }) => beforeOthers(event, unfinished > 0)));
	};
	const ownListener: Listener = (event = {}) =>
		events ? memo(begun, event, () => begin(event)) : begin(event);
	config.on("eleventy.after", ownListener);

	if (!events || !listeners) return allHooks;
	let running = 0;
	const wrap = (listener: Listener): Listener =>
		async function (this: unknown, event = {}) {
			running++;
			try {
				await ownListener(event);
				await listener.call(this, event);
			} finally {
				running--;
				unfinished--;
			}
			if (running === 0)
				await settleAll(allHooks.map(({ afterOthers }) => afterOthers(event, unfinished <= 0)));
		};
	events.listeners = (name) =>
		listeners(name).map((listener) =>
			END_EVENTS.includes(name) && listener !== ownListener ? wrap(listener) : listener,
		);
	return allHooks;
}

export function atEndOfBuild(config: EleventyConfig, hooks: AfterBuildHooks): void {
	const { events } = internalsOf(config);
	// A changed config gets a new emitter.
	const allHooks = events ? memo(hooksByEmitter, events, () => wrapHandlers(config)) : wrapHandlers(config);
	allHooks.push(hooks);
}
