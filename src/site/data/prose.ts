import { asString } from "./shapes.js";

// Titles and descriptions are often written in Markdown or HTML, but a card's markup has only inline tags. A real Markdown
// parser is not used, as it would also read `__init__`, `2*3*4` and `list[0](x)` as markup.

/** A description can be a whole post. This limit is far more than any card or network shows. */
const LONGEST = 5000;

const BLOCKS =
	"p|div|h[1-6]|ul|ol|li|dl|dt|dd|blockquote|section|article|pre|hr|figure|figcaption|picture|table|tbody|thead|tr|t[dh]";
const BLOCK_TAG = new RegExp(`</?(${BLOCKS})(?:[\\s/][^<>]*)?>`, "gi");
const UNSEEN = /<!--.*?-->|<(script|style)\b[^<>]*>.*?<\/\1>|<(img|source)\s[^<>]*src[^<>]*>/gis;

const WORD = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{N}_\\]`;
const TARGET = String.raw`\((?:[^()\s]|\([^()\s]*\))*(?:\s+"[^"]*")?\)`;
const PICTURE = new RegExp(String.raw`!\[[^\][]*\]${TARGET}`, "gu");
const LINK = new RegExp(String.raw`(?<!${WORD}|\])\[((?:[^\][]|\[[^\][]*\])*)\]${TARGET}`, "gu");
/** Code, HTML tags and escaped characters, none of which is read as Markdown. */
const VERBATIM = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)|<code\b.*?<\/code>|<\/?[a-z][^<>]*>|\\([*`[\]])/gis;
const HELD = "\ufdd1";

const around = (sign: string, closing = sign): RegExp =>
	new RegExp(
		String.raw`(?<!${WORD}|[*/])${sign}(?![\s*_/.])(.+?)(?<![\s/\\_])${closing}(?!${WORD}|\*)`,
		"gu",
	);
const EMPHASES: [RegExp, string][] = [
	[around(String.raw`\*\*\*`), "<strong><em>$1</em></strong>"],
	[around(String.raw`\*\*`), "<strong>$1</strong>"],
	// One word between double underscores is a name in Python.
	[around("__(?=[^_]* )", "__"), "<strong>$1</strong>"],
	[around(String.raw`\*`), "<em>$1</em>"],
	[around("_"), "<em>$1</em>"],
	[around("~~"), "<s>$1</s>"],
];

/** Chinese and Japanese have no spaces between words, so a wrapped line is joined without one. */
const WRAP_WITHOUT_SPACE =
	/(?<=[\p{scx=Han}\p{scx=Kana}\p{scx=Hira}，！？])\s*\n\s*(?=[\p{scx=Han}\p{scx=Kana}\p{scx=Hira}])/gu;

export const escapeMarkup = (text: string): string =>
	text.replace(/&(?!\s)/g, "&amp;").replaceAll("<", "&lt;");

const OPENS_WITH_BLOCK = new RegExp(`^<(${BLOCKS})[\\s>].*</\\1>`, "is");
const ENDS_WITH_BLOCK = new RegExp(`<(${BLOCKS})[\\s>].*</\\1>$`, "is");
/** An excerpt whose closing tag was cut off. */
const OPEN_PARAGRAPH = /^<p>\p{Lu}/u;

/** Whether a text is HTML made of blocks, rather than prose that only mentions their tags. */
function isHtml(text: string): boolean {
	const seen = text.slice(0, LONGEST).replace(UNSEEN, "").trim();
	return [OPENS_WITH_BLOCK, ENDS_WITH_BLOCK, OPEN_PARAGRAPH].some((pattern) => pattern.test(seen));
}

function withoutMarkdown(text: string, asCode: (code: string) => string): string {
	const held: string[] = [];
	let rest = text.replaceAll(HELD, "").replace(VERBATIM, (match, _ticks, code?: string, sign?: string) => {
		held.push(code === undefined ? (sign ?? match) : `<code>${asCode(code.trim())}</code>`);
		return `${HELD}${held.length - 1}${HELD}`;
	});
	// A title may well start with "#" or ">", so these count only where there are several lines.
	if (rest.includes("\n")) rest = rest.replace(/^[ \t]*(#{1,6}|>)[ \t]+/gm, "");
	rest = rest
		.replace(/\s*\n\s*/g, " ")
		.replace(PICTURE, "")
		.replace(LINK, "$1");
	for (const [pattern, markup] of EMPHASES) rest = rest.replace(pattern, markup);
	return rest.replace(new RegExp(`${HELD}(\\d+)${HELD}`, "g"), (_match, index) => held[index] ?? "");
}

/** Converts Markdown or HTML to one paragraph in a card's markup. */
export function fromProse(written: string, asCode: (code: string) => string = escapeMarkup): string {
	const whole = written.trim();
	const text = whole.length > LONGEST ? `${whole.slice(0, LONGEST).replace(/\p{Surrogate}$/u, "")}…` : whole;
	if (!/[<*_`~[\n]/.test(text)) return text;
	const inline = withoutMarkdown(text.replace(WRAP_WITHOUT_SPACE, ""), asCode);
	const flowing = isHtml(inline) ? inline.replace(UNSEEN, " ").replace(BLOCK_TAG, " ") : inline;
	return flowing.replace(/\s*\n\s*/g, " ").trim();
}

/** `fromProse` for a meta tag's content, which is decoded already, and is HTML only if a layout put HTML there. */
export const fromTagContent = (content: string): string =>
	isHtml(content) ? fromProse(content) : fromProse(escapeMarkup(content), String);

/** `fromProse` for a value in a page's data, which may also be a list of lines. Returns `undefined` for any other type. */
export function proseOf(value: unknown): string | undefined {
	const text = asString(Array.isArray(value) && value.every(asString) ? value.join(" ") : value);
	return text && (fromProse(text) || undefined);
}
