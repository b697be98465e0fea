import { type Direction, directionOf, letterDirection } from "./bidi.js";
import { plainText } from "./clean.js";

/** What a design or a page says about direction. */
export interface DirectionHints {
	direction: Direction | "auto" | undefined;
	lang: string | undefined;
}

/** `Intl.Locale` tells a direction only for the languages that Node has data for, but a script for all. */
const RTL_SCRIPTS = /^(Arab|Aran|Hebr|Thaa|Syr[cejn]|Nkoo|Adlm|Rohg|Mand|Samr|Yezi)$/;

function hintedDirection({ direction, lang }: DirectionHints): Direction | undefined {
	if (direction) return direction === "auto" ? undefined : direction;
	if (!lang) return undefined;
	return RTL_SCRIPTS.test(new Intl.Locale(lang).maximize().script ?? "") ? "rtl" : "ltr";
}

/** Only a text with letters of both directions needs to be told which is its own. */
export function readingDirection(text: string, hints: DirectionHints): Direction {
	const letters = letterDirection(text);
	return letters === "both" ? (hintedDirection(hints) ?? directionOf(text)) : letters;
}

/** The side that a card's layout starts from. A `lang` is often a starter's leftover, so the texts must bear it out. */
export function cardDirection(texts: string[], hints: DirectionHints): Direction {
	if (hints.direction && hints.direction !== "auto") return hints.direction;
	const hasRtl = texts.some((text) => letterDirection(text) !== "ltr");
	if (hasRtl && hintedDirection(hints) === "rtl") return "rtl";
	return readingDirection(plainText(texts[0] ?? ""), hints);
}

/** What a `dir` attribute says, if it names a direction. */
export function directionOfAttribute(dir: unknown): Direction | undefined {
	const value = typeof dir === "string" ? dir.trim().toLowerCase() : undefined;
	return value === "ltr" || value === "rtl" ? value : undefined;
}
