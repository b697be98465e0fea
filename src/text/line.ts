import type { Glyph } from "../assets/fonts/glyph.js";
import type { ShapedGlyph, Typeface } from "../assets/fonts/typeface.js";
import { type Edges, include, noEdges } from "../core/geometry.js";
import { visualOrder } from "./bidi.js";
import { DECORATIONS, type Decoration } from "./decoration.js";

/** A part of a line in one font, script and direction. */
export interface Run {
	text: string;
	/** The same range of `StyledText.drawn`. */
	drawn: string;
	typeface: Typeface;
	level: number;
	/** Whether letter spacing applies. */
	spaced: boolean;
	decorations: Decoration[];
	glyphs: ShapedGlyph[];
}

/** A glyph on its line, in em from the left end of the baseline, before letter spacing. */
export interface LineGlyph {
	glyph: Glyph;
	x: number;
	y: number;
	/** The number of letter-spacing gaps to the left of the glyph. */
	gaps: number;
	/** The centre of the glyph's cluster. On a path, a letter and its marks rotate together around this point. */
	pivot: number;
}

/** A distance from a line's left end: in em, plus a number of letter-spacing gaps. */
type LinePosition = [em: number, gaps: number];

/** A shaped line. Its lengths are in em, so one shaping serves every font size that is tried. */
export interface Line {
	/** In reading order. */
	runs: Run[];
	/** From left to right. */
	glyphs: LineGlyph[];
	decorated: { decoration: Decoration; from: LinePosition; to: LinePosition }[];
	advance: number;
	gaps: number;
}

export interface Metrics {
	fontSize: number;
	letterSpacing: number;
	scaleX: number;
}

export interface TextSizing extends Omit<Metrics, "fontSize"> {
	minFontSize: number;
	maxFontSize: number;
}

export function composeLine(runs: Run[]): Line {
	const glyphs: LineGlyph[] = [];
	const decorated: Line["decorated"] = [];
	let pen = 0;
	let gaps = 0;
	let pendingGap = 0;
	for (const run of visualOrder(runs)) {
		const shaped = run.level % 2 ? run.glyphs.toReversed() : run.glyphs;
		const from: LinePosition = [pen, gaps + pendingGap];
		let clusterStart = pen;
		let firstOfCluster = glyphs.length;
		for (let index = 0; index < shaped.length; index++) {
			const { glyph, cluster, advance, dx, dy } = shaped[index] as ShapedGlyph;
			gaps += pendingGap;
			pendingGap = 0;
			glyphs.push({ glyph, x: pen + dx, y: dy, gaps, pivot: 0 });
			pen += advance;
			if (shaped[index + 1]?.cluster === cluster) continue;
			while (firstOfCluster < glyphs.length)
				(glyphs[firstOfCluster++] as LineGlyph).pivot = (clusterStart + pen) / 2;
			clusterStart = pen;
			pendingGap = run.spaced ? 1 : 0;
		}
		for (const decoration of run.decorations) {
			const open = decorated.findLast((each) => each.decoration === decoration && each.to[0] === from[0]);
			if (open) open.to = [pen, gaps];
			else decorated.push({ decoration, from, to: [pen, gaps] });
		}
	}
	return { runs, glyphs, decorated, advance: pen, gaps };
}

export function toPixels(em: number, gaps: number, { fontSize, letterSpacing, scaleX }: Metrics): number {
	return (em * fontSize + gaps * letterSpacing) * scaleX;
}

/** The bounds of a line, in pixels from its origin: its advance width, and any ink that reaches past that. */
export function extentOf(line: Line, metrics: Metrics): Edges {
	const extent = noEdges();
	include(extent, 0, 0);
	include(extent, toPixels(line.advance, line.gaps, metrics), 0);
	for (const { glyph, x, y, gaps } of line.glyphs) {
		if (glyph.parts.length === 0) continue;
		const { left, top, right, bottom } = glyph.ink;
		include(extent, toPixels(x + left, gaps, metrics), (y + top) * metrics.fontSize);
		include(extent, toPixels(x + right, gaps, metrics), (y + bottom) * metrics.fontSize);
	}
	for (const { decoration } of line.decorated) {
		const { top, bottom } = DECORATIONS[decoration];
		for (const y of [top, bottom]) include(extent, 0, y * metrics.fontSize);
	}
	return extent;
}
