import { barePath, withoutUrlSyntax } from "../../assets/locate.js";
import { globMatcher } from "../../core/globs.js";
import type { Head, MetaTag } from "../html/head.js";
import type { SiteUrls } from "../urls.js";
import type { Tags } from "./markup.js";

export const OG_IMAGE = /^og:image(:url|:secure_url)?$/;
export const TWITTER_IMAGE = /^twitter:image(:src)?$/;

/** The pictures in a page's own tags. What a layout's `{{ site.url }}{{ image }}` gives without an image does not count. */
export function ownPictures({ tags }: Head, key: RegExp, urls: SiteUrls): string[] {
	const isBlank = (url: string): boolean =>
		/(^|\/)(undefined|null|false)$|^(https?:\/\/[^/]+)?\/*$/.test(url) ||
		(!url.includes("?") && urls.pathOf(url, "/") === "/");
	return tags
		.filter((tag) => tag.keys.some((each) => key.test(each)) && !isBlank(tag.content))
		.map((tag) => tag.content);
}

/** Returns a function that tells whether the `replace` option covers a picture's URL. */
export function replaceMatcher(replace: boolean | string[], urls: SiteUrls): (url: string) => boolean {
	if (typeof replace === "boolean") return () => replace;
	const [excluded, wanted] = [true, false].map((isNegated) => {
		const globs = replace
			.filter((glob) => glob.startsWith("!") === isNegated)
			.map((glob) => glob.replace(/^!/, ""));
		const matches = globs.length > 0 ? globMatcher(globs) : () => !isNegated;
		return (form: string): boolean => globs.includes(form) || matches(form);
	}) as [(form: string) => boolean, (form: string) => boolean];
	return (url) => {
		const paths = [barePath(url), urls.pathOf(url, "/") ?? url].flatMap((path) => [
			path,
			withoutUrlSyntax(path),
		]);
		const tails = paths.flatMap((path) => [path.replace(/^\//, ""), path.replace(/.*\//s, "")]);
		const forms = [url, url.replace(/[?#].*/s, ""), ...paths, ...tails].filter(Boolean);
		return forms.some(wanted) && !forms.some(excluded);
	};
}

/** Which of a page's own tags stay. */
export interface Kept {
	ogImage: boolean;
	twitterImage: boolean;
	twitterCard: boolean;
}

/** Merges our tags with the page's own. Returns the tags to write, and the page's tags to remove. */
export function reconcile(wanted: Tags, own: MetaTag[], kept: Kept): { tags: Tags; removed: MetaTag[] } {
	const givesWay = (key: string, content: string): boolean => {
		if (key.startsWith("og:image")) return !kept.ogImage;
		if (key.startsWith("og:video")) return wanted.has("og:video");
		if (key.startsWith("twitter:image")) return !kept.twitterImage;
		return wanted.has(key) && (!content || (key === "twitter:card" && !kept.twitterCard));
	};
	const removed = own.filter(({ keys, content }) => keys.some((key) => givesWay(key, content)));
	const standing = new Set(own.flatMap((tag) => (removed.includes(tag) ? [] : tag.keys)));
	const isNeeded = (key: string): boolean =>
		key.startsWith("twitter:image") ? !kept.twitterImage : key.startsWith("og:image") || !standing.has(key);
	return { tags: new Map([...wanted].filter(([key]) => isNeeded(key))), removed };
}
