import { isUtf8 } from "node:buffer";
import { decodeText, utf16Of } from "../../../assets/file.js";
import { ShareCardError } from "../../../core/errors.js";

export interface Source {
	/** As messages name it. */
	name: string;
	bytes: Buffer;
}

/** One card's data, as it was typed. Keys are in a list, as one may be there twice. */
export interface Row {
	/** The file and the line, for messages. */
	place: string;
	entries: [key: string, value: unknown][];
	/** Front matter is a page's: it has keys for other ends, and a card takes from it what `auto` would. */
	isPage?: boolean;
	/** Whether it is one of a list, and so cannot be named after its file. */
	isListed?: boolean;
	/** What stands in for a missing title. */
	heading?: string | undefined;
	/** Why it is no card's data. */
	fault?: string;
}

/** With every line end as a line feed. Throws for bytes that may be in any of several encodings. */
export function textOf({ name, bytes }: Source): string {
	const text = decodeText(bytes).replace(/\r\n?/g, "\n");
	if (utf16Of(bytes) || isUtf8(bytes)) return text;
	const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
	throw new ShareCardError(
		"invalid-data",
		`${name}:${line}: this is neither UTF-8 nor UTF-16, so its letters are unknown. Save it as UTF-8.`,
	);
}

/** Returns what gives the line and column of an offset. */
export function placesIn(text: string): (offset: number) => { line: number; column: number } {
	const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
	let line = 1;
	return (offset) => {
		// Rows are asked for in order, so the search goes on from the last.
		if ((starts[line - 1] ?? 0) > offset) line = 1;
		while ((starts[line] ?? Infinity) <= offset) line++;
		return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
	};
}
