import { isColumn } from "../boxes.js";
import { box, type EngineStyle, type Node } from "../engine.js";
import type { LineMetrics } from "./line-metrics.js";

// In Satori, each stretch of text is a flex item, with rules of its own for its lines.

/** The tag by which the steps after layout find these items. */
export const TEXT_ITEM = "text-item";

/** What an element's text needs beside the element's style. */
export interface SatoriText {
	metrics: LineMetrics | undefined;
	/** The value of `line-clamp`, which the engine reads only on the box that has the lines. */
	lineClamp: string | undefined;
}

/**
 * Satori rounds a line's height, and then its baseline. The engine rounds the ascent and the descent as a browser
 * does, which often puts the baseline a pixel higher.
 */
function lineStyle({ satori, engine }: LineMetrics, parent: EngineStyle): EngineStyle {
	const size = Number.parseFloat(parent.fontSize ?? "");
	const exact = size * Number(parent.lineHeight);
	if (!(exact > 0)) return {};
	const height = Math.round(exact);
	const wanted = Math.round((exact + size * (satori.ascent - satori.descent)) / 2);
	const [ascent, descent] = [Math.round(size * engine.ascent), Math.round(size * engine.descent)];
	const drawn = ascent + Math.floor((height - ascent - descent) / 2);
	return { lineHeight: String(height / size), top: `${wanted - drawn}px` };
}

function itemStyle(parent: EngineStyle, { metrics, lineClamp }: SatoriText): EngineStyle {
	const isCut = parent.textOverflow && /hidden|clip/.test(parent.overflowX ?? parent.overflow ?? "");
	const isStretched = isColumn(parent) && /stretch|normal/.test(parent.alignItems ?? "normal");
	return {
		display: "block",
		position: "relative",
		...(metrics && lineStyle(metrics, parent)),
		...(lineClamp && { lineClamp }),
		...(isCut && { textOverflow: "inherit", overflowX: "clip", minWidth: "0", maxWidth: "100%" }),
		// `text-align` only aligns lines with one another, so one line stays at the start.
		...(isStretched && { alignSelf: "flex-start" }),
	};
}

export const satoriTextItem = (nodes: Node[], parent: EngineStyle, text: SatoriText): Node => ({
	...box(itemStyle(parent, text), nodes),
	tagName: TEXT_ITEM,
});
