import type { Settings } from "../../../card/design/schema.js";
import { mergeSettings } from "../../../card/design/settings.js";
import { impliedTemplate } from "../../../card/design/template.js";
import type { Card } from "../../../card/plan.js";
import { isEmpty } from "../../../core/collections.js";
import { optionError } from "../../../core/errors.js";
import { defined } from "../../../core/schema/check.js";
import type { LinkHooks } from "../../../html/links.js";
import type { RequestPlanner } from "../../../pipeline/queue/planner.js";
import type { CardRequest } from "../../../pipeline/queue/request.js";
import type { SiteCard } from "../site.js";
import { changedTexts, rejectTypedPictures, type TypedTexts, textsForCall, textsForPage } from "./texts.js";

export interface PlannedCard {
	/** With typed texts, it carries their `vetLink`, which also guards any later plan of this request. */
	request: CardRequest & LinkHooks;
	card: Card;
	planner: RequestPlanner;
}

/** The design options and texts that a page or a call sets for its card. */
type Own = Record<string, unknown>;

/** A design that sets a theme or adjusts a layer loses the implied `site` template, so the change names it explicitly. */
export function keepingTemplate({ variants }: CardRequest, change: Settings): Settings {
	const implied = change.theme || change.adjust ? impliedTemplate(variants) : undefined;
	return defined({ template: implied, ...defined(change) });
}

/** Plans a card as a build would, if its page or its call had a change in it. */
export class EditPlanner {
	readonly #built: CardRequest;
	readonly #planner: RequestPlanner;

	constructor({ pipeline, request }: SiteCard) {
		this.#built = request;
		this.#planner = pipeline.build.planner;
	}

	/** The request with a change of design, and with its own texts. */
	request(change: Settings): Promise<CardRequest> {
		return this.#ask(this.#built.requester?.own ?? {}, change);
	}

	/** What the page or the call must set to show the typed texts. `untyped` is the request without them. */
	ownWith(untyped: CardRequest, typed: TypedTexts): Own {
		const { own = {}, call } = this.#built.requester ?? {};
		if (isEmpty(typed)) return own;
		return { ...own, ...(call ? { texts: textsForCall(untyped, typed) } : textsForPage(untyped, typed)) };
	}

	async plan(change: Settings, texts: TypedTexts | undefined): Promise<PlannedCard> {
		const planner = this.#planner;
		const untyped = await this.request(change);
		const typed = changedTexts(untyped, texts);
		if (isEmpty(typed)) return { request: untyped, card: await planner.plan(untyped), planner };

		const request = await this.#ask(this.ownWith(untyped, typed), change);
		rejectTypedPictures(request.spec, typed);
		// An HTML template can turn any text into a URL, so typed texts may link only to what the card's own texts link to.
		const linked = await this.#linksOf(untyped);
		const vetLink = (address: string): string => {
			if (linked.has(address)) return address;
			throw optionError("bad-request", "texts", "the editor cannot choose a picture or a file");
		};
		const vetted = { ...request, vetLink };
		return { request: vetted, card: await planner.plan(vetted), planner };
	}

	async #ask(own: Own, change: Settings): Promise<CardRequest> {
		const { requester } = this.#built;
		const design = keepingTemplate(this.#built, change);
		if (own === requester?.own && isEmpty(design)) return this.#built;
		return requester?.requestWith(mergeSettings(own, design), this.#built) ?? this.#built;
	}

	async #linksOf(request: CardRequest): Promise<Set<string>> {
		const linked = new Set<string>();
		const keep = (address: string): string => {
			linked.add(address);
			return address;
		};
		// A copy of the spec, as the planner may hold a plan for the build's own, which was made without these hooks.
		await this.#planner.plan({ ...request, spec: { ...request.spec }, vetLink: keep, onLinkInCss: keep });
		return linked;
	}
}
