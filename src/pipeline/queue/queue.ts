import { show } from "../../core/errors.js";
import type { Size } from "../../core/geometry.js";
import type { Origin } from "../../html/template-files.js";
import type { CacheEntry } from "../cache/format.js";
import type { Reporter } from "../report/reporter.js";
import { type CardRequest, followsSite, isDeferred, type QueuedRequest } from "./request.js";

export interface WrittenCard extends Size {
	entry: CacheEntry;
	file: string;
	path: string;
	isRestored: boolean;
}

/** The result of flushing a request. */
export interface Outcome {
	written?: WrittenCard;
	/** For a card that is left to a handler, or is planned in a dry run. It has `bytes` if the preview has drawn it. */
	planned?: Size & { hash: string; bytes?: number };
	/** Set if no font can draw the title of a page's card: how to get a font that can. No tag links to such a card. */
	fontAdvice?: string | undefined;
	warnings: string[];
	error?: string;
}

interface QueuedCard {
	request: QueuedRequest;
	/** The number of the build that last asked for the card. */
	build: number;
	pending: boolean;
	/** Whether a superseded request has already handed out the file's URL. The file is then needed even if the card is signed. */
	isLinked: boolean;
	/** From the latest flush, which may have been of an earlier request. */
	outcome: Outcome | undefined;
}

const nameOf = ({ inputPath, url }: Origin): string => (url ? `${inputPath} (${url})` : `${inputPath}`);

/** Whether a request would take the file of another page's card. */
function isCollision(a: QueuedRequest, b: QueuedRequest): boolean {
	const differs = (key: keyof Origin): boolean =>
		Boolean(a.origin[key] && b.origin[key] && a.origin[key] !== b.origin[key]);
	return !a.provisional && !a.signed && (differs("inputPath") || differs("url"));
}

const contentOf = (request: QueuedRequest): string =>
	isDeferred(request)
		? request.key
		: JSON.stringify([request.spec.contents, request.spec.texts, request.spec.design]);

/** Holds one request for each card file, by URL. The latest request wins. */
export class CardQueue {
	readonly #cards = new Map<string, QueuedCard>();
	readonly #reporter: Reporter;
	readonly #urlPrefix: string;
	/** The queues of all the site's generators, this one included. */
	readonly #siteQueues: () => CardQueue[];
	/** The card's URL for each provisional request, by the page's URL. */
	readonly #provisional = new Map<string | undefined, string>();
	#build = 0;

	constructor(reporter: Reporter, urlPrefix: string, siteQueues: () => CardQueue[]) {
		this.#reporter = reporter;
		this.#urlPrefix = urlPrefix;
		this.#siteQueues = siteQueues;
	}

	add(request: QueuedRequest): void {
		const { slug, url } = request;
		this.#reporter.log(`queued share-card for "${slug}"`);
		if (this.#siteQueues().some((queue) => queue !== this && queue.get(url))) {
			const finding = `two generators write to the same file under ${show(this.#urlPrefix)}.`;
			this.#reporter.warn(`${finding} Give each its own outputUrlPath.`, slug);
		}
		const earlier = this.#cards.get(url);
		const isCurrent = earlier?.build === this.#build;
		if (request.provisional && earlier && !earlier.request.provisional && (isCurrent || earlier.pending)) {
			earlier.isLinked ||= !request.signed;
			return;
		}
		if (
			isCurrent &&
			isCollision(earlier.request, request) &&
			contentOf(earlier.request) !== contentOf(request)
		) {
			const finding = `${nameOf(earlier.request.origin)} and ${nameOf(request.origin)} ask for different cards under one slug, so both get the second.`;
			this.#reporter.warn(`${finding} Pass page as the slug, which is unique to each URL.`, slug);
		}
		// A request for tags has handed out no URL, so superseding it does not make the file needed.
		const isLinked = earlier?.request.isForTags ? earlier.isLinked : this.needsFile(url);
		this.#cards.set(url, { request, build: this.#build, pending: true, isLinked, outcome: earlier?.outcome });
		if (request.provisional) this.#provisional.set(request.origin.url, url);
	}

