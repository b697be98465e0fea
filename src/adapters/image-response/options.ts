import * as v from "valibot";
import { allowedHosts } from "../../assets/hosts.js";
import { designEntries } from "../../card/design/schema.js";
import { formatNamed } from "../../core/formats.js";
import { type Checked, check, options } from "../../core/schema/check.js";
import { oneOf } from "../../core/schema/values.js";
import { type GivenFont, givenFontsSchema } from "../../html/fonts/given-fonts.js";

/** The options of `@vercel/og` 1.0, plus `format` and `allowedHosts`. */
export interface ImageResponseOptions extends ResponseInit {
	/** In pixels. @default 1200 */
	width?: number;
	/** In pixels. @default 630 */
	height?: number;
	/** @default none: text is in Inter */
	fonts?: (GivenFont & { lang?: string })[];
	/** A JPEG is white where the element has no background, and the others are transparent. @default "png" */
	format?: "png" | "jpeg" | "webp" | "svg";
	/** The only hosts that pictures may come from, as in `"cdn.example.com"` or `"localhost:3000"`. @default any public host */
	allowedHosts?: string | string[];
	/** Emoji are always Twemoji's, so any other value gets a warning. */
	emoji?: "twemoji" | "openmoji" | "blobmoji" | "noto" | "fluent" | "fluentFlat";
	/** Has no effect, and gets a warning. */
	debug?: boolean;
}

/** A route often takes its size from a query, or works it out, so a numeric string and a fraction are accepted. */
const side = (fallback: number) =>
	v.optional(
		v.pipe(
			v.unknown(),
			v.transform((given) => (Number(given) > 0 ? Math.round(Number(given)) : given)),
			designEntries.imageWidth.wrapped,
		),
		fallback,
	);

const unchecked = v.optional(v.unknown());

const schema = options({
	width: side(1200),
	height: side(630),
	fonts: givenFontsSchema,
	format: v.optional(
		v.pipe(
			v.unknown(),
			v.transform((format) => formatNamed(format) ?? format),
			oneOf("png", "jpeg", "webp", "svg"),
		),
		"png",
	),
	allowedHosts,
	emoji: unchecked,
	debug: unchecked,
	// `Response` checks these.
	status: unchecked,
	statusText: unchecked,
	headers: unchecked,
});

export type ImageSettings = v.InferOutput<typeof schema>;

/** Throws for an invalid option, and warns of those that have no effect. */
export function readImageOptions(input: unknown): Checked<ImageSettings> {
	const { value, warnings } = check(schema, input);
	const { emoji = "twemoji", debug, fonts } = value;
	if (emoji !== "twemoji")
		warnings.push("emoji: has no effect here. Emoji are Twemoji's, unless one of the fonts has them.");
	if (debug) warnings.push('debug: has no effect here. To see a box, give it outline: "1px solid".');
	if (fonts.some(({ lang }) => lang))
		warnings.push("fonts: lang has no effect here. Choose the font for a language with fontFamily.");
	return { value, warnings };
}
