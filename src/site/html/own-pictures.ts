import type { SiteUrls } from "../urls.js";
import type { Head } from "./head.js";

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
