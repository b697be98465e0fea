import { optionError, ShareCardError, show } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import { isRecord } from "../../../core/schema/check.js";
import type { HtmlSource } from "../../../html/context.js";
import { type Escape, type Filled, fill } from "../../../html/texts/fill.js";
import { userCodeError } from "../../user-code.js";
import type { LayerContext } from "../kind.js";
import type { HtmlContext } from "./options.js";
import { variablesFor } from "./variables.js";

type FunctionOptions = Pick<HtmlSource, "label" | "dialect"> & { runsScripts: boolean };

let markupModule: Promise<typeof import("../../../html/elements/markup.js")> | undefined;

async function htmlFrom(result: unknown, { label, dialect }: FunctionOptions): Promise<string> {
	if (typeof result === "string" || result instanceof String) return String(result);
	if (!isRecord(result) || !("type" in result))
		throw optionError(
			"invalid-option",
			label,
			`expected the function to return a string or JSX, got ${show(result)}`,
		);
	markupModule ??= import("../../../html/elements/markup.js");
	return (await markupModule).markupOf(result, { label, dialect });
}

/** Calls an `html` function with the design's variables and the card's texts. */
export function callFunction(
	html: (context: HtmlContext) => unknown,
	options: FunctionOptions,
	box: Box,
	context: LayerContext,
): Promise<Filled> {
	const { label, runsScripts } = options;
	async function render(escapeText: Escape): Promise<string> {
		const given = context.clock.addTimeTo(await variablesFor(box, context, escapeText));
		try {
			return await htmlFrom(await html(given), options);
		} catch (error) {
			if (error instanceof ShareCardError && error.option === label) throw error;
			const place = /([^/\\]+:\d+):\d+\)?$/m.exec((error instanceof Error && error.stack) || "")?.[1];
			throw userCodeError(label, error, place && ` at ${place}`);
		}
	}
	return fill(render, { label, runsScripts });
}
