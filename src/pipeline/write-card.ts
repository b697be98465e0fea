import path from "node:path";
import { type CardLookup, tracedAssets } from "../assets/lookup.js";
import { digest } from "../core/digest.js";
import { messageOf } from "../core/errors.js";
import { withForwardSlashes } from "../core/paths.js";
import { Trace } from "../core/trace.js";
import type { Cache } from "./cache/cache.js";
import type { CacheEntry } from "./cache/format.js";
import { drawRequest } from "./draw-request.js";
import { planKey } from "./lookup/key.js";
import type { StoredPlans } from "./lookup/plans.js";
import {
	outcomeOfPlan,
	type PlanContext,
	type Planned,
	type PlanSummary,
	planRequest,
	reportWarnings,
	summarizePlan,
} from "./plan-request.js";
import type { Outcome } from "./queue/queue.js";
import type { CardRequest, QueuedRequest } from "./queue/request.js";
import type { Messages } from "./report/messages.js";
import type { Reporter } from "./report/reporter.js";

/** What the cards of one flush share. */
export interface FlushContext extends PlanContext {
	reporter: Reporter;
	plans: StoredPlans;
	cache: Cache;
	/** The output folder of the paths that `onCard` gets. */
	directory: string;
	remarks: Messages;
}

/** A card whose file is in place. */
interface Placed {
	plan: PlanSummary;
	entry: CacheEntry;
	isRestored: boolean;
}

function entryFor({ slug, url, origin: { inputPath } }: QueuedRequest, hash: string): CacheEntry {
	// Eleventy names a template by the input folder as it was given, which may be an absolute path.
	const source = inputPath && (path.isAbsolute(inputPath) ? path.relative("", inputPath) : inputPath);
	return { slug, url, hash, source: source && withForwardSlashes(source) };
}

function restore(
	request: QueuedRequest,
	plan: PlanSummary,
	{ cache, reporter }: FlushContext,
): Placed | undefined {
	const entry = cache.restore(entryFor(request, plan.hash), request.file);
	if (entry) reporter.log(`file cache hit for "${request.slug}"`);
	return entry && { plan, entry, isRestored: true };
}

async function draw({ request, card: planned }: Planned, context: FlushContext): Promise<Placed> {
	const { reporter, planner, cache, report } = context;
	reporter.log(`cache miss for "${request.slug}" (generating...)`);
	const { data, warnings, card } = await drawRequest(request, planned, planner);
	const entry: CacheEntry = { ...entryFor(request, card.hash), bytes: data.length, digest: digest(data) };
	if (warnings.length > 0) entry.warnings = warnings;
	cache.add(entry, request.file, data);
	for (const warning of warnings) report.warnings.add(warning, request.slug);
	return { plan: summarizePlan(request, card), entry, isRestored: false };
}

/** Counts a card in the report, and calls `onCard`. */
async function announce(
	{ slug, url, file }: QueuedRequest,
	{ plan, entry, isRestored }: Placed,
	{ config, cache, directory, report }: FlushContext,
): Promise<Outcome> {
	const warnings = [...reportWarnings(slug, plan, report), ...(entry.warnings ?? [])];
	report.counts[isRestored ? "cached" : "drawn"]++;
	const { width, height } = plan;
	const written = { width, height, entry, file, path: path.join(directory, file), isRestored };
	// `onCard` gets `cached: false` for a new URL, even if the bytes came from the cache.
	const cached = isRestored && cache.entries.get(url)?.hash === entry.hash;
	try {
		await config.settings.onCard?.({ slug, url, path: written.path, cached });
	} catch (error) {
		if (!cached) entry.unconfirmed = true;
		report.errors.add(`onCard threw: ${messageOf(error)}`, slug);
	}
	return { written, warnings };
}

/** Plans a card, and stores the result so that the next build can skip planning. An HTML card stores only the results for its documents. */
async function planAndStore(
	request: CardRequest,
	lookup: CardLookup,
	context: FlushContext,
): Promise<Planned> {
	const { planner, plans } = context;
	const [key, trace] = [planKey(request), new Trace()];
	const assets = key ? tracedAssets(planner.assets, trace) : { ...planner.assets, lookup };
	const planned = await planRequest(request, { ...context, planner: planner.on(assets) });
	if (key && !planned.refusal) lookup.store(key, summarizePlan(planned.request, planned.card), trace);
	plans.keep(request.url, lookup);
	return planned;
}

/** Looks a card up, or else plans it. It is then restored from the cache, drawn, or left to the handler. */
export async function writeCard(queued: QueuedRequest, context: FlushContext): Promise<Outcome> {
	const { queue, planner, plans, report, remarks } = context;
	const { slug, url } = queued;
	const lookup = plans.of(url);
	const stored = await lookup.find<PlanSummary>(planKey(queued), planner.assets);
	const found = stored && restore(queued, stored, context);
	if (found) return announce(queued, found, context);

	const asked = await queue.resolve(queued);
	if (!asked) return { warnings: [] };
	const planned = await planAndStore(asked, lookup, context);
	const { request, card, refusal } = planned;
	// A refused card is still drawn if another page shows it, as that page has its URL already.
	if (refusal && !queue.isLinked(url)) return refusal;
	if (!queue.needsFile(url)) {
		report.counts.served++;
		return outcomeOfPlan(planned, report);
	}
	if (request.whyDrawn) remarks.add(`drawn in the build: ${request.whyDrawn}`, slug);
	const placed = restore(request, summarizePlan(request, card), context) ?? (await draw(planned, context));
	return { ...(await announce(request, placed, context)), ...refusal };
}
