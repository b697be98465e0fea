import { LRUCache } from "lru-cache";
import { drawCard } from "../../card/draw-lazily.js";
import { allWarnings, type Card } from "../../card/plan.js";
import { digest } from "../../core/digest.js";
import type { Format } from "../../core/formats.js";
import { type Warning, warningText } from "../../core/warnings.js";
import type { Deadline } from "./deadline.js";
import type { HandlerSettings } from "./options.js";
import { RequestQueue } from "./request-queue.js";

/** The card that a request asks for. Equal requests have the same key. */
export interface ResolvedRequest {
	key: string;
	/** Plans the card and passes it to `draw`. It wraps the drawing so that it can map errors to the request. */
	render(draw: (card: Card) => Promise<CardResult>, deadline: Deadline): Promise<CardResult>;
}

export interface DrawnCard {
	data: Buffer;
	format: Format;
	hash: string;
	warnings: Warning[];
}

export interface CardResult {
	card: DrawnCard;
	cached: boolean;
}

/** For this long, a repeated request gets the same card without a check for changes in the design's files. */
const REVALIDATE_AFTER_MS = 1000;
const MAX_KEYS = 10_000;
/** The estimated size of a cache entry, apart from its card. */
const OVERHEAD_BYTES = 1024;

/** Serves a handler's cards from memory, or queues them to be drawn. Equal cards are drawn once. */
export class CardStore {
	readonly #queue: RequestQueue<CardResult>;
	readonly #drawn: LRUCache<string, DrawnCard>;
	readonly #drawing = new Map<string, Promise<DrawnCard>>();
	readonly #byKey = new LRUCache<string, { hash: string; since: number }>({ max: MAX_KEYS });

	constructor({ concurrency, maxWaiting, maxCacheBytes, timeouts }: HandlerSettings) {
		this.#queue = new RequestQueue(concurrency, maxWaiting, timeouts.still);
		this.#drawn = new LRUCache({
			maxSize: Math.max(1, maxCacheBytes),
			sizeCalculation: ({ data, warnings }) =>
				data.length + 2 * warnings.map(warningText).join().length + OVERHEAD_BYTES,
		});
	}

	get isStalled(): boolean {
		return this.#queue.isStalled;
	}

	async serve(resolved: ResolvedRequest, signal: AbortSignal): Promise<CardResult> {
		// Hash the key, as it can be as long as a request's body.
		const key = digest(resolved.key);
		const known = this.#byKey.get(key);
		const card = known && this.#drawn.get(known.hash);
		// Under load, serve the cached card even if it is due for a check.
		if (card && (performance.now() - known.since < REVALIDATE_AFTER_MS || this.#queue.isFull))
			return { card, cached: true };

		const isShared = this.#queue.has(key);
		const result = await this.#queue.run(key, signal, async (deadline) => {
			const rendered = await resolved.render((planned) => this.#draw(planned), deadline);
			this.#byKey.set(key, { hash: rendered.card.hash, since: performance.now() });
			return rendered;
		});
		return isShared ? { ...result, cached: true } : result;
	}

	async #draw(card: Card): Promise<CardResult> {
		const { hash, design } = card;
		const known = this.#drawn.get(hash) ?? this.#drawing.get(hash);
		if (known) return { card: await known, cached: true };
		try {
			const drawing = drawCard(card).then(({ data, warnings: drawWarnings }) => {
				const warnings = allWarnings(card, drawWarnings);
				// Cache a copy: while sharp's own buffer lives, the freed memory next to it cannot go back to the system.
				return { data: Buffer.from(data), hash, format: design.format, warnings };
			});
			this.#drawing.set(hash, drawing);
			const drawn = await drawing;
			this.#drawn.set(hash, drawn);
			return { card: drawn, cached: false };
		} finally {
			this.#drawing.delete(hash);
		}
	}
}
