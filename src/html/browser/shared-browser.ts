import type { Browser } from "playwright-core";

/** How long an unused browser waits for another card. The process cannot exit before it has closed. */
const IDLE_MS = 250;

let running: Promise<Browser> | undefined;
let users = 0;
let closing: NodeJS.Timeout | undefined;

function close(): void {
	running?.then((browser) => browser.close()).catch(() => {});
	running = undefined;
}

/** Keeps the browser open until `work` is done, if `work` starts one. This function never starts or imports a browser. */
export async function keepingBrowser<Result>(work: () => Promise<Result>): Promise<Result> {
	users++;
	clearTimeout(closing);
	try {
		return await work();
	} finally {
		if (--users === 0 && running) closing = setTimeout(close, IDLE_MS);
	}
}

/** Runs `work` with the one browser of this process. A browser that has crashed is replaced. */
export function withBrowser<Result>(
	launch: () => Promise<Browser>,
	work: (browser: Browser) => Promise<Result>,
): Promise<Result> {
	return keepingBrowser(async () => {
		if (!running) {
			const started = launch();
			const forget = (): void => {
				if (running === started) running = undefined;
			};
			running = started;
			started.then((browser) => browser.on("disconnected", forget), forget);
		}
		return work(await running);
	});
}
