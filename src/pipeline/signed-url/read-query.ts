import { FIELDS } from "../../card/content/fields.js";
import { isDesignOption, SIZES } from "../../card/design/schema.js";
import { isGenerated, isSlot, slotKey, withUnnamedFilled } from "../../card/design/slots.js";
import { type SiteDefaults, templateNames } from "../../card/design/template.js";
import { type CardSpec, type DesignVariants, hasContent } from "../../card/design/variants.js";
import { hasCode, show } from "../../core/errors.js";
import type { Format } from "../../core/formats.js";
import { defined, suggestion } from "../../core/schema/check.js";
import { toLanguageTag } from "../../core/schema/values.js";
import { HttpError } from "./http-error.js";
import { readLook, withAddresses } from "./look.js";
import type { Pairs } from "./signature.js";
import { byName, contentOf } from "./values.js";

/** The design options that a query may choose. */
export const CHOICES = ["template", "theme", "size", "lang"] as const;
/** The parameters that carry what a build reads from a page and its site. */
const OF_SITE = ["site.name", "site.logo", "site.color", "site.dir", "site.look", "site.page"];
const RESERVED = [...CHOICES, ...OF_SITE, "url", "slug", "v", "texts"];

type Named = Record<string, unknown>;

/** A parsed query, whose choices are all valid. */
export interface Query {
	choices: Partial<Record<(typeof CHOICES)[number], string>> & { format?: Format | undefined };
	texts: Named | unknown[];
	site: SiteDefaults;
	slug: string;
	/** The page to take texts from. */
	url: string | undefined;
}

/** The card that a query describes. */
export interface QueriedCard extends Pick<Query, "texts" | "slug"> {
	variants: DesignVariants;
	spec: CardSpec;
}

/** Checks an address from a request, and returns the address to open. Throws if it is not allowed. */
export type AddressResolver = (address: string, parameter: string) => string;

/** Accepts only a language that Unicode lists, with at most a script and a region. */
export function knownLanguage(text: string): string | undefined {
	const tag = toLanguageTag(text) ?? "";
	const isPlain = /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/.test(tag);
	return isPlain && new Intl.Locale(tag.replace(/-.*/, "")).maximize().script ? tag : undefined;
}

/** Throws an `HttpError` that names the parameter at fault. */
export function readQuery(pairs: Pairs, base: DesignVariants): Query {
	const values = byName(pairs);
	const one = (name: string): string | undefined => {
		const [first, ...more] = values.get(name) ?? [];
		if (more.length > 0) throw new HttpError(`${name}: expected one value, got ${more.length + 1}.`);
		return first || undefined;
	};
	const oneOf = <Choice extends string>(name: string, set: Choice[]): Choice | undefined => {
		const value = one(name) as Choice | undefined;
		if (value === undefined || set.includes(value)) return value;
		throw new HttpError(`${name}: expected one of ${set.map(show).join(", ")}.${suggestion(value, set)}`);
	};
	const [lang, look] = [one("lang"), one("site.look")];
	if (lang && !knownLanguage(lang))
		throw new HttpError('lang: expected a language, such as "en" or "pt-BR".');
	const template = oneOf("template", templateNames(base.settings));
	// A layer may be named "url", as a QR code often is. The URL is then read as a page only if there are no other texts.
	const isText = values.has("url") && base.with({ template }).slots.includes("url");
	const named = [...values].filter(([name]) => !RESERVED.includes(name) || (isText && name === "url"));
	const listed = values.get("texts");
	if (listed && (named.length > 0 || one("url")))
		throw new HttpError("texts: expected either these or texts by name, got both.");
	return {
		choices: defined({
			template,
			theme: oneOf("theme", ["light", "dark", "site"]),
			size: oneOf("size", [...Object.keys(SIZES), "auto"]),
			lang: lang && knownLanguage(lang),
		}),
		texts: listed
			? (contentOf("texts", listed) as unknown[])
			: Object.fromEntries(named.map(([name, each]) => [name, contentOf(name, each)])),
		site: defined({
			siteName: one("site.name"),
			logo: one("site.logo"),
			colors: values.get("site.color"),
			direction: oneOf("site.dir", ["ltr", "rtl"]),
			look: look === undefined ? undefined : readLook(look),
			isNote: oneOf("site.page", ["note"]) && true,
		}),
		slug: one("slug") ?? "",
		url: isText && named.length > 1 ? undefined : one("url"),
	};
}

