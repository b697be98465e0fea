import * as v from "valibot";
import { options } from "../../core/schema/check.js";
import { type Paint, paint } from "../../core/schema/paint.js";
import { rectangle } from "../../render/shapes.js";
import { type BoxStyle, boxEntries, boxIn, boxStyleEntries, type LayerBox, type LayerKind } from "./kind.js";

/**
 * A rectangle, a circle or a rule.
 * @example { type: "rect", y: 610, fill: "linear-gradient(90deg, navy, teal)" }
 */
export interface RectLayer extends LayerBox, BoxStyle {
	type: "rect";
	/** A colour or a gradient. @default black, or none if there is a `border` */
	fill?: Paint;
}

const schema = options({
	type: v.literal("rect"),
	...boxEntries,
	...boxStyleEntries,
	fill: v.optional(paint),
});

export const rect: LayerKind<v.InferOutput<typeof schema>> = {
	schema,
	prepare(layer, { container }) {
		const box = boxIn(container, layer);
		const fill = layer.fill ?? (layer.border ? undefined : "#000000");
		return { identity: "", load: () => () => ({ box, items: [rectangle(box, { ...layer, fill })] }) };
	},
};
