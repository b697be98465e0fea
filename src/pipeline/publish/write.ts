import { randomUUID } from "node:crypto";
import {
	chmodSync,
	chownSync,
	closeSync,
	fstatSync,
	ftruncateSync,
	mkdirSync,
	openSync,
	readFileSync,
	renameSync,
	rmSync,
	type Stats,
	utimesSync,
	writeFileSync,
} from "node:fs";
import path from "node:path";
import { namesIn } from "../../assets/file.js";
import { codeOf, messageOf, ShareCardError } from "../../core/errors.js";

// Writes are synchronous, because asynchronous ones would wait for the thread pool, which is busy encoding.

const TEMPORARY = /^\.share-card-[\da-f-]+\.tmp$/;
const NO_ROOM = ["ENOSPC", "EDQUOT", "EFBIG"];
const ATTEMPTS = 5;

/** The error codes that Windows gives while a virus scanner or an indexer has a file open. */
export const IN_USE = ["EPERM", "EBUSY", "EACCES"];
const WAITS_MS = [10, 20, 40, 80, 160, 320, 640];
/** An error that outlasts all the waits is not caused by a scanner. For this long, other files then fail without waiting. */
const GIVE_UP_MS = 10_000;
let gaveUpAt = -Infinity;

function retryWhileInUse(step: () => void): void {
	const waits = performance.now() - gaveUpAt > GIVE_UP_MS ? [...WAITS_MS] : [];
	const mayWait = waits.length > 0;
	for (;;) {
		try {
			step();
			return;
		} catch (error) {
			if (!IN_USE.includes(codeOf(error) ?? "")) throw error;
			if (mayWait && waits.length === 0) gaveUpAt = performance.now();
			if (waits.length === 0) throw error;
			Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waits.shift());
		}
	}
}

export function unwritable(file: string, error: unknown): ShareCardError {
	const advice = NO_ROOM.includes(codeOf(error) ?? "")
		? "Free some disk space"
		: "Check that its folder is a folder that this user may write to";
	return new ShareCardError(
		"unwritable",
		`cannot write ${file} (${codeOf(error) ?? messageOf(error)}). ${advice}.`,
		{ cause: error },
	);
}

function takeAccessOf({ mode, uid, gid }: Stats, file: string): void {
	try {
		chownSync(file, -1, gid);
		chownSync(file, uid, -1);
	} catch {
		// A user may give a file to any of their own groups, but only root may give it to another user.
	}
	chmodSync(file, mode);
}

/** The folders that have turned out to be on another mount than their root. A rename cannot cross mounts. */
const onOtherMount = new Set<string>();

/**
 * Writes a temporary file and renames it, so that a file is never half written. `like` gives the file its owner and
 * mode. The libraries for this use names that `removeTemporaryFiles` could not find, so a killed build would leave
 * files in the site.
 */
export function writeAtomically(
	root: string,
	name: string,
	data: Uint8Array | string,
	{ modified, like }: { modified?: Date | undefined; like?: Stats } = {},
): void {
	const file = path.join(root, name);
	const folder = path.dirname(file);
	for (let attempt = 1; ; attempt++) {
		const temporary = path.join(onOtherMount.has(folder) ? folder : root, `.share-card-${randomUUID()}.tmp`);
		try {
			if (attempt > 1) mkdirSync(folder, { recursive: true });
			writeFileSync(temporary, data);
			if (like) takeAccessOf(like, temporary);
			if (modified) retryWhileInUse(() => utimesSync(temporary, modified, modified));
			retryWhileInUse(() => renameSync(temporary, file));
			return;
		} catch (error) {
			remove(temporary);
			const code = codeOf(error);
			// With ENOENT, either the folder does not exist yet, or another build has just removed the temporary file.
			if ((code !== "ENOENT" && code !== "EXDEV") || attempt === ATTEMPTS) throw unwritable(file, error);
			if (code === "EXDEV") {
				onOtherMount.add(folder);
				// A build tidies only its root, so what a killed one left in this folder is removed now.
				removeTemporaryFiles(folder);
			}
		}
	}
}

/**
 * Writes over a file that the site's generator has just written, and will write again in its next build. Truncating or
 * replacing such a file makes ext4 flush it to the disk, which takes ten times as long.
 */
export function overwrite(file: string, text: string): void {
	try {
		retryWhileInUse(() => {
			const descriptor = openSync(file, "r+");
			try {
				writeFileSync(descriptor, text);
				const length = Buffer.byteLength(text);
				if (fstatSync(descriptor).size > length) ftruncateSync(descriptor, length);
			} finally {
				closeSync(descriptor);
			}
		});
	} catch (error) {
		throw unwritable(file, error);
	}
}

/** Ignores errors, because tidying up is never worth failing a build for. */
export function remove(file: string): void {
	try {
		rmSync(file, { force: true });
	} catch {}
}

/** Removes the temporary files that a killed build left in a folder. */
export function removeTemporaryFiles(root: string): void {
	for (const name of namesIn(root)) if (TEMPORARY.test(name)) remove(path.join(root, name));
}

export function readIfExists(file: string): Buffer | undefined {
	try {
		return readFileSync(file);
	} catch {
		return undefined;
	}
}
