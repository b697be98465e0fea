import path from "node:path";
import * as v from "valibot";
import { digest } from "../../core/digest.js";
import type { CacheLocation } from "../../pipeline/cache/cache.js";
import { FORMAT_VERSION } from "../../pipeline/cache/format.js";
import { saveInCache } from "../../pipeline/cache/store.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { type SiteProfile, sharedSets } from "./profile.js";

// The profile of the last full build is kept beside the cache, for builds that render only some of the pages.

const FILE = "site.json";

const texts = v.array(v.string());
const text = v.optional(v.string());
const schema = v.object({
	$version: v.literal(FORMAT_VERSION),
	identities: v.array(
		v.object({
			home: v.string(),
			lang: v.string(),
			name: text,
			nameSource: text,
			tagline: text,
			aliases: texts,
		}),
	),
	shared: v.record(v.string(), texts),
	topics: texts,
	listPages: v.record(v.string(), v.object({ first: v.string(), number: v.number() })),
	hasCleanUrls: v.boolean(),
});

/** Returns `undefined` if there is none, or if it is damaged or of another version. */
export function loadProfile({ directory }: CacheLocation): SiteProfile | undefined {
	try {
		const { $version, shared, topics, ...rest } = v.parse(
			schema,
			JSON.parse(String(readIfExists(path.join(directory, FILE)))),
		);
		return { ...rest, shared: sharedSets((kind) => shared[kind] ?? []), topics: new Set(topics) };
	} catch {
		return undefined;
	}
}

function serialize({ identities, shared, topics, listPages, hasCleanUrls }: SiteProfile): string {
	const asList = (_key: string, value: unknown): unknown =>
		value instanceof Set ? [...value].sort() : value;
	const stored = { $version: FORMAT_VERSION, identities, shared, topics, listPages, hasCleanUrls };
	return `${JSON.stringify(stored, asList, "\t")}\n`;
}

export const digestOfProfile = (profile: SiteProfile): string => digest(serialize(profile));

/** Throws if the file cannot be written. */
export function saveProfile({ directory }: CacheLocation, profile: SiteProfile): void {
	saveInCache(directory, FILE, serialize(profile));
}
