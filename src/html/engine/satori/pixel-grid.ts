import type { Viewport } from "../../css/conditions.js";
import { pixelsOf } from "../../css/lengths.js";
import type { EngineStyle, MeasuredNode, Node } from "../engine.js";
import { mapTextItems, type TextItem } from "./text-tree.js";

// Satori puts text on whole pixels, and the engine leaves it between them. Where it falls is known only after layout.

/** The engine's lengths are multiples of 1/64 px, so a whole number may come out this much too high or too low. */
const ERROR = 1 / 32;
/** The share of a line's free space that goes before it. */
const ALIGNMENTS: Record<string, number> = { center: 0.5, right: 1, end: 1 };

function lineWidths({ runs }: MeasuredNode): number[] {
	const widths: number[] = [];
	for (const [index, { x, y, width }] of runs.entries()) {
		const last = runs[index - 1];
		// A run in another font may also start lower, but it goes on where the last one ends.
		const isNewLine = !last || (y > last.y && Math.abs(x - last.x - last.width) > ERROR);
		widths.push(width + (isNewLine ? 0 : (widths.pop() ?? 0)));
	}
	return widths;
}

function letterSpacingOf({ inherited }: TextItem, viewport: Viewport): number {
	const { value = "0", em = 16 } = inherited.get("letterSpacing") ?? {};
	return pixelsOf(value, { viewport, em, rem: 16, percentBase: em }) || 0;
}

/** A single line's width is rounded up, and excludes the spacing after its last letter. That must not make it wrap. */
const singleLineStyle = ({ width }: MeasuredNode, letterSpacing: number): EngineStyle => ({
	marginRight: `${Math.ceil(width - letterSpacing - ERROR) - width}px`,
	textWrapMode: "nowrap",
});

/** Several lines are aligned in the whole width of a column. Elsewhere, balanced text is as wide as its longest line. */
function paragraphStyle(
	{ style, inherited }: TextItem,
	{ width }: MeasuredNode,
	lines: number[],
): EngineStyle {
	if (style.alignSelf) return { alignSelf: "stretch" };
	const longest = Math.ceil(Math.max(...lines) + ERROR);
	const isBalanced =
		inherited.get("textWrapStyle")?.value.includes("balance") && !inherited.has("textIndent");
	return isBalanced && longest < width ? { width: `${longest}px` } : {};
}

/** How far an item must move to start on a whole pixel, at or before its place in its parent. */
function shiftOf(own: MeasuredNode, parent: MeasuredNode): [x: number, y: number] {
	const [a, b, c, d] = own.transform;
	// Text that is scaled or rotated is off the grid in Satori too.
	if (a !== 1 || b !== 0 || c !== 0 || d !== 1) return [0, 0];
	const along = (axis: 4 | 5): number => {
		const [start, outer] = [own.transform[axis], parent.transform[axis]];
		return Math.round(outer) + Math.floor(start - outer + ERROR) - start;
	};
	return [along(4), along(5)];
}

function styleOnGrid(item: TextItem, viewport: Viewport): EngineStyle {
	const { style, inherited, measured } = item;
	if (!measured) return style;
	const { own, parent } = measured;
	const lines = style.textOverflow ? [] : lineWidths(own);
	const letterSpacing = letterSpacingOf(item, viewport);
	const [x, y] = shiftOf(own, parent);
	// The spacing after a line's last letter does not count when lines are aligned.
	const alignment = (lines.length > 1 && ALIGNMENTS[inherited.get("textAlign")?.value ?? ""]) || 0;
	return {
		...style,
		...(lines.length === 1 && singleLineStyle(own, letterSpacing)),
		...(lines.length > 1 && paragraphStyle(item, own, lines)),
		left: `${x + alignment * letterSpacing}px`,
		top: `${y + Number.parseFloat(style.top ?? "0")}px`,
	};
}

/**
 * Rounds the text widths and positions that `layout` measured. A rounded width can move other text off the grid again.
 * That is not corrected, as a second layout would slow every card.
 */
export const onPixelGrid = (root: Node, layout: MeasuredNode, viewport: Viewport): Node =>
	mapTextItems(root, (item) => ({ style: styleOnGrid(item, viewport) }), layout);
