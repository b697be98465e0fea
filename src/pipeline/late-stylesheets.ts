import type { FileInfoCache } from "../assets/file-info.js";
import { openStylesheet, type SiteStylesheet } from "../assets/linked.js";
import { usesBrowser } from "../card/design/slots.js";
import { memo } from "../core/memo.js";
import type { CardQueue, Outcome } from "./queue/queue.js";
import { isDeferred, type QueuedRequest } from "./queue/request.js";
import { type FlushContext, writeCard } from "./write-card.js";

interface Reading {
	sheet: SiteStylesheet;
	/** The digest of the CSS that the card was planned with, or "" if the stylesheet was missing. */
	digest: string;
}

interface StyledCard {
	readings: Reading[];
	/** Whether the card could not be drawn from those readings. */
	isWaiting: boolean;
}

/** The key under which a stylesheet's digest, as of the end of a build, is stored for the next build. */
const finishedKey = ({ url }: SiteStylesheet): string => `finished:${url}`;

/**
 * Cards are written before a site's own last steps, which may write the stylesheets that they link to. This holds
 * back the cards whose CSS is not ready, and tells afterwards which cards must be planned again.
 */
export class LateStylesheets {
	readonly #byCard = new Map<string, StyledCard>();
	readonly #fileInfo: () => FileInfoCache;

	constructor(fileInfo: () => FileInfoCache) {
		this.#fileInfo = fileInfo;
	}

	/** Like `writeCard`. A card that has to wait gets only its size and a provisional hash, which is enough for its tags. */
	async writeIfReady(request: QueuedRequest, context: FlushContext): Promise<Outcome> {
		// Only a card of layers is ever deferred, and it has no stylesheet.
		if (isDeferred(request)) return writeCard(request, context);
		const card: StyledCard = { readings: [], isWaiting: false };
		const wait = async (): Promise<Outcome> => {
			// If the card fails without the site's CSS too, waiting would not help it.
			const { pixels, hash } = await context.planner.planAhead(request);
			this.#byCard.set(request.url, { ...card, isWaiting: true });
			return { planned: { ...pixels, hash }, warnings: [] };
		};
		// A page in a browser may load any file that the site's later steps write, and those steps may rewrite the page itself.
		if (request.spec.design.leaves.some(usesBrowser)) return wait();
		const planner = context.planner.withStylesheets((sheet, open) => {
			const reading = { sheet, digest: open()?.digest ?? "" };
			card.readings.push(reading);
			this.#byCard.set(request.url, card);
			// Drawing a card from unfinished CSS would take the finished card's place in the cache.
			const finished = this.#fileInfo().get(finishedKey(sheet));
			if (finished && finished !== reading.digest) throw new Error(`${sheet.url} is not finished.`);
			return open();
		});
		try {
			return await writeCard(request, { ...context, planner });
		} catch (error) {
			if (card.readings.length === 0) throw error;
			return wait();
		}
	}

	/** Call this after the site's last steps. It queues the cards that waited or whose CSS has changed, and returns whether there are any. */
	requeue(queue: CardQueue): boolean {
		const latest = new Map<string, string>();
		const hasChanged = ({ sheet, digest: first }: Reading): boolean => {
			const now = memo(latest, sheet.url, () => openStylesheet(sheet)?.digest ?? "");
			const known = this.#fileInfo().get(finishedKey(sheet));
			if (now !== first) this.#fileInfo().set(finishedKey(sheet), now);
			else if (known && known !== now) this.#fileInfo().set(finishedKey(sheet), "");
			return now !== first;
		};
		const stale = [...this.#byCard]
			.filter(([, { readings, isWaiting }]) => readings.filter(hasChanged).length > 0 || isWaiting)
			.flatMap(([url]) => queue.get(url) ?? []);
		for (const request of stale) queue.requeue(request);
		return stale.length > 0;
	}
}
