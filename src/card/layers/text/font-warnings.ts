import type { Face } from "../../../assets/fonts/font-file.js";
import type { Warning } from "../../../core/warnings.js";
import { LOST, LOST_WARNING, missingWarnings } from "../../../text/missing-characters.js";
import type { StyledText } from "../../../text/styled.js";
import type { LayerNames } from "../kind.js";
import type { CheckedText } from "./schema.js";

/** Warns of the features and axes that a layer asks for, but none of its fonts has. */
function unsupportedSettings(layer: CheckedText, { runs, hyphen }: StyledText, names: LayerNames): string[] {
	if (!layer.fontFeatures && !layer.fontVariations) return [];
	// The hyphen's file is the family's Latin subset, which has the digits' features even if the text is in another script.
	const faces = [hyphen, ...runs.map(({ face }) => face)];
	const unsupported = (option: string, asked: string[], tagsOf: (face: Face) => string[]): string[] => {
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
		...unsupported("fontFeatures", turnedOn, ({ file }) => file.features),
		...unsupported("fontVariations", Object.keys(layer.fontVariations ?? {}), ({ file }) =>
			Object.keys(file.axes),
		),
	];
}

/** Warns of missing fonts, characters, features and axes. */
export async function fontWarnings(
	layer: CheckedText,
	styled: StyledText,
	names: LayerNames,
): Promise<Warning[]> {
	const options = names.isOwn
		? { fallback: "fontFallback", files: "fontPath" }
		: { fallback: names.option("font"), files: names.option("fontPath") };
	return [
		...styled.warnings,
		...(await missingWarnings(styled, options)),
		...unsupportedSettings(layer, styled, names),
		...(styled.text.includes(LOST) ? [`${names.content}: ${LOST_WARNING}`] : []),
	];
}
