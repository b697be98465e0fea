import { isFile } from "../assets/file.js";
import { barePath, namesHost, withoutUrlSyntax } from "../assets/locate.js";
import { FIELDS } from "../card/content/fields.js";
import { isPlainObject, toText } from "../card/content/format.js";
import { designEntries, designOptionsOf, isDesignOption } from "../card/design/schema.js";
import { isFilledHtml, isGenerated, isSlot } from "../card/design/slots.js";
import { type SiteDefaults, templateNames } from "../card/design/template.js";
import type { DesignVariants } from "../card/design/variants.js";
import { messageOf } from "../core/errors.js";
import { type Format, isVideo } from "../core/formats.js";
import { suggestion } from "../core/schema/check.js";
import { toLanguageTag } from "../core/schema/values.js";
import { type CardRequest, createRequest, type Guesses } from "../pipeline/queue/request.js";
import { directionOfAttribute } from "../text/direction.js";
import { brandOfPage } from "./brand.js";
import { isCardUrl } from "./card-urls.js";
import { type PageSetting, readPageSetting } from "./page-setting.js";
import { routeMatcher } from "./routes.js";
import type { Site, SitePage } from "./site.js";
import { withTypedDays } from "./texts/dates.js";
import { authorsOf, type PageTexts, type Rendered, textsForSlots, textsOfPage } from "./texts/page-texts.js";
import { isGiven, sourceOf } from "./texts/shapes.js";
import { slugOfUrl } from "./urls.js";

/** The arguments of a `shareCardMeta` call. */
export interface MetaCall {
	texts?: unknown;
	overrides?: unknown;
}

/** What is known of a page. `rendered` is missing until the page is rendered. */
export interface KnownPage {
	page: SitePage;
	rendered?: Rendered | undefined;
	call?: MetaCall | undefined;
}

/** A page's card, which needs only the site's logo to become a request. */
export interface PageCard {
	variants: DesignVariants;
	/** What the page says of itself, whatever the card shows. */
	texts: PageTexts;
	alt: string | undefined;
	/** Throws for wrong texts. If the design is a video, this is the request for its still picture. */
	request(logo?: string): CardRequest;
	/** The request for the video, if the design is one. */
	video: ((logo?: string) => CardRequest) | undefined;
}

type Texts = Record<string, unknown>;

const SHAPES: Record<string, string> = {
	image: "a path, { src } or a list of them",
	author: "a name, { name } or a list of them",
};

const slugOf = ({ slug, url }: SitePage): string => slug ?? slugOfUrl(url);

/** Decides each page's card from its route, its data, its `shareCard` key and any shortcode. */
export class PageCards {
	readonly #site: Site;
	readonly #variantsFor: (url: string) => DesignVariants | undefined;

	constructor(site: Site) {
		this.#site = site;
		this.#variantsFor = routeMatcher(site.settings.routes, site.pipeline.config.variants);
	}

	/** Throws for wrong front matter. */
	settingOf(page: SitePage): PageSetting {
		const routed = this.#variantsFor(page.url);
		if (!routed) return { kind: "none" };
		const setting = readPageSetting(page.data.shareCard, () => templateNames(routed.settings));
		if (setting.kind === "unset" && setting.warning) this.#site.reporter.warn(setting.warning, slugOf(page));
		return setting;
	}

	/** Throws for wrong front matter. */
	cardOf(known: KnownPage, setting: PageSetting): PageCard {
		const { page, rendered, call = {} } = known;
		const { data, url, inputPath } = page;
		const slug = slugOf(page);
		const { alt, texts: listed, ...own } = setting.kind === "card" ? setting.own : {};
		const variants = this.#routed(known).with(call.overrides).with(designOptionsOf(own), "shareCard");
		const { timeZone } = variants.full;
		const found = textsOfPage(page, rendered, timeZone);

		const requestIn = (format: Format | undefined, logo: string | undefined): CardRequest => {
			const named = Object.fromEntries(Object.entries(own).filter(([name]) => !isDesignOption(name)));
			this.#warnOfUnknown(Object.keys(named), variants, slug);
			// The page's `shareCard` key wins over the shortcode's texts, which win over the texts that were found.
			const given = listed ?? (call.texts === "" ? undefined : call.texts);
			const stated = inKnownShapes(
				{
					...(given === undefined ? {} : isPlainObject(given) ? given : byPosition(given, variants)),
					...named,
				},
				variants,
				data,
			);
			const isGuessing = given === undefined;
			const filled = textsForSlots(variants, { ...(isGuessing && found), ...stated }, isGuessing ? data : {});
			const texts = withTypedDays({ ...filled, ...stated }, page.inputPath, timeZone);
			const risky = isGuessing ? this.#dropBadGuesses(texts, stated, variants, page) : undefined;

			const onSite = variants.with(format && { format }).on(this.#defaultsOf(known, logo));
			const input = {
				variants: onSite,
				texts,
				slug,
				origin: { inputPath, url },
				unreadPage: this.#unreadUrlOf(known),
			};
			const described = createRequest(input, this.#site.pipeline.config);
			const without = (names: string[]) =>
				onSite.card({ ...texts, ...Object.fromEntries(names.map((name) => [name, ""])) });
			return risky?.slots.length ? { ...described, guesses: { ...risky, without } } : described;
		};
		const hasVideo = isVideo(variants.full.format);
		return {
			variants,
			texts: found,
			alt: typeof alt === "string" ? alt : undefined,
			request: (logo) => requestIn(hasVideo ? "jpeg" : undefined, logo),
			video: hasVideo ? (logo) => requestIn(undefined, logo) : undefined,
		};
	}

	#routed({ page: { url, data }, rendered }: KnownPage): DesignVariants {
		const routed = this.#variantsFor(url) ?? this.#site.pipeline.config.variants;
		// On some sites `lang` names a programming language, so only a valid language tag counts.
		const lang = toLanguageTag(
			typeof data.lang === "string" ? data.lang : (routed.settings.lang ?? rendered?.head.lang ?? ""),
		);
		return routed.with(lang && { lang });
	}

	/** The head of a page that is not rendered yet is unknown, so a handler must read it from this URL. */
	#unreadUrlOf({ page, rendered }: KnownPage): string | undefined {
		const { settings, urls } = this.#site;
		return !rendered && settings.auto && settings.siteUrl ? urls.page(page.url) : undefined;
	}

