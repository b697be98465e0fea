import { clamp } from "../../core/geometry.js";
import type {
	AxisRange,
	DeclaredFont,
	Face,
	FontCandidate,
	FontFile,
	FontInfo,
	FontStyle,
	Shift,
} from "./font-file.js";

const BOLD = 600;
const NORMAL_WIDTH = 100;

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

/** Ranks a width as CSS font matching does: narrower ones first up to the normal width, and wider ones first above it. */
function widthDistance(wanted: number, width: number): number {
	const onPreferredSide = wanted <= NORMAL_WIDTH ? width <= wanted : width >= wanted;
	return Math.abs(width - wanted) + (onPreferredSide ? 0 : 1000);
}

/** The `@font-face` rules that CSS would pick for a family, by width, then style, then weight. The last declared is first. */
export function matchFontFaces<Rule extends Omit<DeclaredFont, "open">>(
	rules: Rule[],
	family: string,
	{ width: wantedWidth = NORMAL_WIDTH, ...style }: FontStyle,
): Rule[] {
	const criteria: ((rule: Rule) => number)[] = [
		({ width = [NORMAL_WIDTH, NORMAL_WIDTH] }) => widthDistance(wantedWidth, clamp(wantedWidth, ...width)),
		({ italic, slant }) => Number(style.italic ? !italic && !(slant && slant[1] > 0) : italic),
		({ weight = [400, 400] }) => weightDistance(style.weight, clamp(style.weight, ...weight)),
	];
	let best = rules.filter((rule) => rule.family.toLowerCase() === family.toLowerCase());
	for (const distance of criteria) {
		const least = Math.min(...best.map(distance));
		best = best.filter((rule) => distance(rule) === least);
	}
	return best.reverse();
}

/** A file as its `@font-face` rule describes it. The rule's ranges bound the file's axes. */
export function asDeclared(
	font: FontFile,
	{ weight, width, slant, italic, settings }: DeclaredFont,
): FontFile {
	// The slant axis counts to the left.
	const bounds = { wght: weight, wdth: width, slnt: slant && ([-slant[1], -slant[0]] as AxisRange) };
	const axes = { ...font.axes };
	for (const [tag, range] of Object.entries(bounds)) if (range && tag in axes) axes[tag] = range;
	return {
		...font,
		axes,
		settings,
		weight: weight?.[1] ?? font.weight,
		italic: font.italic || (italic && !hasItalic(font)),
	};
}

export const matchDeclared = (fonts: DeclaredFont[], family: string, style: FontStyle): FontCandidate[] =>
	matchFontFaces(fonts, family, style).map((declared) => ({ path: "", ranges: declared.ranges, declared }));

/** The slant that CSS asks of a variable font for an italic, in degrees. */
const OBLIQUE = 14;

/** Chromium also slants an `@font-face` font whose slant axis stops short of a full italic. */
function lacksSlant(file: FontFile, angle: number): boolean {
	const leansByAxis = file.settings && !file.italic && !("ital" in file.axes);
	return leansByAxis && file.axes.slnt ? angle >= OBLIQUE && -file.axes.slnt[0] < OBLIQUE : !hasItalic(file);
}

function withKey(face: Omit<Face, "key">): Face {
	const { file, variations, slant, embolden, shift } = face;
	const font = file.member > 0 ? `${file.digest}/${file.member}` : file.digest;
	const settings = Object.values(file.settings ?? {}).some(Boolean) && JSON.stringify(file.settings);
	const key = [
		font,
		...Object.entries(variations),
		+slant,
		+embolden,
		...[shift, settings].filter(Boolean),
	].join();
	return { ...face, key };
}

export function faceOf(file: FontFile, style: FontStyle, size: number): Face {
	const { weight, italic, width, angle = OBLIQUE } = style;
	const given = { ...file.settings?.variations, ...style.variations };
	const slanting = italic && !file.italic && ("ital" in file.axes ? { ital: 1 } : { slnt: -angle });
	const variations: Record<string, number> = {};
	// The range of an `@font-face` rule may leave out the normal value, which is otherwise the axis's default.
	for (const [tag, normal] of file.settings ? Object.entries({ wdth: NORMAL_WIDTH, slnt: 0 }) : []) {
		const nearest = clamp(normal, ...(file.axes[tag] ?? [normal, normal]));
		if (nearest !== normal) variations[tag] = nearest;
	}
	const asked = { wght: weight, opsz: size, ...(width && { wdth: width }), ...slanting, ...given };
	for (const [tag, value] of Object.entries(asked)) {
		const axis = file.axes[tag];
		if (axis) variations[tag] = clamp(value, ...axis);
	}
	return withKey({
		file,
		variations,
		followsSize: "opsz" in file.axes && given.opsz === undefined,
		slant: italic && lacksSlant(file, angle) && !file.colored,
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
