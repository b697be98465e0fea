// GIF's compression, for indexes of 8 bits. omggif keeps its table in an object, and takes four times as long.

const RESET = 256;
const END = 257;
const MOST_CODES = 4096;
const BLOCK_BYTES = 255;

/** By a code and the index that follows it: the code of both, or 0. */
const table = new Uint16Array(MOST_CODES * 256);
const filled = new Int32Array(MOST_CODES);

function inBlocks(bytes: Buffer): Buffer {
	const parts: Buffer[] = [Buffer.of(8)];
	for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
		const block = bytes.subarray(at, at + BLOCK_BYTES);
		parts.push(Buffer.of(block.length), block);
	}
	return Buffer.concat([...parts, Buffer.of(0)]);
}

/** A frame's data, from its code size to its last block. */
export function compress(indexes: Uint8Array): Buffer {
	const bytes = Buffer.allocUnsafe(indexes.length * 2 + 8);
	let [length, pending, pendingBits, codeBits, next] = [0, 0, 0, 9, END + 1];
	const write = (code: number): void => {
		pending |= code << pendingBits;
		for (pendingBits += codeBits; pendingBits >= 8; pendingBits -= 8, pending >>= 8)
			bytes[length++] = pending;
		// A reader adds an entry for each code, and widens its codes once that has filled their range.
		if (next === 1 << codeBits && next < MOST_CODES) codeBits++;
	};
	const forget = (): void => {
		while (next > END + 1) table[filled[--next] as number] = 0;
	};

	write(RESET);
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
		if (next < MOST_CODES) {
			filled[next] = key;
			table[key] = next++;
		} else {
			write(RESET);
			forget();
			codeBits = 9;
		}
	}
	write(code);
	write(END);
	forget();
	if (pendingBits > 0) bytes[length++] = pending;
	return inBlocks(bytes.subarray(0, length));
}