	#defaultsOf({ page: { data }, rendered }: KnownPage, logo: string | undefined): SiteDefaults {
		const { auto, siteUrl } = this.#site.settings;
		const direction = directionOfAttribute(data.dir) ?? directionOfAttribute(rendered?.head.dir);
		return { ...(auto && brandOfPage(rendered?.head, siteUrl)), logo, direction };
	}

	/** Removes from `texts` each guess that would fail the card. Returns the guesses that can only be checked later. */
	#dropBadGuesses(
		texts: Texts,
		stated: Texts,
		variants: DesignVariants,
		page: SitePage,
	): Omit<Guesses, "without"> {
		const [{ data }, slug] = [page, slugOf(page)];
		const slots = new Set<string>();
		const pictures: Record<string, string> = {};
		const leaveOut = (name: string, why: string): void => {
			texts[name] = undefined;
			this.#site.reporter.warn(`the page's ${name} is left out. ${why}`, slug);
		};
		for (const { name, type } of variants.full.leaves.filter(isSlot).map(({ layer }) => layer)) {
			if (name === undefined || Object.hasOwn(stated, name)) continue;
			const shapes = type === "image" ? SHAPES.image : SHAPES[name];
			if (shapes && texts[name] === undefined && isGiven(data[name])) leaveOut(name, `Give it as ${shapes}.`);
			try {
				const text = toText(texts[name], {}, name);
				const src = type === "image" ? this.#guessedPicture(text, variants, slug) : undefined;
				if (type === "image") texts[name] = src;
				if (src) pictures[name] = src;
				if (type !== "text" && (type === "image" ? src : text)) slots.add(name);
			} catch (error) {
				leaveOut(name, messageOf(error));
			}
		}
		if (
			variants.full.leaves.some(isFilledHtml) &&
			typeof texts.image === "string" &&
			!Object.hasOwn(stated, "image")
		) {
			texts.image = this.#guessedPicture(texts.image, variants, slug);
			if (texts.image) slots.add("image");
		}
		return { slots: [...slots], pictures };
	}

	/** A page's `image` is often the card's own URL, which is dropped, or the full URL of a local file, which becomes a path. */
	#guessedPicture(src: string, variants: DesignVariants, slug: string): string | undefined {
		if (!src) return undefined;
		const { urls, pipeline } = this.#site;
		const inSite = urls.pathOf(src, "/");
		const local = namesHost(src) ? inSite : undefined;
		const isOwnCard =
			/^(https?:)?\//i.test(src) &&
			barePath(inSite ?? "") === pipeline.config.destination.placeOf(slug, variants).url;
		if (isOwnCard || isCardUrl(this.#site, local ?? src)) return undefined;
		return local && this.#site.filesAt(withoutUrlSyntax(local)).some(isFile) ? local : src;
	}

	#warnOfUnknown(names: string[], { slots, full }: DesignVariants, slug: string): void {
		// A template or a function can use texts of any name.
		if (full.leaves.some(isGenerated)) return;
		const known = [...FIELDS, ...slots];
		for (const name of names.filter((each) => !known.includes(each))) {
			const hint = suggestion(name, [...known, ...Object.keys(designEntries)]);
			this.#site.reporter.warn(`shareCard.${name}: no layer or option has this name.${hint}`, slug);
		}
	}
}

function byPosition(texts: unknown, { slots }: DesignVariants): Texts {
	const list: unknown[] = Array.isArray(texts) ? texts : [texts];
	return Object.fromEntries(slots.slice(0, list.length).map((key, index) => [key, list[index]]));
}

/** Lets an author or picture under `shareCard` have the same shapes as in the page's data, such as `{ name }`. */
function inKnownShapes(stated: Texts, { full }: DesignVariants, data: SitePage["data"]): Texts {
	const texts = { ...stated };
	if (stated.author) texts.author = authorsOf(stated.author, data) ?? stated.author;
	for (const { name = "", type } of full.leaves.map(({ layer }) => layer)) {
		if (type === "image" && Object.hasOwn(stated, name))
			texts[name] = sourceOf(stated[name]) ?? (stated[name] || undefined);
	}
	return texts;
}
