import { rmdirSync } from "node:fs";
import path from "node:path";
import { SIZES } from "../../card/design/schema.js";
import { FORMAT_NAMES } from "../../core/formats.js";
import type { Destination } from "../publish/destination.js";
import { fileNameFor } from "../publish/file-name.js";
import { remove } from "../publish/write.js";
import type { Cache } from "./cache.js";
import type { CacheEntry } from "./format.js";
import { readIfIntact } from "./store.js";

/** Works out an entry's file from its slug. A path from the cache file is never trusted, as it could lead anywhere. */
function fileOf({ slug, url }: CacheEntry, destination: Destination): string | undefined {
	return [undefined, ...Object.keys(SIZES)]
		.flatMap((size) => FORMAT_NAMES.map((format) => fileNameFor(slug, size, format)))
		.find((file) => destination.urlOf(file) === url);
}

function removeEmptyFolders(root: string, file: string): void {
	try {
		for (let folder = path.dirname(file); folder !== "."; folder = path.dirname(folder))
			rmdirSync(path.join(root, folder));
	} catch {
		// The folder is not empty, so it and its parents stay.
	}
}

/** Deletes the cards that are no longer wanted, and returns their number. A file that someone has changed stays. */
export function prune(
	cache: Cache,
	destination: Destination,
	outputs: string[],
	isWanted: (entry: CacheEntry) => boolean,
): number {
	let count = 0;
	for (const entry of cache.entries.values()) {
		const file = isWanted(entry) ? undefined : fileOf(entry, destination);
		if (!file) continue;
		for (const root of outputs.filter((output) => readIfIntact(path.join(output, file), entry))) {
			remove(path.join(root, file));
			removeEmptyFolders(root, file);
		}
		cache.drop(entry);
		count++;
	}
	return count;
}
