// Builds the package into dist/. The modules that tsc writes to compiled/ are what tests of single parts import.
import { execFileSync } from "node:child_process";
import { appendFileSync, copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { digestOfInputs, STAMP } from "./build-stamp.js";
import { bundle } from "./bundle.js";

// The compiler is run by its path, as the older TypeScript that bundles the declarations also installs a `tsc` command.
const require = createRequire(import.meta.url);
const tsc = path.join(
	path.dirname(require.resolve("typescript/package.json")),
	require("typescript/package.json").bin.tsc,
);

const ENTRIES = ["index", "og-image", "handler", "image-response", "jsx-runtime"];

const inputs = digestOfInputs();
for (const folder of ["compiled", "dist"]) rmSync(folder, { recursive: true, force: true });
execFileSync(process.execPath, [tsc], { stdio: "inherit" });

// BudouX installs 10 MB. Only its parser and models are needed, so those are bundled.
for (const part of ["parser.js", "data/models"])
	cpSync(`node_modules/budoux/module/${part}`, `compiled/budoux/${part}`, { recursive: true });

await bundle([...ENTRIES, "cli", "subprocess"]);
copyFileSync("compiled/core/dependencies.cjs", "dist/dependencies.cjs");
for (const folder of ["dist", "compiled/core"])
	writeFileSync(`${folder}/build-id.json`, JSON.stringify(inputs));
writeFileSync("compiled/core/subprocess.js", 'import "../entries/subprocess.js";\n');

// src/core/csstools.ts says why these files must be CommonJS.
for (const name of ["csstools", "entities"]) {
	const outfile = `dist/${name}.cjs`;
	await build({ bundle: true, format: "cjs", entryPoints: [`compiled/core/${name}.js`], outfile });
	copyFileSync(outfile, `compiled/core/${name}.cjs`);
}

// Only two fonts of inter-ui's 6 MB are needed. Fonts go beside each copy of dependencies.cjs, which finds them.
for (const file of ["variable/InterVariable.woff2", "variable/InterVariable-Italic.woff2", "LICENSE.txt"])
	cpSync(require.resolve(`inter-ui/${file}`), `dist/fonts/${path.basename(file)}`);
copyFileSync("fonts/twemoji.woff2", "dist/fonts/twemoji.woff2");
cpSync("dist/fonts", "compiled/core/fonts", { recursive: true });

for (const folder of ["dist", "compiled/core"])
	cpSync("src/card/design/templates/liquid", `${folder}/templates`, { recursive: true });

// One file for each entry, with only the types that its exports lead to.
for (const name of ENTRIES) {
	const declarations = await rollup({
		input: `compiled/entries/${name}.d.ts`,
		external: /^node:/,
		treeshake: { moduleSideEffects: false },
		plugins: [dts()],
	});
	await declarations.write({ file: `dist/${name}.d.ts` });
}

appendFileSync("dist/image-response.d.ts", readFileSync("src/adapters/image-response/react.d.ts"));

// The starters that `init` copies besides the Liquid templates: a plain HTML card, and each template of layers as one file.
cpSync("src/adapters/cli/starters", "dist/starters", { recursive: true });
const { builtInTemplates } = await import("../compiled/card/design/templates/index.js");
// The `site` template is left out, as a copy of it would not get the site's theme.
const { site: _site, ...copied } = builtInTemplates;
for (const [name, template] of Object.entries(copied)) {
	const starter = await rollup({ input: `compiled/card/design/templates/${name}.js` });
	const [{ code }] = (await starter.generate({})).output;
	writeFileSync(
		`dist/starters/${name}.mjs`,
		code.replace(/^export \{.*/m, `export default ${template.name};`),
	);
}

await build({
	bundle: true,
	format: "esm",
	charset: "utf8",
	entryPoints: ["src/adapters/preview/client/main.ts"],
	outdir: "dist/client",
});
for (const file of ["index.html", "style.css", "editor.css", "networks.css"])
	copyFileSync(`src/adapters/preview/client/${file}`, `dist/client/${file}`);

writeFileSync(STAMP, inputs);
