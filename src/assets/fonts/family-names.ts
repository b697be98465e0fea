import type { FAMILY_OF_CLASS } from "./bundled.js";

// What the name of a family tells about its font.

export type FontClass = keyof typeof FAMILY_OF_CLASS;

const GENERIC = /^(serif|sans-serif|monospace|cursive|fantasy|math|fangsong|system-ui|ui-[\w-]+)$/i;
const SYSTEM = new RegExp(
	`^(${`-apple-, blinkmac, apple, sf\\b, sfmono, san francisco, new york$, segoe, microsoft, ms (?!madi), helvetica, arial, verdana, tahoma,
	trebuchet, calibri, candara, corbel, cambria, constantia, lucida, geneva, avenir, futura, gill sans, optima, seravek, bahnschrift,
	impact, georgia, times, palatino, book antiqua, bookman, baskerville$, garamond$, didot$, bodoni mt, big caslon, century, hoefler,
	iowan, charter$, bitstream, sitka, rockwell, superclarendon, american typewriter, franklin gothic, copperplate, papyrus, brush script,
	bradley hand, chalkboard, marker felt, comic sans, courier(?! prime), consolas, menlo, monaco, andale, dejavu, liberation, nimbus, urw,
	pingfang, hiragino, meiryo, yu\\b, malgun, simsun, simhei, songti, noto \\w+ cjk`
		.split(/,\s+/)
		.join("|")})`,
	"i",
);
const MONO = /mono(space)?\b|\bcode\b|courier|consol|menlo|monaco|typewriter/i;
const SANS = /sans|grotes|gothic|system|helvetica|arial|verdana/i;
const SERIF =
	/serif|slab|^math$|fangsong|georgia|times|palatino|antiqua|bookman|baskerville|garamond|didot|bodoni|caslon|century|hoefler|iowan|charter|sitka|cambria|constantia|rockwell|clarendon|new york|playfair|merriweather|lora$|crimson|cormorant|spectral|literata|newsreader|fraunces|mincho/i;

/** Whether a name, such as `serif`, asks for a class of font and not for one family. */
export const isGeneric = (name: string): boolean => GENERIC.test(name);

/** Whether a family is known to come with an operating system. */
export const isSystemFamily = (name: string): boolean => SYSTEM.test(name);

/** The class of the first family whose name shows a class. */
export function classOf(families: string[]): FontClass | undefined {
	for (const name of families) {
		if (MONO.test(name)) return "mono";
		if (SANS.test(name)) return "sans";
		if (SERIF.test(name)) return "serif";
	}
	return undefined;
}
