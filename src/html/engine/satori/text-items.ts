import { isColumn } from "../boxes.js";
import { box, type EngineStyle, type Node } from "../engine.js";
import type { LineMetrics } from "./line-metrics.js";

// In Satori, each stretch of text is a flex item, with rules of its own for its lines.

/** What an element's text needs beside the element's style. */
export interface SatoriText {
	metrics: LineMetrics | undefined;
	/** The value of `line-clamp`, which the engine reads only on the box that has the lines. */
	lineClamp: string | undefined;
	hasStroke: boolean;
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

/** The engine paints a stroke over its text, and Satori under it. So the text is drawn again on top, with no stroke. */
function withStrokeBelow(nodes: Node[], { position, top, ...style }: EngineStyle): Node {
	const { alignSelf, minWidth, maxWidth } = style;
	const stroke = box({ ...style, WebkitTextFillColor: "transparent", strokeLinejoin: "round" }, nodes);
	const onTop = { position: "absolute", top: "0", left: "0", width: "100%" };
	const fill = box({ ...style, ...onTop, WebkitTextStrokeWidth: "0", textShadow: "none" }, nodes);
	const outer = Object.entries({ display: "block", position, top, alignSelf, minWidth, maxWidth });
	return box(Object.fromEntries(outer.filter(([, value]) => value)) as EngineStyle, [stroke, fill]);
}

/** The flex item for a stretch of text. Nodes that are only measured must have each line once. */
export function satoriTextItem(nodes: Node[], parent: EngineStyle, text: SatoriText, isDrawn: boolean): Node {
	const style = itemStyle(parent, text);
	return text.hasStroke && isDrawn ? withStrokeBelow(nodes, style) : box(style, nodes);
}