	/** Like `add`. Where two pages ask for one file, both are planned first, as only that tells whether their cards differ. */
	async addDeferrable(request: QueuedRequest): Promise<void> {
		const earlier = this.#cards.get(request.url);
		if (earlier?.build !== this.#build || !isCollision(earlier.request, request)) return this.add(request);
		await this.resolve(earlier.request);
		const resolved = await this.resolve(request);
		if (resolved) this.add(resolved);
	}

	/** Returns the full request. For a deferred request this plans its page, and puts the result into the queue in its place. */
	async resolve(request: QueuedRequest): Promise<CardRequest | undefined> {
		if (!isDeferred(request)) return request;
		const resolved = await request.resolve();
		// A later request may have superseded this one in the meantime.
		if (this.get(request.url) !== request) return resolved;
		if (resolved) this.replace(resolved);
		else this.#cards.delete(request.url);
		return resolved;
	}

	/** Resolves every deferred request, so that `requests` lists all cards until the next build. */
	async resolveAll(): Promise<void> {
		for (const { request } of this.cards()) if (isDeferred(request)) await this.resolve(request);
	}

	/** Whether this page's card has been requested only by another page. */
	isAskedOnBehalfOf(pageUrl: string): boolean {
		return this.get(this.#provisional.get(pageUrl) ?? "")?.provisional ?? false;
	}

	/** Swaps a queued request for a corrected copy. */
	replace(copy: CardRequest): void {
		const card = this.#cards.get(copy.url);
		if (card) card.request = copy;
	}

	/** Swaps a queued request for a copy that looks different, and so must be written even if the original has been. */
	requeue(copy: QueuedRequest): void {
		const card = this.#cards.get(copy.url);
		if (card) [card.request, card.pending] = [copy, true];
	}

	/** The current request for a URL, written or not. */
	get(url: string): QueuedRequest | undefined {
		return this.#cards.get(url)?.request;
	}

	cards(): Readonly<Pick<QueuedCard, "request" | "outcome">>[] {
		return [...this.#cards.values()];
	}

	/** The requests that are not deferred. */
	requests(): CardRequest[] {
		return this.cards().flatMap(({ request }) => (isDeferred(request) ? [] : request));
	}

	/** Whether a superseded request has already handed out the file's URL. */
	isLinked(url: string): boolean {
		return this.#cards.get(url)?.isLinked ?? false;
	}

	/** Whether the card was last requested by an earlier build. */
	isCarriedOver(url: string): boolean {
		return this.#cards.get(url)?.build !== this.#build;
	}

	/** Whether some page links to the file, rather than to a handler. */
	needsFile(url: string): boolean {
		const card = this.#cards.get(url);
		return card !== undefined && (card.isLinked || !card.request.signed);
	}

	isFileNeededBySite(url: string): boolean {
		return this.#siteQueues().some((queue) => queue.needsFile(url));
	}

	/** Whether any card is in the site's look. */
	get needsLook(): boolean {
		return [...this.#cards.values()].some(({ request }) => followsSite(request));
	}

	get hasPending(): boolean {
		return [...this.#cards.values()].some((card) => card.pending);
	}

	/** Returns the requests that are still to be written, which are then no longer pending. */
	take(): QueuedRequest[] {
		const pending = [...this.#cards.values()].filter((card) => card.pending);
		for (const card of pending) card.pending = false;
		return pending.map((card) => card.request);
	}

	setOutcome(url: string, outcome: Outcome): void {
		const card = this.#cards.get(url);
		if (card) card.outcome = outcome;
	}

	outcomeOf(url: string): Outcome | undefined {
		return this.#cards.get(url)?.outcome;
	}

	/** The size and hash of a card that was written, or can be had from the handler. */
	delivered(url: string): Outcome["planned"] {
		const { written, planned } = this.outcomeOf(url) ?? {};
		return written ? { width: written.width, height: written.height, hash: written.entry.hash } : planned;
	}

	/**
	 * An incremental build renders only some pages. The requests of the others are carried over, so that a changed
	 * font or base image still reaches their cards. A full build asks again for every card that it wants.
	 */
	startBuild(carryOver: (origin: Origin) => boolean): void {
		for (const [url, card] of this.#cards) {
			if (carryOver(card.request.origin)) card.pending = true;
			else if (!card.pending) this.#cards.delete(url);
		}
		this.#build++;
	}
}
