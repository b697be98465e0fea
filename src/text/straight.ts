import { clamp, include, noEdges, type Point, type Size, toBox } from "../core/geometry.js";
import type { TextArea } from "./attempt.js";
import { DECORATIONS, type DecorationShape } from "./decoration.js";
import { fitBlock } from "./fit.js";
import { type Line, type Metrics, toPixels } from "./line.js";
import type { ParagraphAtSize } from "./paragraph.js";
import { type Align, alignment, PlacedGlyph, type PlacedText, sceneLine } from "./placed.js";

/** Which edge of a block is placed at `y`. "baseline" is the baseline of the last line. */
export interface Anchor {
	edge: "top" | "center" | "baseline" | "bottom";
	y: number;
}

export interface ColumnLayout extends Omit<TextArea, "height"> {
	x: number;
	anchor: Anchor;
	maxHeight: number;
	align: Align;
	/** Space to keep free around the letters, for a stroke or a background. */
	margin: Point;
}

/** How far a line's box reaches below its baseline, in em. The other 1 em of the line height is above the baseline. */
const DESCENT = 0.2;

/** The rows of the card that a block may use. Descenders may hang below an anchored baseline. */
function rowsFor({ edge, y }: Anchor, maxHeight: number, card: Size): [top: number, bottom: number] {
	const reach = edge === "center" ? maxHeight / 2 : maxHeight;
	const top = edge === "top" ? y : y - reach;
	const bottom = edge === "bottom" ? y : edge === "baseline" ? card.height : y + reach;
	return [Math.ceil(Math.max(0, top)), Math.floor(Math.min(card.height, bottom))];
}

/** The part of a column that lies on the card, within its margins. */
export function spanOf(
	column: Pick<ColumnLayout, "x" | "width" | "margin">,
	card: Size,
): { left: number; width: number } {
	const left = Math.max(0, column.x) + column.margin.x;
	return { left, width: Math.min(card.width, column.x + column.width) - column.margin.x - left };
}

/** Decorations cover whole rows of pixels, so that a thin line is crisp. */
function decorationsOf({ decorated }: Line, metrics: Metrics, origin: Point): DecorationShape[] {
	return decorated.map(({ decoration, from, to }) => {
		const { top, bottom } = DECORATIONS[decoration];
		const [left, right] = [origin.x + toPixels(...from, metrics), origin.x + toPixels(...to, metrics)];
		const lower = origin.y + Math.floor(bottom * metrics.fontSize);
		const upper = lower - Math.max(1, Math.floor((bottom - top) * metrics.fontSize));
		const corners = [left, right, right, left].map((x, index) => ({ x, y: index < 2 ? upper : lower }));
		return { decoration, corners };
	});
}

export function placeStraight(
	paragraphs: ParagraphAtSize,
	column: ColumnLayout,
	card: Size,
): PlacedText | undefined {
	const { anchor, margin, maxHeight } = column;
	const { left, width } = spanOf(column, card);
	const [areaTop, areaBottom] = rowsFor(anchor, maxHeight, card);
	const [top, bottom] = [areaTop + Math.ceil(margin.y), areaBottom - Math.ceil(margin.y)];
	// Below an anchored baseline, only the rows that descenders use count towards the height.
	const floor =
		anchor.edge === "baseline" ? Math.min(bottom, anchor.y + DESCENT * column.minFontSize) : bottom;
	const height = Math.min(floor - top, maxHeight - 2 * margin.y);
	const block = width > 0 && height > 0 ? fitBlock(paragraphs, { ...column, width, height }) : undefined;
	if (!block) return undefined;

	const { metrics, inkTop, inkBottom } = block;
	const { fontSize } = metrics;
	const lastBaseline = block.lines.at(-1)?.baseline ?? 0;
	const depth = lastBaseline + DESCENT * fontSize;
	const wanted = {
		top: anchor.y + margin.y + fontSize,
		center: anchor.y + (fontSize - depth) / 2,
		baseline: anchor.y - lastBaseline,
		bottom: anchor.y - margin.y - depth,
	}[anchor.edge];
	// Tall accents and deep descenders push the block inwards, so that they stay inside its area.
	const firstBaseline = clamp(Math.round(wanted), top - inkTop, Math.max(top - inkTop, bottom - inkBottom));

	const placed: PlacedText = {
		fontSize,
		glyphs: [],
		lines: [],
		decorations: [],
		box: toBox(noEdges()),
		isTruncated: block.isTruncated,
		choppedAt: block.choppedAt,
		baselines: "",
	};
	const edges = noEdges();
	const share = alignment(column.align, paragraphs(fontSize).direction);
	for (const { line, extent, baseline } of block.lines) {
		const x = left + (width - (extent.right - extent.left)) * share - extent.left;
		const y = firstBaseline + baseline;
		for (const { glyph, x: em, y: dy, gaps } of line.glyphs)
			placed.glyphs.push(new PlacedGlyph(glyph, x + toPixels(em, gaps, metrics), y + dy * fontSize));
		placed.lines.push(sceneLine(line, metrics, { x, y }));
		placed.decorations.push(...decorationsOf(line, metrics, { x, y }));
		placed.baselines += `M${Math.round(x + extent.left)} ${y}H${Math.round(x + extent.right)}`;
		include(edges, x + extent.left, Math.max(top, y + Math.min(extent.top, -fontSize)));
		include(edges, x + extent.right, Math.min(bottom, y + Math.max(extent.bottom, DESCENT * fontSize)));
	}
	placed.box = toBox(edges);
	return placed;
}
