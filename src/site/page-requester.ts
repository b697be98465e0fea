import { hasContent } from "../card/design/variants.js";
import { isVideo } from "../core/formats.js";
import type { CardRequest, Requester } from "../pipeline/queue/request.js";
import type { KnownPage } from "./card-texts.js";
import { findBrand } from "./page-brand.js";
import { PageCards } from "./page-card.js";
import type { PageSetting } from "./page-setting.js";
import { inLastLook, muted, type Site } from "./site.js";

/** Lets the editor ask what card a page would get with another `shareCard` key. It takes the same steps as a build. */
export function pageRequester(
	site: Site,
	known: KnownPage,
	setting: PageSetting,
	isReplaced: boolean,
): Requester {
	return {
		own: setting.kind === "card" ? setting.own : {},
		inherited: () => new PageCards(site).inheritedBy(known),
		async requestWith(own, { spec, isForTags = false }): Promise<CardRequest> {
			const quiet = muted(site);
			const card = await new PageCards(quiet).cardWithCover(known, { kind: "card", own }, isReplaced);
			const look = card.variants.full.followsSite ? await site.lastLook?.() : undefined;
			const brand = await findBrand(quiet, look, known, card);
			const request = (isVideo(spec.design.format) && card.video?.(brand)) || card.request(brand);
			return inLastLook(site, { ...request, isForTags });
		},
		whyNoCard: async ({ spec, isForTags }) =>
			isForTags && !hasContent(spec) ? "there is nothing to draw, so the page gets no card." : undefined,
	};
}
