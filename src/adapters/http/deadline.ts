import { setTimeout as delay } from "node:timers/promises";
import { HttpError } from "../../pipeline/signed-url/http-error.js";

/** How long stopped work may take to clean up, before the next request takes its place in the queue anyway. */
const CLEAN_UP_MS = 200;

export interface Deadline {
	/** Aborted with a 503 when the time is up. */
	signal: AbortSignal;
	/** Changes the time that the work may take in all, in ms. */
	allow(ms: number): void;
}

/** Runs `work`, and throws a 503 if it takes longer than `timeout` ms, whether or not the work heeds its signal. */
export async function withDeadline<Result>(
	timeout: number,
	work: (deadline: Deadline) => Promise<Result>,
): Promise<Result> {
	const controller = new AbortController();
	const started = performance.now();
	let timer: NodeJS.Timeout | undefined;
	let giveUp = (_error: HttpError): void => {};
	const givenUp = new Promise<never>((_resolve, reject) => {
		giveUp = reject;
	});
	function expire(ms: number): void {
		const cause = `it took longer than the timeout of ${ms} ms.`;
		const error = new HttpError("The card took too long. Try again shortly.", 503, cause);
		controller.abort(error);
		delay(CLEAN_UP_MS).then(() => giveUp(error));
	}
	function allow(ms: number): void {
		clearTimeout(timer);
		timer = setTimeout(expire, Math.max(0, started + ms - performance.now()), ms);
	}

	allow(timeout);
	try {
		return await Promise.race([work({ signal: controller.signal, allow }), givenUp]);
	} catch (error) {
		throw controller.signal.reason ?? error;
	} finally {
		clearTimeout(timer);
	}
}
