import * as hb from "harfbuzzjs";
import { LRUCache } from "lru-cache";
import { type AssetFile, unreadableError } from "../file.js";
import type { FontFile } from "./font-file.js";
import { type FontFormat, fontFormatOf, readFonts, type SfntFont, toSfnt, writeSfnt } from "./sfnt.js";

export interface OpenFont extends SfntFont {
	face: hb.Face;
}

interface OpenFile {
	bytes: Buffer;
	/** A collection has several fonts. */
	fonts: OpenFont[];
}

async function open(file: AssetFile): Promise<OpenFile> {
	const bytes = file.read();
	try {
		const sfnt = await toSfnt(bytes, file.label);
		const blob = new hb.Blob(sfnt);
		return {
			bytes,
			fonts: readFonts(sfnt).map((font, member) => ({ ...font, face: new hb.Face(blob, member) })),
		};
	} catch (error) {
		throw unreadableError(file.label, "font", bytes, error);
	}
}

const opened = new LRUCache<string, OpenFile, AssetFile>({
	// A route may bring a tiny subset with each request, and each open file costs far more than its bytes.
	max: 1024,
	maxSize: 64 * 2 ** 20,
	sizeCalculation: (file) => file.bytes.length,
	ignoreFetchAbort: true,
	fetchMethod: (_digest, _stale, { context }) => open(context),
});

/** Unpacks a font file and loads it into HarfBuzz. The result is cached by digest. */
export function openFile(file: AssetFile): Promise<OpenFile> {
	return opened.forceFetch(file.digest, { context: file });
}

export async function openFont(file: FontFile): Promise<OpenFont> {
	return (await openFile(file)).fonts[file.member] as OpenFont;
}

/** The bytes to embed for a browser: the original file, or the one font extracted from a collection. */
export async function embeddable(file: FontFile): Promise<{ bytes: Buffer; format: FontFormat }> {
	const { bytes: whole, fonts } = await openFile(file);
	const { flavor, tables } = fonts[file.member] as OpenFont;
	const bytes = fonts.length > 1 || fontFormatOf(whole) === "ttc" ? writeSfnt(flavor, tables) : whole;
	return { bytes, format: fontFormatOf(bytes) };
}
