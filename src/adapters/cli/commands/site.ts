import { allWarnings } from "../../../card/plan.js";
import { messageOf } from "../../../core/errors.js";
import { defined } from "../../../core/schema/check.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { plural } from "../../../pipeline/report/messages.js";
import { PREFIX, printReport, printWarnings } from "../../../pipeline/report/print.js";
import type { Reporter } from "../../../pipeline/report/reporter.js";
import { planChanges, writeChanges } from "../../../site/folder/retag.js";
import { asPluginOptions, loadOptions, motionWarnings, type OptionFlags } from "../options.js";
import { progressFor, withReport, writtenCards } from "../report.js";
import { createSite, listSitePages } from "../site.js";
import { type CommandResult, printable } from "../terminal.js";

interface SiteFlags extends OptionFlags {
	replace?: boolean;
	replaceOnly?: string[];
	prune?: boolean;
	dryRun?: boolean;
}

const leftAlone = ({ pages }: Reporter): object[] =>
	pages.groups().flatMap(({ reason, pages: group }) => group.map((page) => ({ ...page, reason })));

/** Plans the cards without drawing them, and reports the pages that would change. */
async function dryRun(pipeline: CardPipeline, changed: string[], pageCount: number): Promise<CommandResult> {
	const { config, queue, build, reporter } = pipeline;
	const requests = queue.take();
	const report = reporter.take();
	for (const request of requests) {
		try {
			const card = await build.planner.plan(request);
			for (const warning of allWarnings(card)) report.warnings.add(warning, request.slug);
		} catch (error) {
			report.errors.add(messageOf(error), request.slug);
		}
	}
	printWarnings(report);
	const { counts, lines } = reporter.pages.summary();
	const summary = [`${changed.length} of ${plural(pageCount, "page")} would change`, counts].filter(Boolean);
	for (const line of [`${summary.join(", ")}. Nothing was written.`, ...lines])
		console.log(`${PREFIX} ${line}`);

	const json = { dryRun: true, pages: pageCount, changed, leftAlone: leftAlone(reporter), cards: [] };
	return withReport(config, report, { json, text: changed.map(printable).join("\n") });
}

export async function run(folder: string, flags: SiteFlags): Promise<CommandResult> {
	const start = performance.now();
	const own = defined({ auto: true, replace: flags.replaceOnly ?? flags.replace, prune: flags.prune });
	const options = asPluginOptions({ ...(await loadOptions(flags)), ...own });
	options.warnings.push(...motionWarnings(flags, options));
	const builtSite = createSite(options, { folder, skipsDiskCache: flags.dryRun });
	const { pipeline, reporter } = builtSite;
	const pages = await listSitePages(folder, builtSite);
	const progress = progressFor(flags);

	await pipeline.hashDesigns();
	const changes = await planChanges(builtSite, pages, progress);
	const files = changes.map(({ file }) => file);
	if (flags.dryRun) return dryRun(pipeline, files, pages.length);

	const report = await pipeline.flush({ endsBuild: true, complete: true, siteOutput: folder, progress });
	const changed = writeChanges(builtSite, folder, changes, report, progress);
	const remarks = [`${changed.length} of ${plural(pages.length, "page")} changed.`, ...report.remarks];
	printReport({ ...report, remarks, milliseconds: performance.now() - start });
	const json = { dryRun: false, pages: pages.length, changed, leftAlone: leftAlone(reporter) };
	return withReport(pipeline.config, report, { json: { ...json, cards: writtenCards(pipeline.queue) } });
}
