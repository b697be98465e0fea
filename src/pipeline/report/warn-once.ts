import { type Warning, warningCause, warningText } from "../../core/warnings.js";
import { warn } from "./print.js";

/** Requests can cause any number of warnings, so only this many distinct ones are logged. */
const MAX_WARNINGS = 100;
/** Limits warnings that differ only in the text that they quote, so that they leave room for others. */
const MAX_OF_ONE_KIND = 10;

/** Returns a function for a server, which prints only the first warning of each cause. */
export function createWarnOnce(): (warnings: Warning[]) => void {
	const kindsByCause = new Map<string, string>();
	return (warnings) => {
		for (const warning of warnings) {
			const cause = warningCause(warning);
			if (kindsByCause.size >= MAX_WARNINGS || kindsByCause.has(cause)) continue;
			const kind = cause.replace(/"(?:[^"\\]|\\.)*"/g, "");
			if ([...kindsByCause.values()].filter((each) => each === kind).length >= MAX_OF_ONE_KIND) continue;
			kindsByCause.set(cause, kind);
			warn(warningText(warning));
		}
	};
}
