import sharp from "sharp";
import type { Format } from "../core/formats.js";
import type { Size } from "../core/geometry.js";
import { filteredPng, isDetailed } from "./png.js";

/** A third faster than sharp's default of 6, for files that are about 6% larger. */
const PNG_LEVEL = 4;

type Pixels = Size & { data: Buffer };

export interface Encoding {
	format: Format;
	jpegQuality: number;
	optimize: boolean;
	/** A format and options to pass straight to sharp, which only the og-image entry sets. */
	encoder?: { format: string; options: object | undefined } | undefined;
}

export function encode(
	{ data, width, height }: Pixels,
	{ format, jpegQuality: quality, optimize, encoder }: Encoding,
	channels: 3 | 4 = 3,
): Promise<Buffer> {
	const raw = { data, width, height, channels };
	if (format === "png" && !optimize && !encoder && isDetailed(raw)) return filteredPng(raw);
	const pixels = sharp(data, { raw: { width, height, channels } });
	if (encoder) return pixels.toFormat(encoder.format as "png", encoder.options).toBuffer();
	if (format === "png")
		return pixels
			.png(optimize ? { palette: true, compressionLevel: 9 } : { compressionLevel: PNG_LEVEL })
			.toBuffer();
	if (format === "gif") return pixels.gif({ effort: optimize ? 10 : 4 }).toBuffer();
	if (format === "webp") return pixels.webp({ quality, effort: optimize ? 6 : 2 }).toBuffer();
	if (optimize) return pixels.jpeg({ quality, mozjpeg: true }).toBuffer();
	// Optimised Huffman tables would double the time, and rule out splicing. mozjpeg's quantisation table saves more, for free.
	return pixels.jpeg({ quality, optimiseCoding: false, quantisationTable: 3 }).toBuffer();
}
