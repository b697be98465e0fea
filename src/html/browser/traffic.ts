import { isUtf8 } from "node:buffer";
import { getMimeType } from "hono/utils/mime";
import type { ConsoleMessage, Page, Request, Route } from "playwright-core";
import { isMarkup } from "../../core/bytes.js";
import { messageOf, show } from "../../core/errors.js";
import { DEFAULT_ORIGIN } from "./addresses.js";
import { GUARD, IS_ICON, run, WARNING_MARK } from "./page-scripts.js";
import { type Answer, answerTo, isHtmlFile, type Resource } from "./resources.js";
import type { Shot } from "./shot.js";

const TYPE_BY_USE: Record<string, string> = { stylesheet: "text/css", script: "text/javascript" };
/** The resource types that never change what a page shows. */
const IGNORED_RESOURCE_TYPES = ["ping", "manifest", "cspreport", "prefetch"];
const MAX_WARNINGS = 20;

function mediaTypeOf({ name }: Resource, bytes: Buffer, use: string): string {
	const isSvg = use === "image" && isMarkup(bytes);
	const guessed = isSvg ? "image/svg+xml" : use === "document" && isHtmlFile(name) ? "text/html" : undefined;
	const [type = ""] = (TYPE_BY_USE[use] ?? guessed ?? getMimeType(name) ?? "application/octet-stream").split(
		";",
	);
	// A file in another encoding has to declare it itself.
	return type.startsWith("text/") && isUtf8(bytes) ? `${type}; charset=utf-8` : type;
}

const shown = (address: string): string => show(address.replace(DEFAULT_ORIGIN, "").replace(/\?.*/s, ""));

/** Some things are refused inside the browser, before there is a request, and show only on the console. */
function warningIn(message: ConsoleMessage): string | undefined {
	const text = message.text();
	if (text.startsWith(WARNING_MARK)) return text.slice(WARNING_MARK.length);
	const [, file] =
		/^(?:Not allowed to load local resource:|Fetch API cannot load) (file:\S+?)\.?(?: |$)/.exec(text) ?? [];
	if (file) return `${shown(file)} is not loaded. Name a file by its path in the site.`;
	const isMixed = text.startsWith("Mixed Content") && message.type() === "error";
	return isMixed ? "a file is not loaded, as its URL is http and the site's is https." : undefined;
}

/** Answers all the requests of one page, and notes what it loaded and what went wrong. */
export class Traffic {
	readonly answers = new Map<string, Answer>();
	readonly warnings = new Set<string>();
	/** The number of requests so far. A page has settled once it stops rising. */
	count = 0;
	readonly #pending = new Set<Promise<unknown>>();
	readonly #shot: Shot;
	readonly #page: Page;
	readonly #signal: AbortSignal;
	#hasOpened = false;

	constructor(shot: Shot, page: Page, signal: AbortSignal) {
		this.#shot = shot;
		this.#page = page;
		this.#signal = signal;
	}

	async start(): Promise<void> {
		const page = this.#page;
		page.on("pageerror", (error) => this.#warn(`a script failed: ${show(messageOf(error))}.`));
		page.on("websocket", (socket) =>
			this.#warn(`${shown(socket.url())} is not loaded, as it is a WebSocket.`),
		);
		page.on("console", (message) => {
			const warning = warningIn(message);
			if (warning) this.#warn(warning);
		});
		await page.addInitScript(GUARD);
		await page.context().route("**/*", (route, request) => {
			// A request fails once its page has closed.
			const answering = this.#answer(route, request).catch(() => {});
			this.count++;
			this.#pending.add(answering);
			return answering.finally(() => this.#pending.delete(answering));
		});
	}

	/** Resolves once no request is waiting for its answer. */
	async answered(): Promise<void> {
		while (this.#pending.size > 0) await Promise.all(this.#pending);
	}

	#warn(warning: string): void {
		if (this.warnings.size < MAX_WARNINGS) this.warnings.add(warning);
	}

	async #answer(route: Route, request: Request): Promise<void> {
		const { view, resources } = this.#shot;
		const [address, use] = [request.url(), request.resourceType()];
		if (request.isNavigationRequest() && !this.#isInFrame(request)) {
			// The `GUARD` script cannot stop a new window.
			if (this.#hasOpened) {
				this.#warn(`the page tried to open ${shown(address)}, and was kept from it.`);
				// With this status, the browser stays where it is.
				return route.fulfill({ status: 204 });
			}
			this.#hasOpened = true;
			if (view.card)
				return route.fulfill({ contentType: "text/html; charset=utf-8", body: "<!doctype html>" });
		}
		if (IGNORED_RESOURCE_TYPES.includes(use) || request.headers()["sec-purpose"]) return route.abort();
		// The browser fetches a favicon at an unpredictable time, so serving one would make the card's hash vary.
		if (use === "other" && (await run(this.#page, IS_ICON, address))) return route.abort();
		if (!/^(GET|HEAD)$/.test(request.method())) {
			this.#warn(`the ${request.method()} request to ${shown(address)} is not sent.`);
			return route.abort();
		}
		const answer = await answerTo(resources, address, this.#signal);
		if (!resources.isOwn(address)) this.answers.set(address, answer);
		if (typeof answer === "string") return route.fulfill({ status: 404, body: "" });
		const body = answer.read();
		const headers = { "access-control-allow-origin": "*" };
		return route.fulfill({ body, headers, contentType: mediaTypeOf(answer, body, use) });
	}

	#isInFrame(request: Request): boolean {
		try {
			return request.frame().parentFrame() !== null;
		} catch {
			// The first request of a new window has no frame yet.
			return false;
		}
	}
}
