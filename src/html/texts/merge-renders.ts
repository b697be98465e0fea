import { memo } from "../../core/memo.js";
import { EMBEDDED_DOCUMENT, unescaped } from "./encoded-texts.js";
import { reveal, specialsIn } from "./placeholders.js";

// Joins two renders of one template: one with the real characters of the texts, and one with placeholders. Only whole
// tags, CSS statements and runs of text are matched. Matching single characters would let a text's quote pass for the template's.

interface Piece {
	kind: "text" | "tag" | "code";
	source: string;
}

const ATTRIBUTES = String.raw`(?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*))*>?`;
/** Matches one of: the start tag and content of an element that `code` names, a comment or another tag, or text. */
const piecePattern = (code: string): RegExp =>
	new RegExp(
		String.raw`(<(${code})\b${ATTRIBUTES})(.*?)(?=</\2|$)|(<!--.*?(?:-->|$)|<[a-z/!?]${ATTRIBUTES})|<?[^<]*`,
		"gis",
	);
const [PIECE, PIECE_WITH_SCRIPTS] = [piecePattern("style"), piecePattern("style|script")];
const SCRIPT_ATTRIBUTE = /[\s"'/](on[a-z]+|srcdoc)\s*=/i;
const ATTRIBUTE_VALUE = /(\b(?:style|class|tw)\s*)?=\s*("[^"]*"|'[^']*'|[^\s>]*)/gi;
/** A `>` that cannot be part of a value without quotes. */
const END_OF_TAG = />$(?<=["'] ?\/?>|^<\/?[\w-]+>)/;
const START_OF_REFERENCE = /&[#a-z]\w/gi;
/** The elements that a Markdown filter makes, and the characters that it makes them of. */
const MARKDOWN: [RegExp, string][] = [
	[/^<(em|strong)>/, "*_"],
	[/^<code>/, "`"],
	[/^<(a href|img src)=/, "["],
	[/^<blockquote>/, ">"],
];

/** Code is split only at characters that no text has, so that both renders are split alike. */
function piecesOf(html: string, specials: string[], runsScripts: boolean): Piece[] {
	const ends = [...";{}"].filter((end) => !specials.includes(end)).join("");
	const afterStatement = new RegExp(`(?<=[\n${ends}])(?<!&[#\\w;]{1,20};)`);
	return Array.from(html.matchAll(runsScripts ? PIECE_WITH_SCRIPTS : PIECE)).flatMap(
		([source, codeTag, , code = "", tag]): Piece[] => {
			if (runsScripts && tag && SCRIPT_ATTRIBUTE.test(tag)) return [{ kind: "code", source }];
			if (!codeTag) return [{ kind: tag ? "tag" : "text", source }];
			const statements = code.split(afterStatement).map((each): Piece => ({ kind: "code", source: each }));
			return [{ kind: "tag", source: codeTag }, ...statements];
		},
	);
}

/** The characters of a piece that a parser takes, or may have taken, for syntax. */
function syntaxOf({ kind, source }: Piece): string {
	if (kind === "text") return "";
	if (kind === "code" || source.startsWith("<!") || source.search(EMBEDDED_DOCUMENT) >= 0)
		return source + unescaped(source);
	const syntax = source
		.replace(ATTRIBUTE_VALUE, (attribute, holdsCss, value: string) =>
			holdsCss || !/^["']/.test(value) ? attribute : `=${value[0]}`,
		)
		.replace(END_OF_TAG, "");
	const markdown = MARKDOWN.find(([tag]) => tag.test(source))?.[1] ?? "";
	return syntax + unescaped(syntax) + markdown;
}

interface Merged {
	html: string;
	/** The real characters that a text may have put where they are syntax. The HTML is safe only if there are none. */
	unsafe: string;
}

/**
 * Returns `real`, with each piece that `safe` has too taken from `safe`. `texts` are the protected texts, and `hidden`
 * the characters that were placeholders in `real` as well.
 */
export function mergeRenders(
	real: string,
	safe: string,
	texts: string[],
	hidden: string,
	runsScripts: boolean,
): Merged {
	const specials = specialsIn(texts.join());
	const references = new Set(reveal(texts.join(), hidden).toLowerCase().match(START_OF_REFERENCE));
	const keyOf = ({ kind, source }: Piece): string => kind + unescaped(source);
	const safePieces = new Map<string, string[]>();
	for (const piece of piecesOf(safe, specials, runsScripts).reverse())
		memo(safePieces, keyOf(piece), (): string[] => []).push(piece.source);

	let [html, syntax] = ["", ""];
	for (const piece of piecesOf(real, specials, runsScripts)) {
		const safePiece = safePieces.get(keyOf(piece))?.pop();
		html += safePiece ?? piece.source;
		if (safePiece !== undefined) continue;
		syntax += syntaxOf(piece);
		// A text's "&copy" must not be drawn as "©".
		if (piece.source.match(START_OF_REFERENCE)?.some((start) => references.has(start.toLowerCase())))
			syntax += "&";
	}
	const unsafe = specials.filter((special) => !hidden.includes(special) && syntax.includes(special));
	return { html, unsafe: unsafe.join("") };
}
