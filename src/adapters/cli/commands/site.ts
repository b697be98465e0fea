import { messageOf } from "../../../core/errors.js";
import { defined } from "../../../core/schema/check.js";
import { announce, counted, PREFIX } from "../../../pipeline/publish/report.js";
import type { CardPipeline } from "../../../pipeline/queue/pipeline.js";
import { type PageChange, planChanges, writeChanges } from "../../../site/folder/retag.js";
import { asPluginOptions, type OptionFlags, optionsOf, stillWarnings } from "../options.js";
import { concluded, printWarnings, progressFor, writtenCards } from "../report.js";
import { pagesIn, siteOf } from "../site.js";
import { printable, type Result } from "../terminal.js";

interface SiteFlags extends OptionFlags {
	replace?: boolean;
	replaceOnly?: string[];
	prune?: boolean;
	dryRun?: boolean;
}

const leftAlone = ({ pages }: CardPipeline): object[] =>
	pages.groups().flatMap(({ reason, pages: group }) => group.map((page) => ({ ...page, reason })));

/** Says what can be told of the cards without drawing them. */
async function rehearse(pipeline: CardPipeline, changes: PageChange[], pageCount: number): Promise<Result> {
	const requests = pipeline.queue.take();
	const said = pipeline.discard();
	for (const request of requests) {
		try {
			const { design, warnings } = await pipeline.planner.plan(request);
			for (const warning of [...design.warnings, ...warnings]) said.warnings.add(warning, request.slug);
		} catch (error) {
			said.errors.add(messageOf(error), request.slug);
		}
	}
	printWarnings(said);
	const { counts, lines } = pipeline.pages.report();
	const summary = [`${changes.length} of ${counted(pageCount, "page")} would change`, counts].filter(Boolean);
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

	const whole = { endsBuild: true, complete: true, leavesOut: () => false };
	const report = await pipeline.flush({ ...whole, siteOutput: folder, progress });
	const changed = writeChanges(built, folder, changes, report, progress);
	const remarks = [`${changed.length} of ${counted(pages.length, "page")} changed.`, ...report.remarks];
	announce({ ...report, remarks, milliseconds: performance.now() - start });
	const json = { dryRun: false, pages: pages.length, changed, leftAlone: leftAlone(pipeline) };
	return concluded(pipeline, report, { json: { ...json, cards: writtenCards(pipeline) } });
}
