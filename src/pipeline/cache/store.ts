import { renameSync } from "node:fs";
import path from "node:path";
import { namesIn, statOf } from "../../assets/file.js";
import { digest } from "../../core/digest.js";
import { readIfExists, remove, writeAtomically } from "../publish/write.js";
import type { CacheEntry } from "./format.js";

/** Stored cards have no picture extension, or a passthrough copy of all pictures would publish the cards of drafts. */
const STORED = /^[\da-f]{24}\.card$/;
const STORED_IN_FORMAT_1 = /^([\da-f]{24})\.(jpg|png|webp|svg)$/;

/** A file system's clock lags by some milliseconds. Without backdating, a card that a tool edits at once could keep its mtime. */
const BACKDATED_MS = 50;

/** Writes a `.gitignore` into the folder, unless the user already has one there. */
export function ignoreInGit(directory: string): void {
	if (statOf(directory)?.isDirectory() && !statOf(path.join(directory, ".gitignore")))
		writeAtomically(directory, ".gitignore", "*\n");
}

export function migrateStore(directory: string): void {
	try {
		for (const name of namesIn(directory).filter((each) => STORED_IN_FORMAT_1.test(each)))
			renameSync(
				path.join(directory, name),
				path.join(directory, name.replace(STORED_IN_FORMAT_1, "$1.card")),
			);
		ignoreInGit(directory);
	} catch {
		// Another build is doing the same, or the folder is read-only. At worst a card is drawn again.
	}
}

/** Returns a file's bytes if their length and digest match the entry. */
export function readIfIntact(file: string, entry: CacheEntry): Buffer | undefined {
	const bytes = readIfExists(file);
	return bytes && bytes.length === entry.bytes && digest(bytes) === entry.digest ? bytes : undefined;
}

/**
 * The stored cards, named by hash, and their copies in the output folders. A copy gets the stored file's modification
 * time, so equal times and sizes show that it is current without reading it.
 */
export class Store {
	readonly #directory: string;
	readonly #outputs: string[];

	constructor(directory: string, outputs: string[]) {
		this.#directory = directory;
		this.#outputs = outputs;
	}

	/** Puts a card that was just drawn into the output folders and the store. */
	publish(entry: CacheEntry, file: string, data: Buffer): void {
		const stored = path.join(this.#directory, nameOf(entry));
		const existing = statOf(stored);
		const isStored = existing !== undefined && readIfIntact(stored, entry) !== undefined;
		const modified = isStored ? existing.mtime : new Date(Date.now() - BACKDATED_MS);
		for (const output of this.#outputs) writeAtomically(output, file, data, { modified });
		if (!isStored) writeAtomically(this.#directory, nameOf(entry), data, { modified });
	}

	/** Repairs the missing or damaged copies of a cached card from an intact one. Returns false if no copy is intact. */
	restore(entry: CacheEntry, file: string): boolean {
		if (entry.digest === undefined) return false;
		const copies = [
			{ root: this.#directory, name: nameOf(entry) },
			...this.#outputs.map((root) => ({ root, name: file })),
		].map((copy) => ({ ...copy, stats: statOf(`${copy.root}${path.sep}${copy.name}`) }));
		const stamp = copies[0]?.stats?.mtime.getTime();
		if (copies.every(({ stats }) => stats?.size === entry.bytes && stats?.mtime.getTime() === stamp))
			return true;

		const read = copies.map((copy) => ({
			...copy,
			bytes: copy.stats && readIfIntact(path.join(copy.root, copy.name), entry),
		}));
		const good = read.find(({ bytes }) => bytes);
		if (!good?.bytes) return false;
		for (const { root, name, bytes } of read)
			if (!bytes) writeAtomically(root, name, good.bytes, { modified: good.stats?.mtime });
		return true;
	}

	/** The stored cards that no entry refers to. */
	orphans(entries: Iterable<CacheEntry>): string[] {
		const named = new Set(Array.from(entries, nameOf));
		return namesIn(this.#directory).filter((name) => !named.has(name) && STORED.test(name));
	}

	removeOrphans(entries: Iterable<CacheEntry>): void {
		for (const name of this.orphans(entries)) remove(path.join(this.#directory, name));
	}
}

const nameOf = ({ hash }: CacheEntry): string => `${hash}.card`;

/** Writes a file into the cache folder, but only if it has changed, so that no watcher wakes. Throws if the write fails. */
export function saveInCache(directory: string, name: string, text: string): void {
	if (readIfExists(path.join(directory, name))?.toString() === text) return;
	writeAtomically(directory, name, text);
	ignoreInGit(directory);
}
