import path from "node:path";
import dependencies from "../../core/dependencies.cjs";
import type { FontCandidate } from "./font-file.js";

// The fonts that come with this package.

/** The family for each class of font. */
export const FAMILY_OF_CLASS = { sans: "Inter", serif: "Source Serif 4", mono: "JetBrains Mono" };

/** Fallbacks for scripts that Inter lacks, used if the site has no font of its own for them. */
export const SCRIPT_FALLBACKS = ["noto-sans-arabic", "noto-sans-hebrew"];

/** Fallbacks for symbols that Inter lacks. Fonts with a true bold come first. */
export const SYMBOL_FALLBACKS = ["dejavu-sans", "noto-sans-symbols", "noto-sans-symbols-2", "noto-sans-math"];

const FOLDERS = new Map(Object.entries(dependencies.fontFolders));

export const BUNDLED = [...FOLDERS.keys()];

/** The folder of this package's own copy of a Fontsource font. Empty if the font is not a dependency. */
export const bundledFolders = (id: string): string[] => [FOLDERS.get(id)?.() ?? []].flat();

/** The complete Inter. Fontsource's subsets are quicker to open, but lack its arrows, symbols and most features. */
export const fullInter = (italic: boolean): FontCandidate[] => [
	{ path: path.join(dependencies.copiedFonts(), `InterVariable${italic ? "-Italic" : ""}.woff2`) },
];

/** The optical size that Fontsource's Inter is drawn at. */
export const INTER_OPTICAL_SIZE = 14;

/** Twemoji, up to Emoji 17. scripts/emoji-font.py builds the file. */
export const emojiFont = (): FontCandidate[] => [
	{ path: path.join(dependencies.copiedFonts(), "twemoji.woff2") },
];

/** Drawn in place of a character that no font has. A font's own `.notdef` glyph can be solid black, or blank. */
export const BOX = "▯";

export const boxFont = (): FontCandidate[] => [
	{ path: path.join(dependencies.fontFolders["dejavu-sans"](), "files/dejavu-sans-latin-400-normal.woff2") },
];
