import { viewOf } from "../../core/bytes.js";
import type { Band } from "../canvas.js";
import { type BitOffset, byteAfter, endOfRow, type ScanLayout, scanLayoutOf } from "./rows.js";

// With fixed Huffman tables, a row of blocks has the same codes in any JPEG, provided that the row before it is the same.
// So replacing some rows in the backdrop's JPEG gives exactly the bytes that encoding the whole card would give.

const END_MARKER = [0xff, 0xd9];
/** Splicing a band that is taller than this fraction of the card saves no time. */
const MAX_BAND_FRACTION = 0.85;

const hasFFByte = (word: number): boolean => (((word & 0x7f7f7f7f) + 0x01010101) & word & 0x80808080) !== 0;

/** All writers share this buffer, as each finishes synchronously. */
let scratch = Buffer.alloc(0);

/** Concatenates ranges of codes, which can start and end at any bit. */
class BitWriter {
	readonly #bytes: Buffer;
	#length: number;
	#held = 0;
	#heldCount = 0;

	constructor(maxLength: number, start: Buffer) {
		if (scratch.length < maxLength) scratch = Buffer.allocUnsafeSlow(maxLength);
		this.#bytes = scratch;
		this.#length = start.copy(this.#bytes);
	}

	append(jpeg: Buffer, from: BitOffset, to: BitOffset): void {
		const [first, last] = [from >> 3, to >> 3];
		if (first < last) this.#put(jpeg[first] as number, 8 - (from & 7));
		this.#putBytes(jpeg, byteAfter(jpeg, first), last);
		this.#put((jpeg[last] as number) >> (8 - (to & 7)), to - Math.max(from, last * 8));
	}

	finish(): Buffer {
		this.#put(0xff, -this.#heldCount & 7);
		return Buffer.concat([this.#bytes.subarray(0, this.#length), Buffer.from(END_MARKER)]);
	}

	/** Writes the lowest `count` bits, at most eight, and stuffs a zero after 0xFF. */
	#put(bits: number, count: number): void {
		this.#held = (this.#held << count) | (bits & ((1 << count) - 1));
		this.#heldCount += count;
		if (this.#heldCount < 8) return;
		this.#heldCount -= 8;
		const byte = (this.#held >> this.#heldCount) & 0xff;
		this.#bytes[this.#length++] = byte;
		if (byte === 0xff) this.#bytes[this.#length++] = 0;
	}

	/** Like `#put` for each byte, but copies four bytes at a time unless one is 0xFF before or after the shift. */
	#putBytes(jpeg: Buffer, from: number, to: number): void {
		const [source, target] = [viewOf(jpeg), viewOf(this.#bytes)];
		const shift = this.#heldCount;
		for (let at = from; at < to; at = byteAfter(jpeg, at)) {
			let held = this.#held;
			let length = this.#length;
			for (; at + 4 < to; at += 4, length += 4) {
				const word = source.getInt32(at);
				// Two shifts, as JavaScript treats a shift by 32 as a shift by 0.
				const shifted = ((held << 1) << (31 - shift)) | (word >>> shift);
				if (hasFFByte(word) || hasFFByte(shifted)) break;
				target.setInt32(length, shifted);
				held = word & 0xff;
			}
			this.#held = held;
			this.#length = length;
			this.#put(jpeg[at] as number, 8);
		}
	}
}

/** A JPEG's last byte is padded with one bits, which hides where its codes end. So files are cut at the last zero bit instead. */
function lastZeroBefore(jpeg: Buffer, end: BitOffset): BitOffset {
	let position = end - 1;
	while (jpeg[(position >> 3) - 1] === 0xff || (jpeg[position >> 3] as number) & (0x80 >> (position & 7)))
		position--;
	return position;
}

/** A backdrop's JPEG, into which the rows where a card differs can be spliced. */
export class BackdropJpeg {
	readonly #jpeg: Buffer;
	readonly #layout: ScanLayout;
	/** Where each row starts, and where the last row ends. */
	readonly #starts: BitOffset[];

	/** Returns `undefined` unless the file is a plain baseline JPEG. */
	static of(jpeg: Buffer): BackdropJpeg | undefined {
		const layout = scanLayoutOf(jpeg);
		return layout && new BackdropJpeg(jpeg, layout);
	}

	private constructor(jpeg: Buffer, layout: ScanLayout) {
		this.#jpeg = jpeg;
		this.#layout = layout;
		this.#starts = [layout.start];
		for (let row = 0; row < layout.rows; row++) this.#starts.push(endOfRow(jpeg, this.#startOf(row), layout));
	}

	/** The rows to encode: `changed` in whole rows of blocks, plus an unchanged row at each end. `undefined` if it cannot be spliced. */
	bandAround(changed: Band): Band | undefined {
		const { rowHeight, rows } = this.#layout;
		const first = Math.floor(changed.top / rowHeight) - 1;
		const end = Math.ceil(changed.bottom / rowHeight) + 1;
		if (first < 0 || end > rows || end - first > rows * MAX_BAND_FRACTION) return undefined;
		return { top: first * rowHeight, bottom: end * rowHeight };
	}

	/** The whole card's JPEG, given `patch`, the JPEG of a band from `bandAround`. */
	splice({ top, bottom }: Band, patch: Buffer): Buffer {
		const [jpeg, layout] = [this.#jpeg, this.#layout];
		const cut = this.#startOf(top / layout.rowHeight + 1);
		const resumed = lastZeroBefore(jpeg, this.#startOf(bottom / layout.rowHeight));
		const writer = new BitWriter(2 * (jpeg.length + patch.length), jpeg.subarray(0, cut >> 3));
		writer.append(jpeg, cut & ~7, cut);
		writer.append(
			patch,
			endOfRow(patch, layout.start, layout),
			lastZeroBefore(patch, (patch.length - END_MARKER.length) * 8),
		);
		writer.append(jpeg, resumed, this.#startOf(layout.rows));
		return writer.finish();
	}

	#startOf(row: number): BitOffset {
		return this.#starts[row] as BitOffset;
	}
}
