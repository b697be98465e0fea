import { type Box, clamp, type Point } from "../../../core/geometry.js";
import type { EditedLayer, LayerValues } from "../protocol.js";
import { linesOf } from "./snap.js";

/** A drag target: a whole layer, a resize handle, or a point of the layer's path. */
export interface Grip {
	/** Unique within the layer. Empty for the whole layer. */
	name: string;
	/** A layer's area, or a point. */
	box: Box;
	/** The x and y positions that move with the grip, and can snap. */
	lines: Record<keyof Point, number[]>;
	/** The layer's new values after a drag of `by`. */
	moved(by: Point): LayerValues;
}

/** Each handle's position on the layer, as fractions of its width and height. */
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

const MIN_SIZE = 8;

/** How far the layer has moved from where the picture shows it. The picture lags behind a drag. */
function shiftOf({ values: drawn, rises }: EditedLayer, { x = 0, y = 0 }: LayerValues): Point {
	return { x: x - (drawn.x ?? 0), y: (y - (drawn.y ?? 0)) * (rises ? -1 : 1) };
}

function currentArea(layer: EditedLayer, values: LayerValues): Box {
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

/** The new start and length along one axis, when the handle at its start (`share` 0) or end (1) moves. */
function resizeSide(start = 0, length = 0, share: number, by: number): [number, number] {
	const grown = Math.max(MIN_SIZE, Math.round(length + (share ? by : -by)));
	return [share ? start : start + length - grown, grown];
}

function resizedValues(
	{ shape }: EditedLayer,
	values: LayerValues,
	area: Box,
	handle: Handle,
	by: Point,
): LayerValues {
	const [across, down] = HANDLES[handle];
	const [x, width] = resizeSide(values.x, values.width, across, by.x);
	const [y, height] = resizeSide(values.y, values.height, down, by.y);
	if (shape === "square") return { width };
	if (shape === "box") return { ...(across !== 0.5 && { x, width }), ...(down !== 0.5 && { y, height }) };
	if (across !== 0.5) return { x, width };
	// Text gets taller through its font size. Take the square root, as larger letters also wrap onto more lines.
	const zoom = Math.sqrt(Math.max(MIN_SIZE, area.height + by.y) / area.height);
	const { fontSize = 1 } = values;
	const step = Math.sign(by.y) * Math.ceil(Math.abs(fontSize * (zoom - 1)));
	return { fontSize: clamp(fontSize + step, 1, 1000), ...(values.height && by.y > 0 && { height }) };
}

const pointAt = (x: number, y: number): Box => ({ x, y, width: 0, height: 0 });

/** The first grip is the whole layer. */
export function gripsOf(layer: EditedLayer, values: LayerValues): [Grip, ...Grip[]] {
	const area = currentArea(layer, values);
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
		return { name, box, lines, moved: (by) => resizedValues(layer, values, area, name, by) };
	});
	const shift = shiftOf(layer, values);
	const points = layer.points.map((point, index): Grip => {
		const pull = pulls?.[index] ?? { x: 0, y: 0 };
		const drawn = layer.values.pulls?.[index] ?? { x: 0, y: 0 };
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
