import { readSpans } from "../text/clean.js";
import type { InlineStyle } from "../text/markup.js";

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
/** An underscore inside a word is left alone: it is not Markdown, and may be in a key that a template compares. */
const SPECIAL = /[<>&"';{}=\\*()[\]`\n]|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** Paths and URLs are left alone, as filters and shortcodes may open them. They cannot end a tag or a declaration. */
const ADDRESS = /^(?=.*[./])[\w./:%?&=+~@#,-]+$|^data:image\/[\w+]+;base64,[\w+/=]+$/;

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
	if (ADDRESS.test(text)) return text;
	return readSpans(text, true)
		.map((span) => {
			const tags = tagsFor(span.style);
			return (
				tags +
				span.text.replace(SPECIAL, (special) => placeholder(SPECIALS.indexOf(special))) +
				(tags && END_OF_TAGS)
			);
		})
		.join("");
}

/** Turns placeholders back into characters. Markup is dropped, and line breaks become spaces. */
export const restore = (text: string): string =>
	text
		.replaceAll(LINE_BREAK, " ")
		.replace(/[\ufdd0-\ufdef]/g, (each) => SPECIALS[each.charCodeAt(0) - FIRST_PLACEHOLDER] ?? "");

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
