import type { PageData } from "../types.js";

/** Deep enough for a computed function that reaches us through helpers of its own. */
const FRAMES = 16;

/**
 * Eleventy first runs each computed function on stand-in data, to learn what it reads. Such a call can
 * ask for a slug or a card that the real one never does. Should Eleventy change the signs that are read
 * here, the real call still wins wherever the slugs agree.
 */
export function isStandInCall(data: PageData | undefined): boolean {
	// Stand-in data is a proxy that answers for every key, and has none.
	return data ? !("page" in data) : isCalledFrom("findVarsUsed");
}

function isCalledFrom(name: string): boolean {
	const { prepareStackTrace, stackTraceLimit } = Error;
	try {
		// Unformatted frames are many times cheaper than a stack trace's text.
		Error.prepareStackTrace = (_error, frames) => frames;
		Error.stackTraceLimit = FRAMES;
		const holder: { stack?: NodeJS.CallSite[] } = {};
		Error.captureStackTrace(holder);
		return holder.stack?.some((frame) => frame.getFunctionName() === name) ?? false;
	} finally {
		Object.assign(Error, { prepareStackTrace, stackTraceLimit });
	}
}
