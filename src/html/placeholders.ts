import { readSpans } from "../text/clean.js";
import type { InlineStyle } from "../text/markup.js";

// No escape is right in every template language, and in text, attributes and CSS alike. So the signs of a card's
// texts travel through a template as Unicode's noncharacters, which mean nothing to any parser, and are put back after.

const FIRST = 0xfdd0;
const SIGNS = "<>&\"';{}=\\*()[]`_\n";
const TAGS = ["strong", "em", "code", "sup", "sub", "mark", "u", "s"];
const standIn = (index: number): string => String.fromCharCode(FIRST + index);

const LINE_BREAK = standIn(SIGNS.indexOf("\n"));
const END_OF_TAGS = standIn(SIGNS.length + TAGS.length);
const OPENING = `${standIn(SIGNS.length)}-${standIn(SIGNS.length + TAGS.length - 1)}`;
const TAGGED = new RegExp(`([${OPENING}]+[^${OPENING}${END_OF_TAGS}]*)`);
export const STAND_IN = /[\ufdd0-\ufdef]/;
/** An underscore inside a word is no Markdown, and may be part of a key that a template compares. */
const SIGN = /[<>&"';{}=\\*()[\]`\n]|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** A site's filters and shortcodes may have to open these. None can end a tag or a declaration. */
const ADDRESS = /^(?=.*[./])[\w./:%?&=+~@#,-]+$|^data:image\/[\w+]+;base64,[\w+/=]+$/;

function tagsFor({ bold, italic, code, shift, decorations }: InlineStyle): string {
	const [mark, under, strike] = (["highlight", "underline", "strike"] as const).map((each) =>
		decorations.includes(each),
	);
	return [bold, italic, code, shift === "sup", shift === "sub", mark, under, strike]
		.map((isOn, index) => (isOn ? standIn(SIGNS.length + index) : ""))
		.join("");
}

/** A card's text, as a template gets it. */
export function protect(text: string): string {
	if (ADDRESS.test(text)) return text;
	return readSpans(text, true)
		.map((span) => {
			const tags = tagsFor(span.style);
			return tags + span.text.replace(SIGN, (sign) => standIn(SIGNS.indexOf(sign))) + (tags && END_OF_TAGS);
		})
		.join("");
}

/** The plain text, on one line. */
export const restore = (text: string): string =>
	text
		.replaceAll(LINE_BREAK, " ")
		.replace(/[\ufdd0-\ufdef]/g, (each) => SIGNS[each.charCodeAt(0) - FIRST] ?? "");

export interface TaggedLines {
	/** The elements around the text, from the outside in. */
	tags: string[];
	lines: string[];
}

/** The text with its inline markup. A tag whose end a filter has cut off lasts to the end. */
export function restoreMarkup(text: string): TaggedLines[] {
	return text.split(TAGGED).flatMap((piece) => {
		const tags = TAGS.filter((_, index) => piece.includes(standIn(SIGNS.length + index)));
		const lines = piece.split(LINE_BREAK).map(restore);
		return lines.length > 1 || lines[0] ? { tags, lines } : [];
	});
}
