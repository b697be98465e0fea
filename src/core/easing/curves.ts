// Parses easings into plain data. This file loads no library, as a cached build also checks easings.

/** A spring easing. If the movement has a `duration`, the spring's curve is stretched to fit it. */
export interface Spring {
	/** @default 1 */
	mass?: number;
	/** @default 170 */
	stiffness?: number;
	/** @default 16 */
	damping?: number;
}

type Bezier = [x1: number, y1: number, x2: number, y2: number];

export type Curve = { bezier: Bezier } | { steps: number; jumps: string } | { spring: Spring };

const NAMED = new Map<string, Curve>([
	["linear", { bezier: [0, 0, 1, 1] }],
	["ease", { bezier: [0.25, 0.1, 0.25, 1] }],
	["ease-in", { bezier: [0.42, 0, 1, 1] }],
	["ease-out", { bezier: [0, 0, 0.58, 1] }],
	["ease-in-out", { bezier: [0.42, 0, 0.58, 1] }],
	["step-start", { steps: 1, jumps: "start" }],
	["step-end", { steps: 1, jumps: "end" }],
	["spring", { spring: {} }],
]);

function readBezier(list: string): Curve | undefined {
	const numbers = list.split(",").map((part) => (part ? Number(part) : Number.NaN));
	const isInRange = (value: number, index: number): boolean =>
		index % 2 ? Math.abs(value) <= 10 : value >= 0 && value <= 1;
	return numbers.length === 4 && numbers.every(isInRange) ? { bezier: numbers as Bezier } : undefined;
}

/** Returns `undefined` if the text is not a valid easing. */
export function readCurve(written: string): Curve | undefined {
	const text = written.toLowerCase().replace(/\s/g, "");
	const [, list] = /^cubic-bezier\((.*)\)$/.exec(text) ?? [];
	if (list) return readBezier(list);
	const [, steps, jumps = "end"] =
		/^steps\(([1-9]\d{0,3})(?:,(?:jump-)?(start|end|both|none))?\)$/.exec(text) ?? [];
	return steps && `${steps} ${jumps}` !== "1 none" ? { steps: Number(steps), jumps } : NAMED.get(text);
}
