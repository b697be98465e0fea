import type { CardSpec, DesignVariants } from "../../card/design/variants.js";
import type { Origin } from "../../html/template-files.js";
import type { Served } from "../signed-url/on-demand.js";

export type { Origin };

/** What was only guessed from a page's data, and may yet fail to be drawn. */
export interface Guesses {
	slots: string[];
	/** By slot. These can be tried before a tag is written. */
	pictures: Record<string, string>;
	without(slots: string[]): CardSpec;
}

export interface CardRequest {
	slug: string;
	file: string;
	url: string;
	variants: DesignVariants;
	spec: CardSpec;
	guesses?: Guesses | undefined;
	origin: Origin;
	/** With `onDemand`: where the handler has it, or why it cannot. */
	served?: Served | undefined;
	whyDrawn?: string | undefined;
	/** Asked for on another page's behalf. That page's own request wins, whichever comes first. */
	provisional?: boolean | undefined;
	/** What was written into the page, for the preview. */
	page?: { title: string; description: string; tags: string };
}

interface Slot {
	request: CardRequest;
	/** The build that last asked for it. */
	build: number;
	pending: boolean;
	/** Whether another request for it was given the URL of its file. */
	isLinked?: boolean | undefined;
}

function areOtherPages(a: Origin, b: Origin): boolean {
	const differ = (key: keyof Origin): boolean => Boolean(a[key] && b[key] && a[key] !== b[key]);
	return differ("inputPath") || differ("url");
}

const looksOf = ({ spec }: CardRequest): string => JSON.stringify([spec.contents, spec.texts, spec.design]);

/** One request for each card file; the latest wins. */
export class Queue {
	readonly #slots = new Map<string, Slot>();
	#build = 0;

	/** Returns the request that this one displaces, if another page had asked for a different card. */
	add(request: CardRequest): CardRequest | undefined {
		const earlier = this.#slots.get(request.url);
		const isCurrent = earlier?.build === this.#build;
		if (request.provisional && earlier && !earlier.request.provisional && (isCurrent || earlier.pending)) {
			earlier.isLinked ||= !request.served;
			return undefined;
		}
		const isLinked = earlier && this.needsFile(request.url);
		this.#slots.set(request.url, { request, build: this.#build, pending: true, isLinked });
		if (!isCurrent || earlier.request.provisional || earlier.request.served) return undefined;
		const clashes =
			areOtherPages(earlier.request.origin, request.origin) && looksOf(earlier.request) !== looksOf(request);
		return clashes ? earlier.request : undefined;
	}

	/** Whether some page names the file, rather than a handler. */
	needsFile(url: string): boolean {
		const slot = this.#slots.get(url);
		return slot !== undefined && (slot.isLinked || !slot.request.served);
	}

	get hasPending(): boolean {
		return [...this.#slots.values()].some((slot) => slot.pending);
	}

	/** The requests that are still to be written. */
	take(): CardRequest[] {
		const pending = [...this.#slots.values()].filter((slot) => slot.pending);
		for (const slot of pending) slot.pending = false;
		return pending.map((slot) => slot.request);
	}

	/** The current request for a URL, written or not. */
	get(url: string): CardRequest | undefined {
		return this.#slots.get(url)?.request;
	}

	requests(): CardRequest[] {
		return Array.from(this.#slots.values(), (slot) => slot.request);
	}

	/**
	 * Starts a build. An incremental one renders few pages, so the others' requests are carried over, and
	 * a changed font or base image still reaches their cards. A full one asks for all that it wants anew.
	 */
	startBuild(carryOver: (origin: Origin) => boolean): void {
		for (const [url, slot] of this.#slots) {
			if (carryOver(slot.request.origin)) slot.pending = true;
			else if (!slot.pending) this.#slots.delete(url);
		}
		this.#build++;
	}
}
