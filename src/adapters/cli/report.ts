import path from "node:path";
import type { CardPipeline } from "../../pipeline/pipeline.js";
import { errorText, type Report } from "../../pipeline/report/print.js";
import type { ProgressOutput } from "../../pipeline/report/progress.js";
import type { CommonFlags } from "./flags.js";
import type { Result } from "./terminal.js";

export const progressFor = ({ quiet }: CommonFlags): ProgressOutput | undefined =>
	quiet ? undefined : process.stderr;

/** The cards that a flush wrote, for `--json`. */
export const writtenCards = ({ queue }: CardPipeline): object[] =>
	queue
		.cards()
		.flatMap(({ outcome }) => outcome?.written ?? [])
		.sort((a, b) => (a.file < b.file ? -1 : 1))
		.map(({ entry: { slug, bytes }, width, height, isRestored, ...card }) => ({
			...{ slug, file: path.relative("", card.path), width, height, bytes, cached: isRestored },
		}));

/** Prints the errors, and adds all that was said to a command's result. */
export function concluded(
	{ config: { settings } }: CardPipeline,
	{ warnings, errors }: Report,
	{ json, text }: Result,
): Result {
	if (!errors.isEmpty) console.error(errorText(errors));
	return {
		text,
		json: { ...json, warnings: warnings.all(), errors: errors.all() },
		hasFaults: !errors.isEmpty && settings.failOnError,
	};
}
