import type * as v from "valibot";
import { html } from "./html/index.js";
import { image } from "./image.js";
import type { LayerKind } from "./kind.js";
import { qr } from "./qr.js";
import { rect } from "./rect.js";
import { screenshot } from "./screenshot.js";
import { svg } from "./svg.js";
import { text } from "./text/index.js";

/** Every kind of drawable layer, by its `type`. Groups are not here, as they only arrange other layers. */
export const kinds = { text, image, rect, qr, svg, html, screenshot };

export type DrawnLayer = v.InferOutput<(typeof kinds)[keyof typeof kinds]["schema"]>;

export function kindOf(layer: DrawnLayer): LayerKind<DrawnLayer> {
	return kinds[layer.type] as unknown as LayerKind<DrawnLayer>;
}
