import { PLAIN, parseMarkup, type Span } from "./markup.js";

type TextTransform = "none" | "uppercase" | "lowercase" | "capitalize";

const NEWLINE = /\r\n?|[\v\f\x85\u2028\u2029]/g;
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\ufeff\p{Noncharacter_Code_Point}]/gu;
// Unicode's stream-safe limit is 30 marks. Normalising and shaping a longer sequence takes quadratic time.
const EXCESS_MARKS = /(\p{M}{30})\p{M}+/gu;

export function cleanCharacters(text: string): string {
	return text
		.toWellFormed()
		.replace(NEWLINE, "\n")
		.replace(UNPRINTABLE, "")
		.replace(EXCESS_MARKS, "$1")
		.normalize("NFC");
}

/** Collapses white space as HTML does, across spans too, but keeps line breaks. */
function collapseSpaces(spans: Span[]): Span[] {
	const collapsed: Span[] = [];
	for (const span of spans) {
		let text = cleanCharacters(span.text)
			.replace(/[ \t]+/g, " ")
			.replace(/ ?\n ?/g, "\n");
		const last = collapsed.at(-1);
		if (!last) text = text.trimStart();
		else if (/[ \n]/.test(last.text.slice(-1))) text = text.replace(/^ /, "");
		if (text) collapsed.push({ ...span, text });
	}
	for (let last = collapsed.at(-1); last; last = collapsed.at(-1)) {
		last.text = last.text.trimEnd();
		if (last.text) break;
		collapsed.pop();
	}
	return collapsed;
}

export function transformCase(spans: Span[], transform: TextTransform, lang: string): Span[] {
	if (transform === "none") return spans;
	return spans.map((span, index) => {
		if (transform === "uppercase") return { ...span, text: span.text.toLocaleUpperCase(lang) };
		if (transform === "lowercase") return { ...span, text: span.text.toLocaleLowerCase(lang) };
		// The character before the span tells whether the span starts in the middle of a word.
		const before = spans[index - 1]?.text.slice(-1) ?? " ";
		const rest = (before + span.text).replace(/(?<=[^\p{L}\p{M}\p{N}'’\xad]|\s['’])\p{Ll}/gu, (letter) =>
			letter.toLocaleUpperCase(lang),
		);
		return { ...span, text: rest.slice(1) };
	});
}

/** Parses and cleans a user's text. Returns no spans if nothing in the text is visible. */
export function readSpans(text: string, markup: boolean): Span[] {
	const spans = collapseSpaces(markup && /[<&]/.test(text) ? parseMarkup(text) : [{ text, style: PLAIN }]);
	return spans.some((span) => /[^\s\p{Default_Ignorable_Code_Point}]/u.test(span.text)) ? spans : [];
}

export const joinSpans = (spans: Span[]): string => spans.map((span) => span.text).join("");

const SHIFTED_DIGITS = { sup: "⁰¹²³⁴⁵⁶⁷⁸⁹", sub: "₀₁₂₃₄₅₆₇₈₉" };

/** Uses Unicode's superscript and subscript digits, so that 10<sup>3</sup> does not become 103. */
function withShiftedDigits({ text, style }: Span): Span {
	const digits = style.shift && /^\d+$/.test(text) && SHIFTED_DIGITS[style.shift];
	return { style, text: digits ? text.replace(/\d/g, (digit) => digits.charAt(Number(digit))) : text };
}

/** The text on one line and without markup, for a meta tag. */
export const plainText = (text: string): string =>
	joinSpans(readSpans(text, true).map(withShiftedDigits))
		.replace(/\n+/g, " ")
		.replace(/[\xad\u200b]/g, "");
