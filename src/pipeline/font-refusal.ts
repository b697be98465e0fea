import { leadingText } from "../card/design/variants.js";
import { fontAdvice, lacksCharacters } from "../card/legibility.js";
import type { Card } from "../card/plan.js";
import type { CardRequest } from "./queue/request.js";

export interface FontRefusal {
	/** How to get a font that can draw the text. */
	advice: string;
	warning: string;
}

/**
 * Refuses a card that would show boxes for its title or its site's name. Only a card for tags can be refused, as any other
 * card's URL is already in a page.
 */
export async function fontRefusal(
	{ spec, isForTags }: CardRequest,
	card: Card,
): Promise<FontRefusal | undefined> {
	if (!isForTags || !lacksCharacters(card)) return undefined;
	const ofTitle = await fontAdvice(card, leadingText(spec));
	const advice = ofTitle ?? (await fontAdvice(card, spec.design.brand.siteName ?? ""));
	if (!advice) return undefined;
	const text = ofTitle ? "the title" : "the site's name";
	return { advice, warning: `no font can draw ${text}, so the page gets no card. ${advice}` };
}
