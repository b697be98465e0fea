import sharp, { type Metadata } from "sharp";
import { bufferPool } from "../core/buffer-pool.js";
import { type FileLabel, fileError, type ShareCardError } from "../core/errors.js";
import { limits } from "../core/limits.js";
import { memorySemaphore } from "../core/semaphore.js";
import { type AssetFile, statOf, unreadableError } from "./file.js";
import type { Picture, PictureInfo } from "./picture-file.js";
import { openIco, type ResizedPicture, type ResizeOptions, resizePicture } from "./resize.js";
import { readSvg } from "./svg/source.js";

/** Limits the megabytes of the pictures being decoded. A file is not read until it fits. */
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

const END_OF_JPEG = Buffer.from([0xff, 0xd9]);

const isIcon = (bytes: Buffer): boolean => bytes.length > 6 && bytes.readUInt32BE(0) === 0x100;

const HAS_ENDING: Record<string, (bytes: Buffer) => boolean> = {
	jpeg: (bytes) => bytes.subarray(-2).equals(END_OF_JPEG),
	png: (bytes) => bytes.toString("latin1", bytes.length - 8, bytes.length - 4) === "IEND",
	webp: (bytes) => bytes.readUInt32LE(4) + 8 === bytes.length,
};

/** Estimates the decoder's memory for each pixel. A baseline JPEG or a non-interlaced PNG is read in strips. */
function bytesPerPixel({ format, isProgressive, channels, depth, chromaSubsampling }: Metadata): number {
	if (format === "jpeg") return isProgressive ? (chromaSubsampling === "4:2:0" ? 3 : 2 * channels) : 0.25;
	const whole = channels * (depth === "uchar" ? 1 : 2);
	return format === "png" && !isProgressive ? whole / 4 : 2 * whole;
}

async function decodingError(label: FileLabel, bytes: Buffer, error: unknown): Promise<ShareCardError> {
	const { unsupportedFormatError } = await import("./unsupported-format.js");
	return (await unsupportedFormatError(label, bytes)) ?? unreadableError(label, "picture", bytes, error);
}

async function measureRaster(bytes: Buffer, label: FileLabel): Promise<PictureInfo> {
	const image = isIcon(bytes) ? await openIco(bytes) : sharp(bytes, { limitInputPixels: false });
	const metadata = await image.metadata();
	const { width: across, height: down, orientation = 1, format, compression } = metadata;
	const [width, height] = orientation > 4 ? [down, across] : [across, down];
	if (width * height > limits.picturePixels) {
		const size = `${width}×${height} px, over the limit of ${limits.picturePixels / 1e6} megapixels`;
		throw fileError("over-limit", label, `is ${size}. Scale it down.`);
	}
	// sharp reads the header of any HEIC, but decodes one only with a custom libvips. Fail here if it cannot.
	if (compression === "hevc") await image.resize(8, 8).raw().toBuffer();
	return {
		width,
		height,
		format: isIcon(bytes) ? "ico" : compression === "av1" ? "avif" : format,
		decodingBytes: bytes.length + Math.round(width * height * bytesPerPixel(metadata)),
		endsWell: HAS_ENDING[format]?.(bytes),
	};
}

export function measurePicture(file: AssetFile): Promise<PictureInfo> {
	const { label } = file;
	async function measure(bytes: Buffer): Promise<PictureInfo> {
		try {
			const svg = readSvg(bytes);
			return await (svg ? (await import("./svg/measure.js")).measureSvg(svg) : measureRaster(bytes, label));
		} catch (error) {
			throw await decodingError(label, bytes, error);
		}
	}
	return measuringMemory(sizeOf(file), () => withBytes(file, measure));
}

export function decodePicture(picture: Picture, options: ResizeOptions): Promise<ResizedPicture> {
	async function decode(bytes: Buffer): Promise<ResizedPicture> {
		try {
			return await resizePicture(picture, bytes, options);
		} catch (error) {
			// Some cameras and uploaders omit a JPEG's end marker. Accept the file if nothing else is missing.
			const ended = Buffer.concat([bytes, END_OF_JPEG]);
			const decodeStrictly = (): Promise<unknown> =>
				sharp(ended, { failOn: "warning" }).resize(64, 64, { fit: "fill" }).raw().toBuffer();
			const isComplete = picture.format === "jpeg" && (await decodeStrictly().catch(() => false));
			if (isComplete) return resizePicture(picture, ended, options);
			throw await decodingError(picture.label, bytes, error);
		}
	}
	const { width, height } = options.part ?? options;
	return decodingMemory((picture.decodingBytes ?? 0) + 4 * width * height, () => withBytes(picture, decode));
}
