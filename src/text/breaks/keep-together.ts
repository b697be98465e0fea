import type { StyledText } from "../styled.js";

// Exceptions to the Unicode line-breaking rules: breaks to avoid, and extra breaks for words that are too wide.

const KEEP_TOGETHER = new RegExp(
	[
		// A dash or a separator stays with the word before it.
		String.raw`(?<=\S )(?=[-–—―·•|/]+(?:\s|$))`,
		String.raw`(?<=\S)(?=[–—―])`,
		// 1990–2020, TCP/IP, C++ and a?.b are each one word.
		String.raw`(?<=[\p{L}\p{N}][–/])(?=[!-\u052f])`,
		"(?<=[!-,.-~])(?=[!-~])",
		// So are e-mail and T-shirt.
		String.raw`(?<=(?:^|[^\p{L}\p{M}\p{N}])\p{L}[-‐])(?=\S)`,
	].join("|"),
	"uy",
);
const ASCII_WORD = /[!-~]{2,}/g;
/** A command-line flag, a path, a URL or an email address. */
const LITERAL = /^[("'[]*(-|www\.)|[\w/]\/\w|@/;

/** Flags each code unit of the words that a reader may have to type. An added hyphen would change such a word. */
export function literalParts({ text, runs }: StyledText): Uint8Array {
	const isLiteral = new Uint8Array(text.length);
	for (const { 0: word, index } of text.matchAll(ASCII_WORD))
		if (LITERAL.test(word)) isLiteral.fill(1, index, index + word.length);
	for (const [index, { end, style }] of runs.entries())
		if (style.code) isLiteral.fill(1, runs[index - 1]?.end ?? 0, end);
	return isLiteral;
}

/** Whether to avoid a break at this offset, although the Unicode rules allow one. */
export function keepsTogether(text: string, offset: number, isLiteral: Uint8Array): boolean {
	if (text[offset - 1] === "-" && isLiteral[offset - 1] && isLiteral[offset]) return true;
	KEEP_TOGETHER.lastIndex = offset;
	return KEEP_TOGETHER.test(text);
}

/** Matches after a dot, slash or other separator inside a name or URL, but not after a decimal point. */
export const AFTER_SEPARATOR = /(?<=[^\s.][./\\_:=&?#@(,;-])(?<!\d[.,:](?=\d))(?=[\p{L}\p{N}])/gu;

export const CAMEL_CASE_BOUNDARY = /(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu;
