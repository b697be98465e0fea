import * as v from "valibot";
import { optionError } from "../../core/errors.js";
import { FORMAT_NAMES, formatNamed } from "../../core/formats.js";
import { grouped, limits } from "../../core/limits.js";
import { isRecord, options } from "../../core/schema/check.js";
import { color } from "../../core/schema/color.js";
import { paint } from "../../core/schema/paint.js";
import {
	between,
	boolean,
	filePath,
	integer,
	language,
	nonEmptyString,
	number,
	oneOf,
	oneOrMore,
	orFalse,
	string,
	timeZone,
} from "../../core/schema/values.js";
import { htmlSchema, htmlSettingEntries } from "../layers/html/options.js";
import { boxEntries } from "../layers/kind.js";
import { type DrawnLayer, kinds } from "../layers/kinds.js";
import { animationSchema, motionEntries } from "../timing/schema.js";
import { adjustSchema } from "./adjust.js";
import type { Template } from "./options.js";

export const SIZES = {
	og: { width: 1200, height: 630 },
	square: { width: 1200, height: 1200 },
	portrait: { width: 1080, height: 1350 },
	tall: { width: 630, height: 1200 },
} as const;

export const sizeName = oneOf("og", "square", "portrait", "tall");

export function assertLayerCount(count: number, path: string): void {
	if (count <= limits.layers) return;
	throw optionError(
		"over-limit",
		path,
		`over the limit of ${limits.layers} layers. Draw patterns with one svg layer.`,
	);
}

const isTemplate = (input: unknown): boolean => typeof input === "function" || isRecord(input);
/** A string with an extension is a file. Any other string is a template's name. */
export const isTemplateFile = (input: unknown): input is string =>
	typeof input === "string" && /\.[a-z]\w*$/i.test(input);
const template = v.custom<Template | string>(
	(input) => isTemplate(input) || isTemplateFile(input),
	"a design, a function that returns one, or a file",
);
const templateOrName = v.custom<Template | string>(
	(input) => typeof input === "string" || isTemplate(input),
	"a template or its name",
);

/** `flattenLayers` checks each layer, as it also knows the number of layers and the depth of groups. */
const layers = v.array(v.unknown(), "a list of layers");

const { name: _name, ...groupBox } = boxEntries;
const group = v.pipe(
	options({
		type: v.literal("group"),
		...groupBox,
		...motionEntries,
		layers: v.optional(layers),
		template: v.optional(templateOrName),
	}),
	v.check((checked) => Boolean(checked.layers ?? checked.template), "a group with layers or a template"),
);
export type CheckedGroup = v.InferOutput<typeof group>;

const unknownKind = options({ type: oneOf(...Object.keys(kinds), "group") }, "a layer");

export const layer = v.lazy((input) => {
	const type = isRecord(input) ? (input.type ?? "text") : undefined;
	if (type === "group") return group;
	return Object.entries(kinds).find(([name]) => name === type)?.[1].schema ?? unknownKind;
}) as v.GenericSchema<unknown, DrawnLayer | CheckedGroup>;

const side = v.pipe(
	number,
	v.maxValue(limits.sidePixels, `at most the limit of ${grouped(limits.sidePixels)} px a side`),
	integer(1, limits.sidePixels),
);
const themeName = v.picklist(
	["light", "dark", "site"],
	'"light", "dark", "site" or an object, such as { background, text, accent, font }',
);
const fontFamily = v.optional(nonEmptyString("a font family"));
const fontFiles = v.optional(oneOrMore(filePath));
export const themeEntries = {
	background: v.optional(color),
	text: v.optional(color),
	muted: v.optional(color),
	accent: v.optional(color),
	font: fontFamily,
	fontPath: fontFiles,
	headingFont: fontFamily,
	headingFontPath: fontFiles,
	headingWeight: v.optional(between(1, 1000)),
	headingColor: v.optional(color),
	headingLetterSpacing: v.optional(between(-0.5, 1)),
	headingTransform: v.optional(oneOf("none", "uppercase", "lowercase", "capitalize")),
	headerBackground: v.optional(color),
	headerText: v.optional(color),
	logoColor: v.optional(color),
};
const themeObject = options({ from: v.optional(oneOf("site")), ...themeEntries });

/** These have no defaults, as a default would override the options that it is merged over. */
export const designEntries = {
	baseImagePath: v.optional(filePath),
	background: v.optional(paint),
	imageWidth: v.optional(side),
	imageHeight: v.optional(side),
	size: v.optional(sizeName),
	scale: v.optional(between(0.05, 100)),
	format: v.optional(
		v.pipe(
			v.unknown(),
			v.transform((format) => formatNamed(format) ?? format),
			oneOf(...FORMAT_NAMES),
		),
	),
	animation: v.optional(animationSchema),
	jpegQuality: v.optional(integer(1, 100)),
	optimize: v.optional(boolean),
	layers: v.optional(layers),
	adjust: v.optional(adjustSchema),
	html: v.optional(htmlSchema),
	...htmlSettingEntries,
	template: v.optional(templateOrName),
	templates: v.optional(v.record(v.string(), template, "an object of templates by name")),
	theme: v.optional(v.lazy((input) => (isRecord(input) ? themeObject : themeName))),
	siteName: v.optional(orFalse(string)),
	logo: v.optional(orFalse(filePath)),
	lang: v.optional(language),
	direction: v.optional(oneOf("ltr", "rtl", "auto")),
	timeZone: v.optional(timeZone),
};

export const designSchema = options(designEntries);

/** Design options that have been checked, except inside `layers`. */
export type Settings = v.InferOutput<typeof designSchema>;

export const isDesignOption = (name: string): boolean => Object.hasOwn(designEntries, name);

export function designOptionsOf(settings: object): Settings {
	return Object.fromEntries(Object.entries(settings).filter(([name]) => isDesignOption(name)));
}
