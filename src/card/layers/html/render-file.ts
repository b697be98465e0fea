import { readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "../../../assets/file.js";
import { isRemote } from "../../../assets/locate.js";
import { show } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import type { HtmlSource } from "../../../html/context.js";
import type { RenderedTemplate } from "../../../html/template-files.js";
import { type Escape, fill } from "../../../html/texts/fill.js";
import type { LayerContext } from "../kind.js";
import { type TemplateFacts, variablesToKeep } from "./name-clashes.js";
import { fieldsFor, variablesFor } from "./variables.js";

/** Renders a template file with the design's variables, the page's data and the card's texts. */
export async function renderFile(
	name: string,
	box: Box,
	context: LayerContext,
	runsScripts: boolean,
): Promise<RenderedTemplate & Pick<HtmlSource, "label" | "base">> {
	const { assets, fields, origin, pageDirectory } = context;
	const label = `template ${show(name)}`;
	const file = assets.templates.find(name, label, pageDirectory);
	const directories = [path.dirname(file), ...(pageDirectory ? [pageDirectory] : []), ""];
	const page = assets.templates.dataOf(origin);

	const readFacts = (): TemplateFacts => ({
		source: decodeText(readFileSync(file)),
		// A text may come from a request, so it is opened only once the finished HTML's addresses are checked.
		isPicture: async (address) =>
			Object.hasOwn(fields.given, "logo") ||
			isRemote(address) ||
			assets.pictures.open(address, label, directories).then(Boolean, () => false),
	});

	let ofFile: string[] = [];
	async function render(escapeText: Escape): Promise<string> {
		const variables = await variablesFor(box, context, escapeText);
		const texts = await fieldsFor(page, context, escapeText);
		const given = { ...page, ...texts };
		const data = { ...variables, ...given, ...(await variablesToKeep(variables, given, readFacts)) };
		const rendered = await assets.templates.render(name, label, data, pageDirectory, Object.keys(texts));
		ofFile = rendered.warnings;
		return rendered.html;
	}
	const { html, warnings } = await fill(render, { label, file, runsScripts });
	return { html, file, label, base: { directories }, warnings: [...ofFile, ...warnings] };
}
