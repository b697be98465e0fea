import { FIELDS } from "../card/content/fields.js";
import { contentAsText, isPlainObject } from "../card/content/format.js";
import { designEntries, designOptionsOf, isDesignOption } from "../card/design/schema.js";
import { isGenerated } from "../card/design/slots.js";
import { type SiteDefaults, templateNames } from "../card/design/template.js";
import type { DesignVariants } from "../card/design/variants.js";
import { type Format, isVideo } from "../core/formats.js";
import { suggestion } from "../core/schema/check.js";
import { toLanguageTag } from "../core/schema/values.js";
import { type CardRequest, createRequest } from "../pipeline/queue/request.js";
import { directionOfAttribute } from "../text/direction.js";
import { themeColors } from "./brand.js";
import { findCover, showsCover } from "./covers.js";
import { dateOf, withTypedDays } from "./data/dates.js";
import { type PageData, tagsIn } from "./data/keys.js";
import { proseOf } from "./data/prose.js";
import { sourceOf } from "./data/shapes.js";
import { checkGuesses } from "./guesses.js";
import type { TextRules } from "./options.js";
import { type PageSetting, readPageSetting } from "./page-setting.js";
import { type Routed, routeMatcher } from "./routes.js";
import { type Site, type SitePage, slugOfPage } from "./site.js";
import { authorsOf } from "./texts/author.js";
import { EXCERPT } from "./texts/description.js";
import { type FoundTexts, findTexts, textsForSlots, valuesOf } from "./texts/page-texts.js";
import { applyRules } from "./texts/rules.js";
import type { Found, PageInSite } from "./texts/site-view.js";
import { FIRST_WORDS } from "./texts/title.js";

/** The arguments of a `shareCardMeta` call. */
export interface MetaCall {
	texts?: unknown;
	overrides?: unknown;
}

/** All that is known of a page when its card is decided. */
export interface KnownPage extends PageInSite {
	call?: MetaCall | undefined;
	/** From `coverInHtml`. */
	coverInHtml?: Found | undefined;
	/** Takes the place of the `texts` option. */
	rules?: TextRules;
}

/** A page's card, which needs only the site's logo to become a request. */
export interface PageCard {
	variants: DesignVariants;
	/** What the page says of itself, whatever the card shows. */
	texts: Texts;
	/** Where each of the card's texts came from, by its name. */
	sources: Record<string, string>;
	alt: string | undefined;
	/** Throws for wrong texts. If the design is a video, this is the request for its still picture. */
	request(logo?: string): CardRequest;
	/** The request for the video, if the design is one. */
	video: ((logo?: string) => CardRequest) | undefined;
}

type Texts = Record<string, unknown>;

/** Decides each page's card from its route, what it says, the `texts` option, its `shareCard` key and any shortcode. */
export class PageCards {
	readonly #site: Site;
	readonly #routeFor: (url: string) => Routed | undefined;

	constructor(site: Site) {
		this.#site = site;
		this.#routeFor = routeMatcher(site.settings.routes, site.pipeline.config.variants);
	}

	/** Throws for wrong front matter. */
	settingOf(page: SitePage): PageSetting {
		const routed = this.#routeFor(page.url);
		if (!routed) return { kind: "none" };
		const setting = readPageSetting(page.data.shareCard, () => templateNames(routed.variants.settings));
		if (setting.kind === "unset" && setting.warning)
			this.#site.reporter.warn(setting.warning, slugOfPage(page));
		return setting;
	}

