import type { Card } from "../card/plan.js";
import { optionError } from "../core/errors.js";
import type { Size } from "../core/geometry.js";
import { type Warning, warningText } from "../core/warnings.js";
import { fontRefusal } from "./font-refusal.js";
import type { PipelineConfig } from "./options.js";
import type { RequestPlanner } from "./queue/planner.js";
import type { CardQueue, Outcome } from "./queue/queue.js";
import { type CardRequest, drawnInBuild, type QueuedRequest } from "./queue/request.js";
import type { Report } from "./report/print.js";

export interface PlanContext {
	config: PipelineConfig;
	queue: CardQueue;
	planner: RequestPlanner;
	report: Report;
}

export interface Planned {
	request: CardRequest;
	card: Card;
	/** Set if the page gets no card, as it would show boxes for its title or its site's name. */
	refusal?: Outcome | undefined;
}

/** The parts of a plan that are needed to restore its card from the cache, as plain data. */
export interface PlanSummary extends Size {
	hash: string;
	warnings: Warning[];
}

export const summarizePlan = ({ spec }: CardRequest, { pixels, hash, warnings }: Card): PlanSummary => ({
	...pixels,
	hash,
	warnings: [...spec.design.warnings, ...warnings],
});

export function reportWarnings(slug: string, { warnings }: PlanSummary, report: Report): string[] {
	for (const warning of warnings) report.warnings.add(warning, slug);
	return warnings.map(warningText);
}

async function refusalOf(request: CardRequest, card: Card, report: Report): Promise<Outcome | undefined> {
	const refusal = await fontRefusal(request, card);
	if (!refusal) return undefined;
	report.warnings.add(refusal.warning, request.slug);
	return { fontAdvice: refusal.advice, warnings: [refusal.warning] };
}

/** A card for the handler is planned too, so that the build reports a missing font or picture. */
export async function planRequest(
	asked: CardRequest,
	{ config, queue, planner, report }: PlanContext,
): Promise<Planned> {
	const card = await planner.plan(asked);
	const refusal = await refusalOf(asked, card, report);
	const isServed = asked.isForTags || !queue.needsFile(asked.url);
	const mismatch = isServed && !refusal && (await config.onDemand?.findMismatch(asked, card, planner.assets));
	if (!mismatch) return { request: asked, card, refusal };
	if (!asked.isForTags) {
		const advice = "Use auto or shareCardMeta, which then draw it.";
		throw optionError("not-servable", "onDemand", `its URL is written, but ${mismatch} ${advice}`);
	}
	const request = drawnInBuild(asked, mismatch);
	queue.replace(request);
	return { request, card };
}

export const outcomeOfPlan = ({ request, card }: Planned, report: Report): Outcome => ({
	planned: { ...card.pixels, hash: card.hash },
	warnings: reportWarnings(request.slug, summarizePlan(request, card), report),
});

/** Plans a card as `writeCard` does, for a dry run. */
export async function planWithoutDrawing(queued: QueuedRequest, context: PlanContext): Promise<Outcome> {
	const request = await context.queue.resolve(queued);
	if (!request) return { warnings: [] };
	const planned = await planRequest(request, context);
	return planned.refusal ?? outcomeOfPlan(planned, context.report);
}
