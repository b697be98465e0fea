import type { Paint } from "../../../core/schema/paint.js";
import type { TextPath } from "../../../text/path-shapes.js";
import type { LayerBase } from "../kind.js";

/**
 * Text, in lines or on a path. Lengths are in pixels.
 * @example { name: "title", fontSize: 72, fontWeight: 700, x: 80, y: 120, maxWidth: 1040, maxLines: 3 }
 */
export interface TextLayer extends LayerBase {
	/** @default "text" */
	type?: "text";
	/** The same text on every card. @default filled from the card's texts */
	text?: string;
	/** A family, or a CSS list of them: an installed Fontsource package, else a system font. @default "Inter" */
	font?: string | string[];
	/** WOFF2, WOFF, TTF, OTF or TTC files, static or variable. They come before `font`, which picks a collection's family. @default none */
	fontPath?: string | string[];
	/** Families for the characters that `font` lacks. @default Inter, emoji, then the site's Fontsource packages */
	fontFallback?: string | string[];
	/** Required. `"fit"` is the largest size from `minFontSize` to `maxFontSize` that fits. */
	fontSize: number | "fit";
	/** From 1 to 1000. @default 400, or the weight of the `fontPath` file */
	fontWeight?: number | `${number}` | "normal" | "bold";
	/** @default "normal" */
	fontStyle?: "normal" | "italic" | "oblique";
	/** OpenType features, as `"tnum"`, `["ss01", "smcp"]` or `{ liga: 0 }`. @default the font's own */
	fontFeatures?: string | string[] | Record<string, number | boolean>;
	/** A variable font's axes, such as `{ wdth: 75 }`. @default by `fontWeight`, `fontStyle` and the drawn size */
	fontVariations?: Record<string, number>;
	/** Any CSS colour, or a gradient across the text; hex may leave out the `#`. @default "#000000" */
	color?: Paint;
	/** The left edge of the text's area. @default 0 */
	x?: number;
	/**
	 * A number, or `from: "top"`, puts the first baseline at `value + fontSize`. `from: "bottom"` puts the
	 * last one `value` above the bottom, and `from: "center"` the block's middle `value` below the card's.
	 * `below` and `above` keep a gap of `value` to the layer of that name.
	 * @default 0
	 */
	y?:
		| number
		| { from?: "top" | "bottom" | "center"; value?: number }
		| { below: string; value?: number }
		| { above: string; value?: number };
	/** The width of the text's area. @default up to the right edge */
	maxWidth?: number;
	/** The height of the text's area. @default up to the card's edge */
	maxHeight?: number;
	/** @default as many as fit */
	maxLines?: number;
	/** How far text shrinks before it ends in "…". @default `fontSize`; half of it on a path; 12 for `"fit"` */
	minFontSize?: number;
	/** The largest size for `fontSize: "fit"`. @default 160 */
	maxFontSize?: number;
	/** Added to a line height of 1.2 × `fontSize`. @default 0 */
	lineSpacing?: number;
	/** The least room between the ink of two lines. They move apart to keep it, as tall scripts need. @default none */
	minLineGap?: number;
	/** `start` is left for left-to-right text, and right for right-to-left. @default "start" */
	align?: "start" | "end" | "left" | "center" | "right";
	/** `balance` evens out the lines' lengths. @default "greedy" */
	wrap?: "greedy" | "balance";
	/** `auto` hyphenates a word that is too wide even at `minFontSize`. `none` ignores soft hyphens too. @default "auto" */
	hyphens?: "auto" | "none";
	/** A language tag, for dates, case, hyphens and the forms of letters. @default the design's, else detected */
	lang?: string;
	/** @default "auto": that of its letters, and for a mix of both the design's `direction` */
	direction?: "auto" | "ltr" | "rtl";
	/** Extra space between letters. Joined scripts, such as Arabic, ignore it. @default 0 */
	letterSpacing?: number;
	/** @default "none" */
	transform?: "none" | "uppercase" | "lowercase" | "capitalize";
	/** From 0 to 1. @default 1 */
	opacity?: number;
	/** An outline behind the letters, half of which shows; `width` is 2 unless given. @default none */
	stroke?: { color: string; width?: number };
	/** A shadow as in CSS. Unless given, it is half-clear black, at `x` 0 and `y` 2, with a `blur` of 4. @default none */
	shadow?: { color?: string; x?: number; y?: number; blur?: number };
	/** A pill behind the text. Its padding follows the font size, and its ends are round, unless given. @default none */
	background?: string | { color: string; padding?: number | { x: number; y: number }; radius?: number };
	/** Decodes entities, and reads `<br>`, `<em>`, `<strong>`, `<code>`, `<sup>`, `<mark>` and the like. @default true */
	markup?: boolean;
	/** Condenses (below 1) or widens the letters. @default 1 */
	scaleX?: number;
	/** A line for the text to follow, in place of `x`, `y` and `maxWidth`. @default none */
	path?: TextPath;
	/** The part of `path` to use, as fractions of its length. @default [0, 1] */
	range?: [from: number, to: number];
	/** The point that `align` holds the text to, as a fraction of the path's length into `range`. @default by `align` */
	startOffset?: number;
	/** `right` reverses the path, so that text at the foot of a circle reads upright. @default "left" */
	side?: "left" | "right";
	/** @deprecated Has no effect: widths are measured. */
	charWidthRatio?: number;
	/** @deprecated Has no effect: widths are measured. */
	constrainToWidth?: boolean;
	/** @deprecated Has no effect: widths are measured. */
	actualWidthFactor?: number;
}
