// A card's relative link is looked for in several folders, but a browser resolves it against one URL. So the card is served
// at a made-up path such as /~0/~/~/, where 0 numbers its list of folders. Each "../" in a link removes one "~/" from that
// path, so the link can be worked out again from the browser's request.

/** The origin of a page if the site has no `siteUrl`. Browsers treat `.localhost` as secure, although it is not https. */
export const DEFAULT_ORIGIN = "http://site.localhost";

const DEPTH = 8;
const IN_BASE = /^\/~(\d+)\/((?:~\/)*)(.*)/s;

/** The URL at which to serve a file, so that its relative links are looked for in folder list number `base`. */
export const addressIn = (base: number, name: string): string =>
	`${DEFAULT_ORIGIN}/~${base}/${"~/".repeat(DEPTH)}${name}`;

/** Turns a request's path back into the link as it was written. `base` is missing for a link from the site's root. */
export function readAddress(pathname: string): { link: string; base?: number } {
	const [, base, folders = "", rest] = IN_BASE.exec(pathname) ?? [];
	if (!base) return { link: pathname };
	return { base: Number(base), link: "../".repeat(Math.max(0, DEPTH - folders.length / 2)) + rest };
}
