import { split } from "../../../core/css/values.js";
import { replaceCalls } from "../../css/syntax.js";

// Ways to name a position that Satori reads, and the engine does not.

const PERCENTAGES: Record<string, string> = {
	left: "0%",
	top: "0%",
	center: "50%",
	right: "100%",
	bottom: "100%",
};

function withCenterAsLengths(name: string, inside: string): string {
	const [size = "", position] = inside.split(/\bat\s/);
	const [first = "", second = "center", ...offsets] = split(position ?? "", " ");
	if (!position || offsets.length > 0) return `${name}(${inside})`;
	const isSwapped = /^(top|bottom)$/.test(first) || /^(left|right)$/.test(second);
	const sides = isSwapped ? [second, first] : [first, second];
	return `${name}(${size}at ${sides.map((side) => PERCENTAGES[side] ?? side).join(" ")})`;
}

/** The engine needs the centre of a clipping shape as two lengths, and a gradient's corner with its vertical side first. */
export function rewritePositions(name: string, value: string): string {
	if (name === "clip-path") return replaceCalls(value, /^(circle|ellipse)$/, withCenterAsLengths);
	if (!/^(background|(-webkit-)?mask)/.test(name)) return value;
	return value.replace(/\bto\s+(left|right)\s+(top|bottom)\b/g, "to $2 $1");
}
