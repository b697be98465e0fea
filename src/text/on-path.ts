import { clamp, contains, include, inflate, type Point, type Size, toBox } from "../core/geometry.js";
import { DECORATIONS, type DecorationShape } from "./decoration.js";
import { extentOf, type Line, type Metrics, toPixels } from "./line.js";
import { MeasuredPath } from "./measured-path.js";
import type { ParagraphAtSize } from "./paragraph.js";
import { type Align, alignment, inkOf, PlacedGlyph, type PlacedText, sceneLine } from "./placed.js";
import { atLargestSize, atOrBelowSize } from "./search.js";
import { LineWrapper } from "./wrap.js";

export interface PathLayout {
	path: string;
	/** What the path's coordinates start from. */
	origin: Point;
	side: "left" | "right";
	range: [from: number, to: number];
	startOffset: number | undefined;
	align: Align;
	minFontSize: number;
	maxFontSize: number;
	letterSpacing: number;
	scaleX: number;
	/** Room to keep free around the letters, for a stroke or a pill. */
	margin: number;
}

/** What stays free between the end of a text and its start on a closed path, in em. */
const SEAM = 0.5;

/** Where a text is held on the track, and the most that it may measure. */
interface PathSpan {
	anchor: number;
	room: number;
	loops: boolean;
}

/** `onCard` is the part of the range that lies on the card, and `trim` is taken off each end of it. */
function pathSpanOf(
	track: MeasuredPath,
	setting: PathLayout,
	share: number,
	onCard: [number, number],
	trim: number,
): PathSpan {
	const { startOffset, range } = setting;
	const loops = track.closed && onCard[1] - onCard[0] >= track.length;
	const [from, to] = loops ? onCard : [onCard[0] + trim, onCard[1] - trim];
	if (startOffset === undefined) return { anchor: from + (to - from) * share, room: to - from, loops };
	const wanted = (range[0] + startOffset) * track.length;
	if (loops) return { anchor: wanted, room: track.length, loops };
	const anchor = clamp(wanted, from, to);
	const before = share > 0 ? (anchor - from) / share : Infinity;
	const after = share < 1 ? (to - anchor) / (1 - share) : Infinity;
	return { anchor, room: Math.min(before, after), loops };
}

/** Each cluster stands on the track at its centre, turned to the tangent there. */
function bend(line: Line, metrics: Metrics, pointAt: MeasuredPath["at"]): PlacedGlyph[] {
	return line.glyphs.map(({ glyph, x, y, gaps, pivot }) => {
		const at = pointAt(toPixels(pivot, gaps, metrics));
		const [dx, dy] = [toPixels(x - pivot, 0, metrics), y * metrics.fontSize];
		const [sin, cos] = [Math.sin(at.angle), Math.cos(at.angle)];
		return new PlacedGlyph(glyph, at.x + dx * cos - dy * sin, at.y + dx * sin + dy * cos, at.angle);
	});
}

function bandsOf(
	{ decorated }: Line,
	metrics: Metrics,
	track: MeasuredPath,
	start: number,
): DecorationShape[] {
	return decorated.map(({ decoration, from, to }) => {
		const { top, bottom } = DECORATIONS[decoration];
		const edge = (em: number): Point[] =>
			track.beside(
				start + toPixels(...from, metrics),
				start + toPixels(...to, metrics),
				em * metrics.fontSize,
			);
		return { decoration, corners: [...edge(top), ...edge(bottom).reverse()] };
	});
}

/** A line that starts at a distance along the track. With `wraps`, what passes the end of an open one comes in at its start. */
function standing(
	line: Line,
	metrics: Metrics,
	track: MeasuredPath,
	start: number,
	wraps = false,
): Pick<PlacedText, "glyphs" | "bands" | "box"> {
	const glyphs = bend(line, metrics, (distance) =>
		track.at(wraps ? (start + distance) % track.length : start + distance),
	);
	const bands = bandsOf(line, metrics, track, start);
	const ink = inkOf(glyphs, metrics);
	for (const { x, y } of bands.flatMap(({ corners }) => corners)) include(ink, x, y);
	return { glyphs, bands, box: toBox(ink) };
}

function withData(
	line: Line,
	metrics: Metrics,
	track: MeasuredPath,
	start: number,
): Pick<PlacedText, "lines" | "guide"> {
	const end = start + extentOf(line, metrics).right;
	// A browser drops glyphs past the end of a path, so its copy runs on a little.
	return {
		lines: [sceneLine(line, metrics, track.data(start, end + metrics.fontSize))],
		guide: track.data(start, end),
	};
}

/** Text on a path shrinks as far as `minFontSize`, ends in an ellipsis, and shrinks further only to stay on the card. */
export function placeOnPath(
	paragraphs: ParagraphAtSize,
	setting: PathLayout,
	card: Size,
): PlacedText | undefined {
	const track = new MeasuredPath(setting.path, setting.origin, setting.side === "right");
	const share = alignment(setting.align, paragraphs(setting.maxFontSize).direction);
	const bounds = { x: 0, y: 0, ...card };
	const onCard = track.within(bounds, setting.range[0] * track.length, setting.range[1] * track.length);

	const trimmed = (fontSize: number, mayCut: boolean, trim: number): PlacedText | undefined => {
		const { anchor, room, loops } = pathSpanOf(track, setting, share, onCard, trim);
		const metrics = { fontSize, letterSpacing: setting.letterSpacing, scaleX: setting.scaleX };
		const seam = loops ? SEAM * fontSize + Math.max(0, setting.letterSpacing) + 2 * setting.margin : 0;
		const setter = new LineWrapper(paragraphs(fontSize), metrics, room - seam);
		const { complete, lines } = setter.wrap(1, { preferred: "phrase", worst: "phrase" });
		const line = complete ? lines[0]?.line : mayCut ? setter.truncate(0) : undefined;
		if (!line || line.glyphs.length === 0) return undefined;

		const { left, right } = extentOf(line, metrics);
		const start = anchor - (right - left) * share - left;
		const stood = standing(line, metrics, track, start);
		if (!contains(bounds, inflate(stood.box, setting.margin))) return undefined;
		const placed = { fontSize, isTruncated: !complete, ...stood, ...withData(line, metrics, track, start) };
		return {
			...placed,
			along(further) {
				const moved = (start + further * track.length) % track.length;
				return {
					...placed,
					...standing(line, metrics, track, moved, true),
					...withData(line, metrics, track, moved),
				};
			},
		};
	};

	// Where a path meets the card's edge, a tilted letter would lean over it, so the text moves in a little.
	const attempt = (fontSize: number, mayCut: boolean): PlacedText | undefined =>
		trimmed(fontSize, mayCut, 0) ??
		trimmed(fontSize, mayCut, fontSize / 2 + setting.margin) ??
		trimmed(fontSize, mayCut, 2 * fontSize + setting.margin);

	const whole = atLargestSize(setting.minFontSize, setting.maxFontSize, (size) => attempt(size, false));
	return whole ?? atOrBelowSize(setting.minFontSize, (size) => attempt(size, true));
}
