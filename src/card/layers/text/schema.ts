import * as v from "valibot";
import { limits } from "../../../core/limits.js";
import { isRecord, options } from "../../../core/schema/check.js";
import { color } from "../../../core/schema/color.js";
import { paint } from "../../../core/schema/paint.js";
import {
	between,
	boolean,
	coordinate,
	extent,
	filePath,
	fraction,
	integer,
	language,
	length,
	name,
	nonEmptyString,
	number,
	oneOf,
	oneOrMore,
	parsed,
} from "../../../core/schema/values.js";
import { textPath } from "../../../text/path-shapes.js";

/** Accepts both `'Source Serif 4', serif` and `["Source Serif 4", "serif"]`. */
export const families = v.pipe(
	oneOrMore(nonEmptyString("a font family")),
	v.transform((lists) =>
		lists
			.flatMap((list) => list.split(",").map((family) => family.trim().replace(/^(["'])(.*)\1$/, "$2")))
			.filter(Boolean),
	),
);

const size = between(1, limits.sidePixels);
const fit = v.literal("fit");

const weight = between(1, 1000);
const weightString = v.pipe(
	parsed('a number from 1 to 1000, "normal" or "bold"', (text) =>
		text === "normal" ? 400 : text === "bold" ? 700 : Number(text) || undefined,
	),
	weight,
);

const FOUR_LETTERS = /^[A-Za-z\d]{4}$/;
const tag = (expected: string) => v.pipe(v.string(expected), v.regex(FOUR_LETTERS, expected));
const featureTag = tag('a tag of four letters, such as "tnum"');
const featureValue = v.lazy((input) =>
	typeof input === "boolean" ? v.pipe(boolean, v.transform(Number)) : integer(0, 65_535),
);
const featureValues = v.record(featureTag, featureValue);
const featureList = v.pipe(
	oneOrMore(featureTag),
	v.transform((tags): Record<string, number> => Object.fromEntries(tags.map((each) => [each, 1]))),
);
const variations = v.record(
	tag('an axis of four letters, such as "wdth"'),
	number,
	"an object, such as { wdth: 75 }",
);

const value = v.optional(coordinate, 0);
const fromEdge = options({ from: v.optional(oneOf("top", "bottom", "center"), "top"), value });
const below = options({ below: name, value, totalHeight: v.optional(extent) });
const above = options({ above: name, value });
const y = v.lazy((input) => {
	if (!isRecord(input)) return coordinate;
	return "below" in input ? below : "above" in input ? above : fromEdge;
});

const paddings = options({ x: length, y: length });
const pill = options({
	color,
	padding: v.optional(v.lazy((input) => (isRecord(input) ? paddings : length))),
	radius: v.optional(length),
});
const plainPill = v.pipe(
	color,
	v.transform((fill): v.InferOutput<typeof pill> => ({ color: fill })),
);

const RANGE = "two rising fractions, such as [0.1, 0.9]";
const ignored = v.optional(v.unknown());

export const textLayerSchema = options({
	type: v.optional(v.literal("text"), "text"),
	name: v.optional(name),
	text: v.optional(v.pipe(v.union([v.string(), v.number()], "a string"), v.transform(String))),
	font: v.optional(families),
	fontPath: v.optional(oneOrMore(filePath)),
	fontFallback: v.optional(families),
	fontSize: v.lazy((input) => (input === "fit" ? fit : size)),
	fontWeight: v.optional(v.lazy((input) => (typeof input === "string" ? weightString : weight))),
	fontStyle: v.optional(oneOf("normal", "italic", "oblique"), "normal"),
	fontFeatures: v.optional(v.lazy((input) => (isRecord(input) ? featureValues : featureList))),
	fontVariations: v.optional(variations),
	color: v.optional(paint, "#000000"),
	x: v.optional(coordinate, 0),
	y: v.optional(y, 0),
	maxWidth: v.optional(extent),
	maxHeight: v.optional(extent),
	maxLines: v.optional(integer(1, limits.textCharacters)),
	minFontSize: v.optional(size),
	maxFontSize: v.optional(size),
	lineSpacing: v.optional(coordinate, 0),
	minLineGap: v.optional(length),
	align: v.optional(oneOf("start", "end", "left", "center", "right"), "start"),
	wrap: v.optional(oneOf("greedy", "balance", "compact"), "greedy"),
	hyphens: v.optional(oneOf("auto", "none")),
	lang: v.optional(language),
	direction: v.optional(oneOf("auto", "ltr", "rtl"), "auto"),
	letterSpacing: v.optional(between(-1000, 1000), 0),
	transform: v.optional(oneOf("none", "uppercase", "lowercase", "capitalize"), "none"),
	opacity: v.optional(fraction, 1),
	stroke: v.optional(
		options({ color, width: v.optional(between(0, 500), 2) }, "an object, { color, width }"),
	),
	shadow: v.optional(
		options(
			{
				color: v.optional(color, "#00000080"),
				x: v.optional(coordinate, 0),
				y: v.optional(coordinate, 2),
				blur: v.optional(between(0, 500), 4),
			},
			"an object, { color, x, y, blur }",
		),
	),
	background: v.optional(v.lazy((input) => (isRecord(input) ? pill : plainPill))),
	markup: v.optional(boolean, true),
	scaleX: v.optional(between(0.1, 10), 1),
	path: v.optional(textPath),
	range: v.optional(
		v.pipe(
			v.tuple([fraction, fraction], RANGE),
			v.check(([from, to]) => from < to, RANGE),
		),
		[0, 1],
	),
	startOffset: v.optional(fraction),
	side: v.optional(oneOf("left", "right"), "left"),
	charWidthRatio: ignored,
	constrainToWidth: ignored,
	actualWidthFactor: ignored,
});

export type CheckedText = v.InferOutput<typeof textLayerSchema>;

/** The font sizes that a layer may be drawn at. */
export function sizeRange(layer: CheckedText): { minFontSize: number; maxFontSize: number } {
	const { fontSize, minFontSize, maxFontSize, path } = layer;
	const max = fontSize === "fit" ? (maxFontSize ?? Math.max(160, minFontSize ?? 0)) : fontSize;
	const min = minFontSize ?? (fontSize === "fit" ? 12 : path ? Math.ceil(max / 2) : max);
	return { minFontSize: Math.min(min, max), maxFontSize: max };
}
