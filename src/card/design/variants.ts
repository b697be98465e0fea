import { isPlainObject } from "../../core/collections.js";
import { memo, setBounded } from "../../core/memo.js";
import { type Checked, check, defined } from "../../core/schema/check.js";
import { plainText } from "../../text/clean.js";
import { cardDirection } from "../../text/direction.js";
import type { Fields } from "../content/fields.js";
import { copyOfTexts, textsAsGiven } from "../content/format.js";
import { Clock } from "../timing/clock.js";
import { unusedAdjustmentWarnings } from "./adjust.js";
import { ContentQuestions, type KnownPictures, roughLength } from "./questions.js";
import { type Inputs, type ResolvedDesign, resolve } from "./resolve.js";
import { everyLayerKey, SAMPLE_CONTENT } from "./samples.js";
import { designSchema, type Settings } from "./schema.js";
import { mergeSettings } from "./settings.js";
import {
	contentsOf,
	fieldsOf,
	fillSlots,
	isFilledHtml,
	isGenerated,
	isScreenshot,
	isSlot,
	NO_FIELDS,
	slotKeys,
} from "./slots.js";
import type { SiteDefaults } from "./template.js";
import { isFromSite } from "./theme.js";

/** A design with one card's content. The content is copied, so the caller may change its objects afterwards. */
export interface CardSpec {
	design: ResolvedDesign;
	/** The content of each of the design's leaves. */
	contents: string[];
	/** The texts that generated layers get. Empty if the design has no such layer. */
	texts: string[] | Record<string, string>;
	fields: Fields;
	/** The spec at another time. Present only if a template reads the time. */
	at?(time: number): CardSpec;
	/** Present if a template asks about pictures. `planCard` calls it, as pictures are not opened before then. */
	withPictures?(known: KnownPictures): CardSpec;
}

/** Returns `undefined` for overrides that JSON cannot identify, such as functions. Those are not cached. */
function cacheKeyOf(overrides: unknown): string | undefined {
	let isPlain = true;
	try {
		const key = JSON.stringify(overrides, (_name, value) => {
			isPlain &&= typeof value !== "function" && value !== null && !Number.isNaN(value);
			return value;
		});
		return isPlain ? key : undefined;
	} catch {
		return undefined;
	}
}

const MAX_CACHED_VARIANTS = 256;
/** Each overridden design caches variants of its own, and a server may get new overrides with every request. */
const MAX_OVERRIDDEN = 64;
const PROBE_LOGO = "/any-site-icon.png";
const NO_LOOK =
	"theme: there are no built pages to read the site's look from, so the card is black on white. Give it the theme that the preview shows.";

/** A checked design, which resolves and caches its variants: one for each set of overrides, site and filled slots. */
export class DesignVariants {
	readonly settings: Settings;
	/** The variant in which every layer has content. */
	readonly full: ResolvedDesign;
	readonly slots: string[];
	/** The `size` that was given as an override. Such a card is an extra file for its slug. */
	readonly furtherSize: Settings["size"];
	readonly site: SiteDefaults;
	readonly #warnings: string[];
	/** `#warnings`, plus the warnings that derived designs must not inherit. */
	readonly #ownWarnings: string[];
	readonly #questions = new ContentQuestions();
	readonly #byContent = new Map<string, ResolvedDesign>();
	readonly #overridden = new Map<string, DesignVariants>();

	constructor(
		{ value, warnings }: Checked<Settings>,
		furtherSize?: Settings["size"],
		site: SiteDefaults = {},
	) {
		this.settings = value;
		this.furtherSize = furtherSize;
		this.site = site;
		this.#warnings = warnings;
		this.full = resolve(value, { ...SAMPLE_CONTENT, site }, warnings);
		this.slots = slotKeys(this.full.leaves);
		const unused = value.adjust
			? unusedAdjustmentWarnings(value.adjust, everyLayerKey(value, this.full))
			: [];
		this.full.warnings.push(...unused);
		this.#ownWarnings = [...warnings, ...unused, ...(isFromSite(value.theme) && !site.look ? [NO_LOOK] : [])];
	}

	with(overrides: unknown, root = "overrides"): DesignVariants {
		if (overrides === undefined || overrides === null || overrides === "") return this;
		return this.#derived(cacheKeyOf(overrides), () => {
			const { value, warnings } = check(designSchema, overrides, root);
			return new DesignVariants(
				{ value: mergeSettings(this.settings, value), warnings: [...this.#warnings, ...warnings] },
				value.size ?? this.furtherSize,
				this.site,
			);
		});
	}

	/** The same design, with more of a site's defaults. */
	on(site: SiteDefaults): DesignVariants {
		const checked = { value: this.settings, warnings: this.#warnings };
		return this.#derived(
			`on ${JSON.stringify(site)}`,
			() => new DesignVariants(checked, this.furtherSize, { ...this.site, ...defined(site) }),
		);
	}

	/** Whether the site's icon would be drawn: the design shows a logo, but does not set one. */
	get showsSiteLogo(): boolean {
		try {
			const { leaves, baseImagePath, brand } = this.on({ logo: PROBE_LOGO }).full;
			return (
				baseImagePath === PROBE_LOGO ||
				(brand.logo === PROBE_LOGO && leaves.some(isFilledHtml)) ||
				leaves.some(({ layer }) => layer.type === "image" && layer.src === PROBE_LOGO)
			);
		} catch {
			// The user's template threw for a logo given as a URL. The icon is only a guess, so it must not fail the build.
			return false;
		}
	}

