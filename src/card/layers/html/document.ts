import { motionWarningsOf } from "../../../assets/picture-file.js";
import type { DocumentContext } from "../../../html/context.js";
import { readDocument, type StyledDocument } from "../../../html/document.js";
import { type LinkHooks, Links } from "../../../html/links.js";
import type { Assets, PreparedLayer } from "../kind.js";
import type { DocumentInputs } from "./source.js";

export function contextOf(
	{ textColors, ...inputs }: DocumentInputs,
	assets: Assets,
	hooks: LinkHooks,
): DocumentContext {
	return {
		...inputs,
		library: assets.fonts,
		links: new Links(assets, inputs.label, hooks, new Map(textColors)),
		warnings: new Set(),
		signal: assets.signal,
	};
}

export const parse = (inputs: DocumentInputs, assets: Assets, hooks: LinkHooks): Promise<StyledDocument> =>
	readDocument(contextOf(inputs, assets, hooks));

/** All that a card's plan needs to know of a document, as plain data. */
export type DocumentSummary = Pick<StyledDocument, "identity" | "warnings" | "missing"> &
	Required<Pick<PreparedLayer, "motionWarnings">>;

export function summarizeDocument({
	identity,
	warnings,
	missing,
	pictures,
}: StyledDocument): DocumentSummary {
	const motionWarnings = [...pictures.values()].flatMap(({ picture }) => motionWarningsOf(picture));
	return { identity, warnings, missing, motionWarnings };
}
