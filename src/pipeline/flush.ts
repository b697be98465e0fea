import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { FileInfoCache } from "../assets/file-info.js";
import { messageOf, ShareCardError } from "../core/errors.js";
import { clamp } from "../core/geometry.js";
import { mapConcurrently } from "../core/semaphore.js";
import type { Build } from "./build.js";
import { Cache } from "./cache/cache.js";
import type { CacheEntry } from "./cache/format.js";
import { prune } from "./cache/prune.js";
import type { StoredPlans } from "./lookup/plans.js";
import { planWithoutDrawing } from "./plan-request.js";
import type { Outcome } from "./queue/queue.js";
import type { QueuedRequest } from "./queue/request.js";
import { Messages } from "./report/messages.js";
import { errorText, type FlushReport, type Report } from "./report/print.js";
import { Progress, type ProgressOutput } from "./report/progress.js";
import { type FlushContext, writeCard } from "./write-card.js";

export interface FlushOptions {
	/** The site's output folder, where there is a site. */
	siteOutput?: string | undefined;
	/** Whether every page has asked for its cards, so that any other card may be pruned. */
	complete?: boolean;
	/** Whether a template exists but is not part of this build. Its cards are not pruned. */
	leavesOut?(template: string): boolean;
	/** Whether the site has steps still to run, which may write stylesheets. `lateStylesheets.requeue` must follow them. */
	hasLaterSteps?: boolean;
	progress: ProgressOutput | undefined;
}

type PipelineParts = Pick<FlushContext, "config" | "queue" | "reporter"> & { build: Build };

/** Cached cards never wait for I/O, so the flush yields this often to let the dev server answer. */
const YIELD_MS = 25;

function failure(error: unknown, { slug }: QueuedRequest, report: Report): Outcome {
	report.counts.failed++;
	report.errors.add(messageOf(error), slug);
	return { warnings: [], error: messageOf(error) };
}

/** A card that fails is reported, and never stops the others. */
async function writeCards(
	requests: QueuedRequest[],
	context: FlushContext,
	write: typeof writeCard,
	output?: ProgressOutput,
): Promise<void> {
	const { config, queue, reporter, report } = context;
	reporter.log(`flushing ${requests.length} queued share-card(s)...`);
	const { concurrency = clamp(2 * availableParallelism(), 4, 32), verbose } = config.settings;
	const progress = output && !verbose ? new Progress(requests.length, output, performance.now()) : undefined;
	let pause = { due: performance.now() + YIELD_MS, over: Promise.resolve() };

	const writeOne = async (request: QueuedRequest): Promise<void> => {
		const outcome = await write(request, context).catch((error: unknown) => failure(error, request, report));
		queue.setOutcome(request.url, outcome);
		const now = performance.now();
		progress?.step(now);
		if (now > pause.due) pause = { due: now + YIELD_MS, over: setImmediate() };
		await pause.over;
	};
	// The card of a page that was just saved does not wait for the rest of the site to be checked.
	const carried = requests.filter(({ url }) => queue.isCarriedOver(url));
	await mapConcurrently(
		requests.filter(({ url }) => !queue.isCarriedOver(url)),
		concurrency,
		writeOne,
	);
	await mapConcurrently(carried, concurrency, writeOne);
	progress?.finish();
}

/** Throws even without `failOnError`, as a page would otherwise link to a file that is not there. */
function publishPictures({ linkedPictures }: Build, siteOutput: string, errors: Messages): void {
	try {
		linkedPictures.publish(siteOutput);
	} catch (error) {
		errors.add(messageOf(error));
		throw new ShareCardError("cards-failed", errorText(errors));
	}
}

/** Empties the queue for a dry run. Cards are planned, and none is drawn. */
export async function planOnly(
	{ config, queue, reporter, build }: PipelineParts,
	which: "for tags" | "all",
): Promise<Report> {
	const requests = queue.take().filter(({ isForTags }) => isForTags || which === "all");
	const report = reporter.take();
	for (const request of requests) {
		const outcome = await planWithoutDrawing(request, {
			config,
			queue,
			report,
			planner: build.planner,
		}).catch((error: unknown) => failure(error, request, report));
		queue.setOutcome(request.url, outcome);
	}
	return report;
}

/** What a generator keeps between builds besides its cards. Each part is read from the disk at first use. */
interface SavedWork {
	/** Gives `undefined` until a file has been opened. */
	fileInfo(): FileInfoCache | undefined;
	storedPlans(): StoredPlans;
}

/** Writes the pending cards, prunes, and saves the cache. */
export async function flush(
	pipeline: PipelineParts,
	{ fileInfo, storedPlans }: SavedWork,
	{ siteOutput, complete, leavesOut, hasLaterSteps, progress }: FlushOptions,
): Promise<FlushReport> {
	const start = performance.now();
	const { config, queue, reporter, build } = pipeline;
	const { settings, destination, cacheLocation } = config;
	const requests = queue.take();
	const report = reporter.take();
	const remarks = new Messages();
	const outputs = destination.directories(siteOutput);
	const [directory] = outputs;
	const mayPrune = settings.prune && complete;

	if (requests.length > 0 || mayPrune || fileInfo()?.unsaved) {
		const planner = build.takePlanner();
		const cache = new Cache(cacheLocation, outputs);
		if (cache.damaged)
			report.warnings.add(`${cacheLocation.file} is not a readable cache, so its cards are drawn again.`);
		const plans = storedPlans();
		await plans.checkFonts(planner.assets.fonts);
		await writeCards(
			requests,
			{ config, queue, reporter, planner, plans, cache, directory, report, remarks },
			hasLaterSteps ? (...card) => build.lateStylesheets.writeIfReady(...card) : writeCard,
			progress,
		);
		const isWanted = ({ url, source }: CacheEntry): boolean =>
			queue.isFileNeededBySite(url) || Boolean(source !== undefined && leavesOut?.(source));
		if (mayPrune && report.errors.isEmpty)
			report.counts.pruned = prune(cache, destination, outputs, isWanted);
		await plans.save(planner.assets.fonts, (url) => queue.get(url) !== undefined || cache.entries.has(url));
		await cache.commit(fileInfo()).catch((error: unknown) => report.errors.add(messageOf(error)));
	}
	if (siteOutput) publishPictures(build, siteOutput, report.errors);
	report.remarks.push(...remarks.lines());
	return { ...report, milliseconds: performance.now() - start, directory };
}
