import { isRemote } from "../assets/locate.js";
import { contentAsText } from "../card/content/format.js";
import type { CardPipeline } from "../pipeline/pipeline.js";
import { formatOf } from "../pipeline/queue/request.js";
import type { PageStatus } from "../pipeline/report/page-statuses.js";
import { plainText } from "../text/clean.js";
import type { KnownPage } from "./card-texts.js";
import type { MetaTag } from "./html/head.js";
import type { PagePlan } from "./page-plan.js";
import type { Site } from "./site.js";
import { imageTags, LARGE_CARD, type SharedImage, type Tags, tagsOf, videoTags } from "./tags/markup.js";
import { misnamedTags, reconcile } from "./tags/reconcile.js";
import { withVideoTypeLast } from "./tags/video-type.js";

// Turns a page's plan into tags. This comes after the flush, so no tag links to a card that failed.

export interface PageTags {
	/** The tags to write, and the page's own tags to remove. */
	tags?: Tags;
	removed?: MetaTag[];
	/** What networks read from the page. */
	words?: Record<"title" | "description", string>;
	status: PageStatus;
	hasFailed?: boolean;
}

const NO_SITE_URL =
	'tags hold relative URLs, which networks ignore. Set siteUrl, such as "https://example.com".';

function fileOf(
	{ urls }: Site,
	{ queue }: CardPipeline,
	cardUrl: string,
): Omit<SharedImage, "alt"> | undefined {
	const [request, delivered] = [queue.get(cardUrl), queue.delivered(cardUrl)];
	if (!request || !delivered) return undefined;
	const { hash, ...size } = delivered;
	const format = request.signed?.format ?? formatOf(request);
	return { url: urls.resolve(request.signed?.url ?? `${request.url}?v=${hash}`), format, ...size };
}

/** The address that the page's canonical link, or else the site's own links, give it. */
function addressOf({ urls }: Site, { page: { url }, rendered, profile }: KnownPage): string {
	const canonical = rendered?.head.canonical?.trim();
	if (canonical && isRemote(canonical)) return canonical;
	const path = canonical && urls.pathOf(canonical, url);
	return path ? urls.resolve(path) : urls.page(profile.hasCleanUrls ? url.replace(/\.html$/, "") : url);
}

export function tagsFor(site: Site, known: KnownPage, plan: PagePlan, isAuto: boolean): PageTags {
	const { ready, card, alt = "", pageCard, keeps, reason, detail, isShared, replaced } = plan;
	const head = known.rendered?.head;
	const own = head?.tags ?? [];
	if (!pageCard || !keeps) {
		const status = { reason, detail, isShared };
		return { status, hasFailed: reason === "failed", ...(reason === "own" && { tags: misnamedTags(own) }) };
	}

	const { fontAdvice, error } = card?.pipeline.queue.outcomeOf(card.url) ?? {};
	if (fontAdvice) return { status: { reason: "illegible", detail: fontAdvice } };
	const image = ready ?? (card && fileOf(site, card.pipeline, card.url));
	if (!image || error) return { status: {}, hasFailed: true };
	if (image.url.startsWith("/")) site.reporter.warn(NO_SITE_URL);
	const video = plan.video ? fileOf(site, site.pipeline, plan.video) : undefined;

	const { title, description, date } = pageCard.ofPage;
	const words = {
		title: head?.meta.get("og:title") ?? plainText(contentAsText(title)),
		description: plainText(contentAsText(description)),
	};
	const ofPage = {
		"og:title": words.title,
		"og:description": words.description,
		"og:url": addressOf(site, known),
		// Discord plays a video only on a page that says it is one.
		"og:type": video ? "video.other" : date ? "article" : "website",
	};
	const { twitterCard } = site.settings;
	const wanted = new Map([
		...(isAuto ? tagsOf(ofPage) : []),
		...imageTags({ ...image, alt }, twitterCard === false ? undefined : (twitterCard ?? LARGE_CARD)),
		...(video ? videoTags(video) : []),
	]);
	// A theme writes "summary" for a page without a picture. It would show a wide card as a thumbnail.
	const hasOwnReason =
		keeps.ogImage || keeps.twitterImage || /^(player|app)$/.test(head?.meta.get("twitter:card") ?? "");
	const merged = reconcile(wanted, own, { ...keeps, twitterCard: twitterCard === undefined && hasOwnReason });
	const ordered = video
		? withVideoTypeLast(merged, own, head?.meta.get("og:type"), wanted.get("twitter:card"))
		: merged;
	return { ...ordered, words, status: { reason, detail: reason && image.url, replaced } };
}
