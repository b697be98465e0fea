import type { Edges } from "../../core/geometry.js";
import { box, type MeasuredNode, type Node, type Style } from "./engine.js";
import { laysOutItems } from "./nodes.js";

// The engine measures a box by its border, and the text in it from the inside of its padding, which it does not give.

const isInline = ({ type, style }: Node): boolean =>
	type === "text" || /^(inline|$)/.test(style?.display ?? "");

/** The same node with its lines in a box of their own, which tells where they are. `hold` is that box's further style. */
export function withLineBox(node: Node, hold?: (clamp: number) => Style): Node {
	const { lineClamp, ...style } = (node.style ?? {}) as Style;
	if (
		node.type !== "container" ||
		laysOutItems(style) ||
		!node.children?.length ||
		!node.children.every(isInline)
	)
		return node;
	if (/^(inline)?$/.test(style.display ?? "") && !/absolute|fixed/.test(style.position ?? "")) return node;
	const clamp = Number(lineClamp);
	const lines = (more: Style): Node => box({ display: "block", ...more }, node.children);
	if (hold)
		return {
			...node,
			style,
			children: [clamp > 0 ? box({ display: "block", ...hold(clamp) }, [lines({})]) : lines({})],
		};
	return {
		...node,
		style,
		children: [
			lines({ textOverflow: "inherit", overflow: "inherit", ...(clamp > 0 && { lineClamp: String(clamp) }) }),
		],
	};
}

/** The edges of a rectangle in a node, on the card. */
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

/** How far `inner` reaches past `outer`, on all sides together. */
export const excessOf = (inner: Edges, outer: Edges): number =>
	[
		outer.left - inner.left,
		outer.top - inner.top,
		inner.right - outer.right,
		inner.bottom - outer.bottom,
	].reduce((sum, each) => sum + Math.max(0, each), 0);

export interface TextLine {
	text: string;
	/** Around its letters, on the card. */
	edges: Edges;
}

/** A run's box takes in room for accents and descenders, and a space at its end. */
const SLACK = 0.25;

export function linesIn(node: MeasuredNode): TextLine[] {
	const lines: { text: string; edges: Edges }[] = [];
	for (const { text, x, y, width, height } of node.runs) {
		const slack = height * SLACK;
		const edges = { left: x + slack, top: y + slack, right: x + width - slack, bottom: y + height - slack };
		const last = lines.at(-1);
		if (!last || edges.top >= last.edges.bottom) lines.push({ text, edges });
		else {
			last.text += text;
			Object.assign(last.edges, {
				left: Math.min(last.edges.left, edges.left),
				right: Math.max(last.edges.right, edges.right),
			});
		}
	}
	const own = lines.map(({ text, edges }) => ({
		text: text.replaceAll("\u200b", "").trim(),
		edges: edgesOf(node, edges),
	}));
	return [...own.filter(({ text }) => text), ...node.children.flatMap(linesIn)];
}
