// GIF's LZW compression, for 8-bit indexes. omggif keeps its table in an object, and takes four times as long.

const CLEAR_CODE = 256;
const END_CODE = 257;
const MAX_CODES = 4096;
const BLOCK_BYTES = 255;

/** Maps `(code << 8) | index` to the code for that sequence, or to 0 if it has none yet. */
const table = new Uint16Array(MAX_CODES * 256);
const usedKeys = new Int32Array(MAX_CODES);

function inBlocks(bytes: Buffer): Buffer {
	const parts: Buffer[] = [Buffer.of(8)];
	for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
		const block = bytes.subarray(at, at + BLOCK_BYTES);
		parts.push(Buffer.of(block.length), block);
	}
	return Buffer.concat([...parts, Buffer.of(0)]);
}

/** A frame's image data, from the minimum code size to the terminating block. */
export function compress(indexes: Uint8Array): Buffer {
	const bytes = Buffer.allocUnsafe(indexes.length * 2 + 8);
	let [length, pending, pendingBits, codeBits, next] = [0, 0, 0, 9, END_CODE + 1];
	const write = (code: number): void => {
		pending |= code << pendingBits;
		for (pendingBits += codeBits; pendingBits >= 8; pendingBits -= 8, pending >>= 8)
			bytes[length++] = pending;
		// A decoder adds an entry for each code, and reads wider codes once its entries fill the current width.
		if (next === 1 << codeBits && next < MAX_CODES) codeBits++;
	};
	const clearTable = (): void => {
		while (next > END_CODE + 1) table[usedKeys[--next] as number] = 0;
	};

	write(CLEAR_CODE);
	let code = indexes[0] as number;
	for (let at = 1; at < indexes.length; at++) {
		const key = (code << 8) | (indexes[at] as number);
		const longer = table[key] as number;
		if (longer !== 0) {
			code = longer;
			continue;
		}
		write(code);
		code = key & 255;
		if (next < MAX_CODES) {
			usedKeys[next] = key;
			table[key] = next++;
		} else {
			write(CLEAR_CODE);
			clearTable();
			codeBits = 9;
		}
	}
	write(code);
	write(END_CODE);
	clearTable();
	if (pendingBits > 0) bytes[length++] = pending;
	return inBlocks(bytes.subarray(0, length));
}
