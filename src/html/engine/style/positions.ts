import { split } from "../../../core/css/values.js";
import { replaceCalls } from "../../css/syntax.js";

// Ways to name a position that the engine does not read.

const OFFSET = String.raw`(?: (-?[\d.]+[a-z%]*))?`;
const FROM_EDGES = new RegExp(String.raw`\b(left|right)${OFFSET} (top|bottom)${OFFSET}`, "g");

/** Rewrites a position such as `right 20px bottom 10px` as offsets from the top left. */
function fromTopLeft(value: string): string {
	const along = (edge: string, offset = "0px"): string =>
		edge === "left" || edge === "top" ? offset : `calc(100% - ${offset})`;
	return value.replace(FROM_EDGES, (all, across, x, down, y) =>
		x || y ? `${along(across, x)} ${along(down, y)}` : all,
	);
}

const PERCENTAGES: Record<string, string> = {
	left: "0%",
	top: "0%",
	center: "50%",
	right: "100%",
	bottom: "100%",
};

/** The engine needs the centre of a clipping shape as two lengths. */
function withCenterAsLengths(name: string, inside: string): string {
	const [size = "", position] = inside.split(/\bat\s/);
	const [first = "", second = "center", ...offsets] = split(position ?? "", " ");
	if (!position || offsets.length > 0) return `${name}(${inside})`;
	const isSwapped = /^(top|bottom)$/.test(first) || /^(left|right)$/.test(second);
	const sides = isSwapped ? [second, first] : [first, second];
	return `${name}(${size}at ${sides.map((side) => PERCENTAGES[side] ?? side).join(" ")})`;
}

export function rewritePositions(name: string, value: string): string {
	if (name === "clip-path") return replaceCalls(value, /^(circle|ellipse)$/, withCenterAsLengths);
	const placed = /^(background|\w+-position)$/.test(name) ? fromTopLeft(value) : value;
	if (!/^(background|(-webkit-)?mask)/.test(name)) return placed;
	// A gradient's corner needs its vertical side first.
	return placed.replace(/\bto\s+(left|right)\s+(top|bottom)\b/g, "to $2 $1");
}
