import path from "node:path";
import type { Drawing } from "../card/draw.js";
import { drawCard } from "../card/draw-lazily.js";
import type { Card } from "../card/plan.js";
import { digest } from "../core/digest.js";
import { messageOf, optionError } from "../core/errors.js";
import { warningText } from "../core/warnings.js";
import type { Cache } from "./cache/cache.js";
import type { PipelineConfig } from "./options.js";
import type { RequestPlanner } from "./queue/planner.js";
import type { CardQueue, Outcome } from "./queue/queue.js";
import type { CardRequest } from "./queue/request.js";
import type { Messages } from "./report/messages.js";
import type { Report } from "./report/print.js";
import type { Reporter } from "./report/reporter.js";

/** What the cards of one flush share. */
export interface FlushContext {
	config: PipelineConfig;
	queue: CardQueue;
	reporter: Reporter;
	planner: RequestPlanner;
	cache: Cache;
	/** The output folder that `onCard` is told of. */
	directory: string;
	report: Report;
	remarks: Messages;
}

/** If a card cannot be drawn, this tries once more without the texts that were only guessed. */
async function draw(
	request: CardRequest,
	card: Card,
	planner: RequestPlanner,
): Promise<Drawing & { card: Card }> {
	try {
		return { card, ...(await drawCard(card)) };
	} catch (error) {
		const plainer = await planner.planWithoutGuesses(request, error);
		return { card: plainer, ...(await drawCard(plainer)) };
	}
}

function reportWarnings({ spec, slug }: CardRequest, card: Card, report: Report): string[] {
	const warnings = [...spec.design.warnings, ...card.warnings];
	for (const warning of warnings) report.warnings.add(warning, slug);
	return warnings.map(warningText);
}

async function leaveToHandler(request: CardRequest, card: Card, context: FlushContext): Promise<Outcome> {
	const { config, planner, report } = context;
	const mismatch = await config.onDemand?.findMismatch(request, card, planner.assets);
	if (mismatch) {
		const mend = "Use auto or shareCardMeta, which then draw it.";
		throw optionError("not-servable", "onDemand", `its URL is written, but ${mismatch} ${mend}`);
	}
	report.counts.served++;
	return { served: { ...card.pixels, hash: card.hash }, warnings: reportWarnings(request, card, report) };
}

/** Plans a card, and then restores it from the cache, draws it, or leaves it to the handler. */
export async function writeCard(request: CardRequest, context: FlushContext): Promise<Outcome> {
	const { slug, url, file, origin } = request;
	const { config, queue, reporter, planner, cache, report } = context;
	// A card for the handler is planned too, so that the build tells of a missing font or picture.
	let card = await planner.plan(request);
	if (!queue.needsFile(url)) return leaveToHandler(request, card, context);
	if (request.whyDrawn) context.remarks.add(`drawn in the build: ${request.whyDrawn}`, slug);

	// Eleventy names a template by the input folder as it was given, which may be an absolute path.
	const source =
		origin.inputPath &&
		(path.isAbsolute(origin.inputPath) ? path.relative("", origin.inputPath) : origin.inputPath);
	// `onCard` gets `cached: false` for a new URL, even if the bytes came from the cache.
	const isKnownAtUrl = cache.entries.get(url)?.hash === card.hash;
	let entry = cache.restore({ slug, url, hash: card.hash, source }, file);
	const isRestored = entry !== undefined;
	reporter.log(isRestored ? `file cache hit for "${slug}"` : `cache miss for "${slug}" (generating...)`);
	if (!entry) {
		const { data, warnings, ...drawn } = await draw(request, card, planner);
		card = drawn.card;
		entry = { slug, url, hash: card.hash, source, bytes: data.length, digest: digest(data) };
		if (warnings.length > 0) entry.warnings = warnings;
		cache.add(entry, file, data);
		for (const warning of warnings) report.warnings.add(warning, slug);
	}
	const warnings = [...reportWarnings(request, card, report), ...(entry.warnings ?? [])];
	report.counts[isRestored ? "cached" : "drawn"]++;

	const written = { ...card.pixels, entry, file, path: path.join(context.directory, file), isRestored };
	const event = { slug, url, path: written.path, cached: isKnownAtUrl && isRestored };
	try {
		await config.settings.onCard?.(event);
	} catch (error) {
		if (!event.cached) entry.unconfirmed = true;
		report.errors.add(`onCard threw: ${messageOf(error)}`, slug);
	}
	return { written, warnings };
}
