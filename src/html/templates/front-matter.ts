import { messageOf, show } from "../../core/errors.js";
import { isRecord } from "../../core/schema/check.js";
import { parseYaml } from "../../core/yaml.js";
import type { FrontMatterSyntax, TemplateData } from "./host.js";

export interface SplitTemplate {
	data: TemplateData;
	body: string;
	/** A line break for each line of the front matter. Put before the body, they keep an error's line number right. */
	padding: string;
	warnings: string[];
}

const ALIASES: Record<string, string> = { js: "javascript", yml: "yaml" };

function parserOf(language: string, file: string, syntax: FrontMatterSyntax) {
	const engine = syntax.engines?.[language] ?? syntax.engines?.[ALIASES[language] ?? ""];
	const parse = typeof engine === "function" ? engine : engine?.parse.bind(engine);
	if (parse) return (text: string): unknown => parse(text, { ...syntax, filePath: file });
	// JSON is YAML too.
	if (!/^(ya?ml|json)$/.test(language)) return undefined;
	return async (text: string): Promise<unknown> =>
		(await parseYaml(text, file, { customTags: ["timestamp"] })).toJS();
}

/** Reads a template's front matter with the site's own parser for its language, or else as YAML or JSON. */
export async function splitTemplate(
	source: string,
	file: string,
	syntax: FrontMatterSyntax,
): Promise<SplitTemplate> {
	const [open = "---", close = open] = [syntax.delimiters ?? []].flat();
	const lines = source.split(/(?<=\n)/);
	const named = source.startsWith(open) && /^\s*(\w*)\s*$/.exec(lines[0]?.slice(open.length) ?? "");
	const end = lines.findIndex((line, index) => index > 0 && line.trimEnd() === close);
	if (!named || end < 0) return { data: {}, body: source, padding: "", warnings: [] };

	const parts = { body: lines.slice(end + 1).join(""), padding: "\n".repeat(end + 1) };
	const language = (named[1] || syntax.language || "yaml").toLowerCase();
	const parse = parserOf(language, file, syntax);
	if (!parse)
		return { ...parts, data: {}, warnings: [`front matter in "${language}" is not read. Use YAML or JSON.`] };
	try {
		const data = (await parse(`\n${lines.slice(1, end).join("")}`)) ?? {};
		if (isRecord(data)) return { ...parts, data, warnings: [] };
		throw new Error(`expected keys, such as "layout: base", got ${show(data)}`);
	} catch (error) {
		throw new Error(`its front matter cannot be read: ${messageOf(error).split("\n")[0]}`, { cause: error });
	}
}
