import { isRemote } from "../assets/locate.js";
import { contentAsText } from "../card/content/format.js";
import { messageOf } from "../core/errors.js";
import { applyEdits, type TextEdit } from "../core/text-edits.js";
import type { PageStatus } from "../pipeline/report/page-statuses.js";
import { plainText } from "../text/clean.js";
import { isKnownCard } from "./card-urls.js";
import type { Head, MetaTag } from "./html/head.js";
import { isPage, withoutCode } from "./html/page-kind.js";
import type { KnownPage, MetaCall, PageCards } from "./page-card.js";
import { type PageImage, PageImages } from "./page-image.js";
import type { Site, SitePage } from "./site.js";
import { imageTags, type Tags, tagsMarkup, tagsOf, videoTags } from "./tags/markup.js";
import { OG_IMAGE, ownPictures, reconcile, replaceMatcher, TWITTER_IMAGE } from "./tags/own-picture.js";
import { slugOfUrl } from "./urls.js";

const NO_SITE_URL =
	'tags hold relative URLs, which networks ignore. Set siteUrl, such as "https://example.com".';

/** The tags to write into a page, and its own tags to remove. */
interface Tagging extends PageStatus, Pick<PageImage, "card" | "video" | "hasFailed"> {
	tags?: Tags;
	markup?: string;
	removed?: MetaTag[];
}

/** A stretch of a page to replace with tags. */
export interface TagPlace extends Omit<TextEdit, "text"> {
	call?: MetaCall | undefined;
}

export interface PageEdits {
	edits: TextEdit[];
	/** The cards that the tags link to, which may still fail. `original` is the markup that the tags replaced. */
	cards: (NonNullable<PageImage["card"]> & { tags: Tags; original: string })[];
	/** Whether an error kept the page from getting its tags. */
	hasFailed: boolean;
}

type Parsing = typeof import("./parsers.js");
let parsing: Promise<Parsing> | undefined;

function parser(): Promise<Parsing> {
	parsing ??= import("./parsers.js");
	return parsing;
}

/** Writes pages' meta tags: where a page asks for them, and with `auto` on every other page. */
export class PageTagger {
	readonly #site: Site;
	readonly #cards: PageCards;
	readonly #pictures: PageImages;
	readonly #replaces: (url: string) => boolean;

	constructor(site: Site, cards: PageCards) {
		this.#site = site;
		this.#cards = cards;
		this.#pictures = new PageImages(site);
		const { auto, replace } = site.settings;
		this.#replaces = replaceMatcher(auto && replace, site.urls);
		if (Array.isArray(replace)) site.reporter.pages.replaced = replace;
	}

	/** Returns a file's content with its tags. A file that is not a page is returned unchanged, unless it has `asked` for tags. */
	async tagged(content: unknown, page: SitePage, asked: TagPlace[] = []): Promise<unknown> {
		const file = page.outputPath ?? "";
		const isHtml = isPage(file, content);
		const isAuto = this.#site.settings.auto && isHtml;
		if (typeof content !== "string" || (asked.length === 0 && !isAuto)) {
			if (isHtml && content !== undefined) this.#record(page, { reason: isAuto ? "unrendered" : "unasked" });
			return content;
		}

		const { edits, cards } = await this.editsFor(content, page, asked);
		const { retraction } = await parser();
		for (const { pipeline, url, tags, original } of cards)
			pipeline.build.tagTargets.addCard(url, retraction(file, tags, original));
		return applyEdits(content, edits);
	}

	/** Queues a page's cards, and works out its tags. `mark` is an attribute to give each of them. */
	async editsFor(content: string, page: SitePage, asked: TagPlace[] = [], mark = ""): Promise<PageEdits> {
		const file = page.outputPath ?? "";
		const isHtml = isPage(file, content);
		const { readHead, readHeadings } = await parser();
		const html = withoutCode(file, content);
		const head = readHead(html);
		const rendered = head && { head, headings: () => readHeadings(html) };
		const inHead: TagPlace = { start: head?.insertAt ?? 0, end: head?.insertAt ?? 0 };

		const result: PageEdits = { edits: [], cards: [], hasFailed: false };
		const gone = new Set<MetaTag>();
		for (const { call, ...place } of asked.length > 0 ? asked : [inHead]) {
			const tagging = await this.#tagging({ page, rendered, call }, this.#site.settings.auto && isHtml, mark);
			const { markup = "", tags, removed = [], card, video } = tagging;
			if (isHtml) this.#record(page, tagging);
			result.hasFailed ||= tagging.hasFailed ?? false;
			result.edits.push({ ...place, text: markup && !call ? `\n${markup}` : markup });
			for (const tag of removed) gone.add(tag);
			const original = removed.map(({ start, end }) => content.slice(start, end)).join("");
			if (video) result.cards.push({ ...video.card, tags: videoTags(video.file), original: "" });
			if (tags && card) result.cards.push({ ...card, tags, original });
		}
		for (const { start, end } of gone) result.edits.push({ start, end, text: "" });
		return result;
	}

