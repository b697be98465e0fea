import { digest } from "../core/digest.js";
import { type FileLabel, fileError } from "../core/errors.js";
import { setBounded } from "../core/memo.js";
import { type AssetFile, digestOfFile, readBytes, readStart, statOf } from "./file.js";
import type { FileInfoCache } from "./file-info.js";
import { stampOf } from "./stamps.js";

interface StampedDigest {
	stamp: string | undefined;
	digest: string;
}

const MAX_DIGESTS = 20_000;
/** Hashing a smaller file again is quicker than saving its digest. */
const MIN_SAVED_BYTES = 2 ** 18;

/** A timestamp in whole seconds may come from an archive or a container image, and stay the same when the bytes change. */
function isWorthSaving(path: string): boolean {
	const { size = 0, ctimeMs = 0 } = statOf(path) ?? {};
	return size >= MIN_SAVED_BYTES && ctimeMs % 1000 !== 0;
}

/** Caches digests by path until the file changes. The digests of large files are also saved for the next build. */
export class FileDigests {
	readonly #byPath = new Map<string, StampedDigest>();
	readonly #saved: FileInfoCache | undefined;

	constructor(saved?: FileInfoCache) {
		this.#saved = saved;
	}

	fileAt(path: string, label: FileLabel): AssetFile {
		const known = this.#stamped(path, label);
		return {
			label,
			digest: known.digest,
			location: path,
			read(buffer) {
				const bytes = buffer ? readStart(path, label, buffer) : readBytes(path, label);
				// If the bytes differed from those that were hashed, the card would stay cached under the wrong hash.
				if ((known.stamp && known.stamp === stampOf(path)) || digest(bytes) === known.digest) return bytes;
				throw fileError("unreadable", label, "changed during the build. Build again.");
			},
		};
	}

	#stamped(path: string, label: FileLabel): StampedDigest {
		const stamp = stampOf(path);
		const key = (): string => `digest:${digest(path)}`;
		const known = this.#byPath.get(path) ?? this.#saved?.get<StampedDigest>(key());
		if (stamp && known?.stamp === stamp) return known;
		const found = { stamp, digest: digestOfFile(path, label) };
		if (stamp) setBounded(this.#byPath, path, found, MAX_DIGESTS);
		if (stamp && isWorthSaving(path)) this.#saved?.set(key(), found);
		return found;
	}
}
