import type { Declaration } from "../../css/syntax.js";
import { valueIn } from "../../tree.js";
import type { EngineStyle } from "../engine.js";

// Properties that the engine lacks, and whose replacement depends on the element's other properties.

/** The `clip-path` that does what a value of `clip` does, if its lengths are in pixels. */
export function clipPathOf(clip = ""): string | undefined {
	const edges =
		/^rect\((.*)\)$/
			.exec(clip)?.[1]
			?.trim()
			.split(/[\s,]+/) ?? [];
	if (edges.length !== 4 || !edges.every((edge) => /^(0|-?\d+(\.\d+)?px|auto)$/.test(edge))) return undefined;
	const [top, right, bottom, left] = edges.map((edge, index) =>
		edge === "auto" ? (index === 1 || index === 2 ? "100%" : "0") : edge,
	);
	return `polygon(${left} ${top}, ${right} ${top}, ${right} ${bottom}, ${left} ${bottom})`;
}

export function withDependentProperties(
	{ WebkitLineClamp: lineClamp, ...style }: EngineStyle,
	declarations: Declaration[],
): EngineStyle {
	// `-webkit-line-clamp` applies only to a `-webkit-box`, which is then the same as a block with `line-clamp`.
	if (lineClamp && style.display === "-webkit-box") Object.assign(style, { display: "block", lineClamp });
	// `will-change: transform` makes a box the containing block of its positioned descendants, as a transform does.
	if (/transform|translate|scale|rotate/.test(valueIn(declarations, "will-change") ?? ""))
		style.translate ??= "0 0";
	const clipPath = /absolute|fixed/.test(style.position ?? "") && clipPathOf(valueIn(declarations, "clip"));
	if (clipPath) style.clipPath ??= clipPath;
	return style;
}