	#record({ url, inputPath }: SitePage, { reason, detail }: PageStatus): void {
		const { pages } = this.#site.reporter;
		// A feed runs the transforms again on each post's bare content. That must not overwrite the status of the post's page.
		if ((reason === "headless" || reason === "unasked") && pages.has(url)) return;
		const isCounted = this.#site.settings.auto || reason === "unasked" || reason === "failed";
		pages.set(url, { reason: isCounted ? reason : undefined, detail, inputPath });
	}

	async #tagging(known: KnownPage, isAuto: boolean, mark: string): Promise<Tagging> {
		const { page, call } = known;
		const head = known.rendered?.head;
		try {
			const setting = this.#cards.settingOf(page);
			if (setting.kind === "none") return { reason: "off" };
			if (!call && !head) return { reason: "headless" };
			if (!call && head?.isRedirect) return { reason: "redirect" };

			const [own = [], ownOnX = []] = [OG_IMAGE, TWITTER_IMAGE].map(
				(key) => head && ownPictures(head, key, this.#site.urls),
			);
			// A site may keep a card's URL in `shareCard`, for its layout to write.
			const holdsCardUrl = setting.kind === "ready" && isKnownCard(this.#site, setting.src);
			const isAsked = isAuto && setting.kind !== "unset" && !holdsCardUrl;
			const isReplaced = isAsked || (own.length > 0 && own.every(this.#replaces));
			const ogImage = isReplaced ? undefined : own.find((url) => !this.#replaces(url));
			if (ogImage && !call) return isKnownCard(this.#site, ogImage) ? {} : { reason: "own", detail: ogImage };

			const pageCard = this.#cards.cardOf(known, setting);
			const { image, reason, request, card, video, hasFailed } = await this.#pictures.of(
				known,
				setting,
				pageCard,
			);
			if (!image) return { reason, hasFailed };
			if (image.url.startsWith("/")) this.#site.reporter.warn(NO_SITE_URL);
			const twitterImage = isReplaced ? undefined : ownOnX.find((url) => !this.#replaces(url));
			this.#warnOfRival(ogImage, twitterImage, page);

			const { title, description, date } = pageCard.texts;
			const words = {
				title: head?.meta.get("og:title") ?? plainText(contentAsText(title)),
				description: plainText(contentAsText(description)),
			};
			// Discord plays a video only on a page that says it is one.
			const type = video ? "video.other" : date ? "article" : "website";
			const wanted = new Map([
				...(isAuto ? this.#pageTags({ ...words, type }, page, head) : []),
				...imageTags(image),
				...(video ? videoTags(video.file) : []),
			]);
			const { tags, removed } = reconcile(wanted, head?.tags ?? [], {
				ogImage: ogImage !== undefined,
				twitterImage: twitterImage !== undefined,
				twitterCard: !isReplaced && !(isAuto && this.#site.settings.replace),
			});
			const markup = tagsMarkup(tags, {
				isAscii: !head?.isUtf8,
				isXml: /\.xhtml$/i.test(page.outputPath ?? ""),
				mark,
			});
			if (request)
				this.#site.pipeline.queue.replace(request, { ...request, page: { ...words, tags: markup } });
			return { reason, detail: reason && image.url, tags, markup, removed, card, video };
		} catch (error) {
			this.#site.reporter.fail(error, slugOfUrl(page.url));
			return { reason: "failed", detail: messageOf(error), hasFailed: true };
		}
	}

	/** Warns if the page keeps a picture of its own that a network would show in place of the card. */
	#warnOfRival(ogImage: string | undefined, twitterImage: string | undefined, { url }: SitePage): void {
		if (!ogImage && !twitterImage) return;
		const finding = ogImage
			? "og:image stays beside the card's, and networks show only one"
			: "twitter:image stays, so X shows that and not the card";
		const mend = `Delete that tag, or set ${this.#site.settings.auto ? "" : "auto: true and "}replace: true`;
		this.#site.reporter.warn(`the page's own ${finding}. ${mend}.`, slugOfUrl(url));
	}

	#pageTags(
		{ title, description, type }: Record<"title" | "description" | "type", string>,
		page: SitePage,
		head: Head | undefined,
	): Tags {
		const canonical = head?.canonical && isRemote(head.canonical) ? head.canonical : undefined;
		return tagsOf({
			"og:title": title,
			"og:description": description,
			"og:url": canonical ?? this.#site.urls.page(page.url),
			"og:type": type,
		});
	}
}
