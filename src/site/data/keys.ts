import { isRecord } from "../../core/schema/check.js";
import { asString, sourceOf } from "./shapes.js";

// Where sites usually keep things in their data.

export type PageData = Record<string, unknown>;

/** The keys under which Eleventy starters keep their site-wide data. */
export const siteData = ({ metadata, site, meta, settings }: PageData): PageData[] =>
	[metadata, site, meta, settings].filter(isRecord);

export const siteTexts = (data: PageData, keys: string[]): string[] =>
	keys.flatMap((key) => siteData(data).flatMap((each) => asString(each[key])?.trim() ?? []));

/** Ignores the case and the separators of a key, so that `featured_image` is `featuredImage`. */
export const normalizeKey = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, "");

/** `Object.keys` would look at every value too, and so make a cached page depend on all of them. */
const keysOf = Object.getOwnPropertyNames;

/** The keys of a cover, the likeliest first. */
const COVER_KEYS = [
	/^image$/,
	/^(cover|hero|featured?|lead|main|post|header|banner)(image|img|photo|picture)?$/,
	/^(thumbnail|thumb|teaser|preview)(image|img)?$|^(img|photo|picture|images|photos)$/,
];
const PICTURE_FILE = /\.(jpe?g|png|webp|avif|gif|svg|tiff?)($|[?#])|^https?:\/\/.*(image|img|photo)/i;

export interface NamedPicture {
	key: string;
	src: string;
}

/** The pictures that a page's data names under the usual keys. Apart from `image`, those keys may hold a text instead. */
export function coversIn(data: PageData): NamedPicture[] {
	const keys = keysOf(data).map((key) => ({ key, normal: normalizeKey(key) }));
	return COVER_KEYS.flatMap((pattern) => keys.filter(({ normal }) => pattern.test(normal))).flatMap(
		({ key }) => {
			const src = sourceOf(data[key]);
			return src && (key === "image" || PICTURE_FILE.test(src)) ? { key, src } : [];
		},
	);
}

function childOf(value: unknown, key: string): unknown {
	if (typeof value !== "object" || value === null) return undefined;
	const name = key in value ? key : keysOf(value).find((each) => normalizeKey(each) === normalizeKey(key));
	return name === undefined || name in Object.prototype ? undefined : (value as PageData)[name];
}

/** Follows a path such as `hero.src` or `photos[0]`. A key that itself has a dot, as a column's may, comes first. */
export const valueAt = (data: PageData, path: string): unknown =>
	childOf(data, path) ?? (path.match(/[^.[\]]+/g) ?? []).reduce<unknown>(childOf, data);

/** A list of tags, or one text with commas. */
export const tagsIn = (value: unknown): string[] =>
	(Array.isArray(value) ? Array.from(value) : (asString(value)?.split(",") ?? [])).flatMap(
		(tag) => asString(tag)?.trim() ?? [],
	);
