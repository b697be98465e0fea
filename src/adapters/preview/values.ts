import { countsYUpward } from "../../card/design/adjust.js";
import { boxIn } from "../../card/layers/kind.js";
import type { DrawnLayer } from "../../card/layers/kinds.js";
import type { LayerReport } from "../../card/layout.js";
import type { Box, Point } from "../../core/geometry.js";
import { segmentsOf } from "../../text/path-shapes.js";
import type { EditedLayer, LayerValues } from "./protocol.js";

/** A layer as it was laid out, in its card or group. */
export interface Placed {
	layer: DrawnLayer;
	report: LayerReport;
	frame: Box;
}

/** A path that a function gave has hundreds, and none of them is worth pulling. */
const MOST_POINTS = 40;

/** The option that the colour picker sets. */
export const PAINTS: Partial<Record<DrawnLayer["type"], string>> = {
	text: "color",
	qr: "color",
	rect: "fill",
};

export const pathOf = (layer: DrawnLayer): string | undefined =>
	layer.type === "text" ? layer.path : undefined;

/** A path's points, each with the command that it starts, if it starts one. */
export function pointsOf(path: string): (Point & { command: string })[] {
	return segmentsOf(path).flatMap(([start, ...rest], index, all) => {
		const end = all[index - 1]?.at(-1);
		const jump = start && (start.x !== end?.x || start.y !== end.y) ? [{ ...start, command: "M" }] : [];
		return [
			...jump,
			...rest.map((point, at) => ({ ...point, command: at ? " " : "LQC".charAt(rest.length - 1) })),
		];
	});
}

/** What is dragged. Straight text takes all the width that it may wrap in. */
function areaOf({ layer, report: { box }, frame }: Placed): Box {
	if (layer.type !== "text" || layer.path) return box;
	const { x, width } = boxIn(frame, { x: layer.x, y: 0, width: layer.maxWidth });
	return { ...box, x, width };
}

/** Where a layer's controls start. */
export function valuesOf(placed: Placed): LayerValues {
	const { layer, report } = placed;
	const paint = (layer as Record<string, unknown>)[PAINTS[layer.type] ?? ""];
	// A colour picker shows no gradient, and no transparency.
	const color = typeof paint === "string" ? paint.slice(0, 7) : undefined;
	const looks = { color, fontSize: report.fontSize, curve: layer.type === "text" ? 0 : undefined };
	if (pathOf(layer)) return { x: 0, y: 0, ...looks };
	const area = areaOf(placed);
	const height = layer.type === "text" ? layer.maxHeight : area.height;
	return {
		x: layer.x,
		y: typeof layer.y === "number" ? layer.y : layer.y.value,
		width: area.width,
		height: layer.type === "qr" ? undefined : height,
		...looks,
	};
}

/** What the editor needs to drag a layer. */
export function gripsOf(placed: Placed): Pick<EditedLayer, "area" | "rises" | "shape" | "points"> {
	const { layer, frame } = placed;
	const path = pathOf(layer);
	const points = path ? pointsOf(path).map(({ x, y }) => ({ x: frame.x + x, y: frame.y + y })) : [];
	return {
		area: areaOf(placed),
		rises: countsYUpward(layer),
		shape: path ? "path" : layer.type === "text" ? "text" : layer.type === "qr" ? "square" : "box",
		points: points.length > MOST_POINTS ? [] : points,
	};
}
