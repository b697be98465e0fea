import { messageOf } from "../../../core/errors.js";
import { defined } from "../../../core/schema/check.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";
import { plural } from "../../../pipeline/report/messages.js";
import { PREFIX, printReport, printWarnings } from "../../../pipeline/report/print.js";
import { type PageChange, planChanges, writeChanges } from "../../../site/folder/retag.js";
import { asPluginOptions, type OptionFlags, optionsOf, stillWarnings } from "../options.js";
import { concluded, progressFor, writtenCards } from "../report.js";
import { pagesIn, siteOf } from "../site.js";
import { printable, type Result } from "../terminal.js";

interface SiteFlags extends OptionFlags {
	replace?: boolean;
	replaceOnly?: string[];
	prune?: boolean;
	dryRun?: boolean;
}

const leftAlone = ({ reporter: { pages } }: CardPipeline): object[] =>
	pages.groups().flatMap(({ reason, pages: group }) => group.map((page) => ({ ...page, reason })));

/** Says what can be told of the cards without drawing them. */
async function rehearse(pipeline: CardPipeline, changes: PageChange[], pageCount: number): Promise<Result> {
	const requests = pipeline.queue.take();
	const said = pipeline.reporter.take();
	for (const request of requests) {
		try {
			const { design, warnings } = await pipeline.build.planner.plan(request);
			for (const warning of [...design.warnings, ...warnings]) said.warnings.add(warning, request.slug);
		} catch (error) {
			said.errors.add(messageOf(error), request.slug);
		}
	}
	printWarnings(said);
	const { counts, lines } = pipeline.reporter.pages.summary();
	const summary = [`${changes.length} of ${plural(pageCount, "page")} would change`, counts].filter(Boolean);
	for (const line of [`${summary.join(", ")}. Nothing was written.`, ...lines])
		console.log(`${PREFIX} ${line}`);
	const changed = changes.map(({ file }) => file);
	const json = { dryRun: true, pages: pageCount, changed, leftAlone: leftAlone(pipeline), cards: [] };
	return concluded(pipeline, said, { json, text: changed.map(printable).join("\n") });
}

export async function site(folder: string, flags: SiteFlags): Promise<Result> {
	const start = performance.now();
	const own = defined({ auto: true, replace: flags.replaceOnly ?? flags.replace, prune: flags.prune });
	const options = asPluginOptions({ ...(await optionsOf(flags)), ...own });
	options.warnings.push(...stillWarnings(flags, options));
	const built = siteOf(options, { folder, leavesNoTrace: flags.dryRun });
	const { pipeline } = built;
	const pages = await pagesIn(folder, built);
	const progress = progressFor(flags);

	await pipeline.hashDesigns();
	const changes = await planChanges(built, pages, progress);
	if (flags.dryRun) return rehearse(pipeline, changes, pages.length);

	const report = await pipeline.flush({ endsBuild: true, complete: true, siteOutput: folder, progress });
	const changed = writeChanges(built, folder, changes, report, progress);
	const remarks = [`${changed.length} of ${plural(pages.length, "page")} changed.`, ...report.remarks];
	printReport({ ...report, remarks, milliseconds: performance.now() - start });
	const json = { dryRun: false, pages: pages.length, changed, leftAlone: leftAlone(pipeline) };
	return concluded(pipeline, report, { json: { ...json, cards: writtenCards(pipeline) } });
}
