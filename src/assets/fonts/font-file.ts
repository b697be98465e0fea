import type { AssetFile } from "../file.js";
import type { Ranges } from "./ranges.js";

/** A font's metadata, as plain data that is cached between builds. */
export interface FontInfo {
	/** The font's index in a collection, or 0 for a file with one font. */
	member: number;
	family: string;
	weight: number;
	italic: boolean;
	/** The lowest and highest value of each variation axis, by tag. */
	axes: Record<string, AxisRange>;
	/** The tags of the font's OpenType features. */
	features: string[];
	/** The characters that can be drawn. */
	coverage: Ranges;
	/** The characters that the font has only as bitmaps, SVG or COLR version 1. */
	undrawable: Ranges;
	/** Whether the font has colour glyphs that can be drawn (COLR version 0). */
	colored: boolean;
	/** Whether the font's only kerning is in the legacy `kern` table. */
	hasOldKerning: boolean;
}

export type AxisRange = [min: number, max: number];

/** `size-adjust` as a factor, and the overrides of the line metrics in em. */
export type MetricOverrides = Partial<Record<"size" | "ascent" | "descent" | "lineGap", number>>;

/** The descriptors of an `@font-face` rule that change how its file is drawn. */
export interface FaceSettings {
	metrics?: MetricOverrides | undefined;
	features?: Record<string, number> | undefined;
	variations?: Record<string, number> | undefined;
}

export interface FontFile extends AssetFile, FontInfo {
	settings?: FaceSettings | undefined;
}

/** The style and the characters that a font is needed for. */
export interface FontRequest {
	style: FontStyle;
	codePoints: number[];
}

/** A font from an `@font-face` rule. The rule's weight and style are used for matching, whatever the file says. */
export interface DeclaredFont {
	family: string;
	/** Defaults to the file's own weight. */
	weight?: AxisRange | undefined;
	/** In percent. Defaults to the file's own width. */
	width?: AxisRange | undefined;
	italic: boolean;
	/** The angles of an oblique font, in degrees to the right. */
	slant?: AxisRange | undefined;
	ranges?: Ranges | undefined;
	settings?: FaceSettings | undefined;
	open(request: FontRequest): Promise<AssetFile>;
}

/** A font file that has not been opened yet. */
export interface FontCandidate {
	path: string;
	/** The font's index in a collection. */
	member?: number;
	/** The file's `unicode-range`, if known. The file is opened only for these characters. */
	ranges?: Ranges | undefined;
	/** If set, the file comes from this rule and `path` is unused. */
	declared?: DeclaredFont;
}

export type LocatedFont = FontFile & FontCandidate;

export interface FontStyle {
	weight: number;
	italic: boolean;
	/** In percent, if it is not the normal width. */
	width?: number | undefined;
	/** How far an italic leans to the right, in degrees, if it is not the usual angle. */
	angle?: number | undefined;
	/** Values for variation axes, by tag. They override the values that follow from weight, slant and size. */
	variations?: Record<string, number> | undefined;
}

/** The size and baseline rise of superscripts and subscripts, in em of the surrounding text. */
export const SHIFTS = { sup: { size: 0.7, rise: 0.34 }, sub: { size: 0.7, rise: -0.16 } };
export type Shift = keyof typeof SHIFTS;

/** A font file, set up for one style. */
export interface Face {
	file: FontFile;
	/** Faces with the same key draw the same glyphs. */
	key: string;
	variations: Record<string, number>;
	/** Whether the optical size follows the font size. */
	followsSize: boolean;
	/** Synthetic italic: the font has none, so its upright is slanted, as browsers do. */
	slant: boolean;
	/** Synthetic bold: the font has none, so its outlines are thickened, as browsers do. */
	embolden: boolean;
	shift?: Shift | undefined;
}
