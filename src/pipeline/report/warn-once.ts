import { type Warning, warningCause, warningText } from "../../core/warnings.js";
import { warn } from "./print.js";

/** Requests can cause any number of warnings, so only this many distinct ones are logged. */
const MAX_WARNINGS = 100;

/** Returns a function for a server, which prints only the first warning of each cause. */
export function createWarnOnce(): (warnings: Warning[]) => void {
	const causes = new Set<string>();
	return (warnings) => {
		for (const warning of warnings) {
			if (causes.size >= MAX_WARNINGS || causes.has(warningCause(warning))) continue;
			causes.add(warningCause(warning));
			warn(warningText(warning));
		}
	};
}
