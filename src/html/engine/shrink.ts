import type { Edges } from "../../core/geometry.js";
import { elementsIn, type StyledElement } from "../tree.js";
import { isFlexOrGrid } from "./boxes.js";
import { box, type EngineStyle, type MeasuredNode } from "./engine.js";
import { edgesOf, excessOf, withLineBox } from "./measure.js";
import type { NodeOptions, NodeTransform } from "./nodes.js";
import type { ComputedStyle } from "./style/styles.js";

// The engine's `text-fit` scales each line, but a title must wrap again at each size. So the size is searched for
// here.

/** The engine rounds boxes to whole pixels. */
const TOLERANCE = 1;

const boxOf = (node: MeasuredNode): Edges =>
	edgesOf(node, { left: 0, top: 0, right: node.width, bottom: node.height });

/** The total distance by which boxes overflow their parents, and lines overflow their boxes. */
function overflowIn(node: MeasuredNode): number {
	const excesses = [
		...node.children.map((child) => excessOf(boxOf(child), boxOf(node))),
		...node.runs.map(
			({ text, x, width, height }) =>
				Math.max(-x, x + width - node.width) - (/\s$/.test(text) ? height / 2 : 0),
		),
	];
	const overflows = [...excesses.filter((each) => each > TOLERANCE), ...node.children.map(overflowIn)];
	return overflows.reduce((sum, each) => sum + each, 0);
}

/**
 * Changes the nodes so that oversized text in `fitted` is measured as overflow, and unrelated positioned boxes are
 * not.
 */
function exposeOverflow(fitted: StyledElement, root: StyledElement): NodeTransform {
	const inside = new Set(elementsIn(fitted));
	const ancestors = new Set(elementsIn(root).filter((element) => elementsIn(element).includes(fitted)));
	return (given, element) => {
		const isOnPath = ancestors.has(element);
		if (!isOnPath && /absolute|fixed/.test(given.style?.position ?? "")) return undefined;
		// A line clamp would hide the extra lines, so it becomes a maximum height.
		const node = inside.has(element)
			? withLineBox(given, (clamp) => ({ maxHeight: `${clamp + 0.5}lh` }))
			: given;
		if (!isOnPath || node.type !== "container") return node;
		const style = node.style as EngineStyle;
		// An empty box as tall as the bottom padding. It overflows when the content runs into that padding.
		const padding =
			isFlexOrGrid(style) || !style.display
				? []
				: [box({ display: "block", position: "absolute", paddingBottom: "inherit" })];
		return {
			...node,
			style: { minHeight: "0", minWidth: "0", ...style },
			children: [...(node.children ?? []), ...padding],
		};
	};
}

/**
 * Finds a scale for each element with `text-fit: shrink`. The scale gives the largest whole font size that overflows no
 * more than the smallest size does.
 */
export async function shrinkToFit(
	root: StyledElement,
	computed: Map<StyledElement, ComputedStyle>,
	measure: (options: Omit<NodeOptions, "animated">) => Promise<MeasuredNode>,
): Promise<NodeOptions["scales"]> {
	const shrinking = [...computed].flatMap(([element, { minScale, fontSize }]) =>
		minScale === undefined || minScale >= 1 || fontSize < 1
			? []
			: { element, fontSize, least: Math.ceil(fontSize * minScale) },
	);
	// All start at their smallest size and grow in document order, so earlier elements get the room first.
	const scales = new Map(shrinking.map(({ element, fontSize, least }) => [element, least / fontSize]));
	for (const { element, fontSize, least } of shrinking) {
		const transform = exposeOverflow(element, root);
		const overflowAt = async (size: number): Promise<number> =>
			overflowIn(await measure({ scales: scales.set(element, size / fontSize), transform }));
		const atFull = await overflowAt(fontSize);
		const allowed = atFull > 0 ? (await overflowAt(least)) + TOLERANCE : 0;
		let [fits, tooLarge] = [atFull <= allowed ? fontSize : least, Math.ceil(fontSize)];
		while (tooLarge - fits > 1) {
			const size = Math.floor((fits + tooLarge) / 2);
			if ((await overflowAt(size)) <= allowed) fits = size;
			else tooLarge = size;
		}
		scales.set(element, fits / fontSize);
	}
	return scales;
}
