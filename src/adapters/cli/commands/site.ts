import path from "node:path";
import { defined } from "../../../core/schema/check.js";
import { plural } from "../../../pipeline/report/messages.js";
import {
	type FlushReport,
	PREFIX,
	printReport,
	printWarnings,
	type Report,
} from "../../../pipeline/report/print.js";
import type { Reporter } from "../../../pipeline/report/reporter.js";
import { planFiles, writeTags } from "../../../site/folder/retag.js";
import { type FolderFlags, openSite, type ReplaceFlags, withAuto } from "../open-site.js";
import { loadOptions } from "../options.js";
import { progressFor, withReport, writtenCards } from "../report.js";
import { type CommandResult, printable } from "../terminal.js";

interface SiteFlags extends FolderFlags, ReplaceFlags {
	prune?: boolean;
	dryRun?: boolean;
	strict?: boolean;
}

const leftAlone = ({ pages }: Reporter): object[] =>
	pages.groups().flatMap(({ reason, pages: group }) => group.map((page) => ({ ...page, reason })));

function printDryRun(report: Report & Pick<FlushReport, "leftAlone">, share: string): void {
	printWarnings(report);
	const summary = [`${share} would change`, report.leftAlone].filter(Boolean).join(", ");
	for (const line of [`${summary}. Nothing was written.`, ...report.remarks])
		console.log(`${PREFIX} ${line}`);
}

export async function run(folder: string, flags: SiteFlags): Promise<CommandResult> {
	const start = performance.now();
	const options = { ...withAuto(await loadOptions(flags), flags), ...defined({ prune: flags.prune }) };
	const isDry = Boolean(flags.dryRun);
	const { site, pages, excluded, addressConflict } = openSite(folder, options, flags, {
		skipsDiskCache: isDry,
	});
	const { pipeline } = site;
	const { reporter } = pipeline;
	if (addressConflict) reporter.warn(addressConflict);
	const progress = progressFor(flags);

	await pipeline.hashDesigns();
	const planned = await planFiles(site, pages, { isDry, progress });
	// An excluded page keeps the tags of an earlier run, so its card must not be pruned.
	const excludedFiles = new Set(excluded.map(({ file }) => path.resolve(file)));
	const leavesOut = (file: string): boolean => excludedFiles.has(path.resolve(file));
	const flushed = isDry
		? undefined
		: await pipeline.flush({ complete: true, siteOutput: folder, leavesOut, progress });
	const ofCards = flushed ?? (await pipeline.planOnly());
	const changed = writeTags(site, folder, planned, { isDry, progress });

	const report = reporter.withPages(ofCards);
	const share = `${changed.length} of ${plural(pages.length, "page")}`;
	if (flushed) {
		const remarks = [`${share} changed.`, ...report.remarks];
		printReport({ ...flushed, ...report, remarks, milliseconds: performance.now() - start });
	} else printDryRun(report, share);

	const json = {
		dryRun: isDry,
		siteUrl: site.settings.siteUrl,
		pages: pages.length,
		changed,
		excluded,
		leftAlone: leftAlone(reporter),
		cards: isDry ? [] : writtenCards(pipeline.queue),
	};
	const result = withReport(pipeline.config, report, {
		json,
		text: isDry ? changed.map(printable).join("\n") : undefined,
	});
	// With `failOnError: false` an error counts as a warning, so --strict fails on it too.
	const isClean = report.warnings.isEmpty && report.errors.isEmpty;
	return flags.strict && !isClean ? { ...result, failed: true } : result;
}
