import * as v from "valibot";
import { isRecord, options } from "./check.js";
import { color, toHex } from "./color.js";
import { between, fraction, length, number, oneOf, parsed } from "./values.js";

/** A gradient across a box. */
export interface Gradient {
	/** @default "linear" */
	type?: "linear" | "radial";
	/** Two colours or more, evenly spread unless one has an `offset` from 0 to 1. */
	stops: (string | { color: string; offset?: number })[];
	/** Where a linear gradient points, in degrees clockwise from up, as in CSS. @default 180 */
	angle?: number;
	/** A radial gradient's centre, as a fraction of the box's width. @default 0.5 */
	cx?: number;
	/** A radial gradient's centre, as a fraction of the box's height. @default 0.5 */
	cy?: number;
	/** A radial gradient's radius in pixels. @default the distance to the farthest corner */
	r?: number;
}

/**
 * A CSS colour or a gradient.
 * @example "linear-gradient(135deg, #0f172a, #4338ca 80%)"
 */
export type Paint = string | Gradient;

const stop = options({ color, offset: v.optional(fraction) });
const bareStop = v.pipe(
	color,
	v.transform((value): v.InferOutput<typeof stop> => ({ color: value })),
);

const gradient = options({
	type: v.optional(oneOf("linear", "radial"), "linear"),
	stops: v.pipe(
		v.array(
			v.lazy((input) => (isRecord(input) ? stop : bareStop)),
			"a list of colours",
		),
		v.check((stops) => stops.length >= 2, "two colours or more"),
	),
	angle: v.optional(number, 180),
	cx: v.optional(between(-10, 10), 0.5),
	cy: v.optional(between(-10, 10), 0.5),
	r: v.optional(length),
});

export type CheckedGradient = v.InferOutput<typeof gradient>;
export type CheckedPaint = string | CheckedGradient;

const SIDES = ["top", "right top", "right", "bottom right", "bottom", "bottom left", "left", "left top"];

/** The part of a CSS gradient before its colours: "135deg", "to right" or "circle at 20% 0%". */
function readHeading(text: string): Partial<Gradient> | undefined {
	if (/^-?[\d.]+deg$/.test(text)) return { angle: Number.parseFloat(text) };
	const side = SIDES.indexOf(text.replace(/^to /, "").split(" ").sort().join(" "));
	if (side >= 0) return { angle: side * 45 };
	if (text === "circle") return {};
	const centre = /^(?:circle )?at (-?[\d.]+)% (-?[\d.]+)%$/.exec(text);
	return centre ? { cx: Number(centre[1]) / 100, cy: Number(centre[2]) / 100 } : undefined;
}

function readCssGradient(text: string): CheckedGradient | undefined {
	const [, type, list] = /^(linear|radial)-gradient\((.*)\)$/.exec(text.trim().replace(/\s+/g, " ")) ?? [];
	if (!list) return undefined;
	const parts = list.split(/,(?![^(]*\))/).map((part) => part.trim());
	const heading = readHeading(parts[0] ?? "");
	const stops = parts.slice(heading ? 1 : 0).map((part) => {
		const [, stopColor, percent] = /^(.*?)(?: ([\d.]+)%?)?$/.exec(part) ?? [];
		return { color: stopColor, offset: percent === undefined ? undefined : Number(percent) / 100 };
	});
	const result = v.safeParse(gradient, { type, ...heading, stops });
	return result.success ? result.output : undefined;
}

const written = parsed<CheckedPaint>(
	'a CSS colour or a gradient, such as "#1d2433" or "linear-gradient(90deg, navy, teal)"',
	(text) => (text.includes("gradient") ? readCssGradient(text) : toHex(text)),
);

export const paint = v.lazy((input) => (isRecord(input) ? gradient : written));
