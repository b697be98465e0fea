import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { ROOT, temporaryFolder, writeFiles } from "../support/files.js";

const read = (file) => readFileSync(path.join(ROOT, file), "utf8");

test("the architecture page names every folder of the source", (t) => {
	const folders = readdirSync(path.join(ROOT, "src"), { withFileTypes: true }).filter((entry) =>
		entry.isDirectory(),
	);
	for (const { name } of folders) t.true(read("docs/architecture.md").includes(`\`${name}/\``), name);
});

test("the linter refuses an import that points up, or of Eleventy outside its folder", (t) => {
	const refused = {
		"src/site/a.ts": "../eleventy/types.js",
		"src/site/b.ts": "@11ty/eleventy",
		"src/site/html/c.ts": "../../preview/cards.js",
		"src/preview/d.ts": "../eleventy/internals/types.js",
		"src/queue/e.ts": "../site/site.js",
		"src/cache/f.ts": "../queue/queue.js",
		"src/publish/g.ts": "../cache/cache.js",
		"src/card/h.ts": "../publish/write.js",
		"src/card/i.ts": "../renderer.js",
		"src/cli/l.ts": "../eleventy/plugin.js",
		"src/handler/m.ts": "../cli/config.js",
		"src/renderer.ts": "./eleventy/plugin.js",
	};
	const allowed = { "src/eleventy/j.ts": "../preview/server.js", "src/site/k.ts": "../queue/queue.js" };
	const folder = temporaryFolder(t);
	const files = Object.entries({ ...refused, ...allowed }).map(([file, from]) => [
		file,
		`export { x } from "${from}";\n`,
	]);
	writeFiles(folder, {
		...Object.fromEntries(files),
		"biome.json": read("biome.json"),
		".gitignore": "none",
	});
	const biome = path.join(ROOT, "node_modules/@biomejs/biome/bin/biome");
	const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github"], {
		cwd: folder,
		encoding: "utf8",
	});
	const found = Array.from(
		stdout.matchAll(/noRestrictedImports,file=(?:.*\/)?(src\/[^,]+)/g),
		([, file]) => file,
	);
	t.deepEqual(found.sort(), Object.keys(refused).sort());
});
