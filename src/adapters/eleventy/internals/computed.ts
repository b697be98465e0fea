import { isPlainObject } from "../../../card/content/format.js";
import { memo } from "../../../core/memo.js";
import type { EleventyConfig, PageData, TemplateThis } from "../types.js";
import { uniqueName } from "../unique-name.js";

// A function in `eleventyComputed` has no `this.page`, so nothing tells which page it asks a card for.
// Each is wrapped to note its data: on its `this`, and for callers that drop `this`, while it runs.

type Compute = (this: object, data: PageData) => unknown;

const dataByThis = new WeakMap<object, PageData>();
const wrappers = new WeakMap<Compute, Compute>();
let running: PageData | undefined;

function noting(compute: Compute): Compute {
	const wrapper: Compute = function (data) {
		if (this) dataByThis.set(this, data);
		running = data;
		try {
			return compute.call(this, data);
		} finally {
			running = undefined;
		}
	};
	// While watching, Eleventy may hand the same data in again.
	wrappers.set(wrapper, wrapper);
	return wrapper;
}

function wrapped(computed: unknown): unknown {
	if (typeof computed === "function")
		return memo(wrappers, computed as Compute, () => noting(computed as Compute));
	if (!isPlainObject(computed)) return computed;
	return Object.fromEntries(Object.entries(computed).map(([key, value]) => [key, wrapped(value)]));
}

export function trackComputed(config: EleventyConfig): void {
	config.addPreprocessor?.(uniqueName("computed"), "*", (data: PageData) => {
		if (data.eleventyComputed) data.eleventyComputed = wrapped(data.eleventyComputed);
	});
}

/** The data of the computed function that is calling, if that is known. */
export function computingData(context: TemplateThis | undefined): PageData | undefined {
	return (context && dataByThis.get(context)) ?? running;
}
