import type { Outline } from "../../assets/fonts/glyph.js";
import { memo } from "../../core/memo.js";
import { element, rounded } from "../../core/xml.js";
import type { PlacedGlyph } from "../../text/placed.js";
import type { TextItem } from "../scene.js";
import { fillOf, painted, strokeAttributes } from "./text-paint.js";

// sharp's SVG renderer ignores @font-face and <textPath>, so it is given text as the outlines of its glyphs.

/** An outline as path data. Points snap to 1/64 px, so that a move by whole pixels gives exactly the same antialiasing. */
export function outlineData({ commands }: Outline, width: number, height: number): string {
	const snapped = (value: number, index: number): number =>
		Math.round(value * (index % 2 ? height : width) * 64) / 64;
	return commands.map(({ type, points }) => type + points.map(snapped).join(" ")).join("");
}

/** An outline as path data in card coordinates, for gradients. With a transform, a gradient would restart in each letter. */
function placedData(
	{ commands }: Outline,
	{ x, y, angle }: PlacedGlyph,
	{ fontSize, scaleX }: TextItem,
): string {
	const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
	const placed = (_: number, index: number, points: number[]): number => {
		const [across = 0, down = 0] = points.slice(index - (index % 2));
		const [dx, dy] = [across * fontSize * scaleX, down * fontSize];
		return rounded(index % 2 ? y + dx * sin + dy * cos : x + dx * cos - dy * sin);
	};
	return commands.map(({ type, points }) => type + points.map(placed).join(" ")).join("");
}

export function outlinedText(item: TextItem, id: string): string {
	const { fontSize, scaleX, stroke } = item;
	const ids = new Map<Outline, string>();
	let definitions = "";
	let strokes = "";
	let fills = "";
	for (const placed of item.glyphs) {
		const { glyph, x, y, angle } = placed;
		const transform = `translate(${rounded(x)} ${rounded(y)})${angle ? ` rotate(${rounded((angle * 180) / Math.PI)})` : ""}`;
		for (const { outline, color } of glyph.parts) {
			const href = memo(ids, outline, () => {
				const d = outlineData(outline, fontSize * scaleX, fontSize);
				definitions += element("path", { id: `${id}-${ids.size}`, d });
				return `#${id}-${ids.size}`;
			});
			const thickening = outline.thicken * fontSize;
			const edge = stroke && !color && strokeAttributes(stroke.color, stroke.width + thickening);
			if (edge) strokes += element("use", { href, transform, fill: "none", ...edge });
			const paint = { fill: color, ...(thickening > 0 && strokeAttributes(fillOf(item, id), thickening)) };
			fills +=
				typeof item.color === "string"
					? element("use", { href, transform, ...paint })
					: element("path", { d: placedData(outline, placed, item), ...paint });
		}
	}
	// All strokes go first, or one letter's stroke would cover part of its neighbour.
	return element("defs", {}, definitions) + painted(item, id, strokes + fills);
}
