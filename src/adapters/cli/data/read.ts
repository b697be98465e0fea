import { buffer } from "node:stream/consumers";
import { readBytes, statOf } from "../../../assets/file.js";
import { show } from "../../../core/errors.js";
import { dataError } from "../errors.js";
import { type DataFile, type DataFormat, formatOfName } from "./inputs.js";
import { rowsOfJson } from "./json.js";
import { hasFence, rowOfMarkdown } from "./markdown.js";
import { decodeDataFile, firstLegacyLine, type Row, requireUnicode, type Source } from "./source.js";
import { refuseWorkbook } from "./workbook.js";

const LIKE_JSON = /^\s*([[{]|\/[/*])/;
const LIKE_YAML = /^\s*(- |[\w ]+:\s)/;
const FRONT_MATTER = /^\s*---.*\n(.*\n)*?(---|\.\.\.)/;
/** The Markdown code fence around data that was copied from a README or a chat. */
const CODE_FENCE = /^\s*```\w*[ \t]*(\n.*\n)```\s*$/s;

const READERS: Record<DataFormat, (source: Source) => Row[] | Promise<Row[]>> = {
	json: rowsOfJson,
	markdown: async (source) => [await rowOfMarkdown(source)],
	yaml: async (source) => (await import("./yaml.js")).rowsOfYaml(source),
	table: async (source) => (await import("./table.js")).rowsOfTable(source),
};

/** For standard input, and a file whose extension says nothing. Throws if the text is in no known format. */
async function formatOfText(source: Source): Promise<DataFormat> {
	const { text, name } = source;
	if (LIKE_JSON.test(text)) return "json";
	const isYaml = (await import("./yaml.js")).isYamlData(text);
	// YAML may start with "---" or a comment, just as Markdown does. But it has titles outside of any front matter.
	const hasLaterTitle = /^[- ]*title:/im.test(text.replace(FRONT_MATTER, ""));
	if (hasFence(text) || /^\s*# /.test(text)) return isYaml && hasLaterTitle ? "yaml" : "markdown";
	if (isYaml) return "yaml";
	if ((await import("./table.js")).isTable(source)) return "table";
	if (LIKE_YAML.test(text)) return "yaml";
	throw dataError(`${name}:1: expected JSON, YAML, CSV with a header, or Markdown with front matter.`);
}

/** Excel saves CSV in the code page of the machine's language, which the file does not name. */
function warnOfCodePage(bytes: Buffer, { text, name, warn }: Source): void {
	const line = firstLegacyLine(bytes);
	if (!line) return;
	const [word] = /\p{L}*\P{ASCII}+\p{L}*/u.exec(text.split("\n")[line - 1] ?? "") ?? [];
	warn(
		`${name}:${line}: this is not UTF-8, so it is read as Windows-1252. If ${show(word)} is wrong, save the file as "CSV UTF-8".`,
	);
}

async function bytesOf(file: string | undefined): Promise<Buffer> {
	if (!file) return buffer(process.stdin);
	// A Numbers spreadsheet may be a folder, which is then refused by its name.
	return statOf(file)?.isDirectory() ? Buffer.alloc(0) : readBytes(file, file);
}

/** Throws if the file cannot be read or parsed. */
export async function readRows({ file }: DataFile, context: Pick<Source, "keys" | "warn">): Promise<Row[]> {
	const name = file ?? "standard input";
	const bytes = await bytesOf(file);
	await refuseWorkbook(bytes, name);
	const named = formatOfName(name);
	const text = decodeDataFile(bytes);
	if (!text.trim() && named !== "markdown") throw dataError(`${name} is empty.`);
	const source = { ...context, name, text: named === "markdown" ? text : text.replace(CODE_FENCE, "$1") };
	const format = named ?? (await formatOfText(source));
	if (format === "table") warnOfCodePage(bytes, source);
	else requireUnicode(bytes, name);
	return (await READERS[format](source)).map((row) => ({ ...row, format }));
}
