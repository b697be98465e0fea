import { buffer } from "node:stream/consumers";
import { constants, crc32, createDeflate } from "node:zlib";
import type { Size } from "../core/geometry.js";

// A PNG's rows can be compressed in runs that know nothing of each other. So cards share the runs of their backdrop.

/** With Node's zlib, about as quick and as small as the level that sharp is given. */
const LEVEL = 5;
const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const ZLIB_HEADER = Buffer.from([0x78, 0x5e]);
const EMPTY_LAST_BLOCK = Buffer.from([3, 0]);
/** Eight bits of red, green and blue, and no interlacing. */
const RGB = Buffer.from([8, 2, 0, 0, 0]);
const ADLER_MODULUS = 65_521;

/** Some rows, compressed. */
export interface Run {
	chunk: Buffer;
	/** Of the rows before that: their Adler-32 checksum, and their bytes. */
	checksum: number;
	length: number;
}

function word(value: number): Buffer {
	const bytes = Buffer.alloc(4);
	bytes.writeUInt32BE(value);
	return bytes;
}

function chunkOf(type: string, ...parts: Buffer[]): Buffer {
	const body = Buffer.concat([Buffer.from(type), ...parts]);
	return Buffer.concat([word(body.length - type.length), body, word(crc32(body))]);
}

/** `rows` has a zero before each row, which says that it is not filtered. */
export async function compressRows(rows: Buffer): Promise<Run> {
	// The flush ends the run on a whole byte, with room for more to follow.
	const deflate = createDeflate({ level: LEVEL, chunkSize: 2 ** 17 });
	deflate.write(rows);
	deflate.flush(constants.Z_SYNC_FLUSH, () => deflate.end());
	const stream = await buffer(deflate);
	const end = stream.length - 4;
	return {
		chunk: chunkOf("IDAT", stream.subarray(ZLIB_HEADER.length, end - EMPTY_LAST_BLOCK.length)),
		checksum: stream.readUInt32BE(end),
		length: rows.length,
	};
}

function checksumOf(runs: Run[]): number {
	let [sum, sumOfSums] = [1, 0];
	for (const { checksum, length } of runs) {
		sumOfSums = (sumOfSums + (checksum >>> 16) + (sum + ADLER_MODULUS - 1) * length) % ADLER_MODULUS;
		sum = (sum + (checksum & 0xffff) + ADLER_MODULUS - 1) % ADLER_MODULUS;
	}
	return sumOfSums * 2 ** 16 + sum;
}

/** The file, from all of its rows. */
export function pngOf({ width, height }: Size, runs: Run[]): Buffer {
	return Buffer.concat([
		SIGNATURE,
		chunkOf("IHDR", word(width), word(height), RGB),
		chunkOf("IDAT", ZLIB_HEADER),
		...runs.map(({ chunk }) => chunk),
		chunkOf("IDAT", EMPTY_LAST_BLOCK, word(checksumOf(runs))),
		chunkOf("IEND"),
	]);
}
