import { type FileLabel, fileError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";
import { memo } from "../core/memo.js";
import type { Trace } from "../core/trace.js";
import { dataUrlFile, isDataUrl } from "./data-url.js";
import type { Download } from "./download.js";
import { readStart, statOf } from "./file.js";
import { labelFor, locate, type SearchPaths } from "./locate.js";
import { type Picture, type PictureFile, refuseCostly } from "./picture-file.js";
import type { AssetSources } from "./sources.js";

/** What a picture shows, as plain data that is cached between builds. */
export interface PictureTraits {
	kind: "photo" | "graphic";
	/** The share of its pixels that are not transparent. */
	coverage: number;
	/** The commonest colours of those pixels, each with its share. Empty for a large photograph, which shows on any background. */
	colors: [color: string, share: number][];
	/** Likewise, for the pixels that border on transparent ones. */
	edgeColors: [color: string, share: number][];
}

const PHOTO: PictureTraits = { kind: "photo", coverage: 1, colors: [], edgeColors: [] };

/** A JPEG of a camera's size and shape is assumed to be a photograph, as decoding it to check would double its card's cost. */
const isFromCamera = ({ format, width, height }: Picture): boolean =>
	format === "jpeg" && width * height >= 2_000_000 && width < 1.55 * height;

/** A larger file may be a video, so its first bytes are checked before all of it is read. */
const SNIFF_ABOVE_BYTES = 16 * 2 ** 20;

async function refuseLargeFile(file: string, label: FileLabel): Promise<void> {
	const size = statOf(file)?.size ?? 0;
	if (size <= SNIFF_ABOVE_BYTES) return;
	const { unsupportedFormatError } = await import("./unsupported-format.js");
	const unsupported = await unsupportedFormatError(label, readStart(file, label));
	if (unsupported) throw unsupported;
	if (size <= limits.pictureBytes) return;
	const limit = `the limit of ${megabytes(limits.pictureBytes)} for a picture`;
	throw fileError("over-limit", label, `is ${megabytes(size)}, over ${limit}. Scale it down.`);
}

/** Locates and measures each picture once. Each asset snapshot has its own instance. */
export class Pictures {
	readonly #sources: AssetSources;
	#opened = new Map<string, Promise<Picture>>();
	#trace: Trace | undefined;

	constructor(sources: AssetSources) {
		this.#sources = sources;
	}

	/** A view of the same snapshot, which notes each picture that it opens. */
	tracedBy(trace: Trace): Pictures {
		const view = new Pictures(this.#sources);
		[view.#opened, view.#trace] = [this.#opened, trace];
		return view;
	}

	/** `src` is a file, a site URL, or an http(s) or data URL. */
	open(src: string, option: string, directories: SearchPaths["directories"]): Promise<Picture> {
		const opening = memo(this.#opened, `${option}\n${src}\n${directories}`, async () => {
			const label = labelFor(option, src);
			if (isDataUrl(src)) return this.#measured(dataUrlFile(src, label));
			const file = locate(src, label, { ...this.#sources, directories });
			return file ? this.#local(file, label) : this.#remote(this.#sources.publishedAt?.(src) ?? src, label);
		});
		if (!this.#trace) return opening;
		if (isDataUrl(src)) return this.#discardTraceOnError(opening);
		const args = [src, option, directories.map((directory = "") => directory)];
		return this.#trace.watch("picture", args, opening, ({ digest }) => digest);
	}

	/** Throws unless the whole picture decodes. `open` reads only the header, which a truncated file has too. */
	async verify(picture: Picture): Promise<Picture> {
		await this.#discardTraceOnError(
			this.#sources.fileInfo.remember(`whole:${picture.digest}`, async () => {
				await (await import("./decode.js")).decodePicture(picture, { width: 64, height: 64, as: "raw" });
				return true;
			}),
		);
		return picture;
	}

	async traitsOf(picture: Picture): Promise<PictureTraits> {
		if (isFromCamera(picture)) return PHOTO;
		return this.#discardTraceOnError(
			this.#sources.fileInfo.remember(`traits:${picture.digest}`, async () =>
				(await import("./traits.js")).readTraits(picture),
			),
		);
	}

	/** Decoding can fail for lack of time or memory, so a failure discards the trace, and the next build tries again. */
	#discardTraceOnError<Result>(decoding: Promise<Result>): Promise<Result> {
		decoding.catch(() => this.#trace?.discard());
		return decoding;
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
				const download = store.get(url);
				if (!download) throw fileError("unreadable", label, "left the cache during the build. Build again.");
				return download.bytes;
			};
			const { maxDecodingBytes } = this.#sources;
			const verified = async ({ bytes, digest }: Download): Promise<Picture> => {
				const picture = await this.#measured({
					label,
					digest,
					read: () => bytes,
					isForeign: true,
					maxDecodingBytes,
				});
				refuseCostly(picture, picture.decodingBytes ?? 0);
				await this.verify(picture);
				return store.isPersistent ? { ...picture, read } : picture;
			};
			// A cache of version 1 may hold a truncated download. If so, download it again.
			const stored = store.get(url);
			const intact = stored && (await verified(stored).catch(() => undefined));
			if (intact) return intact;

			const fetched = await store.fetch(url, label, this.#sources.signal);
			const picture = await verified(fetched);
			store.keep(url, fetched);
			return picture;
		});
	}

	async #measured(found: PictureFile): Promise<Picture> {
		const file = { ...found, signal: this.#sources.signal };
		const info = await this.#sources.fileInfo.remember(`picture-6:${file.digest}`, async () =>
			(await import("./decode.js")).measurePicture(file),
		);
		return { ...file, ...info, textColor: "#000000" };
	}
}
