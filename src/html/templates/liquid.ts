import path from "node:path";
import type { CompiledTemplate, TemplateHost } from "./host.js";

async function compileLiquid(file: string, source: string): Promise<CompiledTemplate> {
	const { Liquid } = await import("liquidjs");
	const liquid = new Liquid({ root: [path.dirname(file), "."], extname: ".liquid", strictFilters: true });
	const parsed = liquid.parse(source, file);
	return (data) => liquid.render(parsed, data);
}

/** The host where there is no site generator. */
export const LIQUID_HOST: TemplateHost = {
	folders: () => [],
	frontMatterSyntax: () => ({}),
	async languageOf(file, override) {
		if (override ? override !== "liquid" : !/\.(html?|liquid)$/i.test(file))
			throw new Error("outside Eleventy, a template is an .html or a .liquid file, and is written in Liquid");
		const compile = (source: string): Promise<CompiledTemplate> => compileLiquid(file, source);
		return { compile, compileValue: compile };
	},
	layoutFiles: (name, file) =>
		[path.dirname(file), "_includes", ""].flatMap((folder) =>
			["", ".liquid", ".html"].map((extension) => path.resolve(folder, name + extension)),
		),
};
