import { clamp, contains, include, inflate, type Point, type Size, toBox } from "../core/geometry.js";
import { DECORATIONS } from "./decoration.js";
import { extentOf, type Line, type Metrics, type TextSizing, toPixels } from "./line.js";
import { MeasuredPath } from "./measured-path.js";
import type { ParagraphAtSize } from "./paragraph.js";
import { type Align, alignment, inkOf, PlacedGlyph, type PlacedText, sceneLine } from "./placed.js";
import { atLargestSize, atOrBelowSize } from "./search.js";
import { LineWrapper } from "./wrap.js";

export interface PathLayout extends TextSizing {
	path: string;
	/** The origin of the path's coordinates. */
	origin: Point;
	side: "left" | "right";
	range: [from: number, to: number];
	startOffset: number | undefined;
	align: Align;
	/** Space to keep free around the letters, for a stroke or a background. */
	margin: number;
}

/** The gap between the end of a text and its start on a closed path, in em. */
const SEAM = 0.5;

/** Places a line from `start` px along the path. With `wraps`, glyphs past an open path's end reappear at its start. */
function placeLine(line: Line, metrics: Metrics, path: MeasuredPath, start: number, wraps = false) {
	const { fontSize } = metrics;
	const distanceTo = (em: number, gaps: number): number => start + toPixels(em, gaps, metrics);
	// The centre of each cluster sits on the path, and the cluster is rotated to the tangent there.
	const glyphs = line.glyphs.map(({ glyph, x, y, gaps, pivot }) => {
		const at = path.at(wraps ? distanceTo(pivot, gaps) % path.length : distanceTo(pivot, gaps));
		const [dx, dy] = [toPixels(x - pivot, 0, metrics), y * fontSize];
		const [sin, cos] = [Math.sin(at.angle), Math.cos(at.angle)];
		return new PlacedGlyph(glyph, at.x + dx * cos - dy * sin, at.y + dx * sin + dy * cos, at.angle);
	});
	const decorations = line.decorated.map(({ decoration, from, to }) => {
		const { top, bottom } = DECORATIONS[decoration];
		const edge = (em: number): Point[] => path.beside(distanceTo(...from), distanceTo(...to), em * fontSize);
		return { decoration, corners: [...edge(top), ...edge(bottom).reverse()] };
	});
	const ink = inkOf(glyphs, metrics);
	for (const { x, y } of decorations.flatMap(({ corners }) => corners)) include(ink, x, y);
	const end = start + extentOf(line, metrics).right;
	// A browser drops glyphs past the end of a <textPath>, so the line's path is an em longer than the text.
	const lines = [sceneLine(line, metrics, path.data(start, end + fontSize))];
	return { fontSize, glyphs, decorations, box: toBox(ink), lines, baselines: path.data(start, end) };
}

/** The text shrinks as far as `minFontSize`, then ends in an ellipsis, and shrinks further only to stay on the card. */
export function placeOnPath(
	paragraphs: ParagraphAtSize,
	layout: PathLayout,
	card: Size,
): PlacedText | undefined {
	const { range, startOffset, margin, minFontSize, maxFontSize, letterSpacing, scaleX } = layout;
	const path = new MeasuredPath(layout.path, layout.origin, layout.side === "right");
	const share = alignment(layout.align, paragraphs(maxFontSize).direction);
	const bounds = { x: 0, y: 0, ...card };
	const onCard = path.within(bounds, range[0] * path.length, range[1] * path.length);
	const loops = path.closed && onCard[1] - onCard[0] >= path.length;

	/** The distance along the path that the text aligns to, and its greatest width, with `trim` px off each end. */
	function usableSpan(trim: number): { anchor: number; width: number } {
		const [from, to] = loops ? onCard : [onCard[0] + trim, onCard[1] - trim];
		if (startOffset === undefined) return { anchor: from + (to - from) * share, width: to - from };
		const wanted = (range[0] + startOffset) * path.length;
		if (loops) return { anchor: wanted, width: path.length };
		const anchor = clamp(wanted, from, to);
		const before = share > 0 ? (anchor - from) / share : Infinity;
		const after = share < 1 ? (to - anchor) / (1 - share) : Infinity;
		return { anchor, width: Math.min(before, after) };
	}

	function place(fontSize: number, mayTruncate: boolean, trim: number): PlacedText | undefined {
		const { anchor, width } = usableSpan(trim);
		const metrics = { fontSize, letterSpacing, scaleX };
		const seam = loops ? SEAM * fontSize + Math.max(0, letterSpacing) + 2 * margin : 0;
		const wrapper = new LineWrapper(paragraphs(fontSize), metrics);
		const { complete, lines } = wrapper.wrap(width - seam, 1, { preferred: "phrase", worst: "phrase" });
		const line = complete ? lines[0]?.line : mayTruncate ? wrapper.truncate(width - seam, 0) : undefined;
		if (!line || line.glyphs.length === 0) return undefined;

		const { left, right } = wrapper.extentOf(line);
		const start = anchor - (right - left) * share - left;
		const placed = { ...placeLine(line, metrics, path, start), isTruncated: !complete };
		if (!contains(bounds, inflate(placed.box, margin))) return undefined;
		const along = (further: number): PlacedText => ({
			...placed,
			...placeLine(line, metrics, path, (start + further * path.length) % path.length, true),
		});
		return { ...placed, along };
	}

	// Where a path meets the card's edge, a tilted letter would lean over the edge, so the text moves in a little.
	const attempt = (fontSize: number, mayTruncate: boolean): PlacedText | undefined =>
		place(fontSize, mayTruncate, 0) ??
		place(fontSize, mayTruncate, fontSize / 2 + margin) ??
		place(fontSize, mayTruncate, 2 * fontSize + margin);

	const whole = atLargestSize(minFontSize, maxFontSize, (size) => attempt(size, false));
	return whole ?? atOrBelowSize(minFontSize, (size) => attempt(size, true));
}
