import { setImmediate } from "node:timers/promises";
import { messageOf } from "../../../core/errors.js";
import { keepingBrowser } from "../../../html/browser/shared-browser.js";
import { drawRequest } from "../../../pipeline/draw-request.js";
import type { CardPipeline } from "../../../pipeline/pipeline.js";

/** Draws each planned card in memory, as only that tells its size in bytes, and whether a text is cut. */
export function measureCards({ queue, build: { planner } }: CardPipeline): Promise<void> {
	return keepingBrowser(async () => {
		for (const request of queue.requests()) {
			const outcome = queue.outcomeOf(request.url);
			if (!outcome?.planned) continue;
			try {
				const { data, warnings } = await drawRequest(request, await planner.plan(request), planner);
				const planned = { ...outcome.planned, bytes: data.length };
				queue.setOutcome(request.url, { planned, warnings: [...outcome.warnings, ...warnings] });
			} catch (error) {
				queue.setOutcome(request.url, { warnings: [], error: messageOf(error) });
			}
			// The server answers in between.
			await setImmediate();
		}
	});
}
