import dependencies from "../../../core/dependencies.cjs";
import type { Size } from "../../../core/geometry.js";
import { isTextNode, type StyledElement, valueIn } from "../../tree.js";

type Point = [x: number, y: number];

/** The ends of a path's segments. A curve may bulge further, which is not counted. */
function pointsOfPath(data: string): Point[] {
	const points: Point[] = [];
	// Each segment reports where it starts, so one more is added to report where the last ends.
	dependencies
		.svgpath()(`${data}z`)
		.iterate((_segment, _index, x, y) => void points.push([x, y]));
	return points;
}

function farPointsOf(element: StyledElement): Point[] {
	const { tag, attributes, declarations, children } = element;
	if (attributes.transform || valueIn(declarations, "transform")) return [];
	const sum = (...names: string[]): number =>
		names.reduce((total, name) => total + (Number(attributes[name]) || 0), 0);
	switch (tag) {
		case "g":
			return pointsInside(children);
		case "circle":
			return [[sum("cx", "r"), sum("cy", "r")]];
		case "ellipse":
			return [[sum("cx", "rx"), sum("cy", "ry")]];
		case "rect":
		case "image":
			return [[sum("x", "width"), sum("y", "height")]];
		case "line":
			return [[Math.max(sum("x1"), sum("x2")), Math.max(sum("y1"), sum("y2"))]];
		case "polygon":
		case "polyline":
			return pointsOfPath(`M${attributes.points ?? ""}`);
		case "path":
			return pointsOfPath(attributes.d ?? "");
		default:
			return [];
	}
}

const pointsInside = (children: StyledElement["children"]): Point[] =>
	children.flatMap((child) => (isTextNode(child) ? [] : farPointsOf(child)));

/** Grows a size until it holds the plain shapes of an `<svg>`. Transformed shapes, strokes and text are not counted. */
export const withShapesOf = (svg: StyledElement, size: Size): Size =>
	pointsInside(svg.children).reduce(
		({ width, height }, [x, y]) => ({ width: Math.max(width, x), height: Math.max(height, y) }),
		size,
	);
