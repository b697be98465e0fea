import { hasContent } from "../../../card/design/variants.js";
import { messageOf } from "../../../core/errors.js";
import type { Format } from "../../../core/formats.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import { plural } from "../../../pipeline/report/messages.js";
import type { Reporter } from "../../../pipeline/report/reporter.js";
import type { Site } from "../../../site/site.js";
import type { DataFile } from "./inputs.js";
import { noTitlesAdvice, titleTypoHint } from "./missing-title.js";
import { readRows } from "./read.js";
import { type RowOptions, RowRequests } from "./row-requests.js";
import type { RowData } from "./source.js";

// Turns data files into card requests, for any command: read.ts parses a file into rows, and row-requests.ts makes a
// request of each row.

export interface DataRequests {
	/** The `origin.inputPath` of each is its data file. None is queued yet. */
	requests: CardRequest[];
	/** How many rows were skipped as drafts. */
	drafts: number;
}

interface UntitledRow {
	place: string;
	keys: string[];
}

/** If no row of a file has a title, the fault is in a column's name, and is reported only once. */
function reportUntitled(rows: UntitledRow[], name: string, hasCards: boolean, reporter: Reporter): void {
	const allKeys = [...new Set(rows.flatMap(({ keys }) => keys))];
	const advice = hasCards || allKeys.includes("title") ? "" : noTitlesAdvice(allKeys);
	if (advice && rows.length > 1)
		reporter.fail(`${name}: no row has a title.${titleTypoHint(allKeys)}${advice}`);
	else
		for (const { place, keys } of rows)
			reporter.fail(`${place}: it has no title.${titleTypoHint(keys)}${advice}`);
}

async function requestsOfFile(
	input: DataFile,
	rowRequests: RowRequests,
	reporter: Reporter,
): Promise<DataRequests> {
	const name = input.file ?? "standard input";
	const context = { keys: rowRequests.keys, warn: (message: string) => reporter.warn(message) };
	const rows = (await readRows(input, context).catch((error: unknown) => reporter.fail(error))) ?? [];
	const result: DataRequests = { requests: [], drafts: 0 };
	const untitled: UntitledRow[] = [];
	const unusedKeys = new Set<string>();
	for (const row of rows) {
		const outcome = await rowRequests
			.fromRow(row, input)
			.catch((error: unknown) => reporter.fail(`${row.place}: ${messageOf(error)}`));
		if (outcome?.kind === "draft") result.drafts++;
		if (outcome?.kind === "untitled") untitled.push({ place: row.place, keys: outcome.keys });
		if (outcome?.kind !== "card") continue;
		result.requests.push(outcome.request);
		for (const key of outcome.unusedKeys) unusedKeys.add(key);
	}
	reportUntitled(untitled, name, result.requests.length > 0, reporter);
	if (unusedKeys.size > 0) reporter.warn(`${name}: ${rowRequests.keys.unusedWarning([...unusedKeys])}`);
	return result;
}

/** Tells the site's reporter of each file or row that cannot be read, and continues with the others. */
export async function requestsOf(
	inputs: DataFile[],
	site: Site,
	options: RowOptions = {},
): Promise<DataRequests> {
	const rowRequests = new RowRequests(site, options);
	const ofFiles: DataRequests[] = [];
	for (const input of inputs) ofFiles.push(await requestsOfFile(input, rowRequests, site.pipeline.reporter));
	const drafts = ofFiles.reduce((sum, each) => sum + each.drafts, 0);
	if (drafts > 0) site.reporter.remark(`${plural(drafts, "draft")} skipped`);
	return { requests: ofFiles.flatMap(({ requests }) => requests), drafts };
}

/** The card of the texts that flags give, or `undefined` if it would be empty. */
export function requestOfTexts(
	texts: RowData,
	site: Site,
	format: Format | undefined,
): CardRequest | undefined {
	const request = new RowRequests(site, { defaults: texts, format }).fromDefaults();
	return request && hasContent(request.spec) ? request : undefined;
}
