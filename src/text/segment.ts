import { memo } from "../core/memo.js";

/** Node 20's segmenter copies the whole string for each segment, so long text is fed to it in pieces. */
const WINDOW = 512;
/** Latin and its punctuation, in which each code unit is a cluster. Such text needs no segmenter, which is slow. */
const SIMPLE = /^[\n -\u02ff\u2010-\u2027]*$/;

const segmenters = new Map<string, Intl.Segmenter>();

function segments(text: string, granularity: "grapheme" | "word"): string[] {
	const segmenter = memo(segmenters, granularity, () => new Intl.Segmenter("en", { granularity }));
	const found: string[] = [];
	for (let start = 0; start < text.length; ) {
		const end = start + WINDOW + ((text.codePointAt(start + WINDOW - 1) ?? 0) > 0xffff ? 1 : 0);
		const pieces = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
		// The last segment may continue past the window, so the next window starts with it.
		if (end < text.length && pieces.length > 1) pieces.pop();
		for (const piece of pieces) {
			found.push(piece);
			start += piece.length;
		}
	}
	return found;
}

/** Splits a text into grapheme clusters: a letter with its marks, a conjunct or a whole emoji. */
export function clusters(text: string): string[] {
	return SIMPLE.test(text) ? text.split("") : segments(text, "grapheme");
}

/** The offsets at which words end, according to `Intl.Segmenter`. */
export function wordEnds(text: string): number[] {
	let end = 0;
	return segments(text, "word").map((word) => {
		end += word.length;
		return end;
	});
}
