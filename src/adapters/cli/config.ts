import { spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isFile, readBytes } from "../../assets/file.js";
import { messageOf, optionError, ShareCardError, show } from "../../core/errors.js";
import { isRecord } from "../../core/schema/check.js";

/** Options as they were written, not yet checked. */
export type Options = Record<string, unknown>;

export const CONFIG_FILES = ["js", "mjs", "cjs", "json"].map((extension) => `share-card.config.${extension}`);

export function findConfig(named: string | undefined): string | undefined {
	if (named !== undefined && !isFile(named))
		throw optionError("usage", "--config", `there is no file ${show(named)}.`);
	const found = named ? [named] : CONFIG_FILES.filter(isFile);
	if (found.length > 1)
		throw new ShareCardError(
			"usage",
			`there are ${found.join(" and ")}. Delete one, or pick one with --config.`,
		);
	return found[0];
}

/** Node gives a module's syntax error no place, unless it is asked to check that file. */
function lineOf(error: unknown, file: string): string {
	const trace = error instanceof Error ? (error.stack ?? "") : "";
	const lineIn = (text: string): string | undefined =>
		/^:(\d+)/.exec(text.split(path.basename(file))[1] ?? "")?.[1];
	const checked = (): string => spawnSync(process.execPath, ["--check", file], { encoding: "utf8" }).stderr;
	const line = lineIn(trace) ?? (error instanceof SyntaxError ? lineIn(checked()) : undefined);
	return line ? `:${line}` : "";
}

async function exportOf(file: string): Promise<unknown> {
	try {
		return (await import(pathToFileURL(file).href)).default;
	} catch (error) {
		const message = messageOf(error).split("\n")[0] ?? "";
		const isModule = /Unexpected token 'export'|import statement outside/.test(message);
		const mend = isModule ? ". This project is CommonJS, so end the file's name in .mjs." : "";
		throw new ShareCardError(
			"user-code-failed",
			`${file}${lineOf(error, path.resolve(file))}: ${message}${mend}`,
			{ cause: error },
		);
	}
}

/** No options, where there is no config. */
export async function readConfig(file: string | undefined): Promise<Options> {
	if (!file) return {};
	const options = /\.json$/i.test(file)
		? (await import("./data/json.js")).readJsonValue({ name: file, bytes: readBytes(file, file) })
		: await exportOf(file);
	if (isRecord(options)) return options;
	throw new ShareCardError(
		"invalid-option",
		`${file}: expected an object of options as its default export, got ${show(options)}.`,
	);
}
