import { createRequire } from "node:module";
import type { Candidate } from "./fontsource.js";

// The fonts that come with this package.

const { resolve } = createRequire(import.meta.url);

/** For scripts that Inter lacks, and that a site has no font of its own for. */
export const FOR_SCRIPTS = ["noto-sans-arabic", "noto-sans-hebrew"];

/** For signs that Inter lacks. Those with a true bold come first. */
export const FOR_SYMBOLS = ["dejavu-sans", "noto-sans-symbols", "noto-sans-symbols-2", "noto-sans-math"];

const VARIABLE = ["jetbrains-mono", "noto-sans-symbols", ...FOR_SCRIPTS];

/** The names of the Fontsource packages, by their id. */
export const BUNDLED = new Map(
	["inter", "jetbrains-mono", ...FOR_SCRIPTS, ...FOR_SYMBOLS].map((id) => [
		id,
		`@fontsource${VARIABLE.includes(id) ? "-variable" : ""}/${id}`,
	]),
);

/** Fontsource's Inter is quicker to open, but lacks the arrows, signs and most features of this one. */
export const fullInter = (italic: boolean): Candidate[] => [
	{ path: resolve(`#fonts/InterVariable${italic ? "-Italic" : ""}.woff2`) },
];

/** The optical size that Fontsource's Inter is drawn at. */
export const INTER_OPTICAL_SIZE = 14;

/** Twemoji up to Emoji 15, and a build up to Emoji 17, which lacks © ® ™ Ⓜ and clips the watermelon. */
export const emojiFonts = (): Candidate[] =>
	["twemoji-colr-font/twemoji.woff2", "@sableclient/twemoji-font/files/twemoji.woff2"].map((file) => ({
		path: resolve(file),
	}));

/** Stands in for a character that no font has. A font's own stand-in can be a black slab, or a blank. */
export const BOX = "▯";

export const boxFont = (): Candidate[] => [
	{ path: resolve("@fontsource/dejavu-sans/files/dejavu-sans-latin-400-normal.woff2") },
];
