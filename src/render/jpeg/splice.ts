import type { Band } from "../canvas.js";
import { type Bit, byteAfter, type Coding, codingOf, endOfRow } from "./rows.js";

// With fixed Huffman tables, a row of blocks has the same codes in any JPEG, if the row before it is the same too.
// So a card is its backdrop's JPEG with some rows exchanged, to the very byte.

const END = [0xff, 0xd9];
/** Any more, and nothing is gained. */
const LARGEST_SHARE = 0.85;

const viewOf = ({ buffer, byteOffset, length }: Buffer): DataView => new DataView(buffer, byteOffset, length);

const holdsFF = (word: number): boolean => (((word & 0x7f7f7f7f) + 0x01010101) & word & 0x80808080) !== 0;

/** A joiner is done before the next starts, so all share this. */
let scratch = Buffer.alloc(0);

/** Joins runs of codes, which start and end at any bit. */
class Joiner {
	readonly #bytes: Buffer;
	#length: number;
	#held = 0;
	#heldCount = 0;

	constructor(most: number, start: Buffer) {
		if (scratch.length < most) scratch = Buffer.allocUnsafeSlow(most);
		this.#bytes = scratch;
		this.#length = start.copy(this.#bytes);
	}

	append(jpeg: Buffer, from: Bit, to: Bit): void {
		const [first, last] = [from >> 3, to >> 3];
		if (first < last) this.#put(jpeg[first] as number, 8 - (from & 7));
		this.#putBytes(jpeg, byteAfter(jpeg, first), last);
		this.#put((jpeg[last] as number) >> (8 - (to & 7)), to - Math.max(from, last * 8));
	}

	finish(): Buffer {
		this.#put(0xff, -this.#heldCount & 7);
		return Buffer.concat([this.#bytes.subarray(0, this.#length), Buffer.from(END)]);
	}

	/** The lowest `count` bits, which are eight at most. */
	#put(bits: number, count: number): void {
		this.#held = (this.#held << count) | (bits & ((1 << count) - 1));
		this.#heldCount += count;
		if (this.#heldCount < 8) return;
		this.#heldCount -= 8;
		const byte = (this.#held >> this.#heldCount) & 0xff;
		this.#bytes[this.#length++] = byte;
		if (byte === 0xff) this.#bytes[this.#length++] = 0;
	}

	/** As `#put` would. Four bytes at a time, unless one of them is 0xFF before or after it is shifted. */
	#putBytes(jpeg: Buffer, from: number, to: number): void {
		const [source, target] = [viewOf(jpeg), viewOf(this.#bytes)];
		const shift = this.#heldCount;
		for (let at = from; at < to; at = byteAfter(jpeg, at)) {
			let held = this.#held;
			let length = this.#length;
			for (; at + 4 < to; at += 4, length += 4) {
				const word = source.getInt32(at);
				// In two steps, as a shift by 32 is none.
				const shifted = ((held << 1) << (31 - shift)) | (word >>> shift);
				if (holdsFF(word) || holdsFF(shifted)) break;
				target.setInt32(length, shifted);
				held = word & 0xff;
			}
			this.#held = held;
			this.#length = length;
			this.#put(jpeg[at] as number, 8);
		}
	}
}

/** A last byte is filled up with ones, so the last zero is the one place that can be told from the end. */
function lastZeroBefore(jpeg: Buffer, end: Bit): Bit {
	let place = end - 1;
	while (jpeg[(place >> 3) - 1] === 0xff || (jpeg[place >> 3] as number) & (0x80 >> (place & 7))) place--;
	return place;
}

/** A backdrop as a JPEG, ready to take the rows in which a card differs. */
export class BlankJpeg {
	readonly #jpeg: Buffer;
	readonly #coding: Coding;
	/** Where each row starts, and the last one ends. */
	readonly #starts: Bit[];

	/** Nothing if the JPEG is not of the plain kind. */
	static of(jpeg: Buffer): BlankJpeg | undefined {
		const coding = codingOf(jpeg);
		return coding && new BlankJpeg(jpeg, coding);
	}

	private constructor(jpeg: Buffer, coding: Coding) {
		this.#jpeg = jpeg;
		this.#coding = coding;
		this.#starts = [coding.start];
		for (let row = 0; row < coding.rows; row++) this.#starts.push(endOfRow(jpeg, this.#startOf(row), coding));
	}

	/** What to encode of a card that differs in `changed`: whole rows, and one that is the same at each end. */
	bandAround(changed: Band): Band | undefined {
		const { rowHeight, rows } = this.#coding;
		const first = Math.floor(changed.top / rowHeight) - 1;
		const end = Math.ceil(changed.bottom / rowHeight) + 1;
		if (first < 0 || end > rows || end - first > rows * LARGEST_SHARE) return undefined;
		return { top: first * rowHeight, bottom: end * rowHeight };
	}

	/** The whole card, given the JPEG of such a band. */
	with({ top, bottom }: Band, patch: Buffer): Buffer {
		const [jpeg, coding] = [this.#jpeg, this.#coding];
		const cut = this.#startOf(top / coding.rowHeight + 1);
		const resumed = lastZeroBefore(jpeg, this.#startOf(bottom / coding.rowHeight));
		const joiner = new Joiner(2 * (jpeg.length + patch.length), jpeg.subarray(0, cut >> 3));
		joiner.append(jpeg, cut & ~7, cut);
		joiner.append(
			patch,
			endOfRow(patch, coding.start, coding),
			lastZeroBefore(patch, (patch.length - END.length) * 8),
		);
		joiner.append(jpeg, resumed, this.#startOf(coding.rows));
		return joiner.finish();
	}

	#startOf(row: number): Bit {
		return this.#starts[row] as Bit;
	}
}
