import sharp from "sharp";
import type { ResolvedDesign } from "../card/design/variants.js";
import type { Size } from "../core/geometry.js";
import { onAnyCore } from "../core/load/helper.js";

/** A third quicker than sharp's 6, for files that are about 6% larger. */
const PNG_LEVEL = 4;

type Pixels = Size & { data: Buffer };
type Encoding = Pick<ResolvedDesign, "format" | "jpegQuality" | "optimize"> & {
	encoder?: ResolvedDesign["encoder"];
};

const isPlainJpeg = ({ format, optimize, encoder }: Encoding): boolean =>
	format === "jpeg" && !optimize && !encoder;

export function encodeHere(
	{ data, width, height }: Pixels,
	{ format, jpegQuality: quality, optimize, encoder }: Encoding,
	channels: 3 | 4,
): Promise<Buffer> {
	const pixels = sharp(data, { raw: { width, height, channels } });
	if (encoder) return pixels.toFormat(encoder.format as "png", encoder.options).toBuffer();
	if (format === "png")
		return pixels
			.png(optimize ? { palette: true, compressionLevel: 9 } : { compressionLevel: PNG_LEVEL })
			.toBuffer();
	if (format === "gif") return pixels.gif({ effort: optimize ? 10 : 4 }).toBuffer();
	if (format === "webp") return pixels.webp({ quality, effort: optimize ? 6 : 2 }).toBuffer();
	if (optimize) return pixels.jpeg({ quality, mozjpeg: true }).toBuffer();
	// Fitted Huffman tables would double the encoding time. mozjpeg's quantisation table saves more, for free.
	return pixels.jpeg({ quality, optimiseCoding: false, quantisationTable: 3 }).toBuffer();
}

export function encode(
	{ data, width, height }: Pixels,
	{ format, jpegQuality, optimize, encoder }: Encoding,
	channels: 3 | 4 = 3,
): Promise<Buffer> {
	const job = [{ data, width, height }, { format, jpegQuality, optimize, encoder }, channels] as const;
	// A plain JPEG is done in about the time that handing over its pixels takes.
	return isPlainJpeg(job[1]) ? encodeHere(...job) : onAnyCore("encode", encodeHere, ...job);
}
