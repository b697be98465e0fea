import { messageOf, ShareCardError } from "../../core/errors.js";
import { EXTENSION, formatOfPath } from "../../core/formats.js";
import { limits } from "../../core/limits.js";
import { warningCause, warningText } from "../../core/warnings.js";
import { PREFIX, warn } from "../../pipeline/report/print.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { CardStore, type Order, type Served } from "./cards.js";
import { USER_AGENT } from "./downloads.js";
import { type Incoming, readIncoming } from "./incoming.js";
import { type HandlerOptions, type HandlerSettings, readHandlerOptions } from "./options.js";
import { busy } from "./request-queue.js";
import { notFound, RequestResolver } from "./request-resolver.js";
import { cardResponse, METHODS, textResponse } from "./responses.js";

/** Never rejects: a fault is a response. */
export type Handler = (request: Request) => Promise<Response>;

const FAILED = { status: 500, message: "The card could not be drawn. The server's log says why." };
/** Requests can cause warnings without end, so only the first different ones are logged. */
const MOST_WARNINGS = 100;

function sizeFor({ crawlerSizes }: HandlerSettings, { headers }: Request): string | undefined {
	const agent = headers.get("user-agent")?.toLowerCase() ?? "";
	return Object.entries(crawlerSizes).find(([name]) => agent.includes(name.toLowerCase()))?.[1];
}

function logFault(what: string, error: unknown): void {
	console.error(`${PREFIX} ${what}:`, error instanceof ShareCardError ? messageOf(error) : error);
}

/**
 * Draws cards for requests, and keeps nothing that another copy would need. Throws for a wrong option.
 * @example
 * export default createHandler({ secret: process.env.SHARE_CARD_SECRET, theme: "dark" });
 */
export function createHandler(options: HandlerOptions): Handler {
	const settings = readHandlerOptions(options);
	const { card, maxAge, onCard } = settings;
	const orders = new RequestResolver(settings);
	const store = new CardStore(settings);
	const warned = new Set<string>();
	let lookups = 0;

	async function lookUp(url: URL, { request }: Incoming): Promise<Order> {
		if (lookups >= settings.concurrency + settings.maxWaiting) throw busy();
		lookups++;
		try {
			return orders.ofAnswer(await card?.({ url: new URL(url), request }), url);
		} finally {
			lookups--;
		}
	}

	async function report({ card: { data, warnings }, cached }: Served, { url }: Request): Promise<void> {
		for (const warning of cached ? [] : warnings) {
			if (warned.size >= MOST_WARNINGS || warned.has(warningCause(warning))) continue;
			warned.add(warningCause(warning));
			warn(warningText(warning));
		}
		try {
			await onCard?.({ url, cached, bytes: data.length, warnings: warnings.map(warningText) });
		} catch (error) {
			logFault("onCard threw", error);
		}
	}

	async function answer(request: Request): Promise<Response> {
		if (!METHODS.includes(request.method)) throw new HttpError("Expected GET, HEAD or POST.", 405);
		if (request.url.length > limits.urlBytes)
			throw new HttpError(`The URL is over the limit of ${limits.urlBytes / 1024} KB. Send a POST.`, 414);
		const url = new URL(request.url);
		if (url.pathname.endsWith("/health")) return textResponse({ status: 200, message: "ok" }, request);
		const incoming = await readIncoming(request, url, settings.secrets);
		// A card that waited for another of the same handler's could hold every turn.
		if (request.headers.get("user-agent") === USER_AGENT)
			throw new HttpError("A card cannot show another card.");

		const format = formatOfPath(url.pathname);
		if (!card && !format && EXTENSION.test(url.pathname)) throw notFound();
		const pairs = card ? [] : incoming.pairs();
		const byCrawler = pairs.some(([name, value]) => name === "size" && value === "auto");
		const order = card
			? await lookUp(url, incoming)
			: orders.ofQuery(pairs, format, byCrawler ? sizeFor(settings, request) : undefined);
		const served = await store.serve(order, request);
		await report(served, request);
		return cardResponse(served.card, request, { maxAge, byCrawler });
	}

	return (request) =>
		answer(request).catch((error: unknown) => {
			if (error instanceof HttpError) return textResponse(error, request);
			logFault("a card failed", error);
			return textResponse(FAILED, request);
		});
}
