import * as v from "valibot";
import { isRemote } from "../assets/locate.js";
import type { Design } from "../card/design/options.js";
import { designEntries } from "../card/design/schema.js";
import { isRecord, options } from "../core/schema/check.js";
import { boolean, nonEmptyString, oneOf, oneOrMore, orFalse } from "../core/schema/values.js";

/** What a function in `texts` is given. */
export interface TextContext {
	/** The page's data, or the row's. `share-card site` has none. */
	// biome-ignore lint/suspicious/noExplicitAny: a site's data has any shape, and its author reads it without casts
	data: Record<string, any>;
	/** The page's URL, from the site's root. */
	url: string;
	/** The content of the page's meta tags, by property or name in lower case. */
	meta: Record<string, string | undefined>;
	/** The text that the card would get without this function. */
	// biome-ignore lint/suspicious/noExplicitAny: it is a string, a list or a Date, by the text's name
	found: any;
}

/** A path into the page's data, a function, or `false` to leave the text out. */
export type TextRule = string | false | ((context: TextContext) => unknown);

export type TextRules = Record<string, TextRule | undefined>;

/**
 * Overrides for some of the site's pages.
 * @example { match: "/notes/**", template: "minimal" }
 */
export interface Route extends Design {
	/** One or more globs on the page's URL. Required. */
	match: string | string[];
	/** Leaves these pages without a card. @default false */
	skip?: boolean;
	/** Where these pages' texts come from. Each name replaces the same one in the plugin's `texts`. @default none */
	texts?: TextRules;
}

/** Which of a site's pages get a card, and how their tags name it. */
export interface SiteOptions {
	/** The site's address, such as `https://example.com`. Networks need absolute URLs in tags. @default none */
	siteUrl?: string;
	/** Gives each HTML page without an `og:image` a card and its tags. @default false */
	auto?: boolean;
	/**
	 * With `auto`: which of the pages' own `og:image`s give way to a card. `"shared"` is those that the site or a section
	 * repeats, and `true` is all. Globs on the picture's URL pick others.
	 * @default false
	 * @example "shared"
	 */
	replace?: boolean | string | string[];
	/**
	 * Where each text comes from, by its name. Where a path or a function gives `undefined`, the guess stays.
	 * @default none
	 * @example { image: "hero.src", author: false, title: ({ found }) => found.replace("TIL: ", "") }
	 */
	texts?: TextRules;
	/**
	 * The `twitter:card` to write beside a card, or `false` to leave that tag alone.
	 * @default "summary_large_image", unless the page keeps a picture and a `twitter:card` of its own
	 */
	twitterCard?: "summary" | "summary_large_image" | "player" | "app" | false;
	/** Overrides by URL, for tags and `shareCardOf`. The first match wins. @default none */
	routes?: Route[];
	/** The URL of a picture, for pages with nothing to draw. @default none */
	defaultImage?: string;
}

const SITE_URL = 'an absolute URL, such as "https://example.com"';

const TEXT_RULE = 'a path into the page\'s data, such as "hero.src", a function or false';

const isTextRule = (rule: unknown): boolean =>
	rule === undefined ||
	rule === false ||
	typeof rule === "function" ||
	(typeof rule === "string" && rule !== "");

const textRules = v.optional(
	v.pipe(
		v.custom<object>(isRecord, 'an object, such as { image: "hero.src" }'),
		v.record(v.string(), v.custom<TextRule | undefined>(isTextRule, TEXT_RULE)),
	),
	{},
);

const route = options({
	match: oneOrMore(nonEmptyString('a glob, such as "/blog/**"')),
	skip: v.optional(boolean, false),
	texts: textRules,
	...designEntries,
});

const pictureGlobs = oneOrMore(
	nonEmptyString('"shared", true, false or a glob on a picture\'s URL, such as "/img/default.png"'),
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
	texts: textRules,
	twitterCard: v.optional(orFalse(oneOf("summary", "summary_large_image", "player", "app"))),
	routes: v.optional(v.array(route, "a list of routes"), []),
	defaultImage: v.optional(nonEmptyString("a picture's URL")),
};

export type SiteSettings = v.InferOutput<v.ObjectSchema<typeof siteEntries, undefined>>;
