import type { Box } from "../../../core/geometry.js";
import { type Filled, fill } from "../../../html/texts/fill.js";
import { notStringError, userCodeError } from "../../user-code.js";
import type { LayerContext } from "../kind.js";
import type { HtmlContext } from "./options.js";
import { variablesFor } from "./variables.js";

type HtmlFunction = (context: HtmlContext) => unknown;

async function htmlFrom(html: HtmlFunction, given: HtmlContext, label: string): Promise<string> {
	let result: unknown;
	try {
		result = await html(given);
	} catch (error) {
		const place = /([^/\\]+:\d+):\d+\)?$/m.exec((error instanceof Error && error.stack) || "")?.[1];
		throw userCodeError(label, error, place && ` at ${place}`);
	}
	if (typeof result === "string" || result instanceof String) return String(result);
	throw notStringError(label, result);
}

/** Calls an `html` function with the design's variables and the card's texts. */
export const callFunction = (
	html: HtmlFunction,
	label: string,
	box: Box,
	context: LayerContext,
): Promise<Filled> =>
	fill(
		async (escapeText) =>
			htmlFrom(html, context.clock.addTimeTo(await variablesFor(box, context, escapeText)), label),
		{ label },
	);
