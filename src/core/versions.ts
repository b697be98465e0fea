// Each of these is part of the hash of the cards that it names, so changing one redraws those cards.

export const VERSIONS = {
	/** Every card. Raise it with any change that draws the same card differently. */
	renderer: 1,
	/** Text layers, except those of plain words. Raise it when the same text is shaped or broken differently. */
	typesetting: 2,
	/** HTML cards. Raise it when the same HTML is drawn differently. */
	html: 3,
	/** HTML cards that use `@keyframes`. */
	keyframes: 2,
	/** Cards that a browser draws. The version of the browser is in no hash, as a cached build never asks for it. */
	browser: 1,
	/** Animated cards. Raise it when the same card is animated or encoded differently. */
	motion: 2,
	/** Not in any card's hash. Raise it when the same pages and CSS are read differently, so that the stored look is read anew. */
	look: 3,
} as const;

/** package.json pins the engines to these versions, and a test compares the two. */
export const ENGINES = {
	/** Shapes the text of layers. */
	harfbuzzjs: "1.6.4",
	/** Lays out and paints HTML. */
	"@takumi-rs/core": "2.18.2",
};

/** Released caches were hashed without these versions, so they add nothing to a hash. Never change this list. */
const IMPLIED_ENGINES = ["harfbuzzjs@1.6.4", "@takumi-rs/core@2.18.2"];

/** What an engine adds to the hash of the cards that it draws. */
export function engineVersion(name: keyof typeof ENGINES): string {
	const version = `${name}@${ENGINES[name]}`;
	return IMPLIED_ENGINES.includes(version) ? "" : version;
}
