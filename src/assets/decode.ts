import sharp from "sharp";
import { bufferPool } from "../core/buffer-pool.js";
import { memorySemaphore } from "../core/semaphore.js";
import { inSubprocess } from "../core/subprocess/run.js";
import { type AssetFile, statOf, unreadableError } from "./file.js";
import { END_OF_JPEG, measureBytes } from "./measure.js";
import { factsOf, type Picture, type PictureFile, type PictureInfo } from "./picture-file.js";
import { isIco, type ResizedPicture, type ResizeOptions, resizePicture } from "./resize.js";
import { isOrdinarySvgFile } from "./svg/cost.js";
import { mayBeSvg } from "./svg/source.js";

/** Limits the megabytes of the pictures being decoded. A file is not read until there is room to decode it. */
const decodingMemory = memorySemaphore(160);
/** All pages may measure pictures at once. A higher limit is no faster, and only needs more buffers. */
const measuringMemory = memorySemaphore(16);
/** A new buffer for each photo would wait for the garbage collector, and add a tenth to the peak memory. */
const withPooledBuffer = bufferPool(48);

const sizeOf = ({ location }: AssetFile): number => (location && statOf(location)?.size) || 0;

function withBytes<Result>(file: AssetFile, use: (bytes: Buffer) => Promise<Result>): Promise<Result> {
	const size = sizeOf(file);
	return size > 0 ? withPooledBuffer(size, async (buffer) => use(file.read(buffer))) : use(file.read());
}

/** A raster's cost is known from its header. An SVG's is not, and an ICO is decoded on the main thread. */
export function needsSubprocess({ isForeign }: PictureFile, bytes: Buffer): boolean {
	if (mayBeSvg(bytes)) return isForeign || !isOrdinarySvgFile(bytes);
	return Boolean(isForeign) && isIco(bytes);
}

async function decodingError(
	{ label, signal }: PictureFile,
	bytes: Buffer,
	error: unknown,
): Promise<unknown> {
	if (signal?.aborted) return signal.reason;
	const { unsupportedFormatError } = await import("./unsupported-format.js");
	return (await unsupportedFormatError(label, bytes)) ?? unreadableError(label, "picture", bytes, error);
}

export function measurePicture(file: PictureFile): Promise<PictureInfo> {
	async function measure(bytes: Buffer): Promise<PictureInfo> {
		try {
			return await (needsSubprocess(file, bytes)
				? inSubprocess("measureBytes", measureBytes, [bytes, String(file.label)], file)
				: measureBytes(bytes, file.label));
		} catch (error) {
			throw await decodingError(file, bytes, error);
		}
	}
	return measuringMemory(sizeOf(file), () => withBytes(file, measure));
}

export function decodePicture(picture: Picture, options: ResizeOptions): Promise<ResizedPicture> {
	const { label, signal, decodingBytes = 0 } = picture;
	const { width, height } = options.part ?? options;
	const context = { label, signal, decodingBytes, pixels: width * height };
	async function decode(bytes: Buffer): Promise<ResizedPicture> {
		try {
			signal?.throwIfAborted();
			return await (needsSubprocess(picture, bytes)
				? inSubprocess("resizePicture", resizePicture, [factsOf(picture), bytes, options], context)
				: resizePicture(picture, bytes, options));
		} catch (error) {
			// Some cameras and uploaders omit a JPEG's end marker. Accept the file if nothing else is missing.
			const ended = Buffer.concat([bytes, END_OF_JPEG]);
			const decodeStrictly = (): Promise<unknown> =>
				sharp(ended, { failOn: "warning" }).resize(64, 64, { fit: "fill" }).raw().toBuffer();
			const mayLackEnd = picture.format === "jpeg" && !signal?.aborted;
			if (mayLackEnd && (await decodeStrictly().catch(() => false)))
				return resizePicture(picture, ended, options);
			throw await decodingError(picture, bytes, error);
		}
	}
	return decodingMemory(decodingBytes + 4 * width * height, () => withBytes(picture, decode));
}
