import { digest } from "../core/digest.js";
import { type FileLabel, fileError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";
import { memo } from "../core/memo.js";
import { dataUrlBytes, isDataUrl } from "./data-url.js";
import type { FileDigests } from "./digests.js";
import type { Download, DownloadStore } from "./download.js";
import { type AssetFile, readStart, statOf } from "./file.js";
import type { FileInfoCache } from "./file-info.js";
import { labelFor, locate, type SearchPaths } from "./locate.js";
import type { Picture } from "./picture-file.js";

export interface PictureSources extends Pick<SearchPaths, "siteFiles" | "publishedAt"> {
	fileInfo: FileInfoCache;
	digests: FileDigests;
	downloads(): Promise<DownloadStore>;
	/** Told of each file that is read, for the watcher. */
	onFile?(path: string): void;
}

/** A larger file is first told by its start, as it may be a video. */
const SNIFF_ABOVE_BYTES = 16 * 2 ** 20;

async function refuseLargeFile(file: string, label: FileLabel): Promise<void> {
	const size = statOf(file)?.size ?? 0;
	if (size <= SNIFF_ABOVE_BYTES) return;
	const foreign = await (await import("./unsupported-format.js")).unsupportedFormatError(
		label,
		readStart(file, label),
	);
	if (foreign) throw foreign;
	if (size > limits.pictureBytes) {
		throw fileError(
			"over-limit",
			label,
			`is ${megabytes(size)}, over the limit of ${megabytes(limits.pictureBytes)} for a picture. Scale it down.`,
		);
	}
}

/** Finds pictures, and looks at each once. One instance serves one snapshot. */
export class Pictures {
	readonly #sources: PictureSources;
	readonly #opened = new Map<string, Promise<Picture>>();

	constructor(sources: PictureSources) {
		this.#sources = sources;
	}

	/** `src` is a file, a site URL, or an http(s) or data URL. */
	open(src: string, option: string, directories: SearchPaths["directories"]): Promise<Picture> {
		const label = labelFor(option, src);
		return memo(this.#opened, `${option}\n${src}\n${directories}`, async () => {
			if (isDataUrl(src)) {
				const bytes = dataUrlBytes(src);
				return this.#measured({ label, digest: digest(bytes), read: () => bytes });
			}
			const file = locate(src, label, { ...this.#sources, directories });
			return file ? this.#local(file, label) : this.#remote(this.#sources.publishedAt?.(src) ?? src, label);
		});
	}

	/** Throws unless all of a picture decodes. Opening reads only its header, which a cut-off file has too. */
	async verify(picture: Picture): Promise<Picture> {
		await this.#sources.fileInfo.remember(`whole:${picture.digest}`, async () => {
			await (await import("./decode.js")).verifyPicture(picture);
			return true;
		});
		return picture;
	}

	#local(file: string, label: FileLabel): Promise<Picture> {
		return memo(this.#opened, `${label}\n\n${file}`, async () => {
			await refuseLargeFile(file, label);
			return this.#measured(this.#sources.digests.fileAt(file, label));
		});
	}

	#remote(url: string, label: FileLabel): Promise<Picture> {
		return memo(this.#opened, url, async () => {
			const store = await this.#sources.downloads();
			const read = (): Buffer => {
				const kept = store.get(url);
				if (!kept) throw fileError("unreadable", label, "left the cache during the build. Build again.");
				return kept.bytes;
			};
			const whole = async ({ bytes, digest: known }: Download): Promise<Picture> => {
				const picture = await this.verify(await this.#measured({ label, digest: known, read: () => bytes }));
				return store.isLasting ? { ...picture, read } : picture;
			};
			// A cache of format 1 may hold a download that was cut off.
			const earlier = store.get(url);
			const sound = earlier && (await whole(earlier).catch(() => undefined));
			if (sound) return sound;

			const fetched = await store.fetch(url, label);
			const picture = await whole(fetched);
			await store.keep(url, fetched);
			return picture;
		});
	}

	async #measured(file: AssetFile): Promise<Picture> {
		const info = await this.#sources.fileInfo.remember(`picture-3:${file.digest}`, async () =>
			(await import("./decode.js")).measurePicture(file),
		);
		return { ...file, ...info, textColor: "#000000" };
	}
}
