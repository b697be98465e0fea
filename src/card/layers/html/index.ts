import { motionWarningsOf } from "../../../assets/picture-file.js";
import type { HtmlItem } from "../../../render/scene.js";
import { boxIn, type LayerKind } from "../kind.js";
import { type CheckedHtml, htmlLayerSchema } from "./options.js";

let sourceModule: Promise<typeof import("./source.js")> | undefined;
let engineModule: Promise<typeof import("../../../html/engine/layout.js")> | undefined;

export const html: LayerKind<CheckedHtml> = {
	schema: htmlLayerSchema,
	unhashed: ["html", "template", "dialect"],
	async prepare(layer, context) {
		const box = boxIn(context.container, layer);
		sourceModule ??= import("./source.js");
		const page = await (await sourceModule).pageOf(layer, box, context);
		return {
			identity: page.identity,
			warnings: page.warnings,
			motionWarnings: [...page.pictures.values()].flatMap(({ picture }) => motionWarningsOf(picture)),
			missing: page.missing,
			file: page.file,
			async load() {
				engineModule ??= import("../../../html/engine/layout.js");
				const { lines, warnings, animationsEnd, ...drawn } = await (await engineModule).layOutDocument(page);
				const itemAt = (time?: number): HtmlItem => ({
					kind: "html",
					bounds: box,
					identity: page.identity + (time ?? ""),
					pixels: (size) => drawn.pixels(size, time),
					svg: () => drawn.svg(time),
					at: (other) => (other < animationsEnd ? itemAt(other) : settled),
				});
				const settled = itemAt();
				return () => ({ box, lines, warnings, items: [settled] });
			},
		};
	},
};
