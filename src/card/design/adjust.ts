import * as v from "valibot";
import { optionError } from "../../core/errors.js";
import { isRecord, suggestion } from "../../core/schema/check.js";
import { coordinate } from "../../core/schema/values.js";
import { movedPath } from "../../text/path-shapes.js";
import { type DrawnLayer, kinds } from "../layers/kinds.js";

const delta = v.optional(coordinate);

/** All but the steps is checked together with the layer that it is laid over. */
export const adjustSchema = v.record(
	v.string(),
	v.pipe(
		v.custom<object>(isRecord, "an object of the layer's options"),
		v.looseObject({ dx: delta, dy: delta, dw: delta, dh: delta, type: v.optional(v.never("no other type")) }),
	),
	"an object of layers by name",
);

export type CheckedAdjustment = v.InferOutput<typeof adjustSchema>[string];
export type Deltas = Record<"dx" | "dy" | "dw" | "dh", number>;

/** What `adjust` calls the next layer: its name or else its type, with a number from the second on. */
export function nextLayerKey(earlier: Set<string>, { name, type }: DrawnLayer): string {
	const base = name ?? type;
	for (let count = 1; ; count++) {
		const key = count > 1 ? `${base}#${count}` : base;
		if (!earlier.has(key)) return key;
	}
}

/** The options that hold a layer's width and height. */
export function sizeOptionsOf({ type }: DrawnLayer): [string, string] {
	if (type === "qr") return ["size", "size"];
	return type === "text" ? ["maxWidth", "maxHeight"] : ["width", "height"];
}

export const lengthOption = (layer: DrawnLayer, option: string): number | undefined =>
	(layer as Record<string, unknown>)[option] as number | undefined;

/** Whether a larger `y.value` puts the layer higher. A path takes the place of `y`. */
export function countsYUpward(layer: DrawnLayer): boolean {
	if (layer.type !== "text" || layer.path || typeof layer.y === "number") return false;
	return "above" in layer.y || ("from" in layer.y && layer.y.from === "bottom");
}

/** The same steps as a mirror shows them, and back again. */
export const mirrorDeltas = (steps: Deltas): Deltas => ({ ...steps, dx: 0 - steps.dx - steps.dw });

/** `path` is what messages call the adjustment. */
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

/** These come and go with a site's name and a card's content, so to miss one is no fault. */
const mayBeAbsent = (key: string): boolean =>
	key.includes("#") || key === "siteName" || key === "logo" || Object.hasOwn(kinds, key);

export function unusedAdjustmentWarnings(adjust: object, layers: { key: string }[]): string[] {
	const keys = layers.map(({ key }) => key);
	return Object.keys(adjust)
		.filter((key) => !keys.includes(key) && !mayBeAbsent(key))
		.map((key) => `adjust.${key}: no layer has this name.${suggestion(key, keys)}`);
}
