import { hasContent } from "../../card/design/variants.js";
import { isRecord } from "../../core/schema/check.js";
import {
	type CardRequest,
	createRequest,
	forFilter,
	publicUrl,
	type Requester,
} from "../../pipeline/queue/request.js";
import { withTypedDays, withTypedFrontMatter } from "../../site/data/dates.js";
import { inLastLook, type Site } from "../../site/site.js";
import { isInCard } from "./card-page.js";
import { currentComputedData, isDiscoveryCall } from "./internals/computed.js";
import { targetOf } from "./slug.js";
import type { TemplateThis } from "./types.js";

export type RequestCard = (
	this: TemplateThis | undefined,
	texts: unknown,
	slug?: unknown,
	overrides?: unknown,
) => string;

const NO_SLUG =
	"a card has no slug, so it is not drawn. Pass page as the slug: page.fileSlug is empty for the home page.";

function requestFor(
	{ pipeline: { config } }: Site,
	{ slug, origin }: Pick<CardRequest, "slug" | "origin">,
	texts: unknown,
	overrides: unknown,
): CardRequest {
	const variants = config.variants.with(overrides);
	const typed = withTypedDays(texts, withTypedFrontMatter(origin), variants.full.timeZone);
	return forFilter(createRequest({ variants, texts: typed, slug, origin }, config));
}

const callRequester = (site: Site, call: string, { texts }: CardRequest, overrides: unknown): Requester => ({
	call,
	own: { ...(isRecord(overrides) && overrides), texts },
	inherited: () => [],
	requestWith: ({ texts: other, ...design }, built) =>
		inLastLook(site, requestFor(site, built, other, design)),
});

/** Makes the filter or template function `name`, which queues a card and returns its URL. */
export function cardFunction(site: Site, name: string): RequestCard {
	const { queue, reporter } = site.pipeline;
	const { defaultImage } = site.settings;
	return function (texts, givenSlug, overrides) {
		const data = currentComputedData(this);
		const isReal = !isDiscoveryCall(data, this) && !isInCard(this);
		const page = this?.page ?? data?.page;
		let slug = page?.inputPath ?? "";
		try {
			const target = targetOf(givenSlug, page);
			slug = target.slug;
			// A discovery call must read the arguments too: that is how Eleventy learns which data to compute first.
			const request = requestFor(site, target, texts, overrides);
			const isEmpty = !hasContent(request.spec);
			if (isReal && target.isSlugMissing && !isEmpty) reporter.warn(NO_SLUG);
			if (!slug) return "";
			if (isEmpty && defaultImage) return defaultImage;
			if (isReal) queue.add({ ...request, requester: callRequester(site, name, request, overrides) });
			return publicUrl(request);
		} catch (error) {
			if (isReal) reporter.fail(error, slug);
			return "";
		}
	};
}
