import { defined } from "../../../core/schema/check.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { plural } from "../../../pipeline/report/messages.js";
import { PREFIX, printReport, printWarnings, type Report } from "../../../pipeline/report/print.js";
import type { Reporter } from "../../../pipeline/report/reporter.js";
import { planFiles, writeTags } from "../../../site/folder/retag.js";
import { withSiteLook } from "../../../site/plugin-options.js";
import { SHARED } from "../../../site/tags/replace.js";
import { asPluginOptions, loadOptions, motionWarnings, type OptionFlags } from "../options.js";
import { progressFor, withReport, writtenCards } from "../report.js";
import { createSite, listSitePages } from "../site.js";
import { type CommandResult, printable } from "../terminal.js";

interface SiteFlags extends OptionFlags {
	replace?: boolean;
	replaceShared?: boolean;
	replaceOnly?: string[];
	prune?: boolean;
	dryRun?: boolean;
}

const leftAlone = ({ pages }: Reporter): object[] =>
	pages.groups().flatMap(({ reason, pages: group }) => group.map((page) => ({ ...page, reason })));

/** Reports the pages that would change. */
function reportDryRun(
	{ config, reporter }: CardPipeline,
	planned: Report,
	changed: string[],
	pageCount: number,
): CommandResult {
	const report = reporter.withPages(planned);
	printWarnings(report);
	const summary = [`${changed.length} of ${plural(pageCount, "page")} would change`, report.leftAlone].filter(
		Boolean,
	);
	for (const line of [`${summary.join(", ")}. Nothing was written.`, ...report.remarks])
		console.log(`${PREFIX} ${line}`);

	const json = { dryRun: true, pages: pageCount, changed, leftAlone: leftAlone(reporter), cards: [] };
	return withReport(config, report, { json, text: changed.map(printable).join("\n") });
}

function replaceOf({ replace, replaceShared, replaceOnly = [] }: SiteFlags): string[] | boolean | undefined {
	const picked = [...(replaceShared ? [SHARED] : []), ...replaceOnly];
	return picked.length > 0 ? picked : replace;
}

export async function run(folder: string, flags: SiteFlags): Promise<CommandResult> {
	const start = performance.now();
	const own = defined({ auto: true, replace: replaceOf(flags), prune: flags.prune });
	const options = withSiteLook(asPluginOptions({ ...(await loadOptions(flags)), ...own }));
	options.warnings.push(...motionWarnings(flags, options));
	const site = createSite(options, { folder, skipsDiskCache: flags.dryRun });
	const { pipeline, reporter } = site;
	const pages = await listSitePages(folder, site);
	const progress = progressFor(flags);
	const how = { isDry: Boolean(flags.dryRun), progress };

	await pipeline.hashDesigns();
	const planned = await planFiles(site, pages, how);
	if (how.isDry) {
		const report = await pipeline.planOnly();
		return reportDryRun(pipeline, report, writeTags(site, folder, planned, how), pages.length);
	}

	const flushed = await pipeline.flush({ complete: true, siteOutput: folder, progress });
	const changed = writeTags(site, folder, planned, how);
	const report = reporter.withPages(flushed);
	const remarks = [`${changed.length} of ${plural(pages.length, "page")} changed.`, ...report.remarks];
	printReport({ ...report, remarks, milliseconds: performance.now() - start });
	const json = { dryRun: false, pages: pages.length, changed, leftAlone: leftAlone(reporter) };
	return withReport(pipeline.config, report, { json: { ...json, cards: writtenCards(pipeline.queue) } });
}