	rulesFor(url: string): TextRules {
		return { ...this.#site.settings.texts, ...this.#routeFor(url)?.texts };
	}

	/** Throws for wrong front matter. */
	designOf(
		{ page: { url, data }, rendered, call }: Pick<KnownPage, "page" | "rendered" | "call">,
		setting: PageSetting,
	): DesignVariants {
		const routed = this.#routeFor(url)?.variants ?? this.#site.pipeline.config.variants;
		// On some sites `lang` names a programming language, so only a valid language tag counts.
		const lang = toLanguageTag(
			typeof data.lang === "string" ? data.lang : (routed.settings.lang ?? rendered?.head.lang ?? ""),
		);
		const own = designOptionsOf(setting.kind === "card" ? setting.own : {});
		return routed
			.with(lang && { lang })
			.with(call?.overrides)
			.with(own, "shareCard");
	}

	/** Throws for wrong front matter, and if a function in `texts` throws. */
	cardOf(known: KnownPage, setting: PageSetting): PageCard {
		const { page, call = {} } = known;
		const { data, url, inputPath } = page;
		const slug = slugOfPage(page);
		const { alt, texts: listed, ...own } = setting.kind === "card" ? setting.own : {};
		const variants = this.designOf(known, setting);
		// The page's `shareCard` key wins over the shortcode's texts, which win over the texts that were found.
		const given = listed ?? (call.texts === "" ? undefined : call.texts);
		const isGuessing = given === undefined;
		const named = Object.fromEntries(Object.entries(own).filter(([name]) => !isDesignOption(name)));
		const inCall = isGuessing ? {} : isPlainObject(given) ? given : byPosition(given, variants);
		const stated = inKnownShapes({ ...inCall, ...named }, variants, data);

		const wantsCover = isGuessing && setting.kind !== "ready" && !Object.hasOwn(stated, "image");
		const { found, ruled } = this.#textsOf(known, variants, wantsCover);
		const { siteName, ...guessed } = { ...found, ...ruled };

		const requestIn = (format: Format | undefined, logo: string | undefined): CardRequest => {
			this.#warnOfUnknown(Object.keys(named), "shareCard", variants, slug);
			const filled = textsForSlots(
				variants,
				{ ...(isGuessing && valuesOf(guessed)), ...stated },
				isGuessing ? data : {},
			);
			const texts = withTypedDays({ ...filled, ...stated }, inputPath, variants.full.timeZone);
			const excerpts = Object.values(guessed).flatMap((each) =>
				each && [EXCERPT, FIRST_WORDS].includes(each.source) ? [each.value] : [],
			);
			const guesses = isGuessing
				? checkGuesses(this.#site, { texts, stated, excerpts, variants, page })
				: undefined;

			const onSite = variants.with(format && { format }).on(this.#defaultsOf(known, siteName, logo));
			const input = {
				variants: onSite,
				texts,
				slug,
				origin: { inputPath, url },
				unreadPage: this.#unreadUrlOf(known),
			};
			const without = (names: string[]) =>
				onSite.card({ ...texts, ...Object.fromEntries(names.map((name) => [name, ""])) });
			return {
				...createRequest(input, this.#site.pipeline.config),
				guesses: guesses && { ...guesses, without },
			};
		};
		const hasVideo = isVideo(variants.full.format);
		return {
			variants,
			// A text that is only left off the card is still true of the page.
			texts: valuesOf({
				...found,
				...Object.fromEntries(Object.entries(ruled).filter(([, each]) => each?.value)),
			}),
			sources: {
				...sourcesOf({ ...(isGuessing && guessed), ...(this.#site.settings.auto && { siteName }) }),
				...Object.fromEntries(
					Object.keys(inCall).map((name) => [name, listed ? "shareCard.texts" : "shareCardMeta"]),
				),
				...Object.fromEntries(Object.keys(named).map((name) => [name, `shareCard.${name}`])),
			},
			alt: typeof alt === "string" ? alt : undefined,
			request: (logo) => requestIn(hasVideo ? "jpeg" : undefined, logo),
			video: hasVideo ? (logo) => requestIn(undefined, logo) : undefined,
		};
	}

	/** `found` is what the page says, and `ruled` what the `texts` option makes of that. */
	#textsOf(
		known: KnownPage,
		variants: DesignVariants,
		wantsCover: boolean,
	): Record<"found" | "ruled", FoundTexts> {
		const { page, rules = this.rulesFor(page.url) } = known;
		const found = findTexts(known, variants, this.#site.settings.siteUrl);
		const search = {
			inSite: known,
			variants,
			inHtml: known.coverInHtml,
			isRuled: rules.image !== undefined,
		};
		found.image = wantsCover && showsCover(variants) ? findCover(this.#site, search) : undefined;

		const ruled = applyRules(rules, known, (name) =>
			Object.hasOwn(found, name) ? found[name]?.value : page.data[name],
		);
		this.#warnOfUnknown(
			Object.keys(rules).filter((name) => name !== "siteName"),
			"texts",
			variants,
			undefined,
		);
		const values = inKnownShapes(asPageTexts(valuesOf(ruled), variants), variants, page.data);
		for (const [name, each] of Object.entries(ruled)) if (each) each.value = values[name] ?? "";
		return { found, ruled };
	}

	/** The head of a page that is not rendered yet is unknown, so a handler must read it from this URL. */
	#unreadUrlOf({ page, rendered }: KnownPage): string | undefined {
		const { settings, urls } = this.#site;
		return !rendered && settings.auto && settings.siteUrl ? urls.page(page.url) : undefined;
	}

	#defaultsOf(
		{ page: { data }, rendered }: KnownPage,
		name: Found<unknown> | undefined,
		logo: string | undefined,
	): SiteDefaults {
		const direction = directionOfAttribute(data.dir) ?? directionOfAttribute(rendered?.head.dir);
		const brand = { siteName: contentAsText(name?.value) || undefined, colors: themeColors(rendered?.head) };
		return { ...(this.#site.settings.auto && brand), logo, direction };
	}

	#warnOfUnknown(
		names: string[],
		option: "shareCard" | "texts",
		{ slots, full }: DesignVariants,
		slug: string | undefined,
	): void {
		// A template or a function can use texts of any name.
		if (full.leaves.some(isGenerated)) return;
		const known = [...FIELDS, ...slots];
		for (const name of names.filter((each) => !known.includes(each))) {
			const hint = suggestion(name, [...known, ...Object.keys(designEntries)]);
			this.#site.reporter.warn(`${option}.${name}: no layer or option has this name.${hint}`, slug);
		}
	}
}

const sourcesOf = (found: FoundTexts): Record<string, string> =>
	Object.fromEntries(
		Object.entries(found).flatMap(([name, each]) =>
			each && contentAsText(each.value) ? [[name, each.source]] : [],
		),
	);

function byPosition(texts: unknown, { slots }: DesignVariants): Texts {
	const list: unknown[] = Array.isArray(texts) ? texts : [texts];
	return Object.fromEntries(slots.slice(0, list.length).map((key, index) => [key, list[index]]));
}

/** Reads what the `texts` option gives as the page's data of the same name is read. */
function asPageTexts({ ...texts }: Texts, { full }: DesignVariants): Texts {
	for (const name of ["title", "description"])
		if (texts[name]) texts[name] = proseOf(texts[name]) ?? texts[name];
	if (typeof texts.date === "string") texts.date = dateOf(texts.date, full.timeZone) ?? texts.date;
	if (typeof texts.tags === "string") texts.tags = tagsIn(texts.tags);
	if (texts.image) texts.image = sourceOf(texts.image) ?? texts.image;
	return texts;
}

/** Lets an author or picture under `shareCard` have the same shapes as in the page's data, such as `{ name }`. */
function inKnownShapes(stated: Texts, { full }: DesignVariants, data: PageData): Texts {
	const texts = { ...stated };
	if (stated.author) texts.author = authorsOf(stated.author, data) ?? stated.author;
	for (const { name = "", type } of full.leaves.map(({ layer }) => layer)) {
		if (type === "image" && Object.hasOwn(stated, name))
			texts[name] = sourceOf(stated[name]) ?? (stated[name] || undefined);
	}
	return texts;
}
