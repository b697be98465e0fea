import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./files.js";

export const read = (file) => readFileSync(path.join(ROOT, file), "utf8");

export const codeBlocks = (markdown, language) =>
	Array.from(markdown.matchAll(/^```(\w+)\r?\n(.*?)^```/gms)).flatMap(([, written, code]) =>
		written === language ? code : [],
	);

export const codeIn = (file, language) => codeBlocks(read(file), language);

/** The examples of some pages as files to write. An example names its file in a comment, such as `// node.mjs`. */
export const filesShownIn = (...pages) =>
	Object.fromEntries(
		pages
			.flatMap((page) => [...codeIn(page, "js"), ...codeIn(page, "tsx")])
			.map((code) => [/^\/\/ (\S+)$/m.exec(code)?.[1], code])
			.filter(([name]) => name),
	);

/** The files that a text tells its reader to save. The line before such a code block ends in "as `name`:". */
export const filesToSaveIn = (markdown) =>
	Object.fromEntries(
		Array.from(markdown.matchAll(/ as `([^`]+)`:\n\n```\w+\n(.*?)^```/gms), ([, name, code]) => [name, code]),
	);
