import * as v from "valibot";
import dependencies from "../core/dependencies.cjs";
import { messageOf } from "../core/errors.js";
import type { Point } from "../core/geometry.js";
import { isRecord, options } from "../core/schema/check.js";
import { between, callable, coordinate, extent, MAX_COORDINATE, point } from "../core/schema/values.js";

/**
 * A path for text to follow: SVG path data, a shape, or a function from `t` (0 to 1) to a point. Angles are in
 * degrees, clockwise from 12 o'clock.
 */
export type TextPath =
	| string
	| { circle: { cx: number; cy: number; r: number } }
	| { arc: { cx: number; cy: number; r: number; startAngle: number; endAngle: number } }
	| { quadratic: [Point, Point, Point] }
	| { cubic: [Point, Point, Point, Point] }
	| ((t: number) => Point);

/** A straight or curved piece of a path, as its Bézier control points. */
export type Segment = Point[];

const FUNCTION_SAMPLES = 720;

/** Converts SVG path data to lines and Bézier curves. Returns no segments if the data is malformed. */
export function segmentsOf(data: string): Segment[] {
	const parsed = dependencies.svgpath()(data);
	if ((parsed as { err?: string }).err) return [];
	const segments: Segment[] = [];
	let subpathStart = { x: 0, y: 0 };
	parsed
		.abs()
		.unshort()
		.unarc()
		.iterate(([command, ...values], _index, x, y) => {
			const points: Point[] = [];
			if (command === "H") points.push({ x: values[0] as number, y });
			else if (command === "V") points.push({ x, y: values[0] as number });
			else if (command === "Z") points.push(subpathStart);
			else {
				for (let at = 0; at < values.length; at += 2)
					points.push({ x: values[at] as number, y: values[at + 1] as number });
			}
			if (command === "M") subpathStart = points[0] as Point;
			else segments.push([{ x, y }, ...points]);
		});
	return segments;
}

export function movedPath(data: string, across: number, down: number): string {
	return dependencies.svgpath()(data).translate(across, down).round(3).toString();
}

function isDrawable(data: string): boolean {
	const segments = segmentsOf(data);
	const inReach = ({ x, y }: Point): boolean =>
		Math.abs(x) <= 3 * MAX_COORDINATE && Math.abs(y) <= 3 * MAX_COORDINATE;
	const hasLength = ([start, ...rest]: Segment): boolean =>
		rest.some(({ x, y }) => start && Math.hypot(x - start.x, y - start.y) > 0.01);
	return segments.every((segment) => segment.every(inReach)) && segments.some(hasLength);
}

export const formatPoint = ({ x, y }: Point): string => `${+x.toFixed(3)} ${+y.toFixed(3)}`;

function arcData({ cx, cy, r, startAngle, endAngle }: Extract<TextPath, { arc: unknown }>["arc"]): string {
	const sweep = Math.sign(endAngle - startAngle) * Math.min(360, Math.abs(endAngle - startAngle));
	const at = (fraction: number): string => {
		const radians = ((startAngle + sweep * fraction) * Math.PI) / 180;
		return formatPoint({ x: cx + r * Math.sin(radians), y: cy - r * Math.cos(radians) });
	};
	// Four arc commands, as a single one cannot draw a full circle.
	return `M${at(0)}${[0.25, 0.5, 0.75, 1].map((end) => `A${r} ${r} 0 0 ${Number(sweep > 0)} ${at(end)}`).join("")}`;
}

const curveData = (command: string, [start, ...rest]: Point[]): string =>
	`M${formatPoint(start as Point)}${command}${rest.map(formatPoint).join(" ")}`;

const points = (count: number) =>
	v.pipe(
		v.array(point, `a list of ${count} points`),
		v.check((list) => list.length === count, `a list of ${count} points`),
	);
const centred = { cx: coordinate, cy: coordinate, r: extent };
const angle = between(-3600, 3600);

const SHAPES = {
	circle: v.pipe(
		options({ circle: options(centred) }),
		v.transform(({ circle }) => arcData({ ...circle, startAngle: 0, endAngle: 360 })),
	),
	arc: v.pipe(
		options({ arc: options({ ...centred, startAngle: angle, endAngle: angle }) }),
		v.transform(({ arc }) => arcData(arc)),
	),
	quadratic: v.pipe(
		options({ quadratic: points(3) }),
		v.transform(({ quadratic }) => curveData("Q", quadratic)),
	),
	cubic: v.pipe(
		options({ cubic: points(4) }),
		v.transform(({ cubic }) => curveData("C", cubic)),
	),
};

/** A function is replaced by the points that it returns, so the card's hash follows its result and not its source. */
const sampled = v.pipe(
	callable<(t: number) => unknown>(),
	v.rawTransform(({ dataset, addIssue, NEVER }): string => {
		try {
			const samples = Array.from({ length: FUNCTION_SAMPLES + 1 }, (_, step) =>
				dataset.value(step / FUNCTION_SAMPLES),
			);
			return curveData(
				"L",
				samples.map((sample) => v.parse(point, sample)),
			);
		} catch (error) {
			addIssue({ message: `a function that returns { x, y } for each t from 0 to 1 (${messageOf(error)})` });
			return NEVER;
		}
	}),
);

const data = v.string(
	"SVG path data, a function, or one of { circle }, { arc }, { quadratic } and { cubic }",
);

/** The schema of a `TextPath`. Its output is SVG path data. */
export const textPath = v.pipe(
	v.lazy((input): v.GenericSchema<unknown, string> => {
		if (typeof input === "function") return sampled as v.GenericSchema<unknown, string>;
		const shape = Object.entries(SHAPES).find(([name]) => isRecord(input) && name in input);
		return (shape?.[1] ?? data) as v.GenericSchema<unknown, string>;
	}),
	v.check(isDrawable, 'a well-formed path with some length, such as "M100 550 Q640 50 1180 550"'),
);
