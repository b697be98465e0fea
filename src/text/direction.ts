import { type Direction, directionOf, letterDirection } from "./bidi.js";
import { MIN_CAPACITY } from "./capacity.js";
import { plainText } from "./clean.js";

/** What a design or a page declares about direction. */
export interface DirectionHints {
	direction: Direction | "auto" | undefined;
	lang: string | undefined;
}

/** `Intl.Locale` knows the direction of only some languages, but the script of all. */
const RTL_SCRIPTS = /^(Arab|Aran|Hebr|Thaa|Syr[cejn]|Nkoo|Adlm|Rohg|Mand|Samr|Yezi)$/;

function hintedDirection({ direction, lang }: DirectionHints): Direction | undefined {
	if (direction) return direction === "auto" ? undefined : direction;
	if (!lang) return undefined;
	return RTL_SCRIPTS.test(new Intl.Locale(lang).maximize().script ?? "") ? "rtl" : "ltr";
}

/** The hints matter only for a text that has letters of both directions. */
export function readingDirection(text: string, hints: DirectionHints): Direction {
	const letters = letterDirection(text);
	return letters === "both" ? (hintedDirection(hints) ?? directionOf(text)) : letters;
}

/**
 * The direction of a card's layout. `lang` is often left over from a starter project, so a right-to-left `lang`
 * counts only if the texts have such letters.
 */
export function cardDirection(whole: string[], hints: DirectionHints): Direction {
	if (hints.direction && hints.direction !== "auto") return hints.direction;
	const texts = whole.map((text) => text.slice(0, MIN_CAPACITY));
	const hasRtl = texts.some((text) => letterDirection(text) !== "ltr");
	if (hasRtl && hintedDirection(hints) === "rtl") return "rtl";
	return readingDirection(plainText(texts[0] ?? ""), hints);
}

export function directionOfAttribute(dir: unknown): Direction | undefined {
	const value = typeof dir === "string" ? dir.trim().toLowerCase() : undefined;
	return value === "ltr" || value === "rtl" ? value : undefined;
}
