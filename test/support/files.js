import { mkdirSync, mkdtempSync, readdirSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const bundledFont = (name) => path.join(ROOT, "fonts", name);
export const interFile = (name) => path.join(ROOT, "node_modules/@fontsource/inter/files", `inter-${name}`);
export const MONO = bundledFont("SourceCodePro-Regular.ttf");

export const TEMPORARY_PREFIX = "share-card-test-";

/** Deleting an install takes seconds. Done synchronously, it would stall the servers of other tests in this process. */
export const removeFolder = (folder, { force = false } = {}) =>
	rm(folder, { recursive: true, maxRetries: 5, force });

/** Windows cannot delete what a process has open, and a library's child process or file cache can outlive a test. */
function ignoreIfInUse(error) {
	if (process.platform !== "win32" || !["EBUSY", "EPERM", "ENOTEMPTY"].includes(error.code)) throw error;
}

/** A folder that is deleted when the test ends. It is outside the checkout, so the checkout's packages are not found from it. */
export function temporaryFolder(t) {
	// Only the native call expands a short name on Windows, such as RUNNER~1.
	const folder = realpathSync.native(mkdtempSync(path.join(tmpdir(), TEMPORARY_PREFIX)));
	t.teardown(() => removeFolder(folder, { force: true }).catch(ignoreIfInUse));
	return folder;
}

export function writeFiles(folder, files) {
	for (const [name, content] of Object.entries(files)) {
		mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
		writeFileSync(path.join(folder, name), content);
	}
}

export function temporaryFile(t, name, content) {
	const folder = temporaryFolder(t);
	writeFiles(folder, { [name]: content });
	return path.join(folder, name);
}

/**
 * The files below a folder, as sorted relative paths with forward slashes.
 * Links are not followed, as Node's own `recursive` option would from a site's node_modules into the whole checkout.
 */
export function filesIn(folder) {
	return readdirSync(folder, { withFileTypes: true })
		.flatMap((entry) => {
			if (!entry.isDirectory()) return entry.isFile() ? entry.name : [];
			return filesIn(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`);
		})
		.sort();
}
