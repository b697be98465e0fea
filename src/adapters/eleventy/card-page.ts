import type { TemplateData } from "../../html/templates/host.js";
import type { EleventyPage, TemplateThis } from "./types.js";

// A card's template may use the site's own layout, which asks for a card. That must not queue the card once more.

const cardPages = new WeakSet<EleventyPage>();

/** Gives a card's template a copy of `page`, which `isInCard` recognises. */
export function withCardPage(data: TemplateData): TemplateData {
	const page = { ...(data.page as EleventyPage | undefined) };
	cardPages.add(page);
	return { ...data, page };
}

/** Whether a filter or a shortcode is called by a card's template. */
export const isInCard = (context: TemplateThis | undefined): boolean =>
	context?.page !== undefined && cardPages.has(context.page);
