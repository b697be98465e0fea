import { statSync } from "node:fs";

/** How long after a change another may get the same time: with a coarse clock, as on FAT, and with any other. */
const TICK_MS = { coarse: 2000, fine: 20 };

/** Differs after any change to a file or a folder's list of names. Nothing while it is too fresh to tell by. */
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

/** The files and folders that some result was worked out from. */
export class FileStamps {
	readonly #byPath = new Map<string, string | undefined>();

	/** To be called before the path is read. */
	record(path: string): void {
		if (!this.#byPath.has(path)) this.#byPath.set(path, stampOf(path));
	}

	get areCurrent(): boolean {
		return [...this.#byPath].every(([path, stamp]) => stamp !== undefined && stamp === stampOf(path));
	}
}
