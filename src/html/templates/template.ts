import { readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "../../assets/file.js";
import { messageOf, show } from "../../core/errors.js";
import { memo } from "../../core/memo.js";
import { withForwardSlashes } from "../../core/paths.js";
import { splitTemplate } from "./front-matter.js";
import type { CompiledTemplate, TemplateData, TemplateHost } from "./host.js";

/** One compiled file: a card's template, or a layout. */
export interface Template {
	file: string;
	/** Its front matter. */
	data: TemplateData;
	warnings: string[];
	render(data: TemplateData): Promise<string>;
	compileValue(source: string): Promise<CompiledTemplate>;
}

/** The error's message on one line, with a line number added if the template language gave none. */
function templateErrorMessage(error: unknown, file: string, source: string): string {
	const message = messageOf(error)
		.replace(/\s*\n\s*/g, " ")
		.replace(`(${file}) `, "")
		.replace(/^(Error: )+/, "");
	if (/\bline[: ]\d/i.test(message)) return message;
	const stack = error instanceof Error ? (error.stack ?? "") : "";
	// On Windows, a stack names a CommonJS file by a path with backslashes.
	const afterFileName = withForwardSlashes(stack)
		.split(`/${path.basename(file)}`)
		.slice(1)
		.join();
	const inStack = /^[^:]*:(\d+)/.exec(afterFileName)?.[1];
	const name = /(?:not found: |Unable to call `)([^\s`[]+)/.exec(message)?.[1];
	const line = (name && source.split("\n").findIndex((each) => each.includes(name)) + 1) || inStack;
	return line ? `line ${line}: ${message}` : message;
}

/** `prefix` starts each error and warning. A layout uses it to name its file. */
export async function openTemplate(file: string, host: TemplateHost, prefix = ""): Promise<Template> {
	const virtual = host.virtualFile?.(file);
	const source = virtual ? String(virtual.content) : decodeText(readFileSync(file));
	const explained = async <Result>(work: () => Promise<Result>): Promise<Result> => {
		try {
			return await work();
		} catch (error) {
			throw new Error(prefix + templateErrorMessage(error, file, source), { cause: error });
		}
	};
	return explained(async () => {
		const { body, padding, ...matter } = await splitTemplate(source, file, host.frontMatterSyntax());
		const override = matter.data.templateEngineOverride;
		const language = await host.languageOf(
			file,
			override === undefined ? override : String(override || "html"),
		);
		const compiled = await language.compile(padding + body);
		const values = new Map<string, Promise<CompiledTemplate>>();
		return {
			file,
			data: Object.assign({}, matter.data, await language.exportedData?.(), virtual?.data),
			warnings: matter.warnings.map((warning) => prefix + warning),
			compileValue: (value) => memo(values, value, () => language.compileValue(value)),
			render: (data) =>
				explained(async () => {
					const result = await compiled(data);
					if (typeof result !== "string" && !Buffer.isBuffer(result))
						throw new Error(`expected it to give HTML, got ${show(result)}`);
					const html = String(result);
					return html.startsWith(padding) ? html.slice(padding.length) : html;
				}),
		};
	});
}
