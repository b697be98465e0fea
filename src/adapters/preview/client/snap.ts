import type { Box, Point } from "../../../core/geometry.js";

interface Snapped {
	by: Point;
	/** The lines that the movement snapped to. */
	guides: Partial<Point>;
}

/** A box's two edges and its centre, on each axis. */
export const linesOf = ({ x, y, width, height }: Box): Record<keyof Point, number[]> => ({
	x: [x, x + width / 2, x + width],
	y: [y, y + height / 2, y + height],
});

/** Adjusts a movement by less than `range`, so that a `moving` line meets an edge or centre of a `fixed` box. */
export function snap(by: Point, moving: Record<keyof Point, number[]>, fixed: Box[], range: number): Snapped {
	const snapped: Snapped = { by: { ...by }, guides: {} };
	for (const axis of ["x", "y"] as const) {
		let nearest = range;
		for (const line of fixed.flatMap((box) => linesOf(box)[axis])) {
			for (const own of moving[axis]) {
				const gap = Math.abs(line - own - by[axis]);
				if (gap >= nearest) continue;
				[nearest, snapped.by[axis], snapped.guides[axis]] = [gap, line - own, line];
			}
		}
	}
	return snapped;
}
