import type { Edges } from "../../core/geometry.js";
import { isFlexOrGrid } from "./boxes.js";
import { box, type EngineStyle, type MeasuredNode, type Node } from "./engine.js";

// The engine reports a box by its border edge, but the text in it relative to its content edge, which it does not
// report. Wrapping the text in a box without padding tells where the lines are.

const isInline = ({ type, style }: Node): boolean =>
	type === "text" || /^(inline|$)/.test(style?.display ?? "");

/**
 * Wraps a node's inline content in a box, so that its lines can be located. With `clampStyle`, a `line-clamp` hides
 * no lines, and the style that the function returns for the line count goes on an outer box instead.
 */
export function withLineBox(node: Node, clampStyle?: (clamp: number) => EngineStyle): Node {
	const { lineClamp, ...style } = (node.style ?? {}) as EngineStyle;
	if (node.type !== "container" || isFlexOrGrid(style)) return node;
	if (!node.children?.length || !node.children.every(isInline)) return node;
	if (/^(inline)?$/.test(style.display ?? "") && !/absolute|fixed/.test(style.position ?? "")) return node;
	const clamp = Number(lineClamp);
	const lines = (more: EngineStyle): Node => box({ display: "block", ...more }, node.children);
	const withChild = (child: Node): Node => ({ ...node, style, children: [child] });
	if (clampStyle)
		return withChild(clamp > 0 ? box({ display: "block", ...clampStyle(clamp) }, [lines({})]) : lines({}));
	const clamped = clamp > 0 && { lineClamp: String(clamp) };
	return withChild(lines({ textOverflow: "inherit", overflow: "inherit", ...clamped }));
}

/** Transforms a rectangle from a node's coordinates to the card's, and returns its bounds. */
export function edgesOf(
	{ transform: [a, b, c, d, e, f] }: MeasuredNode,
	{ left, top, right, bottom }: Edges,
): Edges {
	const corners = [left, right].flatMap((x) =>
		[top, bottom].map((y) => [a * x + c * y + e, b * x + d * y + f] as const),
	);
	const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
	return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

/** How far `inner` sticks out of `outer`, summed over the four sides. */
export const excessOf = (inner: Edges, outer: Edges): number =>
	Math.max(0, outer.left - inner.left) +
	Math.max(0, outer.top - inner.top) +
	Math.max(0, inner.right - outer.right) +
	Math.max(0, inner.bottom - outer.bottom);

export interface TextLine {
	text: string;
	/** The bounds of its letters, in the card's coordinates. */
	edges: Edges;
}

/** The share of a run's height that is cut from each side: its room for accents, descenders and a last space. */
const SLACK = 0.25;

export function linesIn(node: MeasuredNode): TextLine[] {
	const lines: TextLine[] = [];
	for (const { text, x, y, width, height } of node.runs) {
		const slack = height * SLACK;
		const edges = { left: x + slack, top: y + slack, right: x + width - slack, bottom: y + height - slack };
		const last = lines.at(-1);
		if (!last || edges.top >= last.edges.bottom) lines.push({ text, edges });
		else {
			last.text += text;
			last.edges.left = Math.min(last.edges.left, edges.left);
			last.edges.right = Math.max(last.edges.right, edges.right);
		}
	}
	const own = lines.map(({ text, edges }) => ({
		text: text.replaceAll("\u200b", "").trim(),
		edges: edgesOf(node, edges),
	}));
	return [...own.filter(({ text }) => text), ...node.children.flatMap(linesIn)];
}
