import * as v from "valibot";
import { toHex } from "../css/color.js";
import { readGradient } from "../css/gradient.js";
import { isRecord, options } from "./check.js";
import { color } from "./color.js";
import { between, fraction, length, number, oneOf, parsed } from "./values.js";

/** A gradient across a box. */
export interface Gradient {
	/** @default "linear" */
	type?: "linear" | "radial";
	/** Two colours or more. Each can have an `offset` from 0 to 1, and those without one are spread evenly. */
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
 * A CSS colour, a CSS `linear-gradient()` or `radial-gradient()`, or a gradient object.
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

function readPaint(text: string): CheckedPaint | undefined {
	const input = readGradient(text);
	if (!input) return toHex(text);
	const result = v.safeParse(gradient, input);
	return result.success ? result.output : undefined;
}

const paintString = parsed(
	'a CSS colour or a gradient, such as "#1d2433" or "linear-gradient(90deg, navy, teal)"',
	readPaint,
);

export const paint = v.lazy((input) => (isRecord(input) ? gradient : paintString));
