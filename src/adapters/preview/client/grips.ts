import { type Box, clamp, type Point } from "../../../core/geometry.js";
import type { EditedLayer, LayerValues } from "../protocol.js";
import { linesOf } from "./snap.js";

/** Something to take hold of: a layer, a side or corner of it, or a point of its path. */
export interface Grip {
	/** Tells it from the layer's others. */
	name: string;
	/** A layer's area, or a point. */
	box: Box;
	/** The lines that move with it, and may snap. */
	lines: Record<keyof Point, number[]>;
	/** The values that change when it is moved so far. */
	moved(by: Point): LayerValues;
}

/** For each axis: the near side (0), the far one (1), or neither (0.5). */
const HANDLES = {
	"top left": [0, 0],
	top: [0.5, 0],
	"top right": [1, 0],
	left: [0, 0.5],
	right: [1, 0.5],
	"bottom left": [0, 1],
	bottom: [0.5, 1],
	"bottom right": [1, 1],
} as const;
type Handle = keyof typeof HANDLES;

const HANDLES_OF: Record<EditedLayer["shape"], Handle[]> = {
	box: Object.keys(HANDLES) as Handle[],
	square: ["bottom right"],
	text: ["left", "right", "bottom"],
	path: [],
};

const SMALLEST = 8;

/** Where a layer is with these values, which may be newer than its picture. */
function shiftOf({ values: drawn, rises }: EditedLayer, { x = 0, y = 0 }: LayerValues): Point {
	return { x: x - (drawn.x ?? 0), y: (y - (drawn.y ?? 0)) * (rises ? -1 : 1) };
}

function areaOf(layer: EditedLayer, values: LayerValues): Box {
	const { area, shape, values: drawn } = layer;
	const shift = shiftOf(layer, values);
	const growth = (name: "width" | "height"): number => (values[name] ?? 0) - (drawn[name] ?? 0);
	const zoom = (values.fontSize ?? 1) / (drawn.fontSize ?? 1);
	return {
		x: area.x + shift.x,
		y: area.y + shift.y,
		width: area.width + growth("width"),
		height:
			shape === "text" ? area.height * zoom : area.height + growth(shape === "square" ? "width" : "height"),
	};
}

/** The start and length of one side, when a handle at `share` of it moves. */
function stretched(start = 0, length = 0, share: number, by: number): [number, number] {
	const grown = Math.max(SMALLEST, Math.round(length + (share ? by : -by)));
	return [share ? start : start + length - grown, grown];
}

function resized(
	{ shape }: EditedLayer,
	values: LayerValues,
	area: Box,
	handle: Handle,
	by: Point,
): LayerValues {
	const [across, down] = HANDLES[handle];
	const [x, width] = stretched(values.x, values.width, across, by.x);
	const [y, height] = stretched(values.y, values.height, down, by.y);
	if (shape === "square") return { width };
	if (shape === "box") return { ...(across !== 0.5 && { x, width }), ...(down !== 0.5 && { y, height }) };
	if (across !== 0.5) return { x, width };
	// Text is as tall as its letters make it. By the square root, as larger letters also take more lines.
	const zoom = Math.sqrt(Math.max(SMALLEST, area.height + by.y) / area.height);
	const { fontSize = 1 } = values;
	const step = Math.sign(by.y) * Math.ceil(Math.abs(fontSize * (zoom - 1)));
	return { fontSize: clamp(fontSize + step, 1, 1000), ...(values.height && by.y > 0 && { height }) };
}

const pointAt = (x: number, y: number): Box => ({ x, y, width: 0, height: 0 });

/** The layer itself first. */
export function gripsOf(layer: EditedLayer, values: LayerValues): [Grip, ...Grip[]] {
	const area = areaOf(layer, values);
	const { x = 0, y = 0, pulls } = values;
	const whole: Grip = {
		name: "",
		box: area,
		lines: linesOf(area),
		moved: (by) => ({ x: x + Math.round(by.x), y: y + Math.round(layer.rises ? -by.y : by.y) }),
	};
	const handles = HANDLES_OF[layer.shape].map((name): Grip => {
		const [across, down] = HANDLES[name];
		const box = pointAt(area.x + across * area.width, area.y + down * area.height);
		const lines = {
			x: across === 0.5 ? [] : [box.x],
			y: down === 0.5 || layer.shape !== "box" ? [] : [box.y],
		};
		return { name, box, lines, moved: (by) => resized(layer, values, area, name, by) };
	});
	const shift = shiftOf(layer, values);
	const points = layer.points.map((point, index): Grip => {
		const [pull, drawn] = [pulls, layer.values.pulls].map((all) => all?.[index] ?? { x: 0, y: 0 }) as [
			Point,
			Point,
		];
		const box = pointAt(point.x + shift.x + pull.x - drawn.x, point.y + shift.y + pull.y - drawn.y);
		return {
			name: `point ${index + 1}`,
			box,
			lines: linesOf(box),
			moved: (by) => ({
				pulls: { ...pulls, [index]: { x: Math.round(pull.x + by.x), y: Math.round(pull.y + by.y) } },
			}),
		};
	});
	return [whole, ...handles, ...points];
}
