import { barePath, withoutUrlSyntax } from "../../assets/locate.js";
import { globMatcher } from "../../core/globs.js";
import type { SiteUrls } from "../urls.js";

/** The word in `replace` for the pictures that a site or a section repeats. */
export const SHARED = "shared";

/** Returns a function that tells whether the `replace` option covers a picture's URL. */
export function replaceMatcher(
	replace: boolean | string[],
	urls: SiteUrls,
): (url: string, isShared: boolean) => boolean {
	if (typeof replace === "boolean") return () => replace;
	const [excluded, wanted] = [true, false].map((isNegated) => {
		const globs = replace
			.filter((glob) => glob !== SHARED && glob.startsWith("!") === isNegated)
			.map((glob) => glob.replace(/^!/, ""));
		const matches = globs.length > 0 ? globMatcher(globs) : () => !isNegated && !replace.includes(SHARED);
		return (form: string): boolean => globs.includes(form) || matches(form);
	}) as [(form: string) => boolean, (form: string) => boolean];
	return (url, isShared) => {
		const paths = [barePath(url), urls.pathOf(url, "/") ?? url].flatMap((path) => [
			path,
			withoutUrlSyntax(path),
		]);
		const tails = paths.flatMap((path) => [path.replace(/^\//, ""), path.replace(/.*\//s, "")]);
		const forms = [url, url.replace(/[?#].*/s, ""), ...paths, ...tails].filter(Boolean);
		return ((isShared && replace.includes(SHARED)) || forms.some(wanted)) && !forms.some(excluded);
	};
}
