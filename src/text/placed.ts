import type { Face } from "../assets/fonts/font-file.js";
import type { Glyph } from "../assets/fonts/glyph.js";
import { type Box, type Edges, include, noEdges, type Point } from "../core/geometry.js";
import type { Direction } from "./bidi.js";
import type { DecorationShape } from "./decoration.js";
import { type Line, type Metrics, toPixels } from "./line.js";
import { SOFT_HYPHEN, WORD_JOINER } from "./styled.js";

/**
 * This is a class to limit memory. The first cards wait for sharp to load, so V8 would learn that objects from an
 * object literal live long, and allocate all later ones in the old heap: 100 MB of garbage over 5,000 cards.
 */
export class PlacedGlyph implements Point {
	constructor(
		readonly glyph: Glyph,
		readonly x: number,
		readonly y: number,
		/** In radians, clockwise. */
		readonly angle = 0,
	) {}
}

/** A line as characters, for SVG output, which leaves shaping to the browser. */
export interface SceneLine {
	/** The original text, even where a box is drawn for a missing character. */
	text: string;
	/** In reading order. */
	runs: { text: string; face: Face; level: number }[];
	/** The line's glyphs, in the same order as in `PlacedText.glyphs`. */
	shaped: Line;
	width: number;
	/** The left end of the baseline, or the path data that the line follows. */
	start: Point | string;
}

export type Align = "start" | "end" | "left" | "center" | "right";

/** Text with its final size and position, straight or on a path. */
export interface PlacedText {
	fontSize: number;
	glyphs: PlacedGlyph[];
	lines: SceneLine[];
	decorations: DecorationShape[];
	/** The bounds of the lines and all their ink. */
	box: Box;
	isTruncated: boolean;
	/** The start offset of the first line that ends in a chopped word. */
	choppedAt?: number | undefined;
	/** The baselines as SVG path data. */
	baselines: string;
	/** Only for text on a path: returns the text moved forward by a fraction of the path's length. */
	along?(share: number): PlacedText;
}

/** The fraction of a line's spare width that goes to its left. */
export function alignment(align: Align, direction: Direction): number {
	if (align === "center") return 0.5;
	const startsLeft = direction === "ltr";
	return Number(align === "right" || (align === "end" && startsLeft) || (align === "start" && !startsLeft));
}

export function sceneLine(line: Line, metrics: Metrics, start: Point | string): SceneLine {
	return {
		text: line.runs.map(({ text }) => text.replaceAll(SOFT_HYPHEN, "")).join(""),
		runs: line.runs.map(({ drawn, typeface, level }) => ({
			text: drawn.replaceAll(SOFT_HYPHEN, "").replaceAll(WORD_JOINER, ""),
			level,
			face: typeface.face,
		})),
		shaped: line,
		width: toPixels(line.advance, line.gaps, metrics),
		start,
	};
}

export function inkOf(glyphs: PlacedGlyph[], { fontSize, scaleX }: Metrics): Edges {
	const ink = noEdges();
	for (const { glyph, x, y, angle } of glyphs) {
		include(ink, x, y);
		if (glyph.parts.length === 0) continue;
		const [sin, cos] = [Math.sin(angle) * fontSize, Math.cos(angle) * fontSize];
		for (const across of [glyph.ink.left * scaleX, glyph.ink.right * scaleX]) {
			for (const down of [glyph.ink.top, glyph.ink.bottom]) {
				include(ink, x + across * cos - down * sin, y + across * sin + down * cos);
			}
		}
	}
	return ink;
}
