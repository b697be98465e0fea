import { availableParallelism } from "node:os";
import type { Page } from "playwright-core";
import { messageOf, optionError, ShareCardError, show } from "../../core/errors.js";
import { type Box, clamp } from "../../core/geometry.js";
import { limits } from "../../core/limits.js";
import { semaphore } from "../../core/semaphore.js";
import * as scripts from "./page-scripts.js";
import { launch } from "./program.js";
import type { Answer } from "./resources.js";
import { withBrowser } from "./shared-browser.js";
import type { Shot, View, Visit } from "./shot.js";
import { Traffic } from "./traffic.js";

export interface Capture {
	png: Buffer;
	visit: Visit;
	/** In the order of the visit's `requests`. */
	answers: Answer[];
}

/** How long a loaded page may go on with timers and frames. After that, the page counts as animated. */
const SCRIPTED_MOTION_MS = 2000;

/** More pages at once would only slow each, and bring it nearer to its time limit. */
const pageSemaphore = semaphore(clamp(availableParallelism(), 2, 8));

/** Waits until the page has no pending requests or timers. Resolves to whether the page had an animation. */
async function settle(page: Page, traffic: Traffic): Promise<boolean> {
	const end = performance.now() + SCRIPTED_MOTION_MS;
	for (let hasMoved = false; ; ) {
		await traffic.answered();
		const { count } = traffic;
		const { moves, isWaiting } = await scripts.run<Record<string, boolean>>(page, scripts.NEXT_ROUND);
		const isLate = performance.now() > end;
		hasMoved ||= Boolean(moves || (isWaiting && isLate));
		if (traffic.count === count && (!isWaiting || isLate)) return hasMoved;
	}
}

/** The device pixel ratio at which a box of this size fits or covers the target. */
function zoomFor({ width, height }: Pick<Box, "width" | "height">, { target, fit }: View): number {
	return Math[fit === "cover" ? "max" : "min"](target.width / width, target.height / height);
}

async function elementBox(page: Page, traffic: Traffic, { label, view }: Shot): Promise<Box> {
	let finding = await scripts.run<string | undefined>(page, scripts.SHOW_ELEMENT, view.selector);
	if (!finding) {
		await settle(page, traffic);
		const box = await scripts.run<Box>(page, scripts.BOX_OF_ELEMENT, view.selector);
		if (box.width >= 1 && box.height >= 1) return box;
		finding = "matches an element with no size";
	}
	const { pathname } = new URL(view.address);
	throw optionError(
		"invalid-option",
		label,
		`the selector ${show(view.selector)} ${finding} in ${pathname}.`,
	);
}

/** Only the part that will show is taken, as an element may be far taller than any picture. */
function visiblePart(box: Box, view: View): Box & { scale: number } {
	const scale = zoomFor(box, view);
	const width = Math.min(box.width, view.target.width / scale);
	const height = Math.min(box.height, view.target.height / scale);
	return { x: box.x + (box.width - width) / 2, y: box.y, width, height, scale };
}

async function visit(page: Page, shot: Shot, signal: AbortSignal): Promise<Capture> {
	const { view } = shot;
	const { card, viewport } = view;
	const traffic = new Traffic(shot, page, signal);
	const [session] = await Promise.all([
		page.context().newCDPSession(page),
		traffic.start(),
		page.addInitScript(scripts.WATCH_TIMERS),
	]);
	// A screenshot through Playwright cannot be scaled, and its PNG is compressed only for us to unpack it.
	const deviceScaleFactor = view.selector ? 1 : zoomFor(viewport, view);
	await session.send("Emulation.setDeviceMetricsOverride", { ...viewport, deviceScaleFactor, mobile: false });
	if (card)
		await session.send("Emulation.setDefaultBackgroundColorOverride", { color: { r: 0, g: 0, b: 0, a: 0 } });

	await page.goto(view.address, { timeout: 0 });
	if (card) {
		await scripts.run(page, scripts.ADD_FONTS, { fonts: card.fonts, hasScripts: card.hasScripts });
		await page.setContent(card.html, { timeout: 0 });
	}
	if (view.css) await scripts.run(page, scripts.ADD_CSS, view.css);
	const moves = await settle(page, traffic);
	const box = view.selector ? await elementBox(page, traffic, shot) : { x: 0, y: 0, ...viewport };
	const families = [...new Set(card?.fonts.map(({ family }) => family))];
	const characters = card
		? await scripts.run<Visit["characters"]>(page, scripts.SHOWN_CHARACTERS, families)
		: {};

	const { scale, ...part } = visiblePart(box, view);
	const { data } = await session.send("Page.captureScreenshot", {
		clip: { ...part, scale: scale / deviceScaleFactor },
		captureBeyondViewport: part.y + part.height > viewport.height || part.x + part.width > viewport.width,
		optimizeForSpeed: true,
	});
	const requests = [...traffic.answers.keys()].sort();
	return {
		png: Buffer.from(data, "base64"),
		visit: { requests, warnings: [...traffic.warnings].sort(), moves, characters },
		answers: requests.map((address) => traffic.answers.get(address) as Answer),
	};
}

async function withinLimit(page: Page, shot: Shot): Promise<Capture> {
	const controller = new AbortController();
	let timer: NodeJS.Timeout | undefined;
	const late = new Promise<never>((_resolve, reject) => {
		const finding = `the page did not settle within ${limits.pageSeconds} s. Look for a script or a download that never ends.`;
		timer = setTimeout(
			() => reject(optionError("timed-out", shot.label, finding)),
			limits.pageSeconds * 1000,
		);
	});
	try {
		return await Promise.race([visit(page, shot, controller.signal), late]);
	} finally {
		clearTimeout(timer);
		controller.abort();
	}
}

/** Shows a page in a browser profile of its own, and takes its picture. */
export async function capture(shot: Shot): Promise<Capture> {
	const { label, view } = shot;
	try {
		return await withBrowser(launch, (browser) =>
			pageSemaphore(async () => {
				const context = await browser.newContext({
					viewport: null,
					colorScheme: view.isDark ? "dark" : "light",
					locale: view.lang ?? "en-US",
					timezoneId: view.timeZone ?? "UTC",
					serviceWorkers: "block",
					acceptDownloads: false,
					bypassCSP: true,
				});
				try {
					return await withinLimit(await context.newPage(), shot);
				} finally {
					// This also ends the page's process, even if a script keeps it busy.
					await context.close().catch(() => {});
				}
			}),
		);
	} catch (error) {
		if (error instanceof ShareCardError)
			throw error.option ? error : optionError(error.code, label, error.message, error.cause);
		const [cause = ""] = messageOf(error)
			.replace(/^\w+\.\w+: /, "")
			.split("\n");
		throw optionError("engine-failed", label, `the browser could not draw it: ${cause}`, error);
	}
}
