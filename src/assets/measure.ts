import sharp, { type Metadata } from "sharp";
import { type FileLabel, fileError } from "../core/errors.js";
import { limits } from "../core/limits.js";
import type { PictureInfo } from "./picture-file.js";
import { isIco, openIco } from "./resize.js";
import { readSvg } from "./svg/source.js";

export const END_OF_JPEG = Buffer.from([0xff, 0xd9]);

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

/** sharp reads only the still picture of an APNG. Its frames are counted in an `acTL` chunk, before the pixels. */
function framesInPng(bytes: Buffer): number {
	for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
		const type = bytes.toString("latin1", at + 4, at + 8);
		if (type === "acTL") return bytes.readUInt32BE(at + 8);
		if (type === "IDAT") break;
	}
	return 1;
}

function isAnimated({ format, pages = 1 }: Metadata, bytes: Buffer): boolean {
	if (format === "heif") return bytes.toString("latin1", 8, 12) === "avis";
	return format === "png" && !isIco(bytes) ? framesInPng(bytes) > 1 : format !== "tiff" && pages > 1;
}

async function measureRaster(bytes: Buffer, label: FileLabel): Promise<PictureInfo> {
	const image = isIco(bytes) ? await openIco(bytes) : sharp(bytes, { limitInputPixels: false });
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
		format: isIco(bytes) ? "ico" : compression === "av1" ? "avif" : format,
		decodingBytes: bytes.length + Math.round(width * height * bytesPerPixel(metadata)),
		isAnimated: isAnimated(metadata, bytes),
		endsWell: HAS_ENDING[format]?.(bytes),
	};
}

/** Reads a picture's size and format. Throws if it is over a limit, or is no picture. */
export async function measureBytes(bytes: Buffer, label: FileLabel): Promise<PictureInfo> {
	const svg = readSvg(bytes);
	return svg ? (await import("./svg/measure.js")).measureSvg(svg, label) : measureRaster(bytes, label);
}
