import { templateNames } from "../../card/design/template.js";
import { leadingText } from "../../card/design/variants.js";
import { networkWarnings } from "../../card/networks.js";
import { isVideo } from "../../core/formats.js";
import type { CardPipeline } from "../../pipeline/pipeline.js";
import type { CardRequest } from "../../pipeline/queue/request.js";
import type { CardDetail, CardSummary, PagesWithoutCard } from "./protocol.js";

export interface PreviewedSite {
	pipelines: readonly CardPipeline[];
	siteUrl: string | undefined;
}

export interface KnownCard {
	pipeline: CardPipeline;
	request: CardRequest;
}

export function findCard({ pipelines }: PreviewedSite, id: string): KnownCard | undefined {
	for (const pipeline of pipelines) {
		const request = pipeline.queue.get(id);
		if (request) return { pipeline, request };
	}
	return undefined;
}

function summaryOf({ pipeline, request }: KnownCard): CardSummary {
	const { written, served, warnings = [], error } = pipeline.queue.outcomeOf(request.url) ?? {};
	const file = written && {
		hash: written.entry.hash,
		bytes: written.entry.bytes ?? 0,
		width: written.width,
		height: written.height,
	};
	return {
		id: request.url,
		slug: request.slug,
		title: leadingText(request.spec).slice(0, 300) || request.slug,
		page: request.origin.url ?? request.origin.inputPath ?? "",
		file: file ?? served,
		isVideo: isVideo(request.spec.design.format),
		warnings: [
			...new Set([
				...(error ? [error] : []),
				...warnings,
				...(file ? networkWarnings(file, request.spec.design) : []),
			]),
		],
	};
}

export function listCards({ pipelines }: PreviewedSite): CardSummary[] {
	return pipelines
		.flatMap((pipeline) => pipeline.queue.cards().map(({ request }) => summaryOf({ pipeline, request })))
		.sort((a, b) => (a.id < b.id ? -1 : 1));
}

export function listPagesWithoutCard({ pipelines }: PreviewedSite): PagesWithoutCard[] {
	// Without `auto`, a page may have asked through a filter or a function.
	const asking = new Set(
		pipelines.flatMap((pipeline) => pipeline.queue.cards().map(({ request }) => request.origin.url)),
	);
	return pipelines.flatMap((pipeline) =>
		pipeline.reporter.pages.groups(asking).map(({ text, pages }) => ({ text, pages })),
	);
}

export function detailOf(card: KnownCard, { siteUrl }: PreviewedSite): CardDetail {
	const { page, variants } = card.request;
	const summary = summaryOf(card);
	return {
		...summary,
		title: page?.title || summary.title,
		description: page?.description ?? "",
		tags: page?.tags ?? "",
		host: siteUrl ? new URL(siteUrl).host : "example.com",
		templates: templateNames(variants.settings),
	};
}
