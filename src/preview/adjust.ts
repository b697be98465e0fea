import svgpath from "svgpath";
import type { LayerReport } from "../card/layout.js";
import type { Box } from "../geometry.js";
import type { DrawnLayer } from "../layers/kinds.js";
import type { CheckedText } from "../layers/text/schema.js";
import type { CheckedPaint } from "../options/paint.js";
import { segmentsOf } from "../text/path-shapes.js";
import type { LayerValues } from "./protocol.js";

/** A colour picker shows no gradient, and no transparency. */
const pickable = (paint: CheckedPaint | undefined): string | undefined =>
	typeof paint === "string" ? paint.slice(0, 7) : undefined;

/** Where a layer's controls start. For text on a path, `x` and `y` move the path. */
export function valuesOf(layer: DrawnLayer, { fontSize }: LayerReport): LayerValues {
	if (layer.type === "text") {
		const place = layer.path
			? { x: 0, y: 0 }
			: { x: layer.x, y: typeof layer.y === "number" ? layer.y : layer.y.value };
		return { ...place, fontSize, color: pickable(layer.color), curve: 0 };
	}
	const paint = layer.type === "qr" ? layer.color : layer.type === "rect" ? layer.fill : undefined;
	return { x: layer.x, y: layer.y, color: pickable(paint) };
}

function adjustText(
	layer: CheckedText,
	{ x, y, fontSize = layer.fontSize as number, color: picked }: LayerValues,
): CheckedText {
	const color = picked ?? layer.color;
	if (layer.path)
		return {
			...layer,
			fontSize,
			color,
			path: svgpath(layer.path)
				.translate(x ?? 0, y ?? 0)
				.round(3)
				.toString(),
		};
	const held = y === undefined ? layer.y : typeof layer.y === "number" ? y : { ...layer.y, value: y };
	return { ...layer, fontSize, color, x: x ?? layer.x, y: held };
}

/** A layer with all of the editor's values but the curve, which needs to know where the text ends up. */
export function adjusted(layer: DrawnLayer, values: LayerValues = {}): DrawnLayer {
	if (layer.type === "text") return adjustText(layer, values);
	const { x = layer.x, y = layer.y, color } = values;
	if (color && layer.type === "rect") return { ...layer, x, y, fill: color };
	return color && layer.type === "qr" ? { ...layer, x, y, color } : { ...layer, x, y };
}

/** Bends text across its area. The apex stays near where its baseline was, so that it stays on the card. */
export function curved(
	layer: DrawnLayer,
	curve: number | undefined,
	report: LayerReport | undefined,
	frame: Box,
): DrawnLayer {
	const start = segmentsOf(report?.baselines ?? "")[0]?.[0];
	if (layer.type !== "text" || !curve || !report || !start) return layer;
	const left = layer.path ? report.box.x - frame.x : layer.x;
	const width = layer.path ? report.box.width : (layer.maxWidth ?? frame.width - layer.x);
	const rise = (curve / 100) * (width / 4);
	const ends = start.y - frame.y + Math.max(0, rise);
	const path = `M${Math.round(left)} ${Math.round(ends)}q${Math.round(width / 2)} ${Math.round(-2 * rise)} ${Math.round(width)} 0`;
	return { ...layer, path, side: "left", align: "center", minFontSize: undefined };
}
