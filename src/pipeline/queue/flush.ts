import { availableParallelism } from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Drawing } from "../../card/draw.js";
import { drawCard } from "../../card/draw-lazily.js";
import type { Card } from "../../card/plan.js";
import { digest } from "../../core/digest.js";
import { messageOf, optionError } from "../../core/errors.js";
import { clamp, type Size } from "../../core/geometry.js";
import { mapConcurrently } from "../../core/semaphore.js";
import { warningText } from "../../core/warnings.js";
import type { Cache } from "../cache/cache.js";
import type { Entry } from "../cache/format.js";
import { Progress, type ProgressOutput } from "../publish/progress.js";
import type { Notes, Tally } from "../publish/report.js";
import type { OnDemand } from "../signed-url/on-demand.js";
import type { OutputSettings } from "./options.js";
import type { RequestPlanner } from "./planner.js";
import type { CardRequest } from "./queue.js";

/** What became of a request. */
export interface Outcome {
	written?: Size & { entry: Entry; file: string; path: string; isRestored: boolean };
	/** For a card that is left to a handler. */
	served?: Size & { hash: string };
	warnings: string[];
	error?: string;
}

export interface Flush {
	settings: OutputSettings;
	cache: Cache;
	outputDir: string;
	progress: ProgressOutput | undefined;
	tally: Tally;
	warnings: Notes;
	errors: Notes;
	/** What is worth knowing, and no fault. */
	remarks: Notes;
	planner: RequestPlanner;
	onDemand: OnDemand | undefined;
	needsFile(url: string): boolean;
	log(message: string): void;
	onOutcome(request: CardRequest, outcome: Outcome): void;
}

/** The longest that cached cards, which never wait for anything, may keep the dev server waiting. */
const TURN_MS = 25;

/** Draws a card, or else the one without what was guessed for it. */
async function draw(request: CardRequest, card: Card, { planner }: Flush): Promise<Drawing & { card: Card }> {
	try {
		return { card, ...(await drawCard(card)) };
	} catch (error) {
		const plainer = await planner.planWithoutGuesses(request, error);
		return { card: plainer, ...(await drawCard(plainer)) };
	}
}

/** It is planned all the same, so that the build tells of a missing font or picture. */
async function leaveToHandler(request: CardRequest, card: Card, flush: Flush): Promise<Outcome> {
	const warnings = [...request.spec.design.warnings, ...card.warnings];
	const fault = await flush.onDemand?.faultIn(request, card, flush.planner.assets);
	if (fault)
		throw optionError(
			"not-servable",
			"onDemand",
			`its URL is written, but ${fault} Use auto or shareCardMeta, which then draw it.`,
		);
	for (const warning of warnings) flush.warnings.add(warning, request.slug);
	flush.tally.served++;
	return { served: { ...card.pixels, hash: card.hash }, warnings: warnings.map(warningText) };
}

async function writeCard(request: CardRequest, flush: Flush): Promise<Outcome> {
	const { slug, url, file, origin } = request;
	const { cache, settings } = flush;
	// Eleventy names a template by the input folder as it was given, which may be an absolute path.
	const source =
		origin.inputPath &&
		(path.isAbsolute(origin.inputPath) ? path.relative("", origin.inputPath) : origin.inputPath);
	let card = await flush.planner.plan(request);
	if (!flush.needsFile(url)) return leaveToHandler(request, card, flush);
	if (request.whyDrawn) flush.remarks.add(`drawn in the build: ${request.whyDrawn}`, slug);

	// A picture that was drawn for another URL is still news to the hook.
	const cached = cache.entries.get(url)?.hash === card.hash;
	let entry = cache.restore({ slug, url, hash: card.hash, source }, file);
	const isRestored = entry !== undefined;
	flush.log(isRestored ? `file cache hit for "${slug}"` : `cache miss for "${slug}" (generating...)`);
	if (!entry) {
		const { data, warnings: found, ...drawn } = await draw(request, card, flush);
		card = drawn.card;
		entry = {
			slug,
			url,
			hash: card.hash,
			source,
			bytes: data.length,
			digest: digest(data),
			warnings: found.length > 0 ? found : undefined,
		};
		cache.add(entry, file, data);
		for (const warning of found) flush.warnings.add(warning, slug);
	}
	const warnings = [...request.spec.design.warnings, ...card.warnings];
	for (const warning of warnings) flush.warnings.add(warning, slug);
	flush.tally[isRestored ? "cached" : "drawn"]++;

	const written = { ...card.pixels, entry, file, path: path.join(flush.outputDir, file), isRestored };
	const event = { slug, url, path: written.path, cached: cached && isRestored };
	try {
		await settings.onCard?.(event);
	} catch (error) {
		if (!event.cached) entry.unconfirmed = true;
		flush.errors.add(`onCard threw: ${messageOf(error)}`, slug);
	}
	return { written, warnings: [...warnings.map(warningText), ...(entry.warnings ?? [])] };
}

/** Writes the cards of some requests. One that fails is noted, and never stops the others. */
export async function writeCards(requests: CardRequest[], flush: Flush): Promise<void> {
	flush.log(`flushing ${requests.length} queued share-card(s)...`);
	const { concurrency = clamp(2 * availableParallelism(), 4, 32), verbose } = flush.settings;
	const progress =
		flush.progress && !verbose ? new Progress(requests.length, flush.progress, performance.now()) : undefined;
	let turn = { ends: performance.now() + TURN_MS, next: Promise.resolve() };

	const settle = async (request: CardRequest): Promise<void> => {
		const outcome = await writeCard(request, flush).catch((error: unknown): Outcome => {
			flush.tally.failed++;
			flush.errors.add(messageOf(error), request.slug);
			return { warnings: [], error: messageOf(error) };
		});
		flush.onOutcome(request, outcome);
		const now = performance.now();
		progress?.step(now);
		if (now > turn.ends) turn = { ends: now + TURN_MS, next: setImmediate() };
		await turn.next;
	};
	await mapConcurrently(requests, concurrency, settle);
	progress?.finish();
}
