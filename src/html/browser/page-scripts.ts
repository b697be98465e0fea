import type { Page } from "playwright-core";

// The code that runs inside a page. It is kept in strings, as a bundler or a coverage tool would add calls to a real function.

/** Calls one of these functions in a page. */
export const run = <Result>(page: Page, script: string, argument?: unknown): Promise<Result> =>
	page.evaluate(`(${script})(${JSON.stringify(argument)})`);

/** A longer timer is not waited for, as it probably drives a carousel or a clock. */
const LONGEST_TIMER_MS = 1000;

/** Runs before a page's own scripts, and keeps track of the timers and frames that they wait for. */
export const WATCH_TIMERS = `(() => {
	const pending = new Set();
	const nextFrame = requestAnimationFrame.bind(window);
	for (const [start, cancel] of [["setTimeout", "clearTimeout"], ["requestAnimationFrame", "cancelAnimationFrame"]]) {
		const [realStart, realCancel] = [window[start], window[cancel]];
		window[start] = (callback, delay, ...rest) => {
			if (typeof callback !== "function" || delay > ${LONGEST_TIMER_MS}) return realStart(callback, delay, ...rest);
			const id = realStart((...given) => (pending.delete(start + id), callback(...given)), delay, ...rest);
			pending.add(start + id);
			return id;
		};
		window[cancel] = (id) => (pending.delete(start + id), realCancel(id));
	}
	Object.defineProperty(window, "__shareCard", { value: { pending, nextFrame } });
})()`;

/** Starts a line on the page's console that is a warning for the card. */
export const WARNING_MARK = "share-card warning: ";

/**
 * Runs before a page's own scripts. It keeps the page from leaving, as a page that starts to leave never finishes loading.
 * It also warns of shared workers, WebRTC and WebTransport, which fail without a request that we could intercept.
 */
export const GUARD = `(() => {
	const warn = console.warn.bind(console);
	if (window === top)
		window.navigation?.addEventListener("navigate", (event) => {
			if (event.destination.sameDocument) return;
			event.preventDefault();
			const address = JSON.stringify(event.destination.url.replace(location.origin, "").replace(/\\?.*/, ""));
			warn("${WARNING_MARK}the page tried to open " + address + ", and was kept from it.");
		});
	for (const name of ["SharedWorker", "RTCPeerConnection", "WebTransport"].filter((each) => each in window))
		window[name] = new Proxy(window[name], {
			construct: (...given) => (warn("${WARNING_MARK}a script's " + name + " can load nothing."), Reflect.construct(...given)),
		});
})()`;

/** A canvas, or a script that measures text, does not wait for a font. So a page with scripts has all fonts preloaded. */
export const ADD_FONTS = `async ({ fonts, hasScripts }) => {
	for (const { family, url, ...descriptors } of fonts)
		document.fonts.add(new FontFace(family, "url(" + url + ")", descriptors));
	if (hasScripts) await Promise.allSettled(Array.from(document.fonts, (face) => face.load()));
}`;

export const IS_ICON = `(address) => Array.from(document.querySelectorAll("link[rel*=icon i]")).some(({ href }) => href === address)`;

export const ADD_CSS = `(css) => {
	document.documentElement.append(Object.assign(document.createElement("style"), { textContent: css }));
}`;

/** Waits for one round of loading and drawing, and skips each animation to its end. An endless one is cancelled. */
export const NEXT_ROUND = `async () => {
	await window.shareCardReady;
	const frame = () => new Promise(window.__shareCard.nextFrame);
	await frame();
	await document.fonts.ready;
	const animations = document.getAnimations().filter(({ playState }) => playState === "running");
	for (const each of animations) {
		if (Number.isFinite(each.effect?.getComputedTiming().endTime) && each.playbackRate) each.finish();
		else each.cancel();
	}
	const drawings = Array.from(document.querySelectorAll("svg")).filter((svg) => svg.querySelector("animate, animateTransform, animateMotion"));
	for (const svg of drawings) svg.pauseAnimations(), svg.setCurrentTime(0);
	await frame();
	return { moves: animations.length + drawings.length > 0, isWaiting: window.__shareCard.pending.size > 0 };
}`;

/** Scrolls to an element, so that its lazy pictures load. If that fails, returns the reason for an error message. */
export const SHOW_ELEMENT = `(selector) => {
	try {
		const element = document.querySelector(selector);
		if (!element) return "matches nothing";
		for (const image of element.querySelectorAll("img")) image.loading = "eager";
		element.scrollIntoView({ block: "nearest", behavior: "instant" });
	} catch {
		return "is not a CSS selector";
	}
}`;

/** Scrolls back first, or a sticky header would cover the element. */
export const BOX_OF_ELEMENT = `(selector) => {
	scrollTo({ top: 0, left: 0, behavior: "instant" });
	const { x, y, width, height } = document.querySelector(selector)?.getBoundingClientRect() ?? new DOMRect();
	return { x, y, width, height };
}`;

/** The characters of the visible text, by their font-family. Text in a font that the page loads itself is left out. */
export const SHOWN_CHARACTERS = `(ourFamilies) => {
	const bare = (name) => name.trim().replace(/["']/g, "").toLowerCase();
	const ours = ourFamilies.map(bare);
	const own = Array.from(document.fonts).filter(({ family, status }) => status !== "error" && !ours.includes(bare(family))).map(({ family }) => bare(family));
	const shown = {};
	for (const walker = document.createTreeWalker(document, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
		const { data, parentElement } = walker.currentNode;
		if (!data.trim() || !parentElement?.getClientRects().length) continue;
		const { fontFamily } = getComputedStyle(parentElement);
		if (fontFamily.split(",").some((name) => own.includes(bare(name)))) continue;
		shown[fontFamily] = [...new Set((shown[fontFamily] ?? "") + data.replace(/[\\0-\\x7f]/g, ""))].join("");
	}
	return shown;
}`;
