import * as v from "valibot";
import { isRemote } from "../assets/locate.js";
import type { Design } from "../card/design/options.js";
import { designEntries } from "../card/design/schema.js";
import { options } from "../core/schema/check.js";
import { boolean, nonEmptyString, oneOrMore } from "../core/schema/values.js";

/**
 * Overrides for some of the site's pages.
 * @example { match: "/notes/**", template: "minimal" }
 */
export interface Route extends Design {
	/** One or more globs on the page's URL. Required. */
	match: string | string[];
	/** Leaves these pages without a card. @default false */
	skip?: boolean;
}

/** Which of a site's pages get a card, and how their tags name it. */
export interface SiteOptions {
	/** The site's address, such as `https://example.com`. Networks need absolute URLs in tags. @default none */
	siteUrl?: string;
	/** Gives each HTML page without an `og:image` a card and its tags. @default false */
	auto?: boolean;
	/**
	 * With `auto`: `true` also gives a card to pages that have an `og:image`. Globs on that picture's URL pick some.
	 * @default false
	 * @example "/img/site-wide.png"
	 */
	replace?: boolean | string | string[];
	/** Overrides by URL, for tags and `shareCardOf`. The first match wins. @default none */
	routes?: Route[];
	/** The URL of a picture, for pages with nothing to draw. @default none */
	defaultImage?: string;
}

const SITE_URL = 'an absolute URL, such as "https://example.com"';

const route = options({
	match: oneOrMore(nonEmptyString('a glob, such as "/blog/**"')),
	skip: v.optional(boolean, false),
	...designEntries,
});

const pictureGlobs = oneOrMore(
	nonEmptyString('true, false or a glob on a picture\'s URL, such as "/img/default.png"'),
);

export const siteEntries = {
	siteUrl: v.optional(
		v.pipe(
			v.string(SITE_URL),
			v.check((url) => isRemote(url) && URL.canParse(url), SITE_URL),
		),
	),
	auto: v.optional(boolean, false),
	replace: v.optional(
		v.lazy((input) => (typeof input === "boolean" ? boolean : pictureGlobs)),
		false,
	),
	routes: v.optional(v.array(route, "a list of routes"), []),
	defaultImage: v.optional(nonEmptyString("a picture's URL")),
};

export type SiteSettings = v.InferOutput<v.ObjectSchema<typeof siteEntries, undefined>>;
