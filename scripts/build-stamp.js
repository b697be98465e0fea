// A finished build records the digest of its inputs, so that other commands can tell whether it is still current.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

export const STAMP = "compiled/inputs.sha256";

const FOLDERS = ["src", "fonts", "scripts"];
const FILES = ["tsconfig.json", "package.json", "package-lock.json"];

export function digestOfInputs() {
	// With forward slashes, a checkout has the same digest on every system.
	const inFolders = FOLDERS.flatMap((folder) =>
		readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll(path.sep, "/")}`),
	);
	const hash = createHash("sha256");
	for (const file of [...FILES, ...inFolders].sort())
		if (statSync(file, { throwIfNoEntry: false })?.isFile())
			hash.update(`${file}\0`).update(readFileSync(file));
	return hash.digest("hex");
}

export const isBuildCurrent = () =>
	existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === digestOfInputs();
