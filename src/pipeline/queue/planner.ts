import path from "node:path";
import { digestOfFile } from "../../assets/file.js";
import type { StylesheetHook } from "../../assets/linked.js";
import { isFilledHtml, usesBrowser } from "../../card/design/slots.js";
import type { CardSpec } from "../../card/design/variants.js";
import type { Assets } from "../../card/layers/kind.js";
import { fontAdvice, lacksCharacters, textInSlot } from "../../card/legibility.js";
import { type Card, planCard } from "../../card/plan.js";
import { digest } from "../../core/digest.js";
import { hasCode, messageOf } from "../../core/errors.js";
import type { LinkHooks } from "../../html/links.js";
import type { CardRequest } from "./request.js";

type Plannable = Pick<CardRequest, "variants" | "texts" | "spec" | "guesses" | "slug" | "origin"> & LinkHooks;

interface CheckedSpec {
	spec: CardSpec;
	/** The slots that were emptied. */
	lost: string[];
	warnings: string[];
}

const directoryOf = ({ origin }: Plannable): string | undefined =>
	origin.inputPath && path.dirname(origin.inputPath);

/** Only a page's card has guesses, and its texts are always by name. */
const without = ({ variants, texts }: Plannable, slots: string[]): CardSpec =>
	variants.card({ ...(texts as object), ...Object.fromEntries(slots.map((slot) => [slot, ""])) });

const leftOut = (slot: string, error: unknown): string =>
	`the page's ${slot} is left out. ${messageOf(error)}`;

/** Plans requests on one snapshot of the fonts and pictures. */
export class RequestPlanner {
	readonly assets: Assets;
	/** The plans from `planAhead`. They are keyed by spec, which a request shares with its copies and with no other request. */
	#ahead = new WeakMap<CardSpec, Promise<Card>>();

	constructor(assets: Assets) {
		this.assets = assets;
	}

	/** A planner with the same plans, on a view of the same snapshot. */
	on(assets: Assets): RequestPlanner {
		const view = new RequestPlanner(assets);
		view.#ahead = this.#ahead;
		return view;
	}

	/** A view that passes the site's stylesheets through `hook`. */
	withStylesheets(hook: StylesheetHook): RequestPlanner {
		return this.on({ ...this.assets, files: this.assets.files.withStylesheets(hook) });
	}

	/**
	 * Plans a card whose hash is needed before the site's stylesheets are written. Each of those is left empty, and is
	 * hashed by its source, so that every build gets the same hash. A layer that needs a browser is left out. If the card has neither,
	 * the flush draws this same plan.
	 */
	async planAhead(request: Plannable): Promise<Card> {
		let isFinal = !request.spec.design.leaves.some(usesBrowser);
		const unready = isFinal ? this : new RequestPlanner({ ...this.assets, browser: "skipped" });
		const planned = unready
			.withStylesheets(({ url, source }) => {
				isFinal = false;
				const hashed = `unread ${source ? digestOfFile(source, url) : url}`;
				return { label: url, digest: digest(hashed), read: () => Buffer.alloc(0) };
			})
			.plan(request);
		const card = await planned;
		if (isFinal) this.#ahead.set(request.spec, planned);
		return card;
	}

	plan(request: Plannable): Promise<Card> {
		return this.#ahead.get(request.spec) ?? this.#plan(request);
	}

	/** Plans a card again after `error`, without its guessed texts. Throws `error` if nothing was guessed. */
	planWithoutGuesses(request: Plannable, error: unknown): Promise<Card> {
		// A page that hangs would take as long again.
		if (!request.guesses?.slots.length || hasCode(error, "timed-out")) throw error;
		const { slots } = request.guesses;
		return this.#planOf(request, {
			spec: without(request, slots),
			lost: slots,
			warnings: [leftOut(slots.join(" and "), error)],
		});
	}

	/** The request's spec, without the guessed pictures that cannot be drawn. */
	async checkGuessedPictures(request: Plannable): Promise<CheckedSpec> {
		const { spec, guesses } = request;
		const { pictures } = this.assets;
		const lost = new Map<string, string>();
		for (const [slot, src] of Object.entries(guesses?.pictures ?? {})) {
			try {
				const picture = await pictures.open(src, slot, [directoryOf(request), ""]);
				// Decoding every picture twice would double a card's cost, so only one that looks cut off is decoded here.
				if (!picture.endsWell) await pictures.verify(picture);
			} catch (error) {
				lost.set(slot, leftOut(slot, error));
			}
		}
		return {
			spec: lost.size > 0 ? without(request, [...lost.keys()]) : spec,
			lost: [...lost.keys()],
			warnings: [...lost.values()],
		};
	}

	async #plan(request: Plannable): Promise<Card> {
		// Only rendering tells whether HTML uses a guessed picture, so such a card is retried if its plan fails.
		const usesHtml = request.spec.design.leaves.some(isFilledHtml);
		const planned = this.#planOf(request, await this.checkGuessedPictures(request));
		return usesHtml ? planned.catch((error) => this.planWithoutGuesses(request, error)) : planned;
	}

	/** Plans a card, and again without the guessed texts that would be drawn as boxes. */
	async #planOf(request: Plannable, { spec, lost, warnings }: CheckedSpec): Promise<Card> {
		const { slug, origin, vetLink, onLinkInCss, guesses } = request;
		const context = { slug, pageDirectory: directoryOf(request), origin, vetLink, onLinkInCss };
		let card = await planCard(spec, this.assets, context);
		const illegible = new Map<string, string>();
		for (const slot of guesses && lacksCharacters(card) ? guesses.texts : []) {
			const advice = await fontAdvice(card, textInSlot(spec, slot));
			if (advice)
				illegible.set(slot, leftOut(slot.includes("@") ? "text" : slot, `No font can draw it. ${advice}`));
		}
		if (illegible.size > 0)
			card = await planCard(without(request, [...lost, ...illegible.keys()]), this.assets, context);
		card.warnings.push(...warnings, ...illegible.values());
		return card;
	}
}
