import type { AssetFile } from "../file.js";
import type { Ranges } from "./ranges.js";

/** What a font is. Plain data, so that it can be kept between builds. */
export interface FontInfo {
	/** Its place in a collection; 0 for a file of one font. */
	member: number;
	family: string;
	weight: number;
	italic: boolean;
	/** The lowest and highest value of each variation axis, by tag. */
	axes: Record<string, [min: number, max: number]>;
	/** The tags of its OpenType features. */
	features: string[];
	/** The characters that it can draw here. */
	coverage: Ranges;
	/** The characters that it has only as bitmaps, SVG or COLR version 1. */
	undrawable: Ranges;
	/** Whether it holds colour glyphs in a form that can be drawn (COLR version 0). */
	colored: boolean;
	/** Whether its only kerning is in the old `kern` table. */
	hasOldKerning: boolean;
}

export interface FontFile extends AssetFile, FontInfo {}

/** A font as `@font-face` gives it. What it says of weight and style counts, whatever the file is. */
export interface DeclaredFont {
	family: string;
	/** Without it, the file's own. */
	weight?: [min: number, max: number] | undefined;
	italic: boolean;
	ranges?: Ranges | undefined;
	open(): Promise<AssetFile>;
}

/** A font file that has not been opened yet. */
export interface FontCandidate {
	path: string;
	/** Which font of a collection. */
	member?: number;
	/** The characters that it is meant for, where that is known. It is opened only for those. */
	ranges?: Ranges | undefined;
	/** In the place of `path`. */
	declared?: DeclaredFont;
}

export type LocatedFont = FontFile & FontCandidate;

export interface FontStyle {
	weight: number;
	italic: boolean;
	/** Values for variation axes, by tag. They win over those that weight, slant and size give. */
	variations?: Record<string, number> | undefined;
}

/** How superscripts and subscripts are set: their size, and how far their baseline rises, in em of the text. */
export const SHIFTS = { sup: { size: 0.7, rise: 0.34 }, sub: { size: 0.7, rise: -0.16 } };
export type Shift = keyof typeof SHIFTS;

/** A font file, set up for one style. */
export interface Face {
	file: FontFile;
	/** The same for any two faces that draw the same. */
	key: string;
	variations: Record<string, number>;
	/** Whether its optical size is that of the text. */
	followsSize: boolean;
	/** The font has no italic, so its upright is slanted, as browsers do. */
	slant: boolean;
	/** The font has no bold, so its outlines are thickened, as browsers do. */
	embolden: boolean;
	shift?: Shift | undefined;
}
