import { LRUCache } from "lru-cache";
import { drawCard } from "../../card/draw-lazily.js";
import type { Card } from "../../card/plan.js";
import { digest } from "../../core/digest.js";
import type { Format } from "../../core/formats.js";
import { distinct, type Warning, warningText } from "../../core/warnings.js";
import type { HandlerSettings } from "./options.js";
import { RequestQueue } from "./request-queue.js";

/** What a request asks for. Equal requests have one key. */
export interface Order {
	key: string;
	/** Lends `draw` the planned card, so that it can say who is to blame for a fault. */
	fill(draw: (card: Card) => Promise<Served>): Promise<Served>;
}

export interface Finished {
	data: Buffer;
	format: Format;
	hash: string;
	warnings: Warning[];
}

export interface Served {
	card: Finished;
	cached: boolean;
}

/** How long a request is taken to mean the same card, without a look at the design's files. */
const TRUSTED_MS = 1000;
const MOST_KEYS = 10_000;
/** Of an entry, beside its card. */
const OVERHEAD_BYTES = 1024;

/** A handler's cards: those in memory, those being drawn, and the wait. */
export class CardStore {
	readonly #gate: RequestQueue<Served>;
	readonly #finished: LRUCache<string, Finished>;
	readonly #drawing = new Map<string, Promise<Finished>>();
	readonly #byKey = new LRUCache<string, { hash: string; since: number }>({ max: MOST_KEYS });

	constructor({ concurrency, maxWaiting, maxCacheBytes }: HandlerSettings) {
		this.#gate = new RequestQueue(concurrency, maxWaiting);
		this.#finished = new LRUCache({
			maxSize: Math.max(1, maxCacheBytes),
			sizeCalculation: ({ data, warnings }) =>
				data.length + 2 * warnings.map(warningText).join().length + OVERHEAD_BYTES,
		});
	}

	async serve(order: Order, request: Request): Promise<Served> {
		// A key can be as long as a request's body.
		const key = digest(order.key);
		const known = this.#byKey.get(key);
		const card = known && this.#finished.get(known.hash);
		// Under load, a card that is at hand is worth more than the look.
		if (card && (performance.now() - known.since < TRUSTED_MS || this.#gate.isFull))
			return { card, cached: true };

		const isShared = this.#gate.has(key);
		const served = await this.#gate.run(key, request.signal, async () => {
			const filled = await order.fill((planned) => this.#draw(planned));
			this.#byKey.set(key, { hash: filled.card.hash, since: performance.now() });
			return filled;
		});
		return isShared ? { ...served, cached: true } : served;
	}

	async #draw(card: Card): Promise<Served> {
		const { hash, design } = card;
		const known = this.#finished.get(hash) ?? this.#drawing.get(hash);
		if (known) return { card: await known, cached: true };
		try {
			const drawing = drawCard(card).then(({ data, warnings }) => {
				return {
					data,
					hash,
					format: design.format,
					warnings: distinct([...design.warnings, ...card.warnings, ...warnings]),
				};
			});
			this.#drawing.set(hash, drawing);
			const finished = await drawing;
			this.#finished.set(hash, finished);
			return { card: finished, cached: false };
		} finally {
			this.#drawing.delete(hash);
		}
	}
}
