import path from "node:path";
import { withForwardSlashes } from "../../core/paths.js";
import type { Messages } from "./messages.js";

export const PREFIX = "[share-card]";

export interface Report {
	/** `served` counts the cards that are left to a handler. */
	counts: Record<"drawn" | "cached" | "served" | "failed" | "pruned", number>;
	warnings: Messages;
	errors: Messages;
	/** Lines that are worth knowing, but are not faults. */
	remarks: string[];
}

export interface FlushReport extends Report {
	/** The summary's count of the pages that got no card. */
	leftAlone?: string | undefined;
	milliseconds: number;
	directory: string;
}

export function warn(message: string): void {
	console.warn(`${PREFIX} Warning: ${message}`);
}

export function printWarnings({ warnings }: Report): void {
	for (const line of warnings.lines()) warn(line);
}

function summary({ counts, leftAlone, milliseconds, directory }: FlushReport): string {
	const { drawn, cached, served, failed, pruned } = counts;
	const parts = [
		`${drawn} drawn`,
		`${cached} cached`,
		served > 0 && `${served} on demand`,
		failed > 0 && `${failed} failed`,
		pruned > 0 && `${pruned} pruned`,
		leftAlone,
	];
	const where = withForwardSlashes(path.relative(process.env.INIT_CWD ?? "", directory)) || ".";
	return `${PREFIX} ${parts.filter(Boolean).join(", ")} in ${(milliseconds / 1000).toFixed(2)} s → ${where}`;
}

/** Prints everything but the errors, which the caller may want to throw. */
export function printReport(report: FlushReport): void {
	printWarnings(report);
	if (Object.values(report.counts).some(Boolean) || report.leftAlone) console.log(summary(report));
	for (const line of report.remarks) console.log(`${PREFIX} ${line}`);
}

export const errorText = (errors: Messages): string =>
	errors
		.lines()
		.map((line) => `${PREFIX} ${line}`)
		.join("\n");
