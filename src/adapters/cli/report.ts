import path from "node:path";
import type { ProgressOutput } from "../../pipeline/publish/progress.js";
import { errorText, type FlushReport, warn } from "../../pipeline/publish/report.js";
import type { CardPipeline } from "../../pipeline/queue/pipeline.js";
import type { CommonFlags } from "./flags.js";
import type { Result } from "./terminal.js";

type Said = Pick<FlushReport, "warnings" | "errors">;

export const progressFor = ({ quiet }: CommonFlags): ProgressOutput | undefined =>
	quiet ? undefined : process.stderr;

/** For work that ends in no flush, whose report would print these. */
export function printWarnings({ warnings }: Said): void {
	for (const line of warnings.lines()) warn(line);
}

/** The cards that a flush wrote, for `--json`. */
export const writtenCards = ({ outcomes }: CardPipeline): object[] =>
	[...outcomes.values()]
		.flatMap(({ written }) => written ?? [])
		.sort((a, b) => (a.file < b.file ? -1 : 1))
		.map(({ entry: { slug, bytes }, width, height, isRestored, ...card }) => ({
			...{ slug, file: path.relative("", card.path), width, height, bytes, cached: isRestored },
		}));

/** Prints the errors, and adds all that was said to a command's result. */
export function concluded(
	{ settings }: CardPipeline,
	{ warnings, errors }: Said,
	{ json, text }: Result,
): Result {
	if (!errors.isEmpty) console.error(errorText(errors));
	return {
		text,
		json: { ...json, warnings: warnings.all(), errors: errors.all() },
		hasFaults: !errors.isEmpty && settings.failOnError,
	};
}
