import { decodeText } from "../../assets/file.js";
import { memo } from "../../core/memo.js";
import { isRecord } from "../../core/schema/check.js";

/** The format version of the cache file and of the folder beside it. */
export const FORMAT_VERSION = 3;
const VERSION_KEY = "$version";

export interface CacheEntry {
	slug: string;
	hash: string;
	url: string;
	/** The card file's length and digest. Entries that were taken over from another plugin have neither. */
	bytes?: number | undefined;
	digest?: string | undefined;
	/** The warnings from layout, which are stored because a cached card is not laid out again. */
	warnings?: string[] | undefined;
	/** The template that asked for the card, relative to the working directory and with forward slashes. */
	source?: string | undefined;
	/** Set if `onCard` threw. The card then does not count as cached, but stays listed so that it can be pruned. */
	unconfirmed?: true | undefined;
}

/** Keyed by URL, because one slug can have several cards: in further sizes, or from other generators. */
export type CacheEntries = Map<string, CacheEntry>;

// A slug that starts with "$" gets a second "$", so that no slug can be mistaken for the version key.
const keyOf = (slug: string): string => (slug.startsWith("$") ? `$${slug}` : slug);
const slugOf = (key: string): string => (key.startsWith("$$") ? key.slice(1) : key);

// This is checked by hand, as a schema is too slow for every card of every build. Invalid fields are dropped.
function readEntry(slug: string, value: unknown): CacheEntry | undefined {
	if (!isRecord(value)) return undefined;
	const { hash, url, bytes, digest, warnings, source, unconfirmed } = value;
	if (typeof hash !== "string" || typeof url !== "string") return undefined;
	// The hash becomes a file name, so it is trusted only in the form that we write.
	if (!/^[\da-f]{24}$/.test(hash) || typeof bytes !== "number" || typeof digest !== "string")
		return { slug, hash, url };
	return {
		slug,
		hash,
		url,
		bytes,
		digest,
		warnings: Array.isArray(warnings) ? warnings.map(String) : undefined,
		source: typeof source === "string" ? source : undefined,
		unconfirmed: unconfirmed === true || undefined,
	};
}

/** Returns `undefined` if the file is not a JSON object. */
export function parseCache(bytes: Buffer): { entries: CacheEntries; isOutdated: boolean } | undefined {
	let json: unknown;
	try {
		json = JSON.parse(decodeText(bytes));
	} catch {
		return undefined;
	}
	if (!isRecord(json)) return undefined;
	const entries: CacheEntries = new Map();
	for (const [key, value] of Object.entries(json)) {
		const more = isRecord(value) && Array.isArray(value.more) ? value.more : [];
		for (const card of [value, ...more]) {
			const entry = readEntry(slugOf(key), card);
			if (entry) entries.set(entry.url, entry);
		}
	}
	return { entries, isOutdated: Number(json[VERSION_KEY]) < FORMAT_VERSION };
}

const ascending = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Writes one slug a line, in a fixed order, because people commit and merge this file. */
export function serializeCache(entries: CacheEntries): string {
	const byKey = new Map<string, object[]>();
	const sorted = [...entries.values()].sort((a, b) => a.url.length - b.url.length || ascending(a.url, b.url));
	for (const { slug, bytes, digest, hash, url, warnings, source, unconfirmed } of sorted) {
		memo(byKey, keyOf(slug), (): object[] => []).push({
			bytes,
			digest,
			hash,
			more: undefined,
			source,
			unconfirmed,
			url,
			warnings,
		});
	}
	const values = Array.from(byKey, ([key, [first, ...more]]): [string, unknown] => [
		key,
		more.length > 0 ? { ...first, more } : first,
	]);
	const lines = [...values, [VERSION_KEY, FORMAT_VERSION] as const]
		.sort(([a], [b]) => ascending(a, b))
		.map(([key, value]) => `\t${JSON.stringify(key)}: ${JSON.stringify(value)}`);
	return `{\n${lines.join(",\n")}\n}\n`;
}
