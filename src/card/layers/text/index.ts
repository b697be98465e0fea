import type { LayerKind } from "../kind.js";
import { type CheckedText, textLayerSchema } from "./schema.js";

const DEPRECATED = ["charWidthRatio", "constrainToWidth", "actualWidthFactor"] as const;

let prepareModule: Promise<typeof import("./prepare.js")> | undefined;

export const text: LayerKind<CheckedText> = {
	schema: textLayerSchema,
	contentOption: "text",
	unhashed: ["text", "markup", "y", "font", "fontPath", "fontFallback", ...DEPRECATED],
	async prepare(layer, context) {
		if (!context.content) return undefined;
		prepareModule ??= import("./prepare.js");
		return (await prepareModule).prepareText(layer, context);
	},
};
