import { domainToUnicode } from "node:url";
import { contentAsText } from "../../card/content/format.js";
import { isSlot, withUnnamedFilled } from "../../card/design/slots.js";
import type { DesignVariants } from "../../card/design/variants.js";
import type { PageData } from "../data/keys.js";
import { escapeMarkup } from "../data/prose.js";
import { sourceOf } from "../data/shapes.js";
import { findAuthor } from "./author.js";
import { findDate } from "./date.js";
import { findDescription } from "./description.js";
import type { Found, PageInSite } from "./site-view.js";
import { findTitle } from "./title.js";
import { findTopics } from "./topics.js";

/** A page's texts by name, each with its source. They are in a card's markup. */
export type FoundTexts = Record<string, Found<unknown> | undefined>;

export const valuesOf = (found: FoundTexts): Record<string, unknown> =>
	Object.fromEntries(Object.entries(found).map(([name, each]) => [name, each?.value]));

const hostOf = (siteUrl: string): Found => ({
	value: domainToUnicode(new URL(siteUrl).hostname).replace(/^www\./, ""),
	source: "siteUrl",
});

/** What a page says about itself and its site: in its data, or else in its HTML. The cover is left to `covers.ts`. */
export function findTexts(
	inSite: PageInSite,
	{ settings, full }: DesignVariants,
	siteUrl: string | undefined,
): FoundTexts {
	const found = inSite.siteName && { ...inSite.siteName, value: escapeMarkup(inSite.siteName.value) };
	const siteName = settings.siteName ? { value: settings.siteName, source: "the siteName option" } : found;
	const host = siteUrl ? hostOf(siteUrl) : undefined;
	const title = findTitle(inSite, siteName, host);
	// A home page stands for the whole site, which has no byline.
	const hasByline = !inSite.isHome;
	return {
		title,
		description: findDescription(inSite, contentAsText(title?.value)),
		author: hasByline ? findAuthor(inSite) : undefined,
		date: hasByline ? findDate(inSite, full.timeZone) : undefined,
		tags: hasByline ? findTopics(inSite) : undefined,
		siteName: siteName ?? host,
	};
}

/** Named layers take the page's text or data of their name. Unnamed ones take its title, then its description. */
export function textsForSlots(
	variants: DesignVariants,
	texts: Record<string, unknown>,
	data: PageData,
): Record<string, unknown> {
	const { leaves } = variants.full;
	const filled = withUnnamedFilled(texts, leaves);
	for (const { name, type } of leaves.filter(isSlot).map(({ layer }) => layer)) {
		if (name !== undefined && !Object.hasOwn(texts, name))
			filled[name] = type === "image" ? sourceOf(data[name]) : data[name];
	}
	return filled;
}
