import path from "node:path";
import { candidatesFor, firstFile, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import type { Picture } from "../assets/picture-file.js";
import type { Pictures } from "../assets/pictures.js";
import { contentAsText } from "../card/content/format.js";
import { hasContent, leadingText } from "../card/design/variants.js";
import { messageOf, show } from "../core/errors.js";
import { memo } from "../core/memo.js";
import type { CardPipeline } from "../pipeline/pipeline.js";
import { type CardRequest, drawnInBuild } from "../pipeline/queue/request.js";
import type { Reason } from "../pipeline/report/page-statuses.js";
import { plainText } from "../text/clean.js";
import { largestIcon, localIcons } from "./brand.js";
import { isServedCard, queuedCard } from "./card-urls.js";
import type { KnownPage, PageCard } from "./page-card.js";
import type { PageSetting } from "./page-setting.js";
import type { Site } from "./site.js";
import type { SharedImage } from "./tags/markup.js";
import { slugOfUrl } from "./urls.js";

/** The picture for a page's tags. Without an `image`, the page gets no tags. */
export interface PageImage {
	image?: SharedImage;
	/** Why the page has no card, if it has none. */
	reason?: Reason;
	hasFailed?: boolean | undefined;
	request?: CardRequest;
	/** The card that the tags link to, which may still fail. */
	card?: { pipeline: CardPipeline; url: string };
	video?: QueuedFile | undefined;
}

/** A queued card, and its file as the tags describe it. */
interface QueuedFile extends Required<Pick<PageImage, "card" | "request">> {
	file: Omit<SharedImage, "alt">;
}

const OG_VIDEO = /^og:video(:url|:secure_url)?$/;

const NO_SVG = 'networks do not show SVG, so links to these pages get no picture. Use "jpeg" or "png".';

/** Finds each page's picture, and makes sure that it will exist when the build ends. */
export class PageImages {
	readonly #site: Site;
	/** The chosen icon for each list of icons, cached for one build. */
	readonly #icons = new WeakMap<Pictures, Map<string, ReturnType<typeof largestIcon>>>();

	constructor(site: Site) {
		this.#site = site;
	}

	/** Throws for wrong texts. */
	async of(known: KnownPage, setting: PageSetting, pageCard: PageCard): Promise<PageImage> {
		const title = (): string => plainText(contentAsText(pageCard.texts.title));
		const ready = setting.kind === "ready" && (await this.#ready(setting.src, "shareCard", known, title()));
		if (ready) return ready;

		const logo = await this.#logoFor(known, pageCard);
		const request = pageCard.request(logo);
		if (!hasContent(request.spec)) {
			const { defaultImage } = this.#site.settings;
			const fallback = defaultImage && (await this.#ready(defaultImage, "defaultImage", known, title()));
			return fallback || { reason: "untitled" };
		}
		const picture = await this.#queueFile(request);
		if (!picture) return { hasFailed: true };
		if (picture.file.format === "svg") this.#site.reporter.warn(`format: ${NO_SVG}`, request.slug);
		const alt = pageCard.alt ?? (leadingText(request.spec) || title());
		const hasOwnVideo = [...(known.rendered?.head.meta.keys() ?? [])].some((key) => OG_VIDEO.test(key));
		const video = pageCard.video && !hasOwnVideo ? await this.#queueFile(pageCard.video(logo)) : undefined;
		return { image: { ...picture.file, alt }, request: picture.request, card: picture.card, video };
	}

	/** Returns `undefined` if the card cannot be planned. The flush then reports the error, and the page gets no dead link. */
	async #queueFile(asked: CardRequest): Promise<QueuedFile | undefined> {
		const { pipeline, urls } = this.#site;
		const { config, queue, build } = pipeline;
		queue.add(asked);
		const card = await build.planner.planAhead(asked).catch(() => undefined);
		if (!card) return undefined;
		const mismatch = await config.onDemand?.findMismatch(asked, card, build.assets);
		const request = mismatch ? queue.replace(asked, drawnInBuild(asked, mismatch)) : asked;
		const { format } = request.signed ?? card.design;
		const url = urls.resolve(request.signed?.url ?? `${request.url}?v=${card.hash}`);
		return { request, file: { url, format, ...card.pixels }, card: { pipeline, url: request.url } };
	}

	async #logoFor({ page, rendered }: KnownPage, { variants }: PageCard): Promise<string | undefined> {
		if (!this.#site.settings.auto || !rendered?.head.icons.length || !variants.showsSiteLogo)
			return undefined;
		const { pictures } = this.#site.pipeline.build.assets;
		const icons = localIcons(rendered.head, page.url, this.#site.urls);
		const known = memo(this.#icons, pictures, () => new Map());
		const { logo, fault } = await memo(known, icons.join("\n"), () => largestIcon(icons, pictures));
		if (fault)
			this.#site.reporter.warn(
				`the site's icon is left out. ${fault} Or set logo, to a picture or to false.`,
			);
		return logo;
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
		const card = queuedCard(this.#site, src);
		if (card) return { image: { url, alt }, card };
		if (isServedCard(this.#site, src)) return { image: { url, alt } };
		if (local === undefined) return { image: { url, alt }, reason: "ready" };

		try {
			const picture = await this.#open(local, src, option, page.inputPath);
			const { format, width, height } = picture;
			if (format === "svg") this.#site.reporter.warn(`${option}: ${NO_SVG}`, slug);
			this.#site.pipeline.build.tagTargets.addPicture(withoutUrlSyntax(local), picture);
			return {
				image: { url, format, width: Math.round(width), height: Math.round(height), alt },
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
