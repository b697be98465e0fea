import path from "node:path";
import { candidatesFor, firstFile, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import type { Picture } from "../assets/picture-file.js";
import { contentAsText } from "../card/content/format.js";
import { hasContent, leadingText } from "../card/design/variants.js";
import { messageOf, show } from "../core/errors.js";
import type { CardPipeline } from "../pipeline/pipeline.js";
import { type CardRequest, forFilter } from "../pipeline/queue/request.js";
import type { Reason } from "../pipeline/report/page-statuses.js";
import { plainText } from "../text/clean.js";
import type { KnownPage } from "./card-texts.js";
import { isServedCard, queuedCard } from "./card-urls.js";
import { findBrand } from "./page-brand.js";
import type { PageCard } from "./page-card.js";
import type { PageSetting } from "./page-setting.js";
import { ask } from "./probes.js";
import type { Look, Site } from "./site.js";
import type { SharedImage } from "./tags/markup.js";
import { slugOfUrl } from "./urls.js";

/** The picture for a page's tags: a ready one, or a card that may still fail. With neither, the page gets no tags. */
export interface PageImage {
	ready?: Omit<SharedImage, "alt">;
	/** With `ready`, this is the card at that URL, which a filter has queued. */
	card?: { pipeline: CardPipeline; url: string };
	/** The page's own cards, which are yet to be queued. */
	requests?: CardRequest[];
	/** The URL of its video. */
	video?: string | undefined;
	alt?: string;
	/** Why the page has no card, if it has none. */
	reason?: Reason;
}

const OG_VIDEO = /^og:video(:url|:secure_url)?$/;

const NO_SVG = 'networks do not show SVG, so links to these pages get no picture. Use "jpeg" or "png".';

/** Finds a page's picture. */
export class PageImages {
	readonly #site: Site;
	readonly #look: Pick<Look, "get">;

	constructor(site: Site, look: Pick<Look, "get">) {
		this.#site = site;
		this.#look = look;
	}

	/** Throws for wrong texts. */
	async of(known: KnownPage, setting: PageSetting, pageCard: PageCard): Promise<PageImage> {
		const title = (): string => plainText(contentAsText(pageCard.ofPage.title));
		const ready = setting.kind === "ready" && (await this.#ready(setting.src, "shareCard", known, title()));
		if (ready) return ready;

		const brand = await findBrand(this.#site, this.#look, known, pageCard);
		const request = pageCard.request(brand);
		if (!hasContent(request.spec)) {
			const { defaultImage } = this.#site.settings;
			const fallback = defaultImage && (await this.#ready(defaultImage, "defaultImage", known, title()));
			return fallback || { reason: "untitled" };
		}
		const { pipeline, reporter } = this.#site;
		if (request.spec.design.format === "svg") reporter.warn(`format: ${NO_SVG}`, request.slug);
		const hasOwnVideo = [...(known.rendered?.head.meta.keys() ?? [])].some((key) => OG_VIDEO.test(key));
		const video = hasOwnVideo ? undefined : pageCard.video?.(brand);
		const { requester } = pageCard;
		const requests = (video ? [request, video] : [request]).map((each) => ({
			...each,
			isForTags: true,
			requester,
		}));
		const alt = pageCard.alt ?? (leadingText(request.spec) || title());
		return { card: { pipeline, url: request.url }, requests, video: video?.url, alt };
	}

	/** `shareCardOf` knows only a page's data. This is the request that replaces its card once the page is rendered. */
	async requestForShareCardOf(known: KnownPage, pageCard: PageCard): Promise<CardRequest> {
		const request = forFilter(pageCard.request(await findBrand(this.#site, this.#look, known, pageCard)));
		return { ...request, requester: pageCard.requester };
	}

	/**
	 * Checks a ready-made picture. If it is missing, this warns and returns `undefined`. A picture on another host is
	 * not checked.
	 */
	async #ready(
		src: string,
		option: string,
		{ page }: KnownPage,
		alt: string,
	): Promise<PageImage | undefined> {
		const isOwn = option === "shareCard";
		const slug = isOwn ? slugOfUrl(page.url) : undefined;
		const local = namesHost(src) ? undefined : this.#site.urls.pathOf(src, isOwn ? page.url : "/");
		if (local === undefined && !(namesHost(src) && URL.canParse(src, "https://site.invalid"))) {
			this.#site.reporter.warn(
				`${option}: ${show(src)} is no URL that a network can fetch. No tag names it.`,
				slug,
			);
			return undefined;
		}
		const url = this.#site.urls.resolve(local ?? src);
		if (local === undefined && !ask(this.#site, "isKnownCard", src))
			return { ready: { url }, alt, reason: "ready" };

		// The tags now depend on another page's card, or on a picture that each build may have to publish.
		this.#site.trace?.discard();
		const card = queuedCard(this.#site, src);
		if (card) return { ready: { url }, alt, card };
		if (local === undefined || isServedCard(this.#site, src)) return { ready: { url }, alt };

		try {
			const picture = await this.#open(local, src, option, page.inputPath);
			const { format, width, height } = picture;
			if (format === "svg") this.#site.reporter.warn(`${option}: ${NO_SVG}`, slug);
			this.#site.pipeline.build.linkedPictures.add(withoutUrlSyntax(local), picture);
			return {
				ready: { url, format, width: Math.round(width), height: Math.round(height) },
				alt,
				reason: "ready",
			};
		} catch (error) {
			this.#site.reporter.warn(
				`${messageOf(error)} No tag names it. For a picture that a later step makes, give its full URL.`,
				slug,
			);
			return undefined;
		}
	}

	/** Looks beside the page's source first, as the URL may lead to an outdated copy that an earlier build published. */
	async #open(url: string, src: string, option: string, inputPath = ""): Promise<Picture> {
		const { pictures } = this.#site.pipeline.build.assets;
		const directories = [path.dirname(inputPath)];
		const byName = (): Promise<Picture> => pictures.open(src, option, directories);
		const isBeside = option === "shareCard" && firstFile(candidatesFor(src, { directories }));
		return pictures.verify(await (isBeside ? byName() : pictures.open(url, option, []).catch(byName)));
	}
}
