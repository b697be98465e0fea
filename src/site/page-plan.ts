import { messageOf } from "../core/errors.js";
import { memo } from "../core/memo.js";
import type { PageStatus } from "../pipeline/report/page-statuses.js";
import type { KnownPage } from "./card-texts.js";
import { coversIn } from "./data/keys.js";
import { OG_IMAGE, ownPictures, TWITTER_IMAGE } from "./html/own-pictures.js";
import { type PageCard, PageCards } from "./page-card.js";
import { type PageImage, PageImages } from "./page-image.js";
import { pageRequester } from "./page-requester.js";
import type { PageSetting } from "./page-setting.js";
import { ask } from "./probes.js";
import { locateIn } from "./profile/facts.js";
import type { Look, Site } from "./site.js";
import { replaceMatcher } from "./tags/replace.js";
import { slugOfUrl } from "./urls.js";

/** What a page is to get. Its tags follow from this, once its card is drawn. */
export interface PagePlan extends PageImage, Pick<PageStatus, "detail" | "isShared" | "replaced"> {
	/** Missing for a page that is left alone. */
	pageCard?: Pick<PageCard, "ofPage" | "sources">;
	/** Which of the page's own pictures stay. */
	keeps?: { ogImage: boolean; twitterImage: boolean };
}

/** Each page has a planner of its own, and globs are slow to compile. */
const replaceMatchers = new WeakMap<Site["settings"], ReturnType<typeof replaceMatcher>>();

/** Decides whether a page gets a card, and which. */
export class PagePlanner {
	readonly #site: Site;
	readonly #cards: PageCards;
	readonly #images: PageImages;
	readonly #replaces: (url: string, isShared: boolean) => boolean;

	constructor(site: Site, look: Pick<Look, "get">) {
		const { settings, urls } = site;
		this.#site = site;
		this.#cards = new PageCards(site);
		this.#images = new PageImages(site, look);
		this.#replaces = memo(replaceMatchers, settings, () =>
			replaceMatcher(settings.auto && settings.replace, urls),
		);
	}

	/** An error is reported, and costs only this page its tags. */
	async plan(known: KnownPage, isAuto: boolean): Promise<PagePlan> {
		try {
			return await this.#plan(known, isAuto);
		} catch (error) {
			this.#site.reporter.fail(error, slugOfUrl(known.page.url));
			return { reason: "failed", detail: messageOf(error) };
		}
	}

	async #plan(known: KnownPage, isAuto: boolean): Promise<PagePlan> {
		const { page, call } = known;
		const head = known.rendered?.head;
		const setting = this.#cards.settingOf(page);
		if (setting.kind === "none") return { reason: "off" };
		if (!call && !head) return { reason: "headless" };
		if (!call && head?.isRedirect) return { reason: "redirect" };

		const [own = [], ownOnX = []] = [OG_IMAGE, TWITTER_IMAGE].map(
			(key) => head && ownPictures(head, key, this.#site.urls),
		);
		const stays = (url: string): boolean => !this.#replaces(url, this.#isShared(url, known));
		// A site may keep a card's URL in `shareCard`, for its layout to write.
		const holdsCardUrl = setting.kind === "ready" && ask(this.#site, "isKnownCard", setting.src);
		const isAsked = isAuto && setting.kind !== "unset" && !holdsCardUrl;
		const isReplaced = isAsked || (own.length > 0 && !own.some(stays));
		const ogImage = isReplaced ? undefined : own.find(stays);
		if (ogImage && !call) {
			const isShown = setting.kind !== "ready" && ask(this.#site, "isShownElsewhere", page.url);
			const requests = isShown
				? [await this.#images.requestForShareCardOf(known, await this.#cardOf(known, setting, true))]
				: [];
			if (ask(this.#site, "isKnownCard", ogImage)) return { requests };
			return { requests, reason: "own", detail: ogImage, isShared: this.#isShared(ogImage, known) };
		}

		const pageCard = await this.#cardOf(known, setting, !ogImage);
		const image = await this.#images.of(known, setting, pageCard);
		if (!image.ready && !image.card) return image;
		const twitterImage = isReplaced ? undefined : ownOnX.find(stays);
		const slug = slugOfUrl(page.url);
		this.#warnOfRival(ogImage, twitterImage, slug);
		const { ofPage, sources } = pageCard;
		const origins = Object.entries(sources).map(([name, source]) => `${name} from ${source}`);
		if (!image.ready) this.#site.reporter.log(`texts of "${slug}": ${origins.join("; ")}`);
		const replacesAll = !isAsked && this.#site.settings.replace === true;
		return {
			...image,
			pageCard: { ofPage, sources },
			keeps: { ogImage: ogImage !== undefined, twitterImage: twitterImage !== undefined },
			replaced:
				replacesAll && isReplaced
					? own.find((url) => !this.#isShared(url, known) && !ask(this.#site, "isKnownCard", url))
					: undefined,
		};
	}

	async #cardOf(known: KnownPage, setting: PageSetting, isReplaced: boolean): Promise<PageCard> {
		const card = await this.#cards.cardWithCover(known, setting, isReplaced);
		return { ...card, requester: pageRequester(this.#site, known, setting, isReplaced) };
	}

	/** A post's cover stays its own even if the list pages that start with that post use it too. */
	#isShared(url: string, known: KnownPage): boolean {
		const { page, rendered, profile, isHome } = known;
		const { urls } = this.#site;
		const path = locateIn(known, url, urls);
		if (!profile.shared.images.has(path)) return false;
		const covers = [...coversIn(page.data).map(({ src }) => src), ...(rendered?.body.pictures ?? [])];
		const isCover = covers.some((src) => locateIn(known, src, urls) === path);
		return isHome || !isCover || profile.shared.covers.has(path);
	}

	/** Warns if the page keeps a picture of its own that a network would show in place of the card. */
	#warnOfRival(ogImage: string | undefined, twitterImage: string | undefined, slug: string): void {
		if (!ogImage && !twitterImage) return;
		const finding = ogImage
			? "og:image stays beside the card's, and networks show only one"
			: "twitter:image stays, so X shows that and not the card";
		const advice = `Delete that tag, or set ${this.#site.settings.auto ? "" : "auto: true and "}replace: true`;
		this.#site.reporter.warn(`the page's own ${finding}. ${advice}.`, slug);
	}
}
