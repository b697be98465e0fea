import { isRecord } from "../../../core/schema/check.js";
import { normalizeKey, valueAt } from "../../../site/data/keys.js";
import { isGiven } from "../../../site/data/shapes.js";
import { writtenDay } from "../../../site/data/written-date.js";
import type { RowData } from "./source.js";

// The other names that site generators and exported data use for a row's keys.

/** Zola and Hugo keep a page's own keys in a table of this name. */
const nested = (...keys: string[]): string[] => keys.flatMap((key) => [`extra.${key}`, `params.${key}`]);

/** The paths at which each key is sought if a row lacks it, the likeliest first. */
// biome-ignore format: a table
const ALIASES = {
	date: [
		"date.created", "pubDate", "pubDatetime", "publishDate", "publishedDate", "publishedAt", "publishedOn", "datePublished",
		"publicationDate", "published", "created", "createdAt", "createdOn", "dateCreated", "creationDate",
	],
	summary: ["excerpt", "abstract"],
	tags: ["taxonomies.tags", "tag", ...nested("tags")],
	authors: ["taxonomies.authors", "taxonomies.author", ...nested("authors", "author")],
	cover: nested("image", "cover"),
	shareCard: nested("shareCard"),
};

/** The keys that say whether a row is a draft, each with the values that mark a draft. */
const DRAFT_KEYS = Object.entries({
	draft: /^(true|yes|on|1)$/i,
	isDraft: /^(true|yes|on|1)$/i,
	published: /^(false|no|off|0)$/i,
	publish: /^(false|no|off|0)$/i,
});

/** The first key of each path in `ALIASES` and `DRAFT_KEYS`, normalised. */
export const ALIAS_NAMES = new Set(
	[...Object.values(ALIASES).flat(), ...DRAFT_KEYS.map(([key]) => key)].map((path) =>
		normalizeKey(path.replace(/\..*/, "")),
	),
);

export const isDraft = (data: RowData): boolean =>
	DRAFT_KEYS.some(([key, words]) => words.test(String(valueAt(data, key)).trim()));

const NUMERIC_DATE = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b/;

/** These keys may also hold a flag or a timestamp, so only a value that reads as a date counts. */
function asDate(value: unknown): unknown {
	if (typeof value !== "string") return undefined;
	if (NUMERIC_DATE.test(value)) return value;
	const day = writtenDay(value, "");
	// An ISO date stays as it was typed, as its time and offset decide the day in another time zone.
	return day && /^\d{4}-/.test(value) ? value : day;
}

export interface Aliased {
	/** The values that were found, under their usual keys. */
	found: RowData;
	/** The path of a date that could not be read, if the row has no other date. */
	unreadDate: string | undefined;
}

/** Looks for the keys that `data` lacks under their other names. A name in `layers` is no alias, as that layer shows it. */
export function findAliases(data: RowData, layers: string[]): Aliased {
	const found: RowData = {};
	let unreadDate: string | undefined;
	for (const [key, paths] of Object.entries(ALIASES)) {
		// Material for MkDocs has `date: { created, updated }`.
		if (data[key] !== undefined && !(key === "date" && isRecord(data.date))) continue;
		for (const path of paths.filter(
			(each) => !layers.some((name) => normalizeKey(name) === normalizeKey(each)),
		)) {
			const given = valueAt(data, path);
			const value = key === "date" ? asDate(given) : given;
			if (isGiven(value) || (key === "shareCard" && value === false)) found[key] ??= value;
			else if (key === "date" && typeof given === "string" && /\d\d/.test(given)) unreadDate ??= path;
		}
	}
	return { found, unreadDate: found.date ? undefined : unreadDate };
}
