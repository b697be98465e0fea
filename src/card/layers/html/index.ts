import { digest } from "../../../core/digest.js";
import type { Warning } from "../../../core/warnings.js";
import { withBrowserAdvice } from "../../../html/browser/advice.js";
import type { StyledDocument } from "../../../html/document.js";
import type { HtmlItem } from "../../../render/scene.js";
import { type Assets, boxIn, type LayerContext, type LayerKind } from "../kind.js";
import type { DocumentSummary } from "./document.js";
import { type CheckedHtml, htmlLayerSchema } from "./options.js";
import type { DocumentInputs } from "./source.js";

let sourceModule: Promise<typeof import("./source.js")> | undefined;
let documentModule: Promise<typeof import("./document.js")> | undefined;
let engineModule: Promise<typeof import("../../../html/engine/layout.js")> | undefined;

/** Returns a document's summary. If an earlier build stored the summary, parsing waits until the card has to be drawn. */
async function readLazily(
	inputs: DocumentInputs,
	context: LayerContext,
): Promise<DocumentSummary & { document(): Promise<StyledDocument> }> {
	const { assets } = context;
	let parsed: StyledDocument | undefined;
	const read = async (view: Assets): Promise<DocumentSummary> => {
		documentModule ??= import("./document.js");
		const { parse, summarizeDocument } = await documentModule;
		parsed = await parse(inputs, view, context);
		return summarizeDocument(parsed);
	};
	const summary = await (assets.lookup && inputs.fonts.length === 0
		? assets.lookup.remember(digest(JSON.stringify(inputs)), assets, read)
		: read(assets));
	return {
		...summary,
		async document() {
			if (!parsed) await read(assets);
			return parsed as StyledDocument;
		},
	};
}

export const html: LayerKind<CheckedHtml> = {
	schema: htmlLayerSchema,
	unhashed: ["html", "template", "dialect", "engine"],
	async prepare(layer, context) {
		const box = boxIn(context.container, layer);
		if (layer.engine === "browser")
			return (await import("./in-browser.js")).prepareInBrowser(layer, box, context);
		sourceModule ??= import("./source.js");
		const filled = await (await sourceModule).fillDocument(layer, box, context);
		const page = await readLazily(filled.inputs, context);
		// `engine: "browser"` is not available in a handler, in `ImageResponse` and `/og-image`, or in the Satori dialect.
		const mayUseBrowser =
			context.assets.browser !== "refused" &&
			typeof layer.html !== "object" &&
			filled.inputs.dialect === "browser";
		const advise = <Given extends Warning>(warning: Given): Given | string =>
			mayUseBrowser && typeof warning === "string" ? withBrowserAdvice(warning) : warning;
		return {
			identity: page.identity,
			warnings: [...filled.warnings, ...page.warnings].map(advise),
			motionWarnings: page.motionWarnings,
			missing: page.missing,
			file: filled.file,
			html: filled.inputs.html,
			async load() {
				engineModule ??= import("../../../html/engine/layout.js");
				const { lines, warnings, animationsEnd, ...drawn } = await (await engineModule).layOutDocument(
					await page.document(),
				);
				const itemAt = (time?: number): HtmlItem => ({
					kind: "html",
					bounds: box,
					identity: page.identity + (time ?? ""),
					pixels: (size) => drawn.pixels(size, time),
					svg: () => drawn.svg(time),
					at: (other) => (other < animationsEnd ? itemAt(other) : settled),
				});
				const settled = itemAt();
				return () => ({ box, lines, warnings: warnings.map(advise), items: [settled] });
			},
		};
	},
};
