const NOWHERE = "https://site.invalid";

/** The first folder of a path, if it is named like a language: "/de/" or "/pt-br/". */
export const LANGUAGE_ROOT = /^\/[a-z]{2}([-_][a-zA-Z]{2,4})?\//;

/** A path as every host serves it, whether or not it has `index.html`, `.html` or a last slash. */
export const plainPath = (path: string): string =>
	path.replace(/\?.*/s, "").replace(/(\/index)?\.html?$|\/$/, "");

/** The menu of a site with one long page links to its sections, as in `/#about`. */
const SECTION = /#(?!$|(page-)?top$|home$)/;

/** Whether a link, which leads to `path`, is to the home page in any language. */
export const leadsHome = (link: string, path: string): boolean =>
	!SECTION.test(link) && `${plainPath(path)}/`.replace(LANGUAGE_ROOT, "/") === "/";

/** `/` is "index", and `/notes/a/` is "notes/a". To avoid a clash, `/index/` becomes "index/index", and so on. */
export function slugOfUrl(url: string): string {
	const trimmed = url.replace(/^\/|\/$/g, "");
	if (trimmed === "") return "index";
	return /^index(\/index)*$/.test(trimmed) ? `${trimmed}/index` : trimmed;
}

/** The path of a picture that is named relative to a page. */
export const besidePage = (src: string, pageUrl: string): string => pageUrl.replace(/[^/]*$/, "") + src;

const escapedPath = (url: string): string => url.replace(/[?#\\]|%(?![\da-f]{2})/gi, encodeURIComponent);

/** Makes the URLs that tags hold: absolute, percent-encoded, and with the path prefix exactly once. */
export class SiteUrls {
	readonly #site: URL;
	readonly #pathPrefix: () => string | undefined;
	#known: { root: string; prefix: string } | undefined;

	/** The prefix is read at first use, because a plugin that is added with `immediate` runs before Eleventy knows it. */
	constructor(siteUrl: string | undefined, pathPrefix: () => string | undefined) {
		this.#site = new URL(siteUrl ?? NOWHERE);
		this.#pathPrefix = pathPrefix;
	}

	/** The home page's URL and the path prefix, both without a trailing slash. */
	get #home(): { root: string; prefix: string } {
		if (!this.#known) {
			const sitePath = this.#site.pathname.replace(/\/+$/, "");
			const prefix = new URL(`/${this.#pathPrefix() ?? ""}`.replace(/\/+/g, "/"), NOWHERE).pathname.replace(
				/\/$/,
				"",
			);
			// Many people include the prefix in `siteUrl`.
			this.#known = {
				prefix,
				root: this.#site.origin + sitePath + (sitePath.endsWith(prefix) ? "" : prefix),
			};
		}
		return this.#known;
	}

	/** Equal for two instances that give the same URLs. */
	get key(): string {
		return JSON.stringify([this.#site.href, this.#home]);
	}

	/** Takes a page's URL as Eleventy gives it, which is a path with nothing encoded. */
	page(url: string): string {
		return this.resolve(escapedPath(url));
	}

	/** Takes a path from the site's root, or a URL that is absolute already. */
	resolve(url: string): string {
		const { root } = this.#home;
		const { href } = url.startsWith("/") && !url.startsWith("//") ? new URL(root + url) : new URL(url, root);
		return href.startsWith(`${NOWHERE}/`) ? href.slice(NOWHERE.length) : href;
	}

	/** Turns a link into a decoded path, like a page's URL, so that two links to one file are equal. A link that leaves the site stays as it is. */
	locate(link: string, pageUrl: string): string {
		const path = this.pathOf(link, pageUrl);
		try {
			return path === undefined ? link : decodeURI(path);
		} catch {
			return path ?? link;
		}
	}

	/** The path in the site that a link leads to, less the path prefix. Returns `undefined` if the link leaves the site. */
	pathOf(link: string, pageUrl: string): string | undefined {
		const { root, prefix } = this.#home;
		const base = this.#site.origin + escapedPath(pageUrl);
		if (!URL.canParse(link, base)) return undefined;
		const { host, pathname, search } = new URL(link, base);
		if (host !== this.#site.host) return undefined;
		const starts = /^([/\\]|https?:)/i.test(link) ? [root.slice(this.#site.origin.length), prefix] : [];
		const start = starts.find((each) => `${pathname}/`.startsWith(`${each}/`)) ?? "";
		return (pathname.slice(start.length) || "/") + search;
	}
}
