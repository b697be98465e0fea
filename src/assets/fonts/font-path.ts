import path from "node:path";
import { resolvePath } from "../locate.js";
import type { FontCandidate, FontFile, FontStyle, LocatedFont } from "./font-file.js";
import { copiedSiblings, FontsourcePackage } from "./fontsource.js";
import { drawnWeight, hasItalic, lacksBold, sortByMatch } from "./matching.js";
import { normalizeName } from "./system.js";

/** A collection can hold several families. Returns the fonts of the one in `names`, or else of the first. */
export function oneFamilyOf(fonts: FontFile[], names: string[]): FontFile[] {
	const wanted = names.map(normalizeName);
	const { family } = fonts.find((font) => wanted.includes(normalizeName(font.family))) ?? fonts[0] ?? {};
	return fonts.filter((font) => font.family === family);
}

/** The files of `fontPath`, best match first, each followed by its sibling files for other scripts. */
export function withSiblings(files: LocatedFont[], style: FontStyle, isBolder: boolean): FontCandidate[] {
	return sortByMatch(files, style).flatMap((file, index) => {
		const location = file.location ?? resolvePath(file.path);
		const source = FontsourcePackage.at(path.dirname(path.dirname(location)));
		const weight = isBolder || lacksBold(file, style.weight) ? style.weight : drawnWeight(file, style.weight);
		const fallsShort = (style.italic && !hasItalic(file)) || drawnWeight(file, weight) < weight;
		// A true italic or bold from the same package is better than a synthetic one.
		const better =
			index === 0 &&
			fallsShort &&
			source?.candidates({ ...style, weight, italic: style.italic || file.italic });
		return [
			...(better || []),
			{ path: file.path, member: file.member },
			...(source?.siblingsOf(location) ?? copiedSiblings(location)),
		];
	});
}