function refuseUnknown(names: string[], { slots, full }: DesignVariants): void {
	const known = [...FIELDS, ...slots.filter((key) => !key.includes("@")), ...RESERVED];
	// A function or a template can use texts of any name.
	const takesAny = full.leaves.some(isGenerated);
	for (const name of names.filter((each) => !known.includes(each))) {
		if (isDesignOption(name)) throw new HttpError(`${name}: a request cannot set this option.`);
		if (!takesAny || name in Object.prototype)
			throw new HttpError(`${show(name)}: no layer has this name.${suggestion(name.slice(0, 100), known)}`);
	}
}

const pictureSlots = ({ leaves }: CardSpec["design"]): string[] =>
	leaves.filter((leaf) => leaf.layer.type === "image" && isSlot(leaf)).map((leaf) => slotKey(leaf, leaves));

/** Returns the texts with `change` applied to each that names a picture. */
export function withPictures(
	texts: Query["texts"],
	{ slots, full }: DesignVariants,
	change: AddressResolver,
): Query["texts"] {
	const pictures = pictureSlots(full);
	const isPicture = (key = ""): boolean =>
		pictures.includes(key) || (key === "image" && !full.leaves.some(({ layer }) => layer.name === "image"));
	const changed = (value: unknown, key: string | undefined, parameter: string): unknown => {
		if (!isPicture(key) || !value) return value;
		if (typeof value !== "string") throw new HttpError(`${parameter}: expected one URL.`);
		return change(value, parameter);
	};
	return Array.isArray(texts)
		? texts.map((value, index) => changed(value, slots[index], "texts"))
		: Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, changed(value, name, name)]));
}

function specOf(variants: DesignVariants, texts: Query["texts"]): CardSpec {
	try {
		return variants.card(texts);
	} catch (error) {
		throw hasCode(error, "text-too-long") ? new HttpError(error.message) : error;
	}
}

/** Every picture of the result has been through `resolveAddress`. Throws an `HttpError` that names the parameter. */
export function cardOf(
	{ choices, texts: given, site, slug }: Query,
	base: DesignVariants,
	resolveAddress: AddressResolver,
): QueriedCard {
	const logo = site.logo && resolveAddress(site.logo, "site.logo");
	const look = site.look && withAddresses(site.look, (address) => resolveAddress(address, "site.look"));
	const chosen = base.with(choices);
	const variants = Object.keys(site).length > 0 ? chosen.on(defined({ ...site, logo, look })) : chosen;
	if (!Array.isArray(given)) refuseUnknown(Object.keys(given), variants);

	const resolved = new Set([""]);
	const own = withPictures(given, variants, (address, parameter) => {
		const url = resolveAddress(address, parameter);
		resolved.add(url);
		return url;
	});
	const texts = Array.isArray(own) ? own : withUnnamedFilled(own, variants.full.leaves);
	const spec = specOf(variants, texts);
	// Depending on the texts, a template may put one of them into an image layer, so the resulting layers are checked too.
	for (const [index, leaf] of spec.design.leaves.entries()) {
		if (leaf.layer.type === "image" && isSlot(leaf) && !resolved.has(spec.contents[index] ?? ""))
			throw new HttpError(`${leaf.layer.name ?? "texts"}: this design takes no picture here.`);
	}
	if (!hasContent(spec)) {
		const names = variants.slots.filter((key) => !key.includes("@"));
		throw new HttpError(`${names[0] ?? "title"}: the card has no text. Pass this, or another of its texts.`);
	}
	return { variants, texts, spec, slug };
}
