import { promisify } from "node:util";
import zlib from "node:zlib";
import { viewOf } from "../core/bytes.js";
import type { Size } from "../core/geometry.js";

// PNG compresses a photograph well only if its rows are filtered. sharp either filters no row, or tries every filter on each.
// One fixed filter takes half the time of either, and gives a smaller file.

export interface RawPixels extends Size {
	data: Buffer;
	channels: 3 | 4;
}

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const COLOR_TYPES = { 3: 2, 4: 6 };
/** The filter that stores each byte as its difference from the one above. */
const FILTER_UP = 2;
/** A prime, so that the samples do not fall in one column. */
const SAMPLE_STEP = 211;
/** Text on flat colours or on a gradient stays well below this share. */
const MIN_DETAIL = 0.3;

/** Whether many pixels differ both from the one to their left and from the one above. */
export function isDetailed({ data, width, height, channels }: RawPixels): boolean {
	const colorAt = (pixel: number): number => data.readUIntLE(pixel * channels, 3);
	let [samples, detailed] = [0, 0];
	for (let pixel = width; pixel < width * height; pixel += SAMPLE_STEP, samples++)
		if (colorAt(pixel) !== colorAt(pixel - 1) && colorAt(pixel) !== colorAt(pixel - width)) detailed++;
	return detailed > MIN_DETAIL * samples;
}

/** Subtracts four bytes from four others, with no carry between them. */
const subtractBytes = (from: number, other: number): number =>
	((from | 0x80808080) - (other & 0x7f7f7f7f)) ^ ((from ^ ~other) & 0x80808080);

function filterRows({ data, width, height, channels }: RawPixels): Buffer {
	const stride = width * channels;
	const rows = Buffer.allocUnsafe((stride + 1) * height);
	const [source, target] = [viewOf(data), viewOf(rows)];
	data.copy(rows, 1, 0, stride);
	for (let row = 0; row < height; row++) {
		rows[row * (stride + 1)] = FILTER_UP;
		if (row === 0) continue;
		const end = (row + 1) * stride;
		let at = row * stride;
		for (; at + 4 <= end; at += 4)
			target.setInt32(
				at + row + 1,
				subtractBytes(source.getInt32(at, true), source.getInt32(at - stride, true)),
				true,
			);
		for (; at < end; at++) target.setUint8(at + row + 1, source.getUint8(at) - source.getUint8(at - stride));
	}
	return rows;
}

function uint32(value: number): Buffer {
	const bytes = Buffer.alloc(4);
	bytes.writeUInt32BE(value);
	return bytes;
}

function chunk(type: string, body: Buffer = Buffer.alloc(0)): Buffer[] {
	return [uint32(body.length), Buffer.from(type), body, uint32(zlib.crc32(body, zlib.crc32(type)))];
}

export async function filteredPng(pixels: RawPixels): Promise<Buffer> {
	const { width, height, channels } = pixels;
	const header = Buffer.concat([uint32(width), uint32(height), Buffer.of(8, COLOR_TYPES[channels], 0, 0, 0)]);
	// Differences seldom repeat except in runs, so searching for other matches would be wasted.
	const body = await promisify(zlib.deflate)(filterRows(pixels), {
		strategy: zlib.constants.Z_RLE,
		chunkSize: 2 ** 19,
	});
	return Buffer.concat([SIGNATURE, ...chunk("IHDR", header), ...chunk("IDAT", body), ...chunk("IEND")]);
}
