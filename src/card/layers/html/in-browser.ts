import { optionError } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import { planPage } from "../../../html/browser/card-page.js";
import { browserFor, capturedLayer } from "../captured.js";
import type { LayerContext, PreparedLayer } from "../kind.js";
import { contextOf } from "./document.js";
import type { CheckedHtml } from "./options.js";
import { fillDocument } from "./source.js";

/** Prepares an HTML layer that has `engine: "browser"`. */
export async function prepareInBrowser(
	layer: CheckedHtml,
	box: Box,
	context: LayerContext,
): Promise<PreparedLayer | undefined> {
	const option = context.names.content;
	if (layer.dialect === "satori")
		throw optionError(
			"invalid-option",
			option,
			'a browser does not lay out as Satori does. Leave out dialect: "satori" or engine: "browser".',
		);
	const sources = browserFor(context.assets, option);
	if (!sources) return undefined;
	const { inputs, file, warnings } = await fillDocument(layer, box, context);
	const document = contextOf(inputs, context.assets, context);
	const page = await planPage(document, sources, context.timeZone);
	return {
		...capturedLayer(page, document.label, box),
		file,
		html: document.html,
		missing: page.missing,
		warnings: [...warnings, ...page.warnings],
	};
}
