import { copyOfTexts } from "../../card/content/format.js";
import type { SiteDefaults } from "../../card/design/template.js";
import type { CardSpec, DesignVariants } from "../../card/design/variants.js";
import { messageOf } from "../../core/errors.js";
import type { Format } from "../../core/formats.js";
import type { Origin } from "../../html/template-files.js";
import type { Destination } from "../publish/destination.js";
import type { OnDemand, SignedCard } from "../signed-url/on-demand.js";

/** Texts that were only guessed from a page's data. If they cannot be drawn, the card goes without them. */
export interface Guesses {
	/** The slots whose content may fail to draw: pictures and QR codes. */
	slots: string[];
	/** The guessed pictures by slot, which can be tried before the card is drawn. */
	pictures: Record<string, string>;
	/** The slots of the texts that the card can do without, if no font can draw them. */
	texts: string[];
	/** The layers whose text nobody wrote to fit a card, by the name that warnings give them. They are cut without a warning. */
	mayBeCut: string[];
}

/** Design options that are merged over a generator's own. */
export interface Override {
	/** Not yet checked. */
	options?: unknown;
	/** The route's globs, if the options come from a route. */
	route?: string[] | undefined;
}

/** The page, or the call of a filter or a function, that asked for a card. The editor asks it again, and so draws what a build would. */
export interface Requester {
	/** The name of the filter or function. Missing for a page. */
	call?: string;
	/** For a row of a data file: its file and line, and the format that the file was read in. */
	row?: { place: string; format: "json" | "yaml" | "table" } | undefined;
	/** The design options and texts that it gives its card, in the form of a `shareCard` object. A call's first argument is under `texts`. */
	own: Record<string, unknown>;
	/** The options that are merged over the generator's before `own` is, in that order. */
	inherited(): Override[];
	/** The request that a build would make in the place of `built`, with another `own`. This queues and reports nothing. */
	requestWith(own: Record<string, unknown>, built: CardRequest): Promise<CardRequest>;
	/** Why a build would make no card for a request from `requestWith`, or `undefined` if it would make one. */
	whyNoCard?(request: CardRequest): Promise<string | undefined>;
}

/** One card that was asked for. A request is immutable: to add to it, make a copy. */
export interface CardRequest {
	readonly slug: string;
	/** Below the output folder. */
	readonly file: string;
	/** The file's URL, which is also the card's key in the queue and the cache. */
	readonly url: string;
	readonly variants: DesignVariants;
	/** A copy of the texts that `spec` was made from. */
	readonly texts: unknown;
	readonly spec: Readonly<CardSpec>;
	readonly guesses?: Guesses | undefined;
	readonly origin: Origin;
	readonly requester?: Requester | undefined;
	/** With `onDemand`: the URL at which the handler draws this card. */
	readonly signed?: SignedCard | undefined;
	/** With `onDemand`: why the handler cannot draw it, so that the build must. */
	readonly whyDrawn?: string | undefined;
	/** Asked for on another page's behalf. That page's own request wins, whichever comes first. */
	readonly provisional?: boolean;
	/** Whether only tags link to the card. They are written after the flush, which is therefore free to draw it, sign it or refuse it. */
	readonly isForTags?: boolean;
}

/** The parts of a request that a flush needs if the card is cached. */
export interface RequestSummary extends Pick<CardRequest, "slug" | "file" | "url" | "origin"> {
	format: Format;
	/** From `planKey`. */
	key: string;
	/** The digest of the site's look, if the card is in it. */
	look?: string | undefined;
}

/** A placeholder in the queue for the request of an unchanged page, which has been looked up instead of planned. */
export interface DeferredRequest extends RequestSummary {
	readonly isForTags: true;
	readonly signed?: undefined;
	readonly provisional?: undefined;
	/** Plans the page after all. Resolves to `undefined` if it no longer has this card. */
	resolve(): Promise<CardRequest | undefined>;
}

export type QueuedRequest = CardRequest | DeferredRequest;

export const isDeferred = (request: QueuedRequest): request is DeferredRequest => "resolve" in request;

export const formatOf = (request: QueuedRequest): Format =>
	isDeferred(request) ? request.format : request.spec.design.format;

/** Whether the card is in the site's look. */
export const followsSite = (request: QueuedRequest): boolean =>
	isDeferred(request) ? request.look !== undefined : request.spec.design.followsSite;

export interface RequestInput extends Pick<CardRequest, "variants" | "slug" | "origin"> {
	texts: unknown;
	/** The URL of a page that is not rendered yet, so that a handler has to read its head. */
	unreadPage?: string | undefined;
}

interface RequestConfig {
	destination: Destination;
	onDemand: OnDemand | undefined;
}

/** Queues nothing. Throws for wrong texts. */
export function createRequest(
	{ variants, texts, slug, origin, unreadPage }: RequestInput,
	{ destination, onDemand }: RequestConfig,
): CardRequest {
	const request = {
		slug,
		...destination.placeOf(slug, variants),
		variants,
		spec: variants.card(texts),
		texts: copyOfTexts(texts),
		origin,
	};
	try {
		return { ...request, signed: onDemand?.sign(request, unreadPage) };
	} catch (error) {
		return drawnInBuild(request, messageOf(error));
	}
}

/** A copy with more of the site's defaults. A card whose file a filter has already named is not signed. */
export function withSite(request: CardRequest, site: SiteDefaults, config: RequestConfig): CardRequest {
	const onDemand = request.isForTags || request.signed ? config.onDemand : undefined;
	const made = createRequest({ ...request, variants: request.variants.on(site) }, { ...config, onDemand });
	return { ...request, whyDrawn: onDemand ? undefined : request.whyDrawn, ...made };
}

export const drawnInBuild = (request: CardRequest, whyDrawn: string): CardRequest => ({
	...request,
	signed: undefined,
	whyDrawn,
});

const UNCHECKED_TEMPLATE =
	"a filter cannot wait to see whether its template file needs the page's data. Use auto or shareCardMeta.";

/** The request for a filter, which must return a URL before anything can check that a handler would draw the same card. */
export function forFilter(request: CardRequest): CardRequest {
	const hasFile = request.spec.design.leaves.some(({ layer }) => layer.type === "html" && layer.template);
	return request.signed && hasFile ? drawnInBuild(request, UNCHECKED_TEMPLATE) : request;
}

/** The URL that a page links to. */
export const publicUrl = ({ signed, url }: CardRequest): string => signed?.url ?? url;
