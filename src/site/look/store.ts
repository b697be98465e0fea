import path from "node:path";
import { digest } from "../../core/digest.js";
import { VERSIONS } from "../../core/versions.js";
import type { CacheLocation } from "../../pipeline/cache/cache.js";
import { FORMAT_VERSION } from "../../pipeline/cache/format.js";
import { saveInCache } from "../../pipeline/cache/store.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import type { SiteStyles } from "./site-styles.js";

const FILE = "look.json";

export interface StoredLook {
	styles: SiteStyles;
	/** The letters beyond ASCII in the site's titles and descriptions. */
	letters: string;
	/** Whether the site changes its CSS after its pages are written. */
	isCssLate: boolean;
	/** The digest of the look that the build last announced. */
	announced: string;
}

/** The checksum stands in for a schema: only this version of the reader can have written a file that passes it. */
const checksumOf = (stored: unknown): string => digest(JSON.stringify([VERSIONS.look, stored]));

/** Returns `undefined` if there is none, or if it is damaged or of another version. */
export function loadLook({ directory }: CacheLocation): StoredLook | undefined {
	try {
		const { $version, checksum, ...stored } = JSON.parse(String(readIfExists(path.join(directory, FILE))));
		return $version === FORMAT_VERSION && checksum === checksumOf(stored) ? stored : undefined;
	} catch {
		return undefined;
	}
}

/** Throws if the file cannot be written. */
export function saveLook({ directory }: CacheLocation, stored: StoredLook): void {
	const json = `${JSON.stringify({ $version: FORMAT_VERSION, checksum: checksumOf(stored), ...stored })}\n`;
	saveInCache(directory, FILE, json);
}
