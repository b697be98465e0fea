import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { filesIn, ROOT } from "../support/files.js";

/** Each folder of src/ may import only those after it. */
const ORDER = ["entries", "adapters", "site", "pipeline", "card", "html", "render", "text", "assets", "core"];

const read = (file) => readFileSync(path.join(ROOT, file), "utf8");

/** Every import in src/ as `[file, target]`: static or dynamic, of values or of types. Packages keep their names. */
function sourceImports() {
	const files = filesIn(path.join(ROOT, "src")).filter((file) => /\.c?ts$/.test(file));
	return files.flatMap((file) =>
		Array.from(read(`src/${file}`).matchAll(/\b(?:from|import|require)[ (]\s*"([^"]+)"/g), ([, name]) => [
			file,
			name.startsWith(".") ? path.posix.join(file, "..", name).replace(/js$/, "ts") : `npm:${name}`,
		]),
	);
}

function pointsUp([file, target]) {
	const isEleventy = /^(npm:@11ty\/eleventy|adapters\/eleventy)(\/|$)/.test(target);
	if (isEleventy) return !/^(entries|adapters\/eleventy)\//.test(file);
	const [from, to] = [file, target].map((name) => ORDER.indexOf(name.split("/")[0]));
	return to >= 0 && to < from;
}

/** The folders, at any depth, that import a sibling folder or file which leads back to them. */
function foldersInCircles(imports) {
	const siblings = new Map();
	for (const pair of imports) {
		const [from, to] = pair.map((name) => name.split("/"));
		const depth = from.findIndex((part, index) => part !== to[index]) + 1;
		const [importer, imported] = [from, to].map((parts) => parts.slice(0, depth).join("/"));
		siblings.set(importer, (siblings.get(importer) ?? new Set()).add(imported));
	}
	const reachesItself = (start) => {
		const reached = new Set(siblings.get(start));
		for (const each of reached) for (const next of siblings.get(each) ?? []) reached.add(next);
		return reached.has(start);
	};
	return [...siblings.keys()].filter((name) => !/\.c?ts$/.test(name) && reachesItself(name)).sort();
}

test("the source has the ten folders of the architecture page's diagram, in its order", (t) => {
	t.deepEqual(readdirSync(path.join(ROOT, "src")).sort(), ORDER.toSorted());
	const [, diagram] = read("docs/architecture.md").split("```");
	t.deepEqual(diagram.match(/^\w+(?=\/)/gm), ORDER);
});

test("imports point down, no folder is in a circle, and only its own adapter knows Eleventy", (t) => {
	const imports = sourceImports();
	t.true(imports.some(([file, target]) => file === "entries/index.ts" && target.startsWith("adapters/")));
	t.deepEqual(imports.filter(pointsUp), []);
	t.deepEqual(foldersInCircles(imports), []);
});

test("that check finds an import that points up, Eleventy outside its adapter, and a circle", (t) => {
	const wrong = [
		["site/a.ts", "adapters/preview/cards.ts"],
		["html/css/b.ts", "card/plan.ts"],
		["core/c.ts", "assets/file.ts"],
		["site/d.ts", "npm:@11ty/eleventy"],
		["adapters/cli/e.ts", "adapters/eleventy/plugin.ts"],
	];
	const right = [
		["adapters/eleventy/f.ts", "adapters/preview/server.ts"],
		["site/g.ts", "pipeline/queue/queue.ts"],
	];
	t.deepEqual([...wrong, ...right].filter(pointsUp), wrong);
	const circle = [
		["card/layers/a.ts", "card/plan.ts"],
		["card/plan.ts", "card/design/b.ts"],
		["card/design/c.ts", "card/layers/d.ts"],
	];
	t.deepEqual(foldersInCircles([...circle, ...right]), ["card/design", "card/layers"]);
});
