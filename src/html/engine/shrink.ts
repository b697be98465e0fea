import type { Edges } from "../../core/geometry.js";
import { elementsIn, type StyledElement } from "../tree.js";
import { box, type MeasuredNode, type Style } from "./engine.js";
import { edgesOf, excessOf, withLineBox } from "./measure.js";
import { type Adapt, laysOutItems, type Tuning } from "./nodes.js";
import type { Computed } from "./styles.js";

// The engine's `text-fit` scales each line. A title has to wrap anew at each size, so its size is sought here.

/** Boxes are rounded to pixels. */
const TOLERANCE = 1;

const boxOf = (node: MeasuredNode): Edges =>
	edgesOf(node, { left: 0, top: 0, right: node.width, bottom: node.height });

/** How far all boxes reach out of their parents, and all lines out of their boxes. */
function overflowIn(node: MeasuredNode): number {
	const excesses = [
		...node.children.map((child) => excessOf(boxOf(child), boxOf(node))),
		...node.runs.map(
			({ text, x, width, height }) =>
				Math.max(-x, x + width - node.width) - (/\s$/.test(text) ? height / 2 : 0),
		),
	];
	return [...excesses.filter((each) => each > TOLERANCE), ...node.children.map(overflowIn)].reduce(
		(sum, each) => sum + each,
		0,
	);
}

/** Has a text that is too large show as overflow, and nothing else. */
function adapterFor(fitted: StyledElement, root: StyledElement): Adapt {
	const inside = new Set(elementsIn(fitted));
	const around = new Set(elementsIn(root).filter((element) => elementsIn(element).includes(fitted)));
	return (given, element) => {
		const isOnPath = around.has(element);
		if (!isOnPath && /absolute|fixed/.test(given.style?.position ?? "")) return undefined;
		// A clamp would hide the lines that are too many.
		const node = inside.has(element)
			? withLineBox(given, (clamp) => ({ maxHeight: `${clamp + 0.5}lh` }))
			: given;
		if (!isOnPath || node.type !== "container") return node;
		const style = node.style as Style;
		// A box that ends where its parent's bottom padding would, so that text may not run into that.
		const padding =
			laysOutItems(style) || !style.display
				? []
				: [box({ display: "block", position: "absolute", paddingBottom: "inherit" })];
		return {
			...node,
			style: { minHeight: "0", minWidth: "0", ...style },
			children: [...(node.children ?? []), ...padding],
		};
	};
}

/** For each element with `text-fit: shrink`, the largest whole font size at which it overflows no more than at its least. */
export async function shrinkToFit(
	root: StyledElement,
	computed: Map<StyledElement, Computed>,
	measure: (tuning: Tuning) => Promise<MeasuredNode>,
): Promise<Tuning["scales"]> {
	const shrinking = [...computed].flatMap(([element, { leastScale, fontSize }]) =>
		leastScale === undefined || leastScale >= 1 || fontSize < 1
			? []
			: { element, fontSize, least: Math.ceil(fontSize * leastScale) },
	);
	// Earlier ones get the room first.
	const scales = new Map(shrinking.map(({ element, fontSize, least }) => [element, least / fontSize]));
	for (const { element, fontSize, least } of shrinking) {
		const adapt = adapterFor(element, root);
		const overflowAt = async (size: number): Promise<number> =>
			overflowIn(await measure({ scales: scales.set(element, size / fontSize), adapt }));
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
