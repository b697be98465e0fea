import { readSpans } from "../../text/clean.js";
import type { InlineStyle } from "../../text/markup.js";

// No one way of escaping is right in every template language, and in text, attributes and CSS alike. So the special
// characters and markup of a card's texts pass through a template as placeholders, and are restored after parsing.
// The placeholders are Unicode noncharacters, which mean nothing to any parser.

const FIRST_PLACEHOLDER = 0xfdd0;
const SPECIALS = "<>&\"';{}=\\*()[]`_\n";
const INLINE_TAGS = ["strong", "em", "code", "sup", "sub", "mark", "u", "s"];
const placeholder = (index: number): string => String.fromCharCode(FIRST_PLACEHOLDER + index);

const LINE_BREAK = placeholder(SPECIALS.indexOf("\n"));
const END_OF_TAGS = placeholder(SPECIALS.length + INLINE_TAGS.length);
const START_TAGS = `${placeholder(SPECIALS.length)}-${placeholder(SPECIALS.length + INLINE_TAGS.length - 1)}`;
const TAGGED = new RegExp(`([${START_TAGS}]+[^${START_TAGS}${END_OF_TAGS}]*)`);
export const PLACEHOLDER = /[\ufdd0-\ufdef]/;
/** Finds each line break and each stretch of inline markup. */
export const MARKUP_PLACEHOLDERS = new RegExp(`[${LINE_BREAK}${END_OF_TAGS}]`, "g");
/** Only an underscore that could end Markdown's emphasis is replaced. Other underscores may be in a key or a path. */
const SPECIAL = /[<>&"';{}=\\*()[\]`\n]|_(?![a-z\d])/gi;

function tagsFor({ bold, italic, code, shift, decorations }: InlineStyle): string {
	const [mark, under, strike] = (["highlight", "underline", "strike"] as const).map((each) =>
		decorations.includes(each),
	);
	return [bold, italic, code, shift === "sup", shift === "sub", mark, under, strike]
		.map((isOn, index) => (isOn ? placeholder(SPECIALS.length + index) : ""))
		.join("");
}

/** Replaces the special characters and inline markup of a card's text with placeholders. */
export function protect(text: string): string {
	return readSpans(text, true)
		.map((span) => {
			const tags = tagsFor(span.style);
			return tags + span.text.replace(SPECIAL, placeholderFor) + (tags && END_OF_TAGS);
		})
		.join("");
}

/** The placeholder of a special character. */
export const placeholderFor = (special: string): string => placeholder(SPECIALS.indexOf(special));

/** The special characters that a text has placeholders for. */
export const specialsIn = (text: string): string[] =>
	[...SPECIALS].filter((special) => text.includes(placeholderFor(special)));

/** Turns placeholders back into characters, except those of inline markup and of the characters in `hidden`. */
export const reveal = (text: string, hidden: string): string =>
	text.replace(/[\ufdd0-\ufdef]/g, (each) => {
		const special = SPECIALS[each.charCodeAt(0) - FIRST_PLACEHOLDER];
		return special && !hidden.includes(special) ? special : each;
	});

/** Turns placeholders back into characters. Markup is dropped, and line breaks become spaces. */
export const restore = (text: string): string =>
	text
		.replaceAll(LINE_BREAK, " ")
		.replace(/[\ufdd0-\ufdef]/g, (each) => SPECIALS[each.charCodeAt(0) - FIRST_PLACEHOLDER] ?? "");

/** Like `restore`, for a text in a CSS value but not in quotes. What could end the declaration stays escaped. */
export const restoreInValue = (text: string): string =>
	text.replace(/[\ufdd0-\ufdef]/g, (each) => restore(each).replace(/[;{}\\]/, "\\$&"));

interface TaggedLines {
	/** The elements around the text, from the outside in. */
	tags: string[];
	lines: string[];
}

/** Turns placeholders back into characters and markup. If a filter cut off the end of a tag, the tag stays open. */
export function restoreMarkup(text: string): TaggedLines[] {
	return text.split(TAGGED).flatMap((piece) => {
		const tags = INLINE_TAGS.filter((_, index) => piece.includes(placeholder(SPECIALS.length + index)));
		const lines = piece.split(LINE_BREAK).map(restore);
		return lines.length > 1 || lines[0] ? { tags, lines } : [];
	});
}
