import { lstatSync } from "node:fs";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { namesIn, readBytes, statOf } from "../../../assets/file.js";
import { show } from "../../../core/errors.js";
import { dataError, usageError } from "../errors.js";
import { rowsOfJson } from "./json.js";
import { hasFence, rowOfMarkdown } from "./markdown.js";
import { decodeDataFile, type Row } from "./source.js";

export interface DataFile {
	/** `undefined` for standard input. */
	file: string | undefined;
	/** The default slug for the file's card. */
	stem: string | undefined;
}

const MARKDOWN = /\.(md|markdown|mdx|mdown|mkd)$/i;
const JSON_FILE = /\.(json[cl]?|ndjson)$/i;
const LIKE_JSON = /^\s*([[{]|\/[/*])/;

/** `posts/a/index.md` is the page `posts/a`. */
const stemOf = (name: string): string =>
	name
		.replace(/\.[^./]*$/, "")
		.replace(/(^|\/)_index$/, "$1index")
		.replace(/\/index$/, "");

function markdownIn(folder: string, prefix: string, onPath: (path: string) => void): DataFile[] {
	onPath(folder);
	return namesIn(folder)
		.filter((name) => !/^(\.|node_modules$)/.test(name))
		.flatMap((name) => {
			const file = path.join(folder, name);
			if (lstatSync(file).isDirectory()) return markdownIn(file, `${prefix}${name}/`, onPath);
			return MARKDOWN.test(name) ? { file, stem: stemOf(prefix + name) } : [];
		});
}

/** Expands each folder to the Markdown files below it. Calls `onPath` for each path that affects the result. */
export function findDataFiles(names: string[], onPath: (path: string) => void): DataFile[] {
	const inputs = names.flatMap((name): DataFile[] => {
		if (name === "-") return [{ file: undefined, stem: undefined }];
		onPath(name);
		const stats = statOf(name);
		if (!stats) throw usageError(`there is no file ${show(name)}. For a card of those words, use --title.`);
		if (!stats.isDirectory()) {
			const withFolder = `${path.basename(path.dirname(path.resolve(name)))}/${path.basename(name)}`;
			return [{ file: name, stem: path.posix.basename(stemOf(withFolder)) }];
		}
		const found = markdownIn(name, "", onPath);
		if (found.length === 0) throw usageError(`${show(name)} holds no Markdown. Name JSON files one by one.`);
		return found;
	});
	for (const { file } of inputs) if (file) onPath(file);
	return [...new Map(inputs.map((input) => [input.file && path.resolve(input.file), input])).values()];
}

/** Throws if the file cannot be read or parsed. */
export async function readRows({ file }: DataFile): Promise<Row[]> {
	const name = file ?? "standard input";
	const text = decodeDataFile(file ? readBytes(file, name) : await buffer(process.stdin), name);
	if (!text.trim()) throw dataError(`${name} is empty.`);
	if (JSON_FILE.test(name)) return rowsOfJson(text, name);
	if (MARKDOWN.test(name) || hasFence(text) || (!file && /^\s*# /.test(text)))
		return [await rowOfMarkdown(text, name)];
	if (LIKE_JSON.test(text)) return rowsOfJson(text, name);
	throw dataError(`${name}:1: expected JSON, or Markdown with front matter.`);
}
