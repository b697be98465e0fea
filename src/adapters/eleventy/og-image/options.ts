import * as v from "valibot";
import { designEntries } from "../../../card/design/schema.js";
import { withForwardSlashes } from "../../../core/paths.js";
import { check, defined, isRecord, options } from "../../../core/schema/check.js";
import { boolean, callable, integer, nonEmptyString, oneOf, string } from "../../../core/schema/values.js";
import { type GivenFont, givenFontsSchema } from "../../../html/fonts/given-fonts.js";
import type { OutputOptions } from "../../../pipeline/options.js";
import { warn } from "../../../pipeline/report/print.js";

/** The card that `outputFileSlug` and `shortcodeOutput` receive. */
export interface OgImage {
	/** The path of the template. */
	inputPath: string;
	/** The template's data: the shortcode's data, `page`, `eleventy` and `eleventyPluginOgImage`. */
	data: Record<string, unknown>;
	options: OgImageOptions;
	html(): Promise<string>;
	/** A hash of everything that affects the picture, `hashLength` characters long. */
	hash(): Promise<string>;
	outputFileSlug(): Promise<string>;
	outputFileName(): Promise<string>;
	outputFilePath(): Promise<string>;
	outputUrl(): Promise<string>;
}

export type OgImageFont = GivenFont;

/** The options of `eleventy-plugin-og-image` 4, plus this plugin's options for caching, logging and errors. */
export interface OgImageOptions extends Pick<OutputOptions, (typeof BUILD_OPTIONS)[number]> {
	/** @default { width: 1200, height: 630, fonts: [] }; without fonts, text is in Inter */
	satoriOptions?: { width?: number; height?: number; fonts?: OgImageFont[] };
	/** Matches the card templates, so that they are not built as pages. Defaults to files with `.og.` in their name. */
	inputFileGlob?: string;
	/** @default "png" */
	outputFileExtension?: "png" | "jpeg" | "jpg" | "webp" | "avif" | "gif" | "tiff";
	/** sharp's options for that format. @default none */
	sharpOptions?: object;
	/** The cards' folder, relative to Eleventy's output folder. @default "og-images" */
	outputDir?: string;
	/** The prefix of the cards' URLs. @default `outputDir` */
	urlPath?: string;
	/** @default 8 */
	hashLength?: number;
	/** Returns a card's file name, without the extension. @default the card's hash */
	outputFileSlug?: (ogImage: OgImage) => string | Promise<string>;
	/** Returns the shortcode's output. @default an `og:image` tag */
	shortcodeOutput?: (ogImage: OgImage) => string | Promise<string>;
	/** `false` turns off the preview at `/__share-cards/`. @default "auto" */
	previewMode?: boolean | "auto";
}

export const BUILD_OPTIONS = ["cacheFile", "verbose", "failOnError", "concurrency", "onCard"] as const;

/** The options of `eleventy-plugin-og-image` that have no effect here, each with advice for its warning. */
const UNSUPPORTED: Record<string, string> = {
	OgImage:
		"Cards are cached in _cache/ without it. Use outputFileSlug and shortcodeOutput for names and tags.",
	generateHTML: "Use shortcodeOutput, as version 4 of that plugin does.",
	previewDir: "The preview is at /__share-cards/ under --serve.",
	"satoriOptions.debug": "To see boxes, add * { outline: 1px solid } to the template.",
	"satoriOptions.embedFont": "Text is always drawn in its fonts.",
	"satoriOptions.graphemeImages": "Emoji are drawn without it. For other pictures, use <img>.",
	"satoriOptions.loadAdditionalAsset":
		"Emoji are drawn without it. For another script, install the font package that a warning names.",
	"satoriOptions.tailwindConfig":
		"Put your theme in the template, as in <style>@theme { --color-brand: navy }</style>.",
	"satoriOptions.pointScaleFactor": "Boxes are always on whole pixels.",
	"satoriOptions.onNodeDetected": "createRenderer gives a card's lines of text.",
};

const unsupportedEntries = (prefix: string) =>
	Object.fromEntries(
		Object.keys(UNSUPPORTED)
			.filter((path) => path.replace(/\w+$/, "") === prefix)
			.map((path) => [path.slice(prefix.length), v.optional(v.unknown())]),
	);

const schema = options({
	satoriOptions: v.optional(
		options({
			width: v.optional(designEntries.imageWidth.wrapped, 1200),
			height: v.optional(designEntries.imageHeight.wrapped, 630),
			fonts: givenFontsSchema,
			...unsupportedEntries("satoriOptions."),
		}),
		{},
	),
	inputFileGlob: v.optional(nonEmptyString("a glob"), "**/*.og.*"),
	outputFileExtension: v.optional(oneOf("png", "jpeg", "jpg", "webp", "avif", "gif", "tiff"), "png"),
	sharpOptions: v.optional(v.custom<object>(isRecord, "an object")),
	// The folder is also the default prefix of the URLs.
	outputDir: v.optional(v.pipe(string, v.transform(withForwardSlashes)), "og-images"),
	urlPath: v.optional(string),
	hashLength: v.optional(integer(1, 64), 8),
	outputFileSlug: v.optional(callable<(ogImage: OgImage) => unknown>()),
	shortcodeOutput: v.optional(callable<(ogImage: OgImage) => unknown>()),
	previewMode: v.optional(v.union([boolean, v.literal("auto")], 'true, false or "auto"'), "auto"),
	immediate: v.optional(v.unknown()),
	...Object.fromEntries(BUILD_OPTIONS.map((name) => [name, v.optional(v.unknown())])),
	...unsupportedEntries(""),
});

export type OgImageSettings = v.InferOutput<typeof schema>;

/** Throws for an invalid option, and warns about options that have no effect. */
export function readOgImageOptions(input: unknown): OgImageSettings {
	const { value, warnings } = check(schema, input ?? {});
	const given = [
		...Object.keys(defined(value)),
		...Object.keys(defined(value.satoriOptions)).map((name) => `satoriOptions.${name}`),
	];
	for (const path of given.filter((each) => Object.hasOwn(UNSUPPORTED, each)))
		warn(`${path}: has no effect here. ${UNSUPPORTED[path]}`);
	for (const warning of warnings) warn(warning);
	return value;
}
