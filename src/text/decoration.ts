import type { Point } from "../core/geometry.js";

/** The top and bottom edge of each decoration that inline markup can draw, in em below the baseline. */
export const DECORATIONS = {
	highlight: { top: -0.9, bottom: 0.24 },
	underline: { top: 0.11, bottom: 0.18 },
	strike: { top: -0.32, bottom: -0.245 },
};
export type Decoration = keyof typeof DECORATIONS;

/** A decoration as a polygon, in card coordinates. */
export interface DecorationShape {
	decoration: Decoration;
	corners: Point[];
}

export const decorationData = ({ corners }: DecorationShape): string =>
	`M${corners.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`).join("L")}Z`;
