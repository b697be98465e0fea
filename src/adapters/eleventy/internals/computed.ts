import { isPlainObject } from "../../../core/collections.js";
import { memo } from "../../../core/memo.js";
import type { EleventyConfig, EleventyData, TemplateThis } from "../types.js";
import { uniqueName } from "../unique-name.js";

// A function in `eleventyComputed` has no `this.page`, so a card request cannot tell which page it is for. Each
// function is wrapped to record its data: by its `this`, and in `running` for callers that drop `this`.

type Compute = (this: object, data: EleventyData) => unknown;

const dataByThis = new WeakMap<object, EleventyData>();
const wrappers = new WeakMap<Compute, Compute>();
let running: EleventyData | undefined;

function recordingData(compute: Compute): Compute {
	const wrapper: Compute = function (data) {
		if (this) dataByThis.set(this, data);
		running = data;
		try {
			return compute.call(this, data);
		} finally {
			running = undefined;
		}
	};
	// In watch mode Eleventy may pass the same data again, and a wrapper must not be wrapped twice.
	wrappers.set(wrapper, wrapper);
	return wrapper;
}

function wrapFunctions(computed: unknown): unknown {
	if (typeof computed === "function")
		return memo(wrappers, computed as Compute, () => recordingData(computed as Compute));
	if (!isPlainObject(computed)) return computed;
	return Object.fromEntries(Object.entries(computed).map(([key, value]) => [key, wrapFunctions(value)]));
}

/** Eleventy 4 reads both keys, and merges them. */
const COMPUTED_KEYS = ["eleventyComputed", "buildawesomeComputed"];

/** What a page's data computes, under either key. */
export const computedIn = (data: EleventyData): Record<string, unknown> =>
	Object.assign({}, ...COMPUTED_KEYS.map((key) => data[key]).filter(isPlainObject));

export function trackComputed(config: EleventyConfig): void {
	config.addPreprocessor?.(uniqueName("computed"), "*", (data: EleventyData) => {
		for (const key of COMPUTED_KEYS) if (data[key]) data[key] = wrapFunctions(data[key]);
	});
}

/** The data of the computed function that is calling, or `undefined` if the caller is not known to be one. */
export function currentComputedData(context: TemplateThis | undefined): EleventyData | undefined {
	return (context && dataByThis.get(context)) ?? running;
}

/** Deep enough for a computed function that calls the generator through its own helpers. */
const STACK_DEPTH = 16;

/**
 * Eleventy first calls each computed function with proxy data, to discover which keys it reads. That call can
 * request a slug or a card that the real call never does. If Eleventy changes and this check stops working, the
 * real call still replaces the request wherever the slugs agree.
 */
export function isDiscoveryCall(data: EleventyData | undefined, context: TemplateThis | undefined): boolean {
	// The proxy returns a value for every key, but `in` finds none.
	if (data) return !("page" in data);
	// Discovery renders a computed string with no `page.inputPath`. Checking that first saves ordinary calls a stack trace.
	return !context?.page?.inputPath && isCalledFrom("findVarsUsed");
}

function isCalledFrom(name: string): boolean {
	const { prepareStackTrace, stackTraceLimit } = Error;
	try {
		// Unformatted frames are many times cheaper than a stack trace's text.
		Error.prepareStackTrace = (_error, frames) => frames;
		Error.stackTraceLimit = STACK_DEPTH;
		const holder: { stack?: NodeJS.CallSite[] } = {};
		Error.captureStackTrace(holder);
		return holder.stack?.some((frame) => frame.getFunctionName() === name) ?? false;
	} finally {
		Object.assign(Error, { prepareStackTrace, stackTraceLimit });
	}
}