	#derived(key: string | undefined, make: () => DesignVariants): DesignVariants {
		if (this.#overridden.size >= MAX_OVERRIDDEN) this.#overridden.clear();
		return key === undefined ? make() : memo(this.#overridden, key, make);
	}

	card(texts: unknown, pictures?: KnownPictures): CardSpec {
		const filled = fillSlots(texts, this.slots);
		const design = this.#variantFor(filled, pictures);
		const spec = this.#filledIn(design, texts, filled);
		const needsPictures = !pictures && this.#questions.areAboutPictures;
		const readsTime = design.readsTime && design.animation;
		const copy = (readsTime || needsPictures) && copyOfTexts(texts);
		if (readsTime) spec.at = (time) => this.#cardAt(new Clock(design.animation, time), copy, pictures);
		if (needsPictures) spec.withPictures = (known) => this.card(copy, known);
		return spec;
	}

	#filledIn(design: ResolvedDesign, texts: unknown, filled: Map<string, unknown>): CardSpec {
		return {
			design,
			contents: contentsOf(design.leaves, filled, design),
			texts: design.leaves.some(isGenerated) ? textsAsGiven(texts, design) : [],
			fields: design.leaves.some(isFilledHtml) ? fieldsOf(texts, filled, this.slots, design) : NO_FIELDS,
		};
	}

	/** A frame may have other layers than the still card. Those layers get their texts by name, or else by position. */
	#cardAt(clock: Clock, texts: unknown, pictures: KnownPictures | undefined): CardSpec {
		const still = fillSlots(texts, this.slots);
		const named = isPlainObject(texts) ? fillSlots(texts, Object.keys(texts)) : still;
		const design = resolve(
			this.settings,
			this.#questions.watch(this.#inputsFor(named, pictures)),
			this.#ownWarnings,
			clock,
		);
		const own = [...fillSlots(texts, slotKeys(design.leaves))].filter(([key]) => !this.slots.includes(key));
		return this.#filledIn(design, texts, new Map([...still, ...own]));
	}

	#inputsFor(filled: Map<string, unknown>, pictures: KnownPictures = {}): Inputs {
		const { full, site, settings } = this;
		const texts = ownTexts({ design: full, contents: contentsOf(full.leaves, filled, full) });
		const isHome = filled.has("title") && filled.get("title") === (settings.siteName || site.siteName);
		const shown = (name: string): unknown =>
			settings.adjust?.[name] === false ? undefined : filled.get(name);
		const isLookLogo = settings.logo === undefined && settings.siteName === undefined && full.followsSite;
		const hasName = isLookLogo && site.look?.logoHasName && settings.adjust?.logo !== false;
		const { image, logo } = pictures;
		const facts = {
			image,
			logo: logo && hasName ? { ...logo, hasName } : logo,
		};
		return {
			has: (name) => shown(name) !== undefined,
			lengthOf: (name) => roughLength(shown(name)),
			pictureOf: (name) => facts[name],
			pageType: isHome ? "home" : site.isNote ? "note" : "page",
			direction: cardDirection(texts, full),
			site,
		};
	}

	/** A template's layout may depend on which texts are present, on their direction, and on `lengthOf` and `pictureOf`. */
	#variantFor(filled: Map<string, unknown>, pictures: KnownPictures | undefined): ResolvedDesign {
		// Plain layers cannot depend on the content, so they need no variant for each combination of slots.
		const { layers, template } = this.settings;
		if (layers && !template && this.full.leaves.every(({ groups }) => groups.length === 0)) return this.full;
		const inputs = this.#inputsFor(filled, pictures);
		const key = (): string =>
			JSON.stringify([inputs.direction, inputs.pageType, ...filled.keys(), this.#questions.answers(inputs)]);
		const known = this.#byContent.get(key());
		if (known) return known;
		const design = resolve(this.settings, this.#questions.watch(inputs), this.#ownWarnings);
		// The key is made again, as the template may just have asked something new.
		setBounded(this.#byContent, key(), design, MAX_CACHED_VARIANTS);
		return design;
	}
}

/** The texts that come from the card's content, leaving out the design's fixed texts. */
const ownTexts = ({ design, contents }: Pick<CardSpec, "design" | "contents">): string[] =>
	design.leaves.flatMap(
		(leaf, index) => (leaf.layer.type === "text" && isSlot(leaf) && contents[index]) || [],
	);

/** The card's first text, which is usually its title, without markup. */
export const leadingText = (spec: CardSpec): string =>
	plainText(ownTexts(spec)[0] ?? spec.fields.formatted.title ?? "");

/** Whether there is something to draw: the card fills a slot, or the design needs no content. */
export function hasContent({ design: { leaves }, contents }: CardSpec): boolean {
	return (
		!leaves.some(isSlot) ||
		leaves.some((leaf) => isFilledHtml(leaf) || isScreenshot(leaf)) ||
		leaves.some((leaf, index) => isSlot(leaf) && contents[index])
	);
}
