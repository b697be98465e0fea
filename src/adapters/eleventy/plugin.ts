import { hasContent } from "../../card/design/variants.js";
import { isRecord } from "../../core/schema/check.js";
import { forFilter, publicUrl } from "../../pipeline/queue/request.js";
import { PageCards } from "../../site/page-card.js";
import { type PluginOptions, readOptions } from "../../site/plugin-options.js";
import type { Site } from "../../site/site.js";
import { besidePage, SiteUrls, slugOfUrl } from "../../site/urls.js";
import { wireGenerator } from "./generator.js";
import { withNamedOverrides } from "./internals/named-arguments.js";
import { pathPrefixOf } from "./internals/settings.js";
import { sitePageOf } from "./site-page.js";
import { addTags } from "./tags.js";
import type { EleventyConfig, Page, PageData, TemplateThis } from "./types.js";
import { addPreview } from "./watch/dev-server.js";

/** The page is asked for no earlier than here, so its card is queued on its behalf, in case it has no tags. */
function cardUrlOf(
	item: unknown,
	{ pipeline, settings: { auto, defaultImage } }: Site,
	cards: PageCards,
): string {
	const { data, page: own } = (isRecord(item) ? item : {}) as { data?: PageData; page?: Page };
	const page = data && own && sitePageOf(own, data);
	if (!page) return "";
	try {
		const wish = cards.settingOf(page);
		if (wish.kind === "none") return "";
		if (wish.kind === "ready")
			return /^(https?:)?\//i.test(wish.src) ? wish.src : besidePage(wish.src, page.url);
		const request = forFilter(cards.cardOf({ page }, wish).request());
		// With `auto`, a page whose data has no title still gets a card from its HTML.
		if (!hasContent(request.spec) && !auto) return defaultImage ?? "";
		pipeline.queue.add({ ...request, provisional: true });
		return publicUrl(request);
	} catch (error) {
		pipeline.reporter.fail(error, slugOfUrl(page.url));
		return "";
	}
}

/**
 * The Eleventy plugin: `generateShareCard`, the filters `shareCard` and `shareCardOf`, the shortcode
 * `shareCardMeta`, and the preview. Throws for a wrong option.
 * @example eleventyConfig.addPlugin(shareCard, { auto: true, replace: true, siteUrl: "https://example.com" });
 */
export function shareCard(eleventyConfig: EleventyConfig, options?: PluginOptions): void {
	const { settings, variants } = readOptions(options);
	const { pipeline, siteCards, requestCard } = wireGenerator(settings, variants, eleventyConfig);
	const urls = new SiteUrls(settings.siteUrl, () => pathPrefixOf(eleventyConfig));
	const site: Site = { ...siteCards, pipeline, reporter: pipeline.reporter, settings, urls };
	const cards = new PageCards(site);

	eleventyConfig.addFilter?.("shareCard", function (this: TemplateThis, ...parameters: unknown[]) {
		const [texts, slug, overrides] = withNamedOverrides(parameters, 2);
		return requestCard.call(this, texts, slug, overrides);
	});
	eleventyConfig.addFilter?.("shareCardOf", (item: unknown) => cardUrlOf(item, site, cards));
	addTags(site, cards, eleventyConfig, siteCards.pages);
	if (settings.preview) addPreview(eleventyConfig, site.pipelines, settings.siteUrl);
}
