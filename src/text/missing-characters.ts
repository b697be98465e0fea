import { detectLanguage, regionOf, scriptOf } from "../assets/fonts/scripts.js";
import type { Warning } from "../core/warnings.js";
import type { StyledText } from "./styled.js";

/** The replacement character, which a decoder puts in place of bytes that it cannot read. */
export const LOST = "\ufffd";
export const LOST_WARNING =
	"a character was lost before it reached the card, and is now U+FFFD. Save its file as UTF-8.";

/** Finding a package is slow, and more characters would only raise the counts in the warnings. */
const MAX_LOOKED_UP = 1000;

/**
 * `names.fallback` and `names.files` are the options to recommend, for font families and for font files.
 * `names.drawn` says what shows in place of a missing character.
 */
export async function missingWarnings(
	{ missing, text, lang }: Pick<StyledText, "missing" | "text" | "lang">,
	names: { fallback: string; files: string; drawn?: string },
): Promise<Warning[]> {
	const characters = missing.filter((character) => character !== LOST).slice(0, MAX_LOOKED_UP);
	if (characters.length === 0) return [];
	const { groupByPackage } = await import("../assets/fonts/suggest-package.js");
	const found = groupByPackage(characters, regionOf(lang) ? lang : detectLanguage(text));
	return Array.from(found, ([name, [first = "", ...others]]) => {
		const code = (first.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
		const more = others.length > 0 ? ` and ${others.length} more` : "";
		const font = /\p{Private_Use}/u.test(first) ? "the icon font that it comes from" : "a font that has it";
		const advice = name
			? `Run "npm install ${name}", or add ${font} to ${names.fallback}`
			: `Add ${font} to ${names.fallback}, or its file to ${names.files}`;
		const message = `no font has "${first}" (U+${code})${more}, so ${names.drawn ?? "a box"} is drawn. ${advice}.`;
		return { message, cause: name || `${font} for ${scriptOf(first)}` };
	});
}
