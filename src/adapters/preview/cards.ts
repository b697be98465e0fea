import { impliedTemplate, templateInUse, templateNames } from "../../card/design/template.js";
import { leadingText } from "../../card/design/variants.js";
import { networkWarnings } from "../../card/networks.js";
import { optionError, show } from "../../core/errors.js";
import { isVideo } from "../../core/formats.js";
import type { CardQueue } from "../../pipeline/queue/queue.js";
import { type CardRequest, isDeferred } from "../../pipeline/queue/request.js";
import type { CardDetail, CardSummary, PagesWithoutCard } from "./protocol.js";
import type { PreviewedSite, SiteCard } from "./site.js";

/** Throws if no card has this URL. */
export function cardWithId({ pipelines }: PreviewedSite, id: string | undefined): SiteCard {
	for (const pipeline of pipelines) {
		const request = pipeline.queue.get(id ?? "");
		if (request && !isDeferred(request)) return { pipeline, request };
	}
	throw optionError("bad-request", "id", `expected the URL of one of the site's cards, got ${show(id)}`);
}

function summaryOf(request: CardRequest, queue: CardQueue): CardSummary {
	const { written, planned, warnings = [], error } = queue.outcomeOf(request.url) ?? {};
	const file = written
		? {
				hash: written.entry.hash,
				bytes: written.entry.bytes ?? 0,
				width: written.width,
				height: written.height,
			}
		: planned;
	const fromNetworks = file?.bytes
		? networkWarnings({ ...file, bytes: file.bytes }, request.spec.design)
		: [];
	return {
		id: request.url,
		slug: request.slug,
		title: leadingText(request.spec).slice(0, 300) || request.slug,
		page: request.origin.url ?? request.origin.inputPath ?? "",
		file,
		isVideo: isVideo(request.spec.design.format),
		warnings: [...new Set([...(error ? [error] : []), ...warnings, ...fromNetworks])],
	};
}

export function listCards({ pipelines }: PreviewedSite): CardSummary[] {
	return pipelines
		.flatMap(({ queue }) => queue.requests().map((request) => summaryOf(request, queue)))
		.sort((a, b) => (a.id < b.id ? -1 : 1));
}

export function listPagesWithoutCard({ pipelines }: PreviewedSite): PagesWithoutCard[] {
	// Without `auto`, a page may have requested its card through a filter or a function.
	const cards = pipelines.flatMap(({ queue }) => queue.cards());
	const withCard = new Set(cards.map(({ request }) => request.origin.url));
	return pipelines.flatMap(({ reporter }) =>
		reporter.pages.groups(withCard).map(({ text, pages }) => ({ text, pages })),
	);
}

/** Options that draw the same cards as the site's look does, without following the site's CSS. */
export function lookAsOptions({ pipelines }: PreviewedSite): string | undefined {
	const requests = pipelines.flatMap(({ queue }) => queue.requests());
	const request = requests.find(({ spec }) => spec.design.followsSite);
	if (!request) return undefined;
	const template = impliedTemplate(request.variants);
	return JSON.stringify({ template, theme: request.spec.design.brand.theme }, undefined, 2);
}

export function detailOf(card: SiteCard, { siteUrl }: PreviewedSite): CardDetail {
	const { origin, variants, isForTags } = card.request;
	const page = isForTags ? card.pipeline.reporter.pages.get(origin.url ?? "")?.shown : undefined;
	const summary = summaryOf(card.request, card.pipeline.queue);
	return {
		...summary,
		title: page?.title || summary.title,
		description: page?.description ?? "",
		tags: page?.tags ?? "",
		sources: page?.sources ?? {},
		host: siteUrl ? new URL(siteUrl).host : "example.com",
		template: templateInUse(variants),
		templates: templateNames(variants.settings),
		isEditable: card.request.requester !== undefined,
	};
}
