import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./files.js";

export const read = (file) => readFileSync(path.join(ROOT, file), "utf8");

export const codeIn = (file, language) =>
	Array.from(read(file).matchAll(/^```(\w+)\r?\n(.*?)^```/gms)).flatMap(([, written, code]) =>
		written === language ? code : [],
	);

/** The examples of some pages as files to write. An example names its file in a comment, such as `// node.mjs`. */
export const filesShownIn = (...pages) =>
	Object.fromEntries(
		pages
			.flatMap((page) => [...codeIn(page, "js"), ...codeIn(page, "tsx")])
			.map((code) => [/^\/\/ (\S+)$/m.exec(code)?.[1], code])
			.filter(([name]) => name),
	);
