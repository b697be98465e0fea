export interface Point {
	x: number;
	y: number;
}

export interface Size {
	width: number;
	height: number;
}

/** A rectangle in card pixels, by its top left corner. */
export interface Box extends Point, Size {}

/** A rectangle by its edges, which is easier to grow than a `Box`. */
export interface Edges {
	left: number;
	top: number;
	right: number;
	bottom: number;
}

/** Empty edges, for `include` to grow. */
export const noEdges = (): Edges => ({ left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity });

/** Grows `edges` to hold a point. */
export function include(edges: Edges, x: number, y: number): void {
	edges.left = Math.min(edges.left, x);
	edges.top = Math.min(edges.top, y);
	edges.right = Math.max(edges.right, x);
	edges.bottom = Math.max(edges.bottom, y);
}

export function toBox({ left, top, right, bottom }: Edges): Box {
	return { x: left, y: top, width: right - left, height: bottom - top };
}

export function inflate(box: Box, across: number, down = across): Box {
	return { x: box.x - across, y: box.y - down, width: box.width + 2 * across, height: box.height + 2 * down };
}

export function contains(outer: Box, inner: Box): boolean {
	return (
		inner.x >= outer.x &&
		inner.y >= outer.y &&
		inner.x + inner.width <= outer.x + outer.width &&
		inner.y + inner.height <= outer.y + outer.height
	);
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export const centerOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** The smallest box that holds all of `boxes`. */
export function union(boxes: Box[]): Box {
	const edges = noEdges();
	for (const { x, y, width, height } of boxes) {
		include(edges, x, y);
		include(edges, x + width, y + height);
	}
	return toBox(edges);
}

/** Returns `undefined` if the boxes do not overlap. */
export function intersection(one: Box, other: Box): Box | undefined {
	const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)];
	const width = Math.min(one.x + one.width, other.x + other.width) - x;
	const height = Math.min(one.y + one.height, other.y + other.height) - y;
	return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** As in SVG's `matrix()`. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** The matrix that applies the second transform, and then the first. */
export function multiply([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
	return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
	return [d, -b, -c, a, c * f - d * e, b * e - a * f].map((value) => value / (a * d - b * c)) as Matrix;
}
