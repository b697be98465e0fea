import type { StyledText } from "../styled.js";

// Places where the Unicode rules allow a break, and a typesetter would rather not make one.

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
/** A flag of a command, a path or an address. */
const LITERAL = /^[("'[]*(-|www\.)|[\w/]\/\w|@/;

/** Marks the code units of words that a reader may have to type, in which a hyphen is not just spelling. */
export function literalParts({ text, runs }: StyledText): Uint8Array {
	const isLiteral = new Uint8Array(text.length);
	for (const { 0: word, index } of text.matchAll(ASCII_WORD))
		if (LITERAL.test(word)) isLiteral.fill(1, index, index + word.length);
	for (const [index, { end, style }] of runs.entries())
		if (style.code) isLiteral.fill(1, runs[index - 1]?.end ?? 0, end);
	return isLiteral;
}

/** Whether the text on both sides of an offset belongs together. */
export function keepsTogether(text: string, offset: number, isLiteral: Uint8Array): boolean {
	if (text[offset - 1] === "-" && isLiteral[offset - 1] && isLiteral[offset]) return true;
	KEEP_TOGETHER.lastIndex = offset;
	return KEEP_TOGETHER.test(text);
}

/** After the dots, slashes and other signs inside a name or an address. A decimal point is none. */
export const AFTER_SEPARATOR = /(?<=[^\s.][./\\_:=&?#@(,;-])(?<!\d[.,:](?=\d))(?=[\p{L}\p{N}])/gu;

/** Between the words of a name in camel case. */
export const CAMEL_CASE_BOUNDARY = /(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu;
