import * as v from "valibot";
import { messageOf, optionError } from "../../core/errors.js";
import type { Box } from "../../core/geometry.js";
import { options } from "../../core/schema/check.js";
import { color } from "../../core/schema/color.js";
import { extent, nonEmptyString, oneOf } from "../../core/schema/values.js";
import { element } from "../../core/xml.js";
import { type LayerBox, type LayerKind, type Placement, positionEntries } from "./kind.js";

/**
 * A QR code.
 * @example { type: "qr", name: "url", x: 960, y: 390, size: 180 }
 */
export interface QrLayer extends Omit<LayerBox, "width" | "height"> {
	type: "qr";
	/** The text to encode. @default filled from the card's texts */
	value?: string;
	/** The width and height in pixels, including the blank margin that scanners need. @default 200 */
	size?: number;
	/** The colour of the code's squares. @default "#000000" */
	color?: string;
	/** The colour behind the squares, and of the margin. @default "#ffffff" */
	background?: string;
	/** How much damage the code survives, from least (`L`) to most (`H`). @default "M" */
	errorCorrection?: "L" | "M" | "Q" | "H";
}

const schema = options({
	type: v.literal("qr"),
	...positionEntries,
	value: v.optional(nonEmptyString("the text to encode")),
	size: v.optional(extent, 200),
	color: v.optional(color, "#000000"),
	background: v.optional(color, "#ffffff"),
	errorCorrection: v.optional(oneOf("L", "M", "Q", "H"), "M"),
});
type CheckedQr = v.InferOutput<typeof schema>;

/** The blank margin that the standard requires, in modules (the code's small squares). */
const QUIET_ZONE = 4;
const MIN_MODULE_PIXELS = 2;

function place(modules: boolean[][], layer: CheckedQr, box: Box, option: string): Placement {
	const count = modules.length + 2 * QUIET_ZONE;
	const scannable = layer.size / count >= MIN_MODULE_PIXELS;
	// Whole pixels keep the modules' edges sharp. The remainder widens the margin.
	const side = scannable ? Math.floor(layer.size / count) : layer.size / count;
	const inset = (layer.size - side * modules.length) / 2;
	const d = modules.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
	const transform = `translate(${Math.round(box.x + inset)} ${Math.round(box.y + inset)}) scale(${side})`;
	const markup =
		element("rect", { ...box, fill: layer.background }) +
		element("path", { d, transform, fill: layer.color });
	const tooSmall = `${option}: the QR code is too small to scan. Make it ${count * MIN_MODULE_PIXELS} px or more.`;
	return { box, items: [{ kind: "shape", bounds: box, markup }], warnings: scannable ? [] : [tooSmall] };
}

export const qr: LayerKind<CheckedQr> = {
	schema,
	contentOption: "value",
	prepare(layer, { content, container, names }) {
		if (!content) return undefined;
		const box = { x: container.x + layer.x, y: container.y + layer.y, width: layer.size, height: layer.size };
		return {
			identity: content,
			async load() {
				const { encode } = await import("uqr");
				try {
					const { data } = encode(content, { ecc: layer.errorCorrection, border: 0 });
					return () => place(data, layer, box, names.option("size"));
				} catch (error) {
					throw optionError(
						"qr-too-long",
						names.content,
						`${content.length} characters do not fit in a QR code (${messageOf(error)}). Shorten them, or lower errorCorrection.`,
					);
				}
			},
		};
	},
};
