import { readFileSync } from "node:fs";
import opentype from "opentype.js";
import { readFonts, toSfnt, writeSfnt } from "../../compiled/assets/fonts/sfnt.js";

/** The flavour and tables of a font file. */
const tablesOf = async (file) => readFonts(await toSfnt(readFileSync(file), file))[0];

/** A font whose glyphs are rectangles, each given by its character as `[advance, left, bottom, right, top]`. */
export function rectangleFont(familyName, rectangles) {
	const glyphs = Object.entries(rectangles).map(([character, [advanceWidth, left, bottom, right, top]]) => {
		const path = new opentype.Path();
		path.moveTo(left, bottom);
		path.lineTo(right, bottom);
		path.lineTo(right, top);
		path.lineTo(left, top);
		path.close();
		const unicode = character.codePointAt(0);
		return new opentype.Glyph({ name: `g${unicode}`, unicode, advanceWidth, path });
	});
	const font = new opentype.Font({
		familyName,
		styleName: "Regular",
		unitsPerEm: 1000,
		ascender: 800,
		descender: -200,
		glyphs: [
			new opentype.Glyph({ name: ".notdef", advanceWidth: 500, path: new opentype.Path() }),
			...glyphs,
		],
	});
	return Buffer.from(font.toArrayBuffer());
}

/** Replaces a font's kerning with an old-style `kern` table, which moves one pair of letters `distance` further apart. */
export function withKernTable(font, pair, distance) {
	const [{ flavor, tables }] = readFonts(font);
	tables.delete("GPOS");
	const parsed = opentype.parse(new Uint8Array(font).buffer);
	const [left, right] = [...pair].map((letter) => parsed.charToGlyphIndex(letter));
	const kern = Buffer.from(
		new Int16Array([0, 1, 0, 20, 1, 1, 6, 0, 0, left, right, distance]).buffer,
	).swap16();
	return writeSfnt(flavor, tables.set("kern", kern));
}

/** A `.ttc` of these font files. */
export async function collectionOf(...files) {
	const header = Buffer.alloc(12 + 4 * files.length);
	header.write("ttcf\0\x01", "latin1");
	header.writeUInt32BE(files.length, 8);
	const parts = [header];
	for (const [member, file] of files.entries()) {
		const { flavor, tables } = await tablesOf(file);
		const font = writeSfnt(flavor, tables);
		const start = Buffer.concat(parts).length;
		header.writeUInt32BE(start, 12 + 4 * member);
		// In a collection, a table's offset counts from the start of the file.
		for (let at = 20; at < 12 + 16 * tables.size; at += 16)
			font.writeUInt32BE(font.readUInt32BE(at) + start, at);
		parts.push(font);
	}
	return Buffer.concat(parts);
}
