import { isUtf8 } from "node:buffer";
import { decodeText, utf16Of } from "../../../assets/file.js";
import { dataError } from "../errors.js";

/** One card's data from a file, as it was typed. The entries are a list, as a key may appear twice. */
export interface Row {
	/** The file and the line, for messages. */
	place: string;
	entries: [key: string, value: unknown][];
	/** True for front matter, which has keys for other purposes. The card takes only what `auto` would take. */
	isPage?: boolean;
	/** Whether the row is one of a list, and so cannot be named after its file. */
	isListed?: boolean;
	/** The first Markdown heading, which is used if there is no title. */
	heading?: string | undefined;
	/** Why the row is invalid, if it is. */
	error?: string;
}

/** Decodes UTF-8 or UTF-16, and turns every line ending into `\n`. Throws for any other encoding. */
export function decodeDataFile(bytes: Buffer, name: string): string {
	const text = decodeText(bytes).replace(/\r\n?/g, "\n");
	if (utf16Of(bytes) || isUtf8(bytes)) return text;
	const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
	throw dataError(
		`${name}:${line}: this is neither UTF-8 nor UTF-16, so its letters are unknown. Save it as UTF-8.`,
	);
}

/** Returns a function that gives the line and column of an offset. */
export function positionFinder(text: string): (offset: number) => { line: number; column: number } {
	const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
	let line = 1;
	return (offset) => {
		// Rows are looked up in order, so the search continues from the previous line.
		if ((starts[line - 1] ?? 0) > offset) line = 1;
		while ((starts[line] ?? Infinity) <= offset) line++;
		return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
	};
}
