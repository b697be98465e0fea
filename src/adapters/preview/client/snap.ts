import type { Box, Point } from "../../../core/geometry.js";

export interface Snapped {
	by: Point;
	/** The lines that it came to rest on. */
	guides: Partial<Point>;
}

/** The two edges and the middle, across and down. */
export const linesOf = ({ x, y, width, height }: Box): Record<keyof Point, number[]> => ({
	x: [x, x + width / 2, x + width],
	y: [y, y + height / 2, y + height],
});

/** Changes a movement by at most `reach`, so that one of the `moving` lines meets one of the `fixed` boxes'. */
export function snap(by: Point, moving: Record<keyof Point, number[]>, fixed: Box[], reach: number): Snapped {
	const snapped: Snapped = { by: { ...by }, guides: {} };
	for (const axis of ["x", "y"] as const) {
		let nearest = reach;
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
