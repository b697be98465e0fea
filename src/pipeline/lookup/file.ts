import path from "node:path";
import dependencies from "../../core/dependencies.cjs";
import { digest, digestOfParts } from "../../core/digest.js";
import { saveInCache } from "../cache/store.js";
import type { PipelineConfig } from "../options.js";
import { readIfExists } from "../publish/write.js";

/** The inputs that no trace records: the code's versions, and how this process reads dates and paths. */
function environment(): string {
	const { TZ, LANG, LC_ALL } = process.env;
	const offsets = [0, 6].map((month) => new Date(2025, month).getTimezoneOffset());
	return JSON.stringify([
		dependencies.codeVersions(),
		process.versions,
		process.cwd(),
		TZ,
		LANG,
		LC_ALL,
		offsets,
	]);
}

/**
 * A file in the cache's folder with results that can be recomputed. It is valid only for the code and the environment that
 * wrote it, so it needs no schema and no migration.
 */
export class LookupFile<Content> {
	readonly #directory: string;
	readonly #name: string;
	readonly #salt: Buffer;

	/** `scope` names any further input of the whole file. A file that was saved under another scope is ignored. */
	constructor({ cacheLocation, destination }: PipelineConfig, kind: string, scope = "") {
		this.#directory = cacheLocation.directory;
		// Several generators may share a cache.
		this.#name = `${kind}-${digest(destination.urlPrefix).slice(0, 8)}.lookup`;
		this.#salt = Buffer.from(environment() + scope);
	}

	/** Returns `undefined` if the file is missing or damaged, or was written in another environment. */
	read(): Content | undefined {
		const bytes = readIfExists(path.join(this.#directory, this.#name));
		const end = bytes?.indexOf("\n") ?? -1;
		const json = bytes?.subarray(end + 1);
		const isValid = json && bytes?.toString("latin1", 0, end) === digestOfParts([this.#salt, json]);
		return isValid ? JSON.parse(json.toString()) : undefined;
	}

	save(content: Content): void {
		const json = JSON.stringify(content);
		try {
			saveInCache(this.#directory, this.#name, `${digestOfParts([this.#salt, Buffer.from(json)])}\n${json}`);
		} catch {
			// A failed save only makes the next build slower.
		}
	}
}
