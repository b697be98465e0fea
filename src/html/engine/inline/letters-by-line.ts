import { memo } from "../../../core/memo.js";
import type { StyledElement } from "../../tree.js";
import type { MeasuredNode } from "../engine.js";
import { linesIn } from "../measure.js";
import type { NodeTransform } from "../nodes.js";
import { isLetter, mapCharacters, unitsIn } from "./fragments.js";

// The engine reports the text of each line, but not which element it is from. So each character gets a label.

/** A number in Unicode's invisible tag characters, which change neither the width of a text nor its breaks. */
const labelOf = (id: number): string =>
	`${String(id).replace(/\d/g, (digit) => String.fromCodePoint(0xe0030 + Number(digit)))}\u{e007f}`;
const LABEL = /[\u{e0030}-\u{e0039}]+\u{e007f}/gu;

/**
 * Counts each inline element's characters, other than spaces, on each of its lines. The list is empty if no
 * character shows. An element that is cut short, as by `line-clamp`, is left out.
 */
export async function lettersByLine(
	elements: StyledElement[],
	measure: (transform: NodeTransform) => Promise<MeasuredNode>,
): Promise<Map<StyledElement, number[]>> {
	const found = new Map<StyledElement, number[]>();
	if (elements.length === 0) return found;
	const labels = new Map(elements.map((element, id) => [element, labelOf(id)]));
	const totals = new Map<StyledElement, number>();
	const measured = await measure((node, element) => {
		const label = labels.get(element);
		if (!label || node.type !== "container") return node;
		const { children = [] } = node;
		totals.set(element, unitsIn(children).filter(isLetter).length);
		return { ...node, children: mapCharacters(children, (unit) => (isLetter(unit) ? unit + label : unit)) };
	});
	const byLabel = new Map<string, number[]>();
	for (const { text } of linesIn(measured)) {
		const counts = new Map<string, number>();
		for (const label of text.match(LABEL) ?? []) counts.set(label, (counts.get(label) ?? 0) + 1);
		for (const [label, count] of counts) memo(byLabel, label, (): number[] => []).push(count);
	}
	for (const [element, label] of labels) {
		const [total = 0, lines = []] = [totals.get(element), byLabel.get(label)];
		const shown = lines.reduce((sum, count) => sum + count, 0);
		if (shown === 0 || shown >= total) found.set(element, total === 0 ? [0] : lines);
	}
	return found;
}
