import { spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isFile, readBytes } from "../../assets/file.js";
import { codeOf, messageOf, ShareCardError, show } from "../../core/errors.js";
import { isRecord } from "../../core/schema/check.js";
import { flagError, usageError } from "./errors.js";

/** Options as the user wrote them, not yet validated. */
export type RawOptions = Record<string, unknown>;

export const CONFIG_FILES = ["js", "mjs", "cjs", "json"].map((extension) => `share-card.config.${extension}`);

export function findConfig(named: string | undefined): string | undefined {
	if (named !== undefined && !isFile(named)) throw flagError("--config", `there is no file ${show(named)}.`);
	const found = named ? [named] : CONFIG_FILES.filter(isFile);
	if (found.length > 1)
		throw usageError(`there are ${found.join(" and ")}. Delete one, or pick one with --config.`, "--config");
	return found[0];
}

/** The error's line in `file`, as ":12", or "". Node gives the line of a syntax error only under `--check`. */
function lineSuffix(error: unknown, file: string): string {
	const trace = error instanceof Error ? (error.stack ?? "") : "";
	const lineIn = (text: string): string | undefined =>
		/^:(\d+)/.exec(text.split(path.basename(file))[1] ?? "")?.[1];
	const checked = (): string => spawnSync(process.execPath, ["--check", file], { encoding: "utf8" }).stderr;
	const line = lineIn(trace) ?? (error instanceof SyntaxError ? lineIn(checked()) : undefined);
	return line ? `:${line}` : "";
}

function adviceFor(error: unknown, message: string): string {
	if (/Unexpected token 'export'|import statement outside/.test(message))
		return ". This project is CommonJS, so end the file's name in .mjs.";
	const needsTranspiler =
		codeOf(error) === "ERR_UNKNOWN_FILE_EXTENSION"
			? /"\.(tsx?|jsx)"/.test(message)
			: message === "Unexpected token '<'";
	return needsTranspiler
		? ". Node needs a transpiler for it: install tsx, and set NODE_OPTIONS=--import=tsx."
		: "";
}

async function importDefault(file: string): Promise<unknown> {
	try {
		return (await import(pathToFileURL(file).href)).default;
	} catch (error) {
		const message = messageOf(error).split("\n")[0] ?? "";
		const advice = adviceFor(error, message);
		const place = file + lineSuffix(error, path.resolve(file));
		throw new ShareCardError("user-code-failed", `${place}: ${message}${advice}`, {
			cause: error,
			source: file,
		});
	}
}

export async function readConfig(file: string | undefined): Promise<RawOptions> {
	if (!file) return {};
	const options = /\.json$/i.test(file)
		? (await import("./data/json.js")).readJsonValue(readBytes(file, file), file)
		: await importDefault(file);
	if (isRecord(options)) return options;
	const message = `${file}: expected an object of options as its default export, got ${show(options)}.`;
	throw new ShareCardError("invalid-option", message, { source: file });
}
