import { isDeepStrictEqual } from "node:util";
import { formatContent } from "../../card/content/format.js";
import { fillSlots, isGenerated, isSvgFunction } from "../../card/design/slots.js";
import { templateNames } from "../../card/design/template.js";
import { PLAIN_LOOK } from "../../card/design/theme.js";
import type { CardSpec, DesignVariants } from "../../card/design/variants.js";
import { isPlainObject } from "../../core/collections.js";
import { ShareCardError } from "../../core/errors.js";
import { writeLook } from "./look.js";
import {
	type AddressResolver,
	CHOICES,
	cardOf,
	type QueriedCard,
	readQuery,
	withPictures,
} from "./read-query.js";
import { type Pairs, signedPairs } from "./signature.js";
import { toPairs } from "./values.js";

// Writes a card as a query. Each query is read back with the handler's own reader, so the two cannot drift apart.

export interface CardToSign {
	variants: DesignVariants;
	spec: CardSpec;
	texts: unknown;
	slug: string;
}

export interface WrittenQuery {
	pairs: Pairs;
	/** The card that the handler reads from `pairs`, except that its pictures keep the paths that the build uses. */
	read: QueriedCard;
}

const isChoice = (name: string): boolean => CHOICES.some((choice) => choice === name);

function choicesFor({ settings }: DesignVariants, base: DesignVariants): Record<string, string> {
	const changed = ({ settings: other }: DesignVariants): (keyof typeof settings)[] =>
		(Object.keys({ ...settings, ...other }) as (keyof typeof settings)[]).filter(
			(name) => name !== "format" && !isDeepStrictEqual(settings[name], other[name]),
		);
	const isListed = (name: string, value: unknown): value is string =>
		typeof value === "string" && (name !== "template" || templateNames(settings).includes(value));
	const choices = Object.fromEntries(
		changed(base).flatMap((name) =>
			isChoice(name) && isListed(name, settings[name]) ? [[name, settings[name]]] : [],
		),
	);
	const rest = changed(base.with(choices));
	if (rest.length === 0) return choices;
	throw new ShareCardError(
		"not-servable",
		`a URL cannot hold the override of ${rest.find((name) => settings[name] !== undefined) ?? rest[0]}. Give that look a name in templates.`,
	);
}

/** Two ways to write the texts: by name and by position. Some designs can be reproduced in only one of them. */
function shapesOf({ variants: { slots }, spec, texts }: CardToSign): (Record<string, unknown> | unknown[])[] {
	const filled = fillSlots(texts, slots);
	const spare = ["title", "description"].filter((field) => !slots.includes(field));
	const nameOf = (key: string): string => (key.includes("@") ? (spare.shift() ?? "") : key);
	const bySlot = slots.map((key) => [nameOf(key), filled.get(key)]);
	// A function or a template can use texts of any name. Only an `svg` function can tell an empty text from a missing one.
	const others = isPlainObject(texts) && spec.design.leaves.some(isGenerated) ? Object.entries(texts) : [];
	const keepsEmpty = spec.design.leaves.some(isSvgFunction);
	const named = others
		.filter(([name, value]) => !name.includes("@") && (keepsEmpty || formatContent(value)))
		.map(([name, value]) => [name, formatContent(value) ? value : ""]);
	const listed = isPlainObject(texts)
		? slots.map((key) => filled.get(key))
		: Array.isArray(texts)
			? texts
			: [texts];
	return [
		Object.fromEntries([...named, ...bySlot.filter(([name, value]) => name && value !== undefined)]),
		listed,
	];
}

function comparable({ design: { leaves }, contents, texts, fields }: CardSpec): unknown {
	const hasSvgFunction = leaves.some(isSvgFunction);
	const filledFields = Object.entries(fields.formatted).filter(([name, text]) => text && !name.includes("@"));
	return [
		contents,
		hasSvgFunction || Array.isArray(texts) ? texts : "by name",
		Object.fromEntries(filledFields),
	];
}

/** `urlOf` gives the URL of a picture. Throws if a query cannot express the card, and says why. */
export function writeQuery(card: CardToSign, base: DesignVariants, urlOf: AddressResolver): WrittenQuery {
	const { variants, spec, slug } = card;
	const { siteName, logo, colors, direction, isNote } = variants.site;
	const look = spec.design.followsSite ? (variants.site.look ?? PLAIN_LOOK) : undefined;
	// Even a name that is not shown tells a template that this is the home page.
	const { siteName: ownName } = variants.settings;
	const needsName = ownName === undefined || (ownName === false && spec.contents.includes(siteName ?? ""));
	const choices = choicesFor(variants, base);
	const pairsWith = (texts: ReturnType<typeof shapesOf>[0], picture: AddressResolver): Pairs => [
		...toPairs(withPictures(texts, variants, picture)),
		...toPairs({
			...choices,
			slug: spec.design.leaves.some(isGenerated) ? slug : undefined,
			"site.name": needsName ? siteName : undefined,
			"site.logo": logo && picture(logo, "the site's icon"),
			"site.color": colors,
			"site.dir": direction,
			"site.look": look && writeLook(look, picture),
			"site.page": isNote ? "note" : undefined,
		}),
	];
	const asItIs: AddressResolver = (address) => address;
	const inFormat = base.with({ format: spec.design.format });
	let fault: unknown = new ShareCardError("not-servable", "a URL cannot hold these texts.");
	for (const texts of shapesOf(card)) {
		let read: QueriedCard;
		try {
			const query = readQuery(signedPairs(pairsWith(texts, asItIs)), base);
			// A text may be named like a reserved parameter, such as `url` or `theme`.
			if (query.url || !isDeepStrictEqual(query.choices, choices)) continue;
			read = cardOf(query, inFormat, asItIs);
		} catch (error) {
			fault = error;
			continue;
		}
		if (isDeepStrictEqual(comparable(read.spec), comparable(spec)))
			return { read, pairs: pairsWith(texts, urlOf) };
	}
	throw fault;
}
