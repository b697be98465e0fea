import { type Box, inflate, type Point } from "../../../core/geometry.js";
import type { CheckedPaint } from "../../../core/schema/paint.js";
import { element } from "../../../core/xml.js";
import type { Item, TextItem } from "../../../render/scene.js";
import { rectangle } from "../../../render/shapes.js";
import { LINE_HEIGHT } from "../../../text/attempt.js";
import { decorationData } from "../../../text/decoration.js";
import { MeasuredPath } from "../../../text/measured-path.js";
import type { PlacedText } from "../../../text/placed.js";
import type { CheckedText } from "./schema.js";

/** How far the middle of a line's box lies above the baseline, in em. */
const LINE_MIDDLE = 0.36;

/** On a path, the pill is a thick stroke along the middle of the letters. */
function curvedPill(
	{ baselines, fontSize, box }: PlacedText,
	margin: Point,
	color: string,
	opacity: number,
): Item {
	const track = new MeasuredPath(baselines, { x: 0, y: 0 }, false);
	const points = track
		.beside(0, track.length, -LINE_MIDDLE * fontSize)
		.map(({ x, y }) => `${x.toFixed(2)},${y.toFixed(2)}`);
	const width = LINE_HEIGHT * fontSize + 2 * margin.y;
	const line = { points: points.join(" "), fill: "none", stroke: color, "stroke-width": width };
	const markup = element("polyline", {
		...line,
		"stroke-linecap": "round",
		"stroke-linejoin": "round",
		opacity,
	});
	return { kind: "shape", bounds: inflate(box, width), markup };
}

function pill(layer: CheckedText, placed: PlacedText, box: Box, margin: Point): Item[] {
	const { background, path, opacity } = layer;
	if (!background || placed.glyphs.length === 0) return [];
	if (path) return [curvedPill(placed, margin, background.color, opacity)];
	const radius = background.radius ?? (LINE_HEIGHT * placed.fontSize) / 2 + margin.y;
	return [rectangle(box, { fill: background.color, radius, opacity })];
}

/** A highlighter's yellow behind dark text, and a deep amber behind light text. */
function highlightFor(color: CheckedPaint): string {
	const hex = typeof color === "string" ? color : (color.stops[0]?.color ?? "");
	const [red = 0, green = 0, blue = 0] = Buffer.from(hex.slice(1, 7), "hex");
	return 0.3 * red + 0.59 * green + 0.11 * blue < 140 ? "#fde047" : "#713f12";
}

/** The scene items of a text layer, from the bottom up. `box` includes the margin. */
export function itemsOf(
	layer: CheckedText,
	placed: PlacedText,
	box: Box,
	margin: Point,
	lang: string,
): Item[] {
	const { fontSize, glyphs, lines, decorations } = placed;
	const { letterSpacing, scaleX, color, opacity, stroke, shadow } = layer;
	const dataOf = (isHighlight: boolean): string =>
		decorations
			.flatMap((shape) => ((shape.decoration === "highlight") === isHighlight ? decorationData(shape) : []))
			.join("");
	const shadowExtent = shadow ? Math.max(Math.abs(shadow.x), Math.abs(shadow.y)) + 1.5 * shadow.blur : 0;
	const text: TextItem = {
		kind: "text",
		bounds: inflate(placed.box, (stroke?.width ?? 0) / 2 + shadowExtent),
		box: placed.box,
		glyphs,
		lines,
		decorations: dataOf(false),
		lang,
		features: layer.fontFeatures,
		fontSize,
		letterSpacing,
		scaleX,
		color,
		opacity,
		stroke,
		shadow,
	};
	const items = pill(layer, placed, box, margin);
	const d = dataOf(true);
	if (d) {
		const markup = element("path", { d, fill: highlightFor(color), opacity });
		items.push({ kind: "shape", bounds: placed.box, markup });
	}
	return [...items, text];
}
