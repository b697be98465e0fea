// HarfBuzz's WebAssembly build ignores the `kern` table, which is the only kerning that many older fonts have.

/** The adjustment to the distance between two glyphs, in font units. */
export type Kerning = (left: number, right: number) => number;

const PAIR = 6;

/** Reads the subtables that list pairs for horizontal text, in Microsoft's layout or Apple's. */
export function readKerning(table: Buffer): Kerning {
	const pairs = new Map<number, number>();
	const isApple = table[1] === 1;
	const header = isApple ? 8 : 6;
	for (let start = isApple ? 8 : 4; start + header + 8 <= table.length; ) {
		const first = start + header + 8;
		const holdsPairs = table[start + (isApple ? 5 : 4)] === 0;
		const isHorizontal = isApple ? table[start + 4] === 0 : ((table[start + 5] ?? 0) & 7) === 1;
		// Microsoft's 16-bit length overflows in a font with many pairs, so the end is computed from the pair count.
		const length = isApple ? table.readUInt32BE(start) : table.readUInt16BE(start + 2);
		const end = holdsPairs ? first + PAIR * table.readUInt16BE(start + header) : start + length;
		if (holdsPairs && isHorizontal) {
			for (let at = first; at + PAIR <= Math.min(end, table.length); at += PAIR) {
				const pair = table.readUInt32BE(at);
				pairs.set(pair, (pairs.get(pair) ?? 0) + table.readInt16BE(at + 4));
			}
		}
		start = Math.max(end, first);
	}
	return (left, right) => pairs.get(left * 0x10000 + right) ?? 0;
}
