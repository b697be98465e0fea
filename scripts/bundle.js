// Bundles the entries in compiled/ into dist/. A package that is not a dependency in package.json is bundled with them.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { context } from "esbuild";
import { rollup } from "rollup";
import { mergeChunks } from "./chunks.js";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const INSTALLED = Object.keys({ ...dependencies, ...peerDependencies });

const isInstalled = (name) => INSTALLED.some((installed) => `${name}/`.startsWith(`${installed}/`));

/** A Rollup plugin that finds the files of packages with esbuild, as Rollup follows only paths by itself. */
async function packageResolver() {
	let resolve;
	const setup = (build) => {
		resolve = build.resolve;
	};
	const esbuild = await context({
		platform: "node",
		mainFields: ["module", "main"],
		// The paths in tsconfig.json lead to types, not to what runs.
		tsconfigRaw: {},
		plugins: [{ name: "resolver", setup }],
	});
	return {
		async resolveId(name, importer) {
			if (!importer) return null;
			if (name.endsWith("/dependencies.cjs")) return { id: "./dependencies.cjs", external: true };
			if (isBuiltin(name) || isInstalled(name)) return false;
			const found = await resolve(name, { kind: "import-statement", resolveDir: path.dirname(importer) });
			if (found.errors.length > 0) this.error(found.errors[0].text);
			return { id: found.path, moduleSideEffects: found.sideEffects };
		},
		buildEnd: () => esbuild.dispose(),
	};
}

/** The first line of a chunk, which names the packages in it. Each must have its licence in licenses/. */
function creditsOf({ moduleIds }) {
	const packageOf = (id) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll("\\", "/"))?.[1] ?? [];
	const packages = [...new Set(moduleIds.flatMap((id) => packageOf(path.relative(".", id))))].sort();
	for (const name of packages)
		if (!existsSync(`licenses/${name}.txt`))
			throw new Error(`${name} is bundled, so it needs licenses/${name}.txt`);
	return packages.length > 0
		? `// Bundled here, under the licences in ../licenses: ${packages.join(", ")}`
		: "";
}

export async function bundle(entries) {
	const program = await rollup({
		input: entries.map((name) => `compiled/entries/${name}.js`),
		plugins: [
			await packageResolver(),
			{ transform: (source, file) => (file.endsWith(".json") ? `export default ${source};` : null) },
		],
		makeAbsoluteExternalsRelative: false,
		onwarn(warning, warn) {
			const isInPackage = (warning.ids ?? [warning.id]).every((id) => id?.includes("node_modules"));
			if (!isInPackage) warn(warning);
		},
	});
	const options = { dir: "dist", hoistTransitiveImports: false, minifyInternalExports: false };
	const names = mergeChunks((await program.generate(options)).output, {
		mainEntry: "index",
		serverEntries: ["handler", "image-response", "subprocess"],
	});
	await program.write({
		...options,
		manualChunks: (id) => names.get(id),
		onlyExplicitManualChunks: true,
		chunkFileNames: ({ name }) => `${name.replace(/-\d+$/, "")}-[hash].js`,
		banner: creditsOf,
	});
}
