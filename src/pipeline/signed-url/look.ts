import * as v from "valibot";
import type { SiteLook } from "../../card/brand.js";
import { themeEntries } from "../../card/design/schema.js";
import { defined } from "../../core/schema/check.js";
import { HttpError } from "./http-error.js";

// A site's look travels in a query as JSON. An HTML template writes the theme into its CSS unescaped, so the names and
// addresses of fonts may have only characters with no special meaning in CSS.

const MAX_FONT_FILES = 32;

const family = v.optional(v.pipe(v.string(), v.regex(/^[\p{L}\p{N} ._-]{1,100}$/u)));
const files = v.optional(
	v.pipe(
		v.array(v.pipe(v.string(), v.regex(/^[^\s"'`()<>{};&\\]+$/))),
		v.minLength(1),
		v.maxLength(MAX_FONT_FILES),
	),
);
const schema = v.object({
	theme: v.object({
		...themeEntries,
		font: family,
		headingFont: family,
		fontPath: files,
		headingFontPath: files,
	}),
	logo: v.optional(v.string()),
	logoHasName: v.optional(v.boolean()),
});

/** Throws an `HttpError` for anything but a look. */
export function readLook(json: string): SiteLook {
	try {
		return v.parse(schema, JSON.parse(json));
	} catch {
		throw new HttpError("site.look: expected a site's look, as a build writes it.");
	}
}

/** The look with `change` applied to the address of its logo, and of each font. */
export function withAddresses(
	{ theme, logo, logoHasName }: SiteLook,
	change: (address: string) => string,
): SiteLook {
	const fonts = {
		fontPath: theme.fontPath?.map((file) => change(file)),
		headingFontPath: theme.headingFontPath?.map((file) => change(file)),
	};
	return defined({ theme: defined({ ...theme, ...fonts }), logo: logo && change(logo), logoHasName });
}

/** `urlOf` gives the URL at which a handler can download a file of the site, or throws. */
export const writeLook = (look: SiteLook, urlOf: (address: string, name: string) => string): string =>
	JSON.stringify(withAddresses(look, (address) => urlOf(address, "the site's look")));
