import type { Size } from "../../core/geometry.js";
import { pixelSize } from "../../core/limits.js";
import { memo } from "../../core/memo.js";
import { type Checked, check } from "../../core/schema/check.js";
import type { CheckedPaint } from "../../core/schema/paint.js";
import type { Encoding } from "../../render/encode.js";
import type { Direction } from "../../text/bidi.js";
import { plainText } from "../../text/clean.js";
import { cardDirection } from "../../text/direction.js";
import type { Brand } from "../brand.js";
import type { Fields } from "../content/fields.js";
import { isPlainObject, textsAsGiven } from "../content/format.js";
import { Clock } from "../timing/clock.js";
import { type Timing, timingOf } from "../timing/schema.js";
import { unusedAdjustmentWarnings } from "./adjust.js";
import { flattenLayers, type Leaf } from "./flatten.js";
import { designSchema, type Settings } from "./schema.js";
import { completeSize, fixedSides, mergeSettings } from "./settings.js";
import {
	contentsOf,
	fieldsOf,
	fillSlots,
	isFilledHtml,
	isGenerated,
	isSlot,
	NO_FIELDS,
	slotKeys,
} from "./slots.js";
import { brandOf, expandTemplate, type SiteDefaults, type TemplateInputs } from "./template.js";

/** A design with its template and groups expanded, and its defaults filled in. */
export interface ResolvedDesign extends Encoding {
	/** A missing width or height is taken from the base image. */
	sides: Partial<Size>;
	scale: number;
	background: CheckedPaint;
	baseImagePath: string | undefined;
	animation: Timing | undefined;
	/** Whether a template function has read `time` or `progress`. */
	readsTime: boolean;
	lang: string | undefined;
	direction: Direction | "auto" | undefined;
	timeZone: string | undefined;
	brand: Brand;
	leaves: Leaf[];
	warnings: string[];
}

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
}

type Inputs = Omit<TemplateInputs, "clock">;

/** `at` is the clock of one frame. Without it, the still card is resolved. */
function resolve(given: Settings, known: Inputs, earlierWarnings: string[], at?: Clock): ResolvedDesign {
	const inputs = { ...known, clock: at ?? new Clock(timingOf(given)) };
	const expanded = expandTemplate(given, inputs);
	const { settings, warnings } = expanded;
	const flattened = flattenLayers(expanded, inputs);
	const animation = timingOf(settings);
	const { clock } = inputs;
	// A template that sets the duration itself was given the wrong time, so resolve it again with the right one.
	if (!at && clock.wasRead && clock.time !== new Clock(animation).time)
		return resolve(given, known, earlierWarnings, new Clock(animation));
	const { baseImagePath, scale = 1, lang, timeZone } = settings;
	const sides = baseImagePath ? fixedSides(settings) : completeSize(fixedSides(settings));
	pixelSize({ width: 1, height: 1, ...sides }, scale);
	return {
		sides,
		scale,
		baseImagePath,
		lang,
		timeZone,
		animation,
		background: settings.background ?? "#ffffff",
		format: settings.format ?? "jpeg",
		jpegQuality: settings.jpegQuality ?? 90,
		optimize: settings.optimize ?? false,
		direction: settings.direction ?? inputs.site.direction,
		readsTime: clock.wasRead,
		brand: brandOf(settings, inputs.site),
		leaves: flattened.leaves,
		warnings: [...new Set([...earlierWarnings, ...warnings, ...flattened.warnings])],
	};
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
const PROBE_LOGO = "/any-site-icon.png";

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
		this.full = resolve(value, { has: () => true, direction: "ltr", site }, warnings);
		this.slots = slotKeys(this.full.leaves);
		// Only `full` has every layer, so only it can show that an adjustment matches none.
		const unused = unusedAdjustmentWarnings(value.adjust ?? {}, this.full.leaves);
		this.full.warnings.push(...unused);
		this.#ownWarnings = [...warnings, ...unused];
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

	/** The same design, with a site's defaults. */
	on(site: SiteDefaults): DesignVariants {
		const checked = { value: this.settings, warnings: this.#warnings };
		return this.#derived(
			`on ${JSON.stringify(site)}`,
			() => new DesignVariants(checked, this.furtherSize, site),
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
		if (this.#overridden.size >= MAX_CACHED_VARIANTS) this.#overridden.clear();
		return key === undefined ? make() : memo(this.#overridden, key, make);
	}

	card(texts: unknown): CardSpec {
		const filled = fillSlots(texts, this.slots);
		const design = this.#variantFor(filled);
		const spec = this.#filledIn(design, texts, filled);
		if (!design.readsTime || !design.animation) return spec;
		const given = isPlainObject(texts) ? { ...texts } : Array.isArray(texts) ? [...texts] : texts;
		return { ...spec, at: (time) => this.#cardAt(new Clock(design.animation, time), given, filled) };
	}

	#filledIn(design: ResolvedDesign, texts: unknown, filled: Map<string, unknown>): CardSpec {
		return {
			design,
			contents: contentsOf(design.leaves, filled, design),
			texts: design.leaves.some(isGenerated) ? textsAsGiven(texts, design) : [],
			fields: design.leaves.some(isFilledHtml) ? fieldsOf(texts, filled, this.slots, design) : NO_FIELDS,
		};
	}

	/** A frame may have other layers than the still card. They get their texts by name, or else by position. */
	#cardAt(clock: Clock, texts: unknown, still: Map<string, unknown>): CardSpec {
		const named = isPlainObject(texts) ? fillSlots(texts, Object.keys(texts)) : still;
		const design = resolve(this.settings, this.#inputsFor(named), this.#ownWarnings, clock);
		const own = [...fillSlots(texts, slotKeys(design.leaves))].filter(([key]) => !this.slots.includes(key));
		return this.#filledIn(design, texts, new Map([...still, ...own]));
	}

	#inputsFor(filled: Map<string, unknown>): Inputs {
		const { full, site } = this;
		const texts = ownTexts({ design: full, contents: contentsOf(full.leaves, filled, full) });
		const isTitledBySite = site.siteName !== undefined && filled.get("title") === site.siteName;
		return { has: (name) => filled.has(name), direction: cardDirection(texts, full), site, isTitledBySite };
	}

	/** A template's layout may depend on which texts are present, and on their direction. */
	#variantFor(filled: Map<string, unknown>): ResolvedDesign {
		// Plain layers cannot depend on the content, so they need no variant for each combination of slots.
		const { layers, template } = this.settings;
		if (layers && !template && this.full.leaves.every(({ groups }) => groups.length === 0)) return this.full;
		const inputs = this.#inputsFor(filled);
		return memo(
			this.#byContent,
			JSON.stringify([inputs.direction, inputs.isTitledBySite, ...filled.keys()]),
			() => resolve(this.settings, inputs, this.#ownWarnings),
		);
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
		leaves.some(isFilledHtml) ||
		leaves.some((leaf, index) => isSlot(leaf) && contents[index])
	);
}
