// A card's relative links start in a list of folders, which no URL can name. So its HTML and its stylesheets are served
// deep inside a made-up folder, whose name is the number of that list. The depth lets "../" be counted afterwards.

/** The origin of a page if the site has no `siteUrl`. Browsers treat `.localhost` as secure, although it is not https. */
export const HOME = "http://site.localhost";

const DEPTH = 8;
const IN_BASE = /^\/~(\d+)\/((?:~\/)*)(.*)/s;

/** The address of a file that links to others from the list of folders with that number. */
export const addressIn = (base: number, name: string): string =>
	`${HOME}/~${base}/${"~/".repeat(DEPTH)}${name}`;

/** Turns a request's path back into the link as it was written. `base` is missing for a link from the site's root. */
export function readAddress(pathname: string): { link: string; base?: number } {
	const [, base, folders = "", rest] = IN_BASE.exec(pathname) ?? [];
	if (!base) return { link: pathname };
	return { base: Number(base), link: "../".repeat(Math.max(0, DEPTH - folders.length / 2)) + rest };
}
