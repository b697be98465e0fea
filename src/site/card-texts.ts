import { FIELDS } from "../card/content/fields.js";
import { contentAsText } from "../card/content/format.js";
import { designEntries, isDesignOption } from "../card/design/schema.js";
import { isGenerated } from "../card/design/slots.js";
import type { DesignVariants } from "../card/design/variants.js";
import { isPlainObject, pickKeys } from "../core/collections.js";
import { suggestion } from "../core/schema/check.js";
import { findCover, showsCover } from "./covers.js";
import { dateOf } from "./data/dates.js";
import { type PageData, tagsIn } from "./data/keys.js";
import { proseOf } from "./data/prose.js";
import { sourceOf } from "./data/shapes.js";
import type { TextRules } from "./options.js";
import type { PageSetting } from "./page-setting.js";
import { type Site, slugOfPage } from "./site.js";
import { authorsOf } from "./texts/author.js";
import { type FoundTexts, findTexts, valuesOf } from "./texts/page-texts.js";
import { applyRules } from "./texts/rules.js";
import type { Found, PageInSite } from "./texts/site-view.js";

// A card's texts, from the highest priority down: the page's `shareCard` key, the shortcode, the `texts` option, the page itself.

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
}

type Texts = Record<string, unknown>;

export interface CardTexts {
	/** What the `shareCard` key or the shortcode gives. These must be drawn. */
	stated: Texts;
	/** What fills the other layers. Missing if the page gives the whole list of its texts. */
	guessed: FoundTexts | undefined;
	siteName: string | undefined;
	/** What the page says of itself, whatever the card shows. */
	ofPage: Texts;
	/** Where each of the card's texts came from, by its name. */
	sources: Record<string, string>;
}

interface TextInputs {
	known: KnownPage;
	setting: PageSetting;
	variants: DesignVariants;
	rules: TextRules;
}

const mapValues = <From, To>(
	record: Record<string, From>,
	change: (value: From, name: string) => To,
): Record<string, To> =>
	Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));

const nonEmpty = (found: FoundTexts): FoundTexts =>
	Object.fromEntries(Object.entries(found).filter(([, each]) => contentAsText(each?.value)));

function byPosition(texts: unknown, { slots }: DesignVariants): Texts {
	const list: unknown[] = Array.isArray(texts) ? texts : [texts];
	return Object.fromEntries(slots.slice(0, list.length).map((key, index) => [key, list[index]]));
}

/** Parses the values from the `texts` option in the same way as page data of the same name. */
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

function unknownNameWarnings(names: string[], option: string, { slots, full }: DesignVariants): string[] {
	// A template or a function can use texts of any name.
	if (full.leaves.some(isGenerated)) return [];
	const known = [...FIELDS, ...slots];
	const hintFor = (name: string): string => suggestion(name, [...known, ...Object.keys(designEntries)]);
	return names
		.filter((name) => !known.includes(name))
		.map((name) => `${option}.${name}: no layer or option has this name.${hintFor(name)}`);
}

/** Applies the `texts` option to the texts that were found. */
function ruledTexts({ known, variants, rules }: TextInputs, found: FoundTexts): FoundTexts {
	const { data } = known.page;
	const ruled = applyRules(rules, known, (name) =>
		Object.hasOwn(found, name) ? found[name]?.value : data[name],
	);
	const values = inKnownShapes(asPageTexts(valuesOf(ruled), variants), variants, data);
	return mapValues(ruled, (each, name) => each && { ...each, value: values[name] ?? "" });
}

/** Throws if a function in the `texts` option does. */
export function cardTextsOf(site: Site, inputs: TextInputs): CardTexts {
	const { known, setting, variants, rules } = inputs;
	const { page, call = {} } = known;
	const { alt, texts: listed, ...own } = setting.kind === "card" ? setting.own : {};
	const named = pickKeys(own, (name) => !isDesignOption(name));
	const given = listed ?? (call.texts === "" ? undefined : call.texts);
	const inList = given === undefined ? undefined : isPlainObject(given) ? given : byPosition(given, variants);
	const stated = inKnownShapes({ ...inList, ...named }, variants, page.data);

	const found = findTexts(known, variants, site.settings.siteUrl);
	const wantsCover =
		!inList && setting.kind !== "ready" && !Object.hasOwn(stated, "image") && showsCover(variants);
	const search = { inSite: known, variants, inHtml: known.coverInHtml, isRuled: rules.image !== undefined };
	found.image = wantsCover ? findCover(site, search) : undefined;
	const ruled = ruledTexts(inputs, found);
	const { siteName, ...guessed } = { ...found, ...ruled };

	const { reporter, settings } = site;
	for (const warning of unknownNameWarnings(Object.keys(named), "shareCard", variants))
		reporter.warn(warning, slugOfPage(page));
	// A rule for the whole site may name a layer that this page's design lacks.
	const ofSite = ["siteName", ...site.pipeline.config.variants.slots];
	const ruledNames = Object.keys(rules).filter((name) => !ofSite.includes(name));
	for (const warning of unknownNameWarnings(ruledNames, "texts", variants)) reporter.warn(warning);
	const shown = nonEmpty({ ...(!inList && guessed), ...(settings.auto && { siteName }) });
	return {
		stated,
		guessed: inList ? undefined : guessed,
		siteName: contentAsText(siteName?.value) || undefined,
		// A text that a rule leaves off the card still goes into the page's tags.
		ofPage: valuesOf({ ...found, ...nonEmpty(ruled) }),
		sources: {
			...mapValues(shown, (each) => each?.source ?? ""),
			...mapValues(inList ?? {}, () => (listed ? "shareCard.texts" : "shareCardMeta")),
			...mapValues(named, (_value, name) => `shareCard.${name}`),
		},
	};
}
