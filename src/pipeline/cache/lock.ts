import { mkdirSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { isFile } from "../../assets/file.js";
import { codeOf, ShareCardError } from "../../core/errors.js";
import { IN_USE, remove, unwritable } from "../publish/write.js";

/** How long the lock of a killed build blocks other builds. A live build holds the lock for milliseconds. */
const STALE_MS = 3000;
const RETRY_MS = 50;
const PATIENCE_MS = 60_000;
/** How long to retry after an `IN_USE` error, which Windows also gives while another build is deleting the lock. */
const IN_USE_MS = 1000;

/** Runs `work` under a lock on `file`, which keeps out other builds in this process and in others. */
export async function withLock(file: string, work: () => void): Promise<void> {
	const { default: lockfile } = await import("proper-lockfile");
	const start = Date.now();
	let inUseSince: number | undefined;
	let release: (() => Promise<void>) | undefined;
	while (!release) {
		try {
			mkdirSync(path.dirname(file), { recursive: true });
			// @aarongustafson/eleventy-plugin-share-card leaves a file where the lock's folder goes.
			if (isFile(`${file}.lock`)) remove(`${file}.lock`);
			// The library throws if the lock is lost. That costs at most a redraw, so it is ignored.
			release = await lockfile.lock(file, { realpath: false, stale: STALE_MS, onCompromised: () => {} });
		} catch (error) {
			inUseSince = IN_USE.includes(codeOf(error) ?? "") ? (inUseSince ?? Date.now()) : undefined;
			const isTransient = inUseSince !== undefined && Date.now() - inUseSince < IN_USE_MS;
			if (codeOf(error) !== "ELOCKED" && !isTransient) throw unwritable(file, error);
			if (Date.now() - start > PATIENCE_MS)
				throw new ShareCardError(
					"unwritable",
					`${file} is locked by another build. If none is running, delete ${file}.lock.`,
				);
			await setTimeout(RETRY_MS);
		}
	}
	try {
		work();
	} finally {
		await release().catch(() => {});
	}
}
