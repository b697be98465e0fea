import { templateNames } from "../design/template.js";
import { leadingText } from "../design/variants.js";
import type { Size } from "../geometry.js";
import type { CardPipeline } from "../queue/pipeline.js";
import type { CardRequest } from "../queue/queue.js";
import type { CardDetail, CardSummary, PagesWithoutCard } from "./protocol.js";

export interface PreviewedSite {
	pipelines: readonly CardPipeline[];
	siteUrl: string | undefined;
}

export interface KnownCard {
	pipeline: CardPipeline;
	request: CardRequest;
}

/** The largest picture that each network takes. */
const MOST_BYTES = {
	WhatsApp: 600_000,
	Bluesky: 1_000_000,
	X: 5_000_000,
	LinkedIn: 5_000_000,
	Facebook: 8_000_000,
};

const WHATSAPP_SHAPE = { leastWidth: 300, mostRatio: 4 };

export function networkWarnings(
	{ bytes, width, height }: Size & { bytes: number },
	format: string,
): string[] {
	const networks = Object.entries(MOST_BYTES).filter(([, most]) => bytes >= most);
	const limits = networks.map(([name, most]) => `${name} (${most / 1000} KB)`).join(", ");
	const { leastWidth, mostRatio } = WHATSAPP_SHAPE;
	return [
		...(width < leastWidth || width > mostRatio * height
			? [
					`WhatsApp needs a picture at least ${leastWidth} px wide, and at most ${mostRatio} times as wide as it is high.`,
				]
			: []),
		...(limits
			? [`the file is over the limit of ${limits}. Lower jpegQuality or scale, or set optimize.`]
			: []),
		...(format === "svg" ? ["networks do not show SVG pictures. Use JPEG or PNG for og:image."] : []),
	];
}

export function findCard({ pipelines }: PreviewedSite, id: string): KnownCard | undefined {
	for (const pipeline of pipelines) {
		const request = pipeline.queue.get(id);
		if (request) return { pipeline, request };
	}
	return undefined;
}

function summaryOf({ pipeline, request }: KnownCard): CardSummary {
	const { written, served, warnings = [], error } = pipeline.outcomes.get(request.url) ?? {};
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
		warnings: [
			...(error ? [error] : []),
			...warnings,
			...(file ? networkWarnings(file, request.spec.design.format) : []),
		],
	};
}

export function listCards({ pipelines }: PreviewedSite): CardSummary[] {
	return pipelines
		.flatMap((pipeline) => pipeline.queue.requests().map((request) => summaryOf({ pipeline, request })))
		.sort((a, b) => (a.id < b.id ? -1 : 1));
}

export function listPagesWithoutCard({ pipelines }: PreviewedSite): PagesWithoutCard[] {
	// Without `auto`, a page may have asked through a filter or a function.
	const asking = new Set(
		pipelines.flatMap((pipeline) => pipeline.queue.requests().map(({ origin }) => origin.url)),
	);
	return pipelines.flatMap((pipeline) =>
		pipeline.pages.groups(asking).map(({ text, pages }) => ({ text, pages })),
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
