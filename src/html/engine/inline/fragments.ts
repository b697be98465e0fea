import { clusters } from "../../../text/segment.js";
import { INHERITED, levelOf } from "../boxes.js";
import { box, type EngineStyle, type Node, pick } from "../engine.js";

// Turns an inline element into one inline block for each line that it is on. CSS calls those pieces its fragments.

const FRAGMENT_TAG = "share-card-fragment";
/** The properties that do nothing on an inline element, but would on an inline block. */
const ONLY_FOR_BLOCKS =
	/^((min|max)?(width|height|(inline|block)Size)$|aspectRatio|overflow|transform|translate|rotate|scale|offset|contain|lineClamp|alignContent)/i;
/** An inline block takes up its whole height in the line, unless margins cancel that. */
const LIKE_INLINE = {
	display: "inline-block",
	lineHeight: "normal",
	marginBlock: "-1000px",
	textIndent: "0",
	textWrapMode: "nowrap",
};
/** It gives the line the element's own `line-height`. */
const STRUT: Node = { type: "text", text: "\u2060" };

export const isSpace = (cluster: string): boolean => /^[ \t\n\u200b]/.test(cluster);

/** The children of a node, if they flow in the same lines as the node does. */
export function inlineChildrenOf(node: Node): Node[] | undefined {
	if (node.type !== "container" || !node.children?.length) return undefined;
	const isInline = levelOf((node.style ?? {}) as EngineStyle, false) === "inline";
	return isInline || node.tagName === FRAGMENT_TAG ? node.children : undefined;
}

/** The characters in some inline content, with "" for each picture or box. */
export const unitsIn = (nodes: Node[]): string[] =>
	nodes.flatMap((node) => {
		const children = inlineChildrenOf(node);
		return node.type === "text" ? clusters(node.text) : children ? unitsIn(children) : [""];
	});

/** Copies inline content with each of its units changed. `undefined` omits a unit, and what it leaves empty. */
export function mapUnits(nodes: Node[], change: (unit: string, index: number) => string | undefined): Node[] {
	let index = 0;
	const copy = (node: Node): Node | never[] => {
		if (node.type === "text") {
			const text = clusters(node.text).reduce((all, cluster) => all + (change(cluster, index++) ?? ""), "");
			return text ? { ...node, text } : [];
		}
		const children = inlineChildrenOf(node)?.flatMap(copy);
		if (!children) return change("", index++) === undefined ? [] : node;
		return children.length > 0 ? ({ ...node, children } as Node) : [];
	};
	return nodes.flatMap(copy);
}

/** The range of units on each line, without the spaces at its ends. */
function rangesOf(units: string[], lettersByLine: number[]): [start: number, end: number][] {
	let end = 0;
	return lettersByLine.map((letters, line) => {
		while (isSpace(units[end] ?? "")) end++;
		const start = end;
		for (let seen = 0; seen < letters && end < units.length; end++)
			if (units[end] && !isSpace(units[end] ?? "")) seen++;
		if (line === lettersByLine.length - 1)
			end = Math.max(end, units.findLastIndex((unit) => !isSpace(unit)) + 1);
		return [start, end];
	});
}

/** Whether an element's box is cut in pieces where it wraps, and not drawn whole on each line. */
export const isSliced = (style: EngineStyle): boolean =>
	(style.boxDecorationBreak ?? style.WebkitBoxDecorationBreak) !== "clone";

/** Where an element is broken over lines, it has no margin, border or padding. */
const openAt = (side: "Start" | "End"): EngineStyle => ({
	[`marginInline${side}`]: "0",
	[`paddingInline${side}`]: "0",
	[`borderInline${side}Width`]: "0",
	[`borderStart${side}Radius`]: "0",
	[`borderEnd${side}Radius`]: "0",
});

/** `lettersByLine` has the number of characters, other than spaces, that the element has on each of its lines. */
export function splitIntoFragments(node: Node & { type: "container" }, lettersByLine: number[]): Node {
	const [style, children = []] = [node.style as EngineStyle, node.children];
	const isForLine = (name: string): boolean => INHERITED.test(name) || name === "verticalAlign";
	const own = pick(style, (name) => !isForLine(name) && !ONLY_FOR_BLOCKS.test(name));
	const slice = (start: number, end: number): Node[] =>
		mapUnits(children, (unit, index) => (index >= start && index < end ? unit : undefined));
	const textsIn = (nodes: Node[]): Node[] =>
		nodes.flatMap((each) => textsIn(inlineChildrenOf(each) ?? []).concat(each.type === "text" ? each : []));
	const ranges = rangesOf(unitsIn(children), lettersByLine);
	const pieces = ranges.flatMap(([start, end], line) => {
		const isLast = line === ranges.length - 1;
		const open = isSliced(style) && { ...(line > 0 && openAt("Start")), ...(!isLast && openAt("End")) };
		const fragment = {
			...box({ ...own, ...LIKE_INLINE, ...open }, slice(start, end)),
			tagName: FRAGMENT_TAG,
		};
		const spaces = textsIn(slice(end, ranges[line + 1]?.[0] ?? Infinity));
		return [fragment, STRUT, ...spaces];
	});
	return {
		...node,
		style: pick(style, isForLine),
		children: [...textsIn(slice(0, ranges[0]?.[0] ?? 0)), ...pieces],
	};
}
