import path from "node:path";
import dependencies from "../../core/dependencies.cjs";
import type { FontCandidate } from "./font-file.js";

// The fonts that come with this package.

/** For scripts that Inter lacks, and that a site has no font of its own for. */
export const SCRIPT_FALLBACKS = ["noto-sans-arabic", "noto-sans-hebrew"];

/** For signs that Inter lacks. Those with a true bold come first. */
export const SYMBOL_FALLBACKS = ["dejavu-sans", "noto-sans-symbols", "noto-sans-symbols-2", "noto-sans-math"];

const FOLDERS = new Map(Object.entries(dependencies.fontFolders));

export const BUNDLED = [...FOLDERS.keys()];

/** Where the package manager has put our own copy of a Fontsource package, if we have one. */
export const bundledFolders = (id: string): string[] => [FOLDERS.get(id)?.() ?? []].flat();

/** Fontsource's Inter is quicker to open, but lacks the arrows, signs and most features of this one. */
export const fullInter = (italic: boolean): FontCandidate[] => [
	{ path: path.join(dependencies.copiedFonts(), `InterVariable${italic ? "-Italic" : ""}.woff2`) },
];

/** The optical size that Fontsource's Inter is drawn at. */
export const INTER_OPTICAL_SIZE = 14;

/** Twemoji, up to Emoji 17. scripts/emoji-font.py builds the file. */
export const emojiFont = (): FontCandidate[] => [
	{ path: path.join(dependencies.copiedFonts(), "twemoji.woff2") },
];

/** Stands in for a character that no font has. A font's own stand-in can be a black slab, or a blank. */
export const BOX = "▯";

export const boxFont = (): FontCandidate[] => [
	{ path: path.join(dependencies.fontFolders["dejavu-sans"](), "files/dejavu-sans-latin-400-normal.woff2") },
];
