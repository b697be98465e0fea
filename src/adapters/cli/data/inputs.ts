import { lstatSync } from "node:fs";
import path from "node:path";
import { namesIn, statOf } from "../../../assets/file.js";
import { show } from "../../../core/errors.js";
import { globMatcher } from "../../../core/globs.js";
import { usageError } from "../errors.js";
import { hasWorkbookName } from "./workbook.js";

export interface DataFile {
	/** `undefined` for standard input. */
	file: string | undefined;
	/** The default slug for the file's card. */
	stem: string | undefined;
}

const EXTENSIONS = {
	markdown: /\.(md|markdown|mdx|mdown|mkd)$/i,
	json: /\.(json[cl]?|ndjson)$/i,
	yaml: /\.ya?ml$/i,
	table: /\.(csv|tsv|tab)$/i,
};

export type DataFormat = keyof typeof EXTENSIONS;

export const formatOfName = (name: string): DataFormat | undefined =>
	(Object.keys(EXTENSIONS) as DataFormat[]).find((format) => EXTENSIONS[format].test(name));

/** Whether a name is that of a data file. A workbook counts, so that reading it can say how to export it. */
export const isDataFile = (name: string): boolean =>
	formatOfName(name) !== undefined || hasWorkbookName(name);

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
			return formatOfName(name) === "markdown" ? { file, stem: stemOf(prefix + name) } : [];
		});
}

/** The shells of Windows leave `posts\*.md` to the program. A name that matches nothing is kept, for its error. */
function expandWildcards(name: string, onPath: (path: string) => void): string[] {
	const [folder, pattern] = [path.dirname(name), path.basename(name)];
	if (!/[*?]/.test(pattern) || statOf(name)) return [name];
	onPath(folder);
	const matches = globMatcher([pattern]);
	const found = namesIn(folder).filter((each) => !each.startsWith(".") && matches(each));
	return found.length > 0 ? found.map((each) => path.join(folder, each)) : [name];
}

/** Expands each folder to the Markdown files below it. Calls `onPath` for each path that affects the result. */
export function findDataFiles(names: string[], onPath: (path: string) => void): DataFile[] {
	const expanded = names.flatMap((name) => expandWildcards(name, onPath));
	const inputs = expanded.flatMap((name): DataFile[] => {
		if (name === "-") return [{ file: undefined, stem: undefined }];
		onPath(name);
		const stats = statOf(name);
		if (!stats) throw usageError(`there is no file ${show(name)}. For a card of those words, use --title.`);
		if (!stats.isDirectory() || hasWorkbookName(name)) {
			const withFolder = `${path.basename(path.dirname(path.resolve(name)))}/${path.basename(name)}`;
			return [{ file: name, stem: path.posix.basename(stemOf(withFolder)) }];
		}
		const found = markdownIn(name, "", onPath);
		if (found.length === 0)
			throw usageError(`${show(name)} holds no Markdown. Name other data files one by one.`);
		return found;
	});
	for (const { file } of inputs) if (file) onPath(file);
	return [...new Map(inputs.map((input) => [input.file && path.resolve(input.file), input])).values()];
}
