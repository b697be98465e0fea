import { statSync } from "node:fs";

/** Two changes this close together may get the same timestamp. The clock is coarse on file systems such as FAT. */
const TICK_MS = { coarse: 2000, fine: 20 };

/**
 * A string that changes when a file or a folder's listing does. `undefined` if the last change is too recent to trust.
 */
export function stampOf(path: string): string | undefined {
	try {
		const stats = statSync(path, { throwIfNoEntry: false });
		if (!stats) return "missing";
		const { ino, size, mtimeMs, ctimeMs } = stats;
		const isFresh = Math.abs(Date.now() - ctimeMs) < TICK_MS[ctimeMs % 1000 === 0 ? "coarse" : "fine"];
		return isFresh ? undefined : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
	} catch {
		return "unreadable";
	}
}

/** Records the files and folders that a result depends on, to tell later whether any has changed. */
export class FileStamps {
	readonly #byPath = new Map<string, string | undefined>();

	/** Call this before reading the path. */
	record(path: string): void {
		if (!this.#byPath.has(path)) this.#byPath.set(path, stampOf(path));
	}

	get areCurrent(): boolean {
		return [...this.#byPath].every(([path, stamp]) => stamp !== undefined && stamp === stampOf(path));
	}
}
