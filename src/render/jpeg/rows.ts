// Finds where each row of blocks starts in a JPEG. A baseline JPEG is a header and then one stream of Huffman codes,
// with no marker between rows, so the only way is to step over every code.

export type BitOffset = number;

/** Maps the next 16 bits of input to the code that they start with: its length times 256, plus its symbol. */
type HuffmanTable = Uint16Array;

/** What is needed to step over a JPEG's codes. */
export interface ScanLayout {
	/** In pixels. */
	rowHeight: number;
	rows: number;
	mcusPerRow: number;
	/** The blocks of one MCU (minimum coded unit): usually four of luma, and one of each chroma channel. */
	blocks: { dc: HuffmanTable; ac: HuffmanTable }[];
	/** Where the codes start. */
	start: BitOffset;
}

const [FRAME, HUFFMAN_TABLES, SCAN] = [0xc0, 0xc4, 0xda];
/** Segments that do not affect the codes: the JFIF header and the quantisation tables. */
const IGNORED_MARKERS = [0xe0, 0xdb];

function readTables(segment: Buffer, tables: Map<number, HuffmanTable>): void {
	for (let at = 0; at < segment.length; ) {
		const codes = new Uint16Array(2 ** 16);
		tables.set(segment.readUInt8(at), codes);
		const counts = segment.subarray(at + 1, at + 17);
		at += 17;
		let from = 0;
		for (const [index, count] of counts.entries()) {
			for (const symbol of segment.subarray(at, at + count)) {
				const to = from + 2 ** (15 - index);
				codes.fill((index + 1) * 256 + symbol, from, to);
				from = to;
			}
			at += count;
		}
	}
}

/** Returns `undefined` unless the file is a three-channel baseline JPEG with no other segments. */
export function scanLayoutOf(jpeg: Buffer): ScanLayout | undefined {
	const tables = new Map<number, HuffmanTable>();
	let frame: Buffer | undefined;
	for (let at = 2; ; ) {
		const marker = jpeg.readUInt8(at + 1);
		const segment = jpeg.subarray(at + 4, at + 2 + jpeg.readUInt16BE(at + 2));
		at += 4 + segment.length;
		if (marker === FRAME) frame = segment;
		else if (marker === HUFFMAN_TABLES) readTables(segment, tables);
		else if (marker === SCAN && frame && segment[0] === 3) return readLayout(frame, segment, tables, at * 8);
		else if (!IGNORED_MARKERS.includes(marker)) return undefined;
	}
}

function readLayout(
	frame: Buffer,
	scan: Buffer,
	tables: Map<number, HuffmanTable>,
	start: BitOffset,
): ScanLayout {
	const blocks = [0, 1, 2].flatMap((channel) => {
		const [sampling, ids] = [frame.readUInt8(7 + channel * 3), scan.readUInt8(2 + channel * 2)];
		const block = {
			dc: tables.get(ids >> 4) as HuffmanTable,
			ac: tables.get(16 + (ids & 15)) as HuffmanTable,
		};
		return Array.from({ length: (sampling >> 4) * (sampling & 15) }, () => block);
	});
	const [unitWidth, rowHeight] = [8 * (frame.readUInt8(7) >> 4), 8 * (frame.readUInt8(7) & 15)];
	const rows = Math.ceil(frame.readUInt16BE(1) / rowHeight);
	return { rowHeight, rows, mcusPerRow: Math.ceil(frame.readUInt16BE(3) / unitWidth), blocks, start };
}

/** The offset of the next data byte. In the codes, each 0xFF is followed by a stuffed zero. */
export const byteAfter = (jpeg: Buffer, at: number): number => at + (jpeg[at] === 0xff ? 2 : 1);

function peek(jpeg: Buffer, position: BitOffset): number {
	const second = byteAfter(jpeg, position >> 3);
	const bytes =
		((jpeg[position >> 3] as number) << 16) |
		((jpeg[second] as number) << 8) |
		(jpeg[byteAfter(jpeg, second)] as number);
	return (bytes >> (8 - (position & 7))) & 0xffff;
}

/** The position after a code and the value bits that follow it. */
function skip(jpeg: Buffer, position: BitOffset, code: number): BitOffset {
	let at = position >> 3;
	let bits = (position & 7) + (code >> 8) + (code & 15);
	for (; bits >= 8; bits -= 8) at = byteAfter(jpeg, at);
	return at * 8 + bits;
}

const SIXTEEN_ZEROS = 0xf0;

/** Where the row that starts at `start` ends. */
export function endOfRow(jpeg: Buffer, start: BitOffset, { mcusPerRow, blocks }: ScanLayout): BitOffset {
	let position = start;
	for (let index = 0; index < mcusPerRow * blocks.length; index++) {
		const { dc, ac } = blocks[index % blocks.length] as ScanLayout["blocks"][number];
		position = skip(jpeg, position, dc[peek(jpeg, position)] as number);
		for (let coefficient = 1; coefficient < 64; ) {
			const code = ac[peek(jpeg, position)] as number;
			position = skip(jpeg, position, code);
			if ((code & 15) === 0 && (code & 255) !== SIXTEEN_ZEROS) break;
			coefficient += ((code >> 4) & 15) + 1;
		}
	}
	return position;
}
