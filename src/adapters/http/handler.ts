import { messageOf, ShareCardError } from "../../core/errors.js";
import { EXTENSION, formatOfPath } from "../../core/formats.js";
import { limits } from "../../core/limits.js";
import { warningText } from "../../core/warnings.js";
import { PREFIX } from "../../pipeline/report/print.js";
import { createWarnOnce } from "../../pipeline/report/warn-once.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { type CardResult, CardStore, type ResolvedRequest } from "./card-store.js";
import { USER_AGENT } from "./downloads.js";
import { urlOf, verifyRequest } from "./incoming.js";
import { type HandlerOptions, type HandlerSettings, readHandlerOptions } from "./options.js";
import { RequestQueue } from "./request-queue.js";
import { notFound, RequestResolver } from "./request-resolver.js";
import { cardResponse, METHODS, textResponse } from "./responses.js";

/** Never rejects: an error becomes a response. */
export type Handler = (request: Request) => Promise<Response>;

const FAILED = { status: 500, message: "The card could not be drawn. The server's log says why." };
const HEALTHY = { status: 200, message: "ok" };
const STALLED = { status: 503, message: "No card has been finished for longer than the timeout." };

function sizeFor({ crawlerSizes }: HandlerSettings, { headers }: Request): string | undefined {
	// Signal calls itself WhatsApp, but without the rest of a version. It shows a square as a thumbnail.
	const agent = (headers.get("user-agent") ?? "").toLowerCase().replace(/^whatsapp\/2$/, "signal");
	return Object.entries(crawlerSizes).find(([name]) => agent.includes(name.toLowerCase()))?.[1];
}

function logError(what: string, error: unknown): void {
	console.error(`${PREFIX} ${what}:`, error instanceof ShareCardError ? messageOf(error) : error);
}

/**
 * Creates a handler that draws cards on demand. Instances share no state, so any number can run side by side.
 * Throws for an invalid option.
 * @example
 * export default createHandler({ secret: process.env.SHARE_CARD_SECRET, theme: "dark" });
 */
export function createHandler(options: HandlerOptions): Handler {
	const settings = readHandlerOptions(options);
	const { card, maxAge, onCard } = settings;
	const resolver = new RequestResolver(settings);
	const store = new CardStore(settings);
	const warnOnce = createWarnOnce();
	// Calls of `card` never wait in a queue. Up to `concurrency + maxWaiting` run at once, and any more get a 503.
	const lookups = new RequestQueue<ResolvedRequest>(
		settings.concurrency + settings.maxWaiting,
		0,
		settings.timeouts.still,
	);

	const lookUp = (url: URL, request: Request): Promise<ResolvedRequest> =>
		lookups.run(Symbol(), undefined, async () =>
			resolver.fromAnswer(await card?.({ url: new URL(url), request }), url),
		);

	async function report({ card: { data, warnings }, cached }: CardResult, { url }: Request): Promise<void> {
		if (!cached) warnOnce(warnings);
		try {
			await onCard?.({ url, cached, bytes: data.length, warnings: warnings.map(warningText) });
		} catch (error) {
			logError("onCard threw", error);
		}
	}

	async function answer(request: Request): Promise<Response> {
		if (!METHODS.includes(request.method)) throw new HttpError("Expected GET, HEAD or POST.", 405);
		if (request.url.length > limits.urlBytes)
			throw new HttpError(`The URL is over the limit of ${limits.urlBytes / 1024} KB. Send a POST.`, 414);
		const url = urlOf(request);
		if (url.pathname.endsWith("/health"))
			return textResponse(store.isStalled || lookups.isStalled ? STALLED : HEALTHY, request);
		const verified = await verifyRequest(request, url, settings.secrets);
		// Cards that fetch other cards from this handler could fill every slot of the queue, and deadlock it.
		if (request.headers.get("user-agent") === USER_AGENT)
			throw new HttpError("A card cannot show another card.");

		const format = formatOfPath(url.pathname);
		if (!card && !format && EXTENSION.test(url.pathname)) throw notFound();
		const pairs = card ? [] : verified.pairs();
		const byCrawler = pairs.some(([name, value]) => name === "size" && value === "auto");
		const resolved = card
			? await lookUp(url, verified.request)
			: resolver.fromQuery(pairs, format, byCrawler ? sizeFor(settings, request) : undefined);
		const result = await store.serve(resolved, request.signal);
		await report(result, request);
		return cardResponse(result.card, request, { maxAge, byCrawler });
	}

	return (request) =>
		answer(request).catch((error: unknown) => {
			const isHttpError = error instanceof HttpError;
			if (!isHttpError || error.cause) logError("a card failed", isHttpError ? error.cause : error);
			return textResponse(isHttpError ? error : FAILED, request);
		});
}
