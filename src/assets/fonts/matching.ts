import { clamp } from "../../core/geometry.js";
import type { DeclaredFont, Face, FontCandidate, FontFile, FontInfo, FontStyle, Shift } from "./font-file.js";

const BOLD = 600;

/** Ranks a weight as CSS font matching does. The lowest result is the best match. */
export function weightDistance(wanted: number, weight: number): number {
	const gap = Math.abs(weight - wanted);
	if (wanted >= 400 && wanted <= 500) {
		if (weight > 500) return 2000 + gap;
		return weight < wanted ? 1000 + gap : gap;
	}
	const onPreferredSide = wanted < 400 ? weight <= wanted : weight >= wanted;
	return onPreferredSide ? gap : 1000 + gap;
}

/** CSS's `font-weight: bolder`. */
export function bolder(weight: number): number {
	if (weight < 350) return 400;
	return weight < 550 ? 700 : Math.max(900, weight);
}

/** The weight that a font draws when asked for `wanted`. */
export function drawnWeight(font: FontInfo, wanted: number): number {
	return font.axes.wght ? clamp(wanted, ...font.axes.wght) : font.weight;
}

export const lacksBold = (font: FontInfo, wanted: number): boolean =>
	wanted >= BOLD && drawnWeight(font, wanted) < BOLD;

export const hasItalic = (font: FontInfo): boolean =>
	font.italic || "ital" in font.axes || (font.axes.slnt?.[0] ?? 0) < 0;

/** Sorts the best match first, as CSS does: by style, then by weight. */
export function sortByMatch<Font extends FontInfo>(fonts: Font[], wanted: FontStyle): Font[] {
	const distance = (font: Font): number =>
		((wanted.italic ? hasItalic(font) : !font.italic) ? 0 : 10_000) +
		weightDistance(wanted.weight, drawnWeight(font, wanted.weight));
	return fonts.toSorted((a, b) => distance(a) - distance(b));
}

/** The `@font-face` rules that CSS would pick for a family and style, the last declared first. */
export function matchFontFaces<Rule extends Pick<DeclaredFont, "family" | "weight" | "italic">>(
	rules: Rule[],
	family: string,
	style: FontStyle,
): Rule[] {
	const distance = ({ weight = [400, 400], italic }: Rule): number =>
		(italic === style.italic ? 0 : 10_000) + weightDistance(style.weight, clamp(style.weight, ...weight));
	const named = rules.filter((rule) => rule.family.toLowerCase() === family.toLowerCase());
	const least = Math.min(...named.map(distance));
	return named.filter((rule) => distance(rule) === least).reverse();
}

export const matchDeclared = (fonts: DeclaredFont[], family: string, style: FontStyle): FontCandidate[] =>
	matchFontFaces(fonts, family, style).map((declared) => ({ path: "", ranges: declared.ranges, declared }));

/** The slant that CSS asks of a variable font for an italic, in degrees. */
const OBLIQUE = -14;

function withKey(face: Omit<Face, "key">): Face {
	const { file, variations, slant, embolden, shift } = face;
	const font = file.member > 0 ? `${file.digest}/${file.member}` : file.digest;
	const key = [font, ...Object.entries(variations), +slant, +embolden, ...(shift ? [shift] : [])].join();
	return { ...face, key };
}

export function faceOf(file: FontFile, { weight, italic, variations: given }: FontStyle, size: number): Face {
	const slanting = italic && !file.italic && ("ital" in file.axes ? { ital: 1 } : { slnt: OBLIQUE });
	const variations: Record<string, number> = {};
	for (const [tag, value] of Object.entries({ wght: weight, opsz: size, ...slanting, ...given })) {
		const axis = file.axes[tag];
		if (axis) variations[tag] = clamp(value, ...axis);
	}
	return withKey({
		file,
		variations,
		followsSize: "opsz" in file.axes && given?.opsz === undefined,
		slant: italic && !hasItalic(file) && !file.colored,
		embolden: lacksBold(file, weight) && !file.colored,
	});
}

export const shifted = (face: Face, shift: Shift | undefined): Face =>
	shift ? withKey({ ...face, shift }) : face;

/** The face to use at a font size. It differs from `face` only in a font with optical sizes. */
export function atSize(face: Face, size: number): Face {
	const axis = face.followsSize && face.file.axes.opsz;
	return axis ? withKey({ ...face, variations: { ...face.variations, opsz: clamp(size, ...axis) } }) : face;
}
