import { readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "../../../assets/file.js";
import { isRemote } from "../../../assets/locate.js";
import { show } from "../../../core/errors.js";
import type { Box } from "../../../core/geometry.js";
import type { HtmlSource } from "../../../html/context.js";
import type { TemplateData } from "../../../html/template-files.js";
import type { BundledTemplate } from "../../../html/templates/bundled.js";
import { type Escape, type Filled, fill } from "../../../html/texts/fill.js";
import type { LayerContext } from "../kind.js";
import { type TemplateFacts, variablesToKeep } from "./name-clashes.js";
import { fieldsFor, variablesFor } from "./variables.js";

export interface RenderedFile extends Filled, Pick<HtmlSource, "label" | "base"> {
	/** `undefined` for a bundled template, which is not the user's to edit. */
	file: string | undefined;
}

/** A template file, from the site or from this package. */
interface FoundTemplate extends Pick<RenderedFile, "label" | "file"> {
	source(): string;
	/** `texts` are the keys of `data` that front matter cannot override. */
	render(data: TemplateData, texts: string[]): Promise<Filled>;
}

function findTemplate(
	template: string | BundledTemplate,
	{ assets, pageDirectory }: LayerContext,
): FoundTemplate {
	const label = `template ${show(typeof template === "string" ? template : template.name)}`;
	if (typeof template !== "string")
		return {
			label,
			file: undefined,
			source: () => template.source(),
			render: async (data) => ({ html: await template.render(data, label), warnings: [] }),
		};
	const file = assets.templates.find(template, label, pageDirectory);
	return {
		label,
		file,
		source: () => decodeText(readFileSync(file)),
		render: (data, texts) => assets.templates.render(template, label, data, pageDirectory, texts),
	};
}

/** Renders a template file with the design's variables, the page's data and the card's texts. */
export async function renderFile(
	template: string | BundledTemplate,
	box: Box,
	context: LayerContext,
	runsScripts: boolean,
): Promise<RenderedFile> {
	const { assets, fields, origin, pageDirectory } = context;
	const found = findTemplate(template, context);
	const { label, file } = found;
	// A bundled template finds its pictures as a copy of it in the working directory would.
	const directories = [file ? path.dirname(file) : "", ...(pageDirectory ? [pageDirectory] : []), ""];
	const page = assets.templates.dataOf(origin);

	const readFacts = (): TemplateFacts => ({
		source: found.source(),
		// A `logo` text may come from a request, so it must not be opened before the finished HTML's URLs are checked.
		isPicture: async (address) =>
			Object.hasOwn(fields.given, "logo") ||
			isRemote(address) ||
			assets.pictures.open(address, label, directories).then(Boolean, () => false),
	});

	let fileWarnings: string[] = [];
	async function render(escapeText: Escape): Promise<string> {
		const variables = await variablesFor(box, context, escapeText);
		const texts = await fieldsFor(page, context, escapeText);
		const given = { ...page, ...texts };
		const data = { ...variables, ...given, ...(await variablesToKeep(variables, given, readFacts)) };
		const rendered = await found.render(data, Object.keys(texts));
		fileWarnings = rendered.warnings;
		return rendered.html;
	}
	const { html, warnings } = await fill(render, { label, file, runsScripts });
	return { html, file, label, base: { directories }, warnings: [...fileWarnings, ...warnings] };
}
