import { designOptionsOf } from "../card/design/schema.js";
import { pageTemplateNames, type SiteDefaults } from "../card/design/template.js";
import type { DesignVariants } from "../card/design/variants.js";
import { isVideo } from "../core/formats.js";
import { memo } from "../core/memo.js";
import { toLanguageTag } from "../core/schema/values.js";
import { type CardRequest, createRequest, type Override, type Requester } from "../pipeline/queue/request.js";
import { directionOfAttribute } from "../text/direction.js";
import { themeColors } from "./brand.js";
import { type CardTexts, cardTextsOf, type KnownPage } from "./card-texts.js";
import { coverInHtml, showsCover } from "./covers.js";
import { withTypedDays } from "./data/dates.js";
import { checkGuesses } from "./guesses.js";
import type { TextRules } from "./options.js";
import { type PageSetting, readPageSetting } from "./page-setting.js";
import { type Routed, routeMatcher } from "./routes.js";
import { type Site, type SitePage, slugOfPage } from "./site.js";
import { textsForSlots, valuesOf } from "./texts/page-texts.js";

type DesignInputs = Pick<KnownPage, "page" | "rendered" | "call">;

export type SiteBrand = Pick<SiteDefaults, "logo" | "look">;

/** A page's card, which needs only the site's logo or look to become a request. */
export interface PageCard extends Pick<CardTexts, "ofPage" | "sources"> {
	variants: DesignVariants;
	alt: string | undefined;
	requester?: Requester;
	/** Throws for wrong texts. If the design is a video, this is the request for its still picture. */
	request(brand?: SiteBrand): CardRequest;
	/** The request for the video, if the design is one. */
	video: ((brand?: SiteBrand) => CardRequest) | undefined;
}

/** Each page has a `PageCards` of its own, and globs are slow to compile. */
const routeMatchers = new WeakMap<Site["settings"], ReturnType<typeof routeMatcher>>();

/** Decides each page's card from its route, its content, the `texts` option, its `shareCard` key and any shortcode. */
export class PageCards {
	readonly #site: Site;
	readonly #routeFor: (url: string) => Routed | undefined;

	constructor(site: Site) {
		this.#site = site;
		this.#routeFor = memo(routeMatchers, site.settings, () =>
			routeMatcher(site.settings.routes, site.pipeline.config.variants),
		);
	}

	/** Throws for wrong front matter. */
	settingOf(page: SitePage): PageSetting {
		const routed = this.#routeFor(page.url);
		if (!routed) return { kind: "none" };
		const setting = readPageSetting(page.data.shareCard, () => pageTemplateNames(routed.variants.settings));
		if (setting.kind === "unset" && setting.warning)
			this.#site.reporter.warn(setting.warning, slugOfPage(page));
		return setting;
	}

	rulesFor(url: string): TextRules {
		return { ...this.#site.settings.texts, ...this.#routeFor(url)?.texts };
	}

	/** The design options that a page gets before its own: its route's, its language, and its shortcode's. */
	inheritedBy({ page: { url, data }, rendered, call }: DesignInputs): Override[] {
		const routed = this.#routeFor(url);
		const { settings } = routed?.variants ?? this.#site.pipeline.config.variants;
		// On some sites `lang` names a programming language, so only a valid language tag counts.
		const lang = toLanguageTag(
			typeof data.lang === "string" ? data.lang : (settings.lang ?? rendered?.head.lang ?? ""),
		);
		return [routed?.override ?? {}, { options: lang && { lang } }, { options: call?.overrides }];
	}

	/** Throws for wrong front matter. */
	designOf(known: DesignInputs, setting: PageSetting): DesignVariants {
		const routed = this.#routeFor(known.page.url)?.variants ?? this.#site.pipeline.config.variants;
		// `routed` has the route's options already.
		const others = this.inheritedBy(known).filter(({ route }) => !route);
		const own = designOptionsOf(setting.kind === "card" ? setting.own : {});
		return others.reduce((variants, { options }) => variants.with(options), routed).with(own, "shareCard");
	}

	/** Like `cardOf`, with the cover that the page's HTML has. `isReplaced` says that its own `og:image` gives way. */
	async cardWithCover(known: KnownPage, setting: PageSetting, isReplaced: boolean): Promise<PageCard> {
		const wantsCover = setting.kind !== "ready" && showsCover(this.designOf(known, setting));
		const cover = wantsCover ? await coverInHtml(this.#site, known, isReplaced) : undefined;
		return this.cardOf({ ...known, coverInHtml: cover }, setting);
	}

	/** Throws for wrong front matter, and if a function in `rules` throws. */
	cardOf(known: KnownPage, setting: PageSetting, rules = this.rulesFor(known.page.url)): PageCard {
		const variants = this.designOf(known, setting);
		const texts = cardTextsOf(this.#site, { known, setting, variants, rules });
		const requestFor = (design: DesignVariants, brand: SiteBrand | undefined): CardRequest =>
			this.#request(known, design.on({ ...this.#defaultsOf(known, texts), ...brand }), texts);
		const alt = setting.kind === "card" ? setting.own.alt : undefined;
		const hasVideo = isVideo(variants.full.format);
		return {
			variants,
			ofPage: texts.ofPage,
			sources: texts.sources,
			alt: typeof alt === "string" ? alt : undefined,
			request: (brand) => requestFor(hasVideo ? variants.with({ format: "jpeg" }) : variants, brand),
			video: hasVideo ? (brand) => requestFor(variants, brand) : undefined,
		};
	}

	#request(
		{ page, rendered }: KnownPage,
		variants: DesignVariants,
		{ stated, guessed }: CardTexts,
	): CardRequest {
		const { settings, urls, pipeline } = this.#site;
		const { data, url, inputPath } = page;
		const filled = textsForSlots(variants, { ...valuesOf(guessed ?? {}), ...stated }, guessed ? data : {});
		const texts = withTypedDays({ ...filled, ...stated }, page, variants.full.timeZone);
		const guesses = guessed && checkGuesses(this.#site, { texts, stated, guessed, variants, page });
		// The head of a page that is not rendered yet is unknown, so a handler must read it from this URL.
		const unreadPage = !rendered && settings.auto && settings.siteUrl ? urls.page(url) : undefined;
		const input = { variants, texts, slug: slugOfPage(page), origin: { inputPath, url }, unreadPage };
		return { ...createRequest(input, pipeline.config), guesses };
	}

	#defaultsOf(
		{ page: { data }, rendered }: KnownPage,
		{ siteName, guessed, stated }: CardTexts,
	): SiteDefaults {
		const direction = directionOfAttribute(data.dir) ?? directionOfAttribute(rendered?.head.dir);
		const brand = { siteName, colors: themeColors(rendered?.head) };
		const isNote = guessed?.title?.isExcerpt && !Object.hasOwn(stated, "title");
		return { ...(this.#site.settings.auto && brand), direction, ...(isNote && { isNote }) };
	}
}
