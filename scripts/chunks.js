// Decides which modules share a file in dist/. Rollup makes a chunk for each set of modules that are always loaded
// together, which gives well over a hundred. Under Eleventy's loader each takes 2 ms, so they are merged here.
import { isBuiltin } from "node:module";

/** Everything that can be reached from `starts`, themselves included. */
function reach(starts, next) {
	const found = new Set(starts);
	for (const item of found) for (const other of next(item)) found.add(other);
	return [...found];
}

/**
 * Takes the chunks that Rollup makes by itself, and returns a map from each module's id to the name of its merged chunk.
 *
 * Each target of an import takes, in turn, all the code that it needs and that no earlier target has taken. `mainEntry`
 * goes first, then what it imports lazily, and then the rest. Small targets go before large ones, so that none loads
 * much that it does not need.
 *
 * What a target takes is split in two ways. Code that needs an installed package, such as sharp, stays apart from code
 * that does not. And code that `serverEntries` can reach stays apart from the rest: a serverless host deploys every
 * file that a chunk might read, which for the Eleventy adapter is the user's whole project.
 */
export function mergeChunks(chunks, { mainEntry, serverEntries }) {
	const byFile = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
	const chunksIn = (files) => files.flatMap((file) => byFile.get(file) ?? []);
	const entries = (names) => chunksIn(names.map((name) => `${name}.js`));
	const neededBy = (chunk) => reach([chunk], ({ imports }) => chunksIn(imports));
	const everLoadedBy = (names) =>
		reach(entries(names), ({ imports, dynamicImports }) => chunksIn([...imports, ...dynamicImports]));

	const isPackage = (name) => !byFile.has(name) && !isBuiltin(name) && !name.startsWith(".");
	const packagesOf = (chunk) => new Set(neededBy(chunk).flatMap(({ imports }) => imports.filter(isPackage)));
	const sizeOf = (chunk) => neededBy(chunk).reduce((sum, { code }) => sum + code.length, 0);
	const smallestFirst = (some) =>
		some.filter((chunk) => chunk.isEntry || chunk.isDynamicEntry).sort((a, b) => sizeOf(a) - sizeOf(b));

	const onServer = new Set(everLoadedBy(serverEntries));
	const targets = new Set([
		...entries([mainEntry]),
		...smallestFirst(everLoadedBy([mainEntry])),
		...smallestFirst(chunks),
	]);

	const groups = new Map();
	const untaken = new Set(chunks.filter((chunk) => !chunk.isEntry));
	for (const target of targets)
		for (const chunk of neededBy(target).filter((chunk) => untaken.delete(chunk))) {
			const key = [target.fileName, onServer.has(chunk), ...[...packagesOf(chunk)].sort()].join();
			groups.set(key, [...(groups.get(key) ?? []), chunk]);
		}

	const atStart = entries([mainEntry]).flatMap(neededBy);
	function nameOf(group) {
		if (atStart.includes(group[0])) return onServer.has(group[0]) ? "core" : "plugin";
		const largest = group.reduce((a, b) => (b.code.length > a.code.length ? b : a));
		return (group.find((chunk) => chunk.isDynamicEntry) ?? largest).name;
	}

	// Each name gets a number, as Rollup would join groups of the same name.
	return new Map(
		[...groups.values()].flatMap((group, index) =>
			group.flatMap(({ moduleIds }) => moduleIds.map((id) => [id, `${nameOf(group)}-${index}`])),
		),
	);
}
