import * as v from "valibot";
import { optionError } from "../../core/errors.js";
import { isRecord, suggestion } from "../../core/schema/check.js";
import { coordinate, orFalse } from "../../core/schema/values.js";
import { movedPath } from "../../text/path-shapes.js";
import type { DrawnLayer } from "../layers/kinds.js";

const delta = v.optional(coordinate);

/** Only the deltas are checked here. The other options are checked once they are merged into their layer. */
const adjustment = v.pipe(
	v.custom<object>(isRecord, "an object of the layer's options, or false"),
	v.looseObject({ dx: delta, dy: delta, dw: delta, dh: delta, type: v.optional(v.never("no other type")) }),
);

export const adjustSchema = v.record(v.string(), orFalse(adjustment), "an object of layers by name");

export type CheckedAdjustment = v.InferOutput<typeof adjustment>;
export type Deltas = Record<"dx" | "dy" | "dw" | "dh", number>;

/** The layer's key in `adjust`: its name, or else its type. Repeats are numbered, as in `rect#2`. */
export function nextLayerKey(earlier: Set<string>, { name, type }: DrawnLayer): string {
	const base = name ?? type;
	for (let count = 1; ; count++) {
		const key = count > 1 ? `${base}#${count}` : base;
		if (!earlier.has(key)) return key;
	}
}

/** The names of the options that hold a layer's width and height. */
export function sizeOptionsOf({ type }: DrawnLayer): [string, string] {
	if (type === "qr") return ["size", "size"];
	return type === "text" ? ["maxWidth", "maxHeight"] : ["width", "height"];
}

export const lengthOption = (layer: DrawnLayer, option: string): number | undefined =>
	(layer as Record<string, unknown>)[option] as number | undefined;

/** Whether a larger `y.value` moves the layer up. False for text on a path, which ignores `y`. */
export function countsYUpward(layer: DrawnLayer): boolean {
	if (layer.type !== "text" || layer.path || typeof layer.y === "number") return false;
	return "above" in layer.y || ("from" in layer.y && layer.y.from === "bottom");
}

/** Flips the deltas horizontally, for a right-to-left card. Flipping twice gives the original. */
export const mirrorDeltas = (deltas: Deltas): Deltas => ({ ...deltas, dx: 0 - deltas.dx - deltas.dw });

/** Moves and resizes a layer. `path` names the adjustment in error messages. */
export function applyDeltas(layer: DrawnLayer, { dx, dy, dw, dh }: Deltas, path: string): DrawnLayer {
	if (layer.type === "text" && layer.path)
		return dx || dy ? { ...layer, path: movedPath(layer.path, dx, dy) } : layer;
	const resized = (option: string, by: number, name: string): object => {
		if (by === 0) return {};
		const length = lengthOption(layer, option);
		if (length === undefined)
			throw optionError(
				"invalid-option",
				`${path}.${name}`,
				`the layer has no ${option} to add to. Set ${option} instead.`,
			);
		return { [option]: Math.max(1, length + by) };
	};
	const [width, height] = sizeOptionsOf(layer);
	const { x, y } = layer;
	return {
		...layer,
		x: x + dx,
		y: typeof y === "number" ? y + dy : { ...y, value: y.value + (countsYUpward(layer) ? -dy : dy) },
		...resized(height, dh, "dh"),
		...resized(width, dw, "dw"),
	} as DrawnLayer;
}

/** `keys` are those of every layer that the design may have. */
export function unusedAdjustmentWarnings(adjust: object, keys: string[]): string[] {
	return Object.keys(adjust)
		.filter((key) => !keys.includes(key))
		.map((key) => `adjust.${key}: no layer has this name.${suggestion(key, keys)}`);
}
