import type { PageItem } from "../../../render/scene.js";
import { boxIn, type LayerKind } from "../kind.js";
import { type CheckedHtml, schema } from "./options.js";

let reading: Promise<typeof import("./source.js")> | undefined;
let drawing: Promise<typeof import("../../../html/engine/layout.js")> | undefined;

export const html: LayerKind<CheckedHtml> = {
	schema,
	unhashed: ["html", "template"],
	async prepare(layer, context) {
		const box = boxIn(context.frame, layer);
		reading ??= import("./source.js");
		const page = await (await reading).pageOf(layer, box, context);
		return {
			identity: page.identity,
			warnings: page.warnings,
			file: page.file,
			async load() {
				drawing ??= import("../../../html/engine/layout.js");
				const { lines, warnings, settles, ...drawn } = await (await drawing).layOutPage(page);
				const itemAt = (time?: number): PageItem => ({
					...{ kind: "page", bounds: box, identity: page.identity + (time ?? "") },
					pixels: (size) => drawn.pixels(size, time),
					svg: () => drawn.svg(time),
					at: (other) => (other < settles ? itemAt(other) : settled),
				});
				const settled = itemAt();
				return () => ({ box, lines, warnings, items: [settled] });
			},
		};
	},
};
