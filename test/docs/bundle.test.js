import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { ROOT } from "../support/files.js";

const codeOf = (file) => readFileSync(path.join(ROOT, "dist", file), "utf8");

/** The files and packages that an entry imports, directly or not. `pattern` finds the imports in one file. */
function importsOf(entry, pattern) {
	const found = new Set([entry]);
	for (const name of found)
		if (/^\.\/.*\.js$/.test(name)) for (const [, other] of codeOf(name).matchAll(pattern)) found.add(other);
	return [...found].filter((name) => !name.startsWith("node:"));
}

const STATIC = /^(?:import|export) (?:.* from )?'(.+)';$/gm;
const STATIC_OR_LAZY = /(?:from |import |import\()'(\.\/[^']+)'/g;

test("importing the plugin loads at most four files, and no other package", (t) => {
	const loaded = importsOf("./index.js", STATIC);
	t.true(loaded.length > 1 && loaded.length <= 4, loaded.join());
	t.deepEqual(
		loaded.filter((name) => !name.startsWith("./")),
		[],
	);
});

test("the entries for servers cannot reach the Eleventy adapter", (t) => {
	const reachesAdapter = (entry) =>
		importsOf(entry, STATIC_OR_LAZY).some((file) => codeOf(file).includes('"eleventy.after"'));
	t.true(reachesAdapter("./index.js"));
	for (const entry of ["./handler.js", "./image-response.js", "./subprocess.js"])
		t.false(reachesAdapter(entry), entry);
});
