import type { Face } from "../../../assets/fonts/font-file.js";
import { detectLanguage, regionOf } from "../../../text/script.js";
import type { StyledText } from "../../../text/styled.js";
import type { LayerNames } from "../kind.js";
import type { CheckedText } from "./schema.js";

/** What a decoder puts in the place of bytes that it cannot read. */
export const LOST = "\ufffd";
export const LOST_WARNING =
	"a character was lost before it reached the card, and is now U+FFFD. Save its file as UTF-8.";

/** `names` are the options that take further families, and font files. */
export async function missingWarnings(
	{ missing, text, lang }: StyledText,
	names: { fallback: string; files: string },
): Promise<string[]> {
	const characters = missing.filter((character) => character !== LOST);
	if (characters.length === 0) return [];
	const { byPackage } = await import("../../../assets/fonts/advice.js");
	const found = byPackage(characters, regionOf(lang) ? lang : detectLanguage(text));
	return Array.from(found, ([name, [first = "", ...others]]) => {
		const code = (first.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
		const more = others.length > 0 ? ` and ${others.length} more` : "";
		const font = /\p{Private_Use}/u.test(first) ? "the icon font that it comes from" : "a font that has it";
		const mend = name
			? `Run "npm install ${name}", or add ${font} to ${names.fallback}`
			: `Add ${font} to ${names.fallback}, or its file to ${names.files}`;
		return `no font has "${first}" (U+${code})${more}, so a box is drawn. ${mend}.`;
	});
}

/** For the features and axes that a layer asks for, and none of its fonts has. */
function idleSettings(layer: CheckedText, { runs, hyphen }: StyledText, names: LayerNames): string[] {
	if (!layer.fontFeatures && !layer.fontVariations) return [];
	// The hyphen's file speaks for the family's digits, where a text's own is for another alphabet.
	const faces = [hyphen, ...runs.map(({ face }) => face)];
	const idle = (option: string, asked: string[], tagsOf: (face: Face) => string[]): string[] => {
		const has = new Set(faces.flatMap(tagsOf));
		const instead = has.size > 0 ? `It has ${[...has].sort().join(", ")}` : "Use a font that has";
		return asked
			.filter((tag) => !has.has(tag))
			.map(
				(tag) =>
					`${names.option(option)}: "${hyphen.file.family}" has no "${tag}", so that does nothing. ${instead}.`,
			);
	};
	const turnedOn = Object.entries(layer.fontFeatures ?? {}).flatMap(([tag, value]) => (value > 0 ? tag : []));
	return [
		...idle("fontFeatures", turnedOn, ({ file }) => file.features),
		...idle("fontVariations", Object.keys(layer.fontVariations ?? {}), ({ file }) => Object.keys(file.axes)),
	];
}

/** Where a text's fonts fall short of it, or of its layer. */
export async function fontWarnings(
	layer: CheckedText,
	styled: StyledText,
	names: LayerNames,
): Promise<string[]> {
	const options = names.isOwn
		? { fallback: "fontFallback", files: "fontPath" }
		: { fallback: names.option("font"), files: names.option("fontPath") };
	return [
		...styled.warnings,
		...(await missingWarnings(styled, options)),
		...idleSettings(layer, styled, names),
		...(styled.text.includes(LOST) ? [`${names.content}: ${LOST_WARNING}`] : []),
	];
}
