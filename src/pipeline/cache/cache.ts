import path from "node:path";
import { FileInfoCache } from "../../assets/file-info.js";
import type { SavedAssets } from "../../card/asset-library.js";
import { readIfExists, removeTemporaryFiles, writeAtomically } from "../publish/write.js";
import { type CacheEntries, type CacheEntry, parseCache, serializeCache } from "./format.js";
import { withLock } from "./lock.js";
import { ignoreInGit, migrateStore, Store } from "./store.js";

const FILE_INFO = "facts.txt";

/** The paths of the cache file and of the folder beside it, which holds cards, downloads and facts about files. */
export class CacheLocation {
	readonly file: string;
	readonly directory: string;

	constructor(cacheFile: string) {
		this.file = path.resolve(cacheFile);
		this.directory = `${this.file.replace(/\.json$/i, "")}.files`;
	}

	/** Brings a folder that an earlier release wrote up to date. */
	migrate(): void {
		migrateStore(this.directory);
	}

	/** The URLs of the cards that earlier builds wrote. */
	cardUrls(): Set<string> {
		const bytes = readIfExists(this.file);
		return new Set((bytes && parseCache(bytes))?.entries.keys());
	}

	savedAssets(): SavedAssets {
		return {
			fileInfo: new FileInfoCache(this.savedFileInfo()),
			downloads: path.join(this.directory, "downloads"),
		};
	}

	savedFileInfo(): string | undefined {
		return readIfExists(path.join(this.directory, FILE_INFO))?.toString();
	}
}

/** The cache during one flush. Reading needs no lock, because writes are atomic. Only `commit` takes the lock. */
export class Cache {
	readonly entries: CacheEntries;
	/** Whether there is a cache file that could not be understood. */
	readonly damaged: boolean;
	readonly #location: CacheLocation;
	readonly #outputs: string[];
	readonly #isOutdated: boolean;
	readonly #store: Store;
	readonly #byHash = new Map<string, CacheEntry>();
	readonly #added: { entry: CacheEntry; file: string }[] = [];
	readonly #dropped: string[] = [];

	constructor(location: CacheLocation, outputs: string[]) {
		this.#location = location;
		this.#outputs = outputs;
		this.#store = new Store(location.directory, outputs);
		const bytes = readIfExists(location.file);
		const read = bytes && parseCache(bytes);
		this.damaged = Boolean(bytes && !read);
		this.#isOutdated = read?.isOutdated ?? false;
		this.entries = read?.entries ?? new Map();
		if (this.#isOutdated) location.migrate();
		for (const entry of this.entries.values()) this.#byHash.set(entry.hash, entry);
	}

	/** Puts a cached card's files in place, and returns its entry. Returns `undefined` if the card has to be drawn. */
	restore({ slug, url, hash, source }: CacheEntry, file: string): CacheEntry | undefined {
		const own = this.entries.get(url);
		if (own?.hash === hash) return !own.unconfirmed && this.#store.restore(own, file) ? own : undefined;
		// A page that has moved can reuse the card that is stored under its old URL.
		const existing = this.#byHash.get(hash);
		const entry = existing && { ...existing, slug, url, source, unconfirmed: undefined };
		if (!entry || !this.#store.restore(entry, file)) return undefined;
		this.#added.push({ entry, file });
		return entry;
	}

	add(entry: CacheEntry, file: string, data: Buffer): void {
		this.#store.publish(entry, file, data);
		this.#added.push({ entry, file });
	}

	drop(entry: CacheEntry): void {
		this.#dropped.push(entry.url);
	}

	/** Reads the cache file again, as another build may have written to it, and merges this flush's changes into it. */
	async commit(fileInfo: FileInfoCache | undefined): Promise<void> {
		const { file, directory } = this.#location;
		for (const root of [...this.#outputs, directory, path.dirname(file)]) removeTemporaryFiles(root);
		const changed = this.#added.length > 0 || this.#dropped.length > 0 || this.damaged || this.#isOutdated;
		if (!changed && !fileInfo?.unsaved && this.#store.orphans(this.entries.values()).length === 0) return;
		await withLock(file, () => {
			const before = readIfExists(file);
			const entries: CacheEntries = (before && parseCache(before)?.entries) ?? new Map();
			for (const url of this.#dropped) entries.delete(url);
			for (const { entry } of this.#added) entries.set(entry.url, entry);
			const after = serializeCache(entries);
			if (changed && after !== before?.toString())
				writeAtomically(path.dirname(file), path.basename(file), after);
			if (fileInfo?.unsaved)
				writeAtomically(directory, FILE_INFO, fileInfo.serialize(this.#location.savedFileInfo()));
			ignoreInGit(directory);
			this.#store.removeOrphans(entries.values());
			// Until now the cache file did not list the new cards, so another build may have deleted them as orphans.
			for (const added of this.#added) this.#store.restore(added.entry, added.file);
		});
	}
}
