import { relativePath } from "../../core/paths.js";
import type { PipelineConfig } from "../../pipeline/options.js";
import type { CardQueue } from "../../pipeline/queue/queue.js";
import { errorText, type Report } from "../../pipeline/report/print.js";
import type { ProgressOutput } from "../../pipeline/report/progress.js";
import type { CommonFlags } from "./flags.js";
import type { CommandResult } from "./terminal.js";

export const progressFor = ({ quiet }: CommonFlags): ProgressOutput | undefined =>
	quiet ? undefined : process.stderr;

/** The cards that a flush wrote, for `--json`. */
export const writtenCards = (queue: CardQueue): object[] =>
	queue
		.cards()
		.flatMap(({ outcome }) => outcome?.written ?? [])
		.sort((a, b) => (a.file < b.file ? -1 : 1))
		.map(({ entry: { slug, bytes }, path: file, width, height, isRestored }) => {
			return { slug, file: relativePath(file), width, height, bytes, cached: isRestored };
		});

/** Prints the report's errors, and adds its warnings and errors to a command's result. */
export function withReport(
	{ settings }: PipelineConfig,
	{ warnings, errors }: Report,
	{ json, text }: CommandResult,
): CommandResult {
	if (!errors.isEmpty) console.error(errorText(errors));
	return {
		text,
		json: { ...json, warnings: warnings.all(), errors: errors.all() },
		failed: !errors.isEmpty && settings.failOnError,
	};
}
