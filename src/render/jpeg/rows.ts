// A baseline JPEG is a header and then one run of Huffman codes, row of blocks after row, with no mark between rows.

/** A place in a file, in bits. */
export type Bit = number;

/** For each 16 bits that may come next, the length of the code that starts them times 256, plus its symbol. */
type Codes = Uint16Array;

/** What it takes to step over a JPEG's codes. */
export interface Coding {
	/** In pixels. */
	rowHeight: number;
	rows: number;
	unitsInRow: number;
	/** The blocks of a unit: as a rule four of brightness, and one of each colour. */
	blocks: { dc: Codes; ac: Codes }[];
	/** Where the codes start. */
	start: Bit;
}

const [FRAME, HUFFMAN_TABLES, SCAN] = [0xc0, 0xc4, 0xda];
/** Those that change nothing about the codes: JFIF's, and the quantisation tables. */
const HARMLESS = [0xe0, 0xdb];

function readTables(segment: Buffer, tables: Map<number, Codes>): void {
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

/** Nothing for any but a plain baseline JPEG. */
export function codingOf(jpeg: Buffer): Coding | undefined {
	const tables = new Map<number, Codes>();
	let frame: Buffer | undefined;
	for (let at = 2; ; ) {
		const marker = jpeg.readUInt8(at + 1);
		const segment = jpeg.subarray(at + 4, at + 2 + jpeg.readUInt16BE(at + 2));
		at += 4 + segment.length;
		if (marker === FRAME) frame = segment;
		else if (marker === HUFFMAN_TABLES) readTables(segment, tables);
		else if (marker === SCAN && frame && segment[0] === 3) return describe(frame, segment, tables, at * 8);
		else if (!HARMLESS.includes(marker)) return undefined;
	}
}

function describe(frame: Buffer, scan: Buffer, tables: Map<number, Codes>, start: Bit): Coding {
	const blocks = [0, 1, 2].flatMap((channel) => {
		const [sampling, ids] = [frame.readUInt8(7 + channel * 3), scan.readUInt8(2 + channel * 2)];
		const block = { dc: tables.get(ids >> 4) as Codes, ac: tables.get(16 + (ids & 15)) as Codes };
		return Array.from({ length: (sampling >> 4) * (sampling & 15) }, () => block);
	});
	const [unitWidth, rowHeight] = [8 * (frame.readUInt8(7) >> 4), 8 * (frame.readUInt8(7) & 15)];
	const rows = Math.ceil(frame.readUInt16BE(1) / rowHeight);
	return { rowHeight, rows, unitsInRow: Math.ceil(frame.readUInt16BE(3) / unitWidth), blocks, start };
}

/** Among the codes, a zero that means nothing follows each 0xFF. */
export const byteAfter = (jpeg: Buffer, at: number): number => at + (jpeg[at] === 0xff ? 2 : 1);

function peek(jpeg: Buffer, place: Bit): number {
	const second = byteAfter(jpeg, place >> 3);
	const bytes =
		((jpeg[place >> 3] as number) << 16) |
		((jpeg[second] as number) << 8) |
		(jpeg[byteAfter(jpeg, second)] as number);
	return (bytes >> (8 - (place & 7))) & 0xffff;
}

/** Past a code, and the value that follows it. */
function skip(jpeg: Buffer, place: Bit, code: number): Bit {
	let at = place >> 3;
	let bits = (place & 7) + (code >> 8) + (code & 15);
	for (; bits >= 8; bits -= 8) at = byteAfter(jpeg, at);
	return at * 8 + bits;
}

const SIXTEEN_ZEROS = 0xf0;

/** Where the row that starts at `start` ends. */
export function endOfRow(jpeg: Buffer, start: Bit, { unitsInRow, blocks }: Coding): Bit {
	let place = start;
	for (let index = 0; index < unitsInRow * blocks.length; index++) {
		const { dc, ac } = blocks[index % blocks.length] as Coding["blocks"][number];
		place = skip(jpeg, place, dc[peek(jpeg, place)] as number);
		for (let coefficient = 1; coefficient < 64; ) {
			const code = ac[peek(jpeg, place)] as number;
			place = skip(jpeg, place, code);
			if ((code & 15) === 0 && (code & 255) !== SIXTEEN_ZEROS) break;
			coefficient += ((code >> 4) & 15) + 1;
		}
	}
	return place;
}
