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
	/** A fixed text, shown on every card. @default filled from the card's texts */
	text?: string;
	/**
	 * A font family, or a list of families. Each is an installed Fontsource package, or else a system font.
	 * @default "Inter"
	 */
	font?: string | string[];
	/** WOFF2, WOFF, TTF, OTF or TTC files. They take priority over `font`, which also picks a family from a TTC. @default none */
	fontPath?: string | string[];
	/** Families for the characters that `font` lacks. @default Inter, emoji, then the site's Fontsource packages */
	fontFallback?: string | string[];
	/** In pixels. `"fit"` picks the largest size from `minFontSize` to `maxFontSize` that fits. Required. */
	fontSize: number | "fit";
	/** From 1 to 1000. @default 400, or the weight of the `fontPath` file */
	fontWeight?: number | `${number}` | "normal" | "bold";
	/** @default "normal" */
	fontStyle?: "normal" | "italic" | "oblique";
	/** OpenType features, such as `"tnum"`, `["ss01", "smcp"]` or `{ liga: 0 }`. @default the font's own */
	fontFeatures?: string | string[] | Record<string, number | boolean>;
	/** A variable font's axes, such as `{ wdth: 75 }`. @default set from `fontWeight`, `fontStyle` and the drawn size */
	fontVariations?: Record<string, number>;
	/** Any CSS colour, or a gradient across the text; hex may leave out the `#`. @default "#000000" */
	color?: Paint;
	/** The left edge of the text's area. @default 0 */
	x?: number;
	/**
	 * The vertical position. A number is short for `{ from: "top", value }`.
	 * - `from: "top"` puts the first baseline at `value + fontSize`.
	 * - `from: "bottom"` puts the last baseline `value` above the bottom edge.
	 * - `from: "center"` puts the text's middle `value` below the card's middle.
	 * - `below` and `above` keep a gap of `value` to the layer of that name.
	 * - `totalHeight` is a height that this text shares with the text above it. Both may grow past their `maxHeight`
	 *   rather than be cut, and the upper text has priority.
	 * @default 0
	 */
	y?:
		| number
		| { from?: "top" | "bottom" | "center"; value?: number }
		| { below: string; value?: number; totalHeight?: number }
		| { above: string; value?: number };
	/** The width of the text's area. @default up to the right edge */
	maxWidth?: number;
	/** The height of the text's area. @default up to the card's edge */
	maxHeight?: number;
	/** The most lines to draw. A longer text shrinks to `minFontSize`, and is then cut. @default as many as fit */
	maxLines?: number;
	/** The smallest size that text shrinks to before it is cut with "…". @default `fontSize`; half that on a path; 12 for `"fit"` */
	minFontSize?: number;
	/** The largest size for `fontSize: "fit"`. @default 160 */
	maxFontSize?: number;
	/** Pixels to add to the line height of 1.2 × `fontSize`. @default 0 */
	lineSpacing?: number;
	/** The smallest gap between the ink of two lines. Lines move apart to keep it, which tall scripts need. @default none */
	minLineGap?: number;
	/** `start` is left for left-to-right text, and right for right-to-left. @default "start" */
	align?: "start" | "end" | "left" | "center" | "right";
	/** `balance` evens out the lines' lengths. `compact` also shrinks the text by up to a fifth, if that saves a line. @default "greedy" */
	wrap?: "greedy" | "balance" | "compact";
	/**
	 * `auto` hyphenates a word that is too wide even at `minFontSize`. `none` never does, even at a soft hyphen.
	 * @default "auto"
	 */
	hyphens?: "auto" | "none";
	/** A language tag, for dates, case, hyphenation and letter forms. @default the design's `lang`, else detected */
	lang?: string;
	/** `auto` follows the text's letters, or the design's `direction` if they mix both directions. @default "auto" */
	direction?: "auto" | "ltr" | "rtl";
	/** Extra space between letters. Joined scripts, such as Arabic, ignore it. @default 0 */
	letterSpacing?: number;
	/** Changes the text's case, by the rules of `lang`. @default "none" */
	transform?: "none" | "uppercase" | "lowercase" | "capitalize";
	/** From 0 to 1. @default 1 */
	opacity?: number;
	/** An outline behind the letters, so only its outer half shows. `width` defaults to 2. @default none */
	stroke?: { color: string; width?: number };
	/** A shadow as in CSS. It defaults to half-transparent black, with `x` 0, `y` 2 and `blur` 4. @default none */
	shadow?: { color?: string; x?: number; y?: number; blur?: number };
	/**
	 * A coloured box behind the text. By default its padding follows the font size, and its ends are round.
	 * @default none
	 */
	background?: string | { color: string; padding?: number | { x: number; y: number }; radius?: number };
	/**
	 * Whether to decode HTML entities, and to apply `<br>`, `<em>`, `<strong>`, `<code>`, `<sup>`, `<mark>` and the like.
	 * @default true
	 */
	markup?: boolean;
	/** Condenses (below 1) or widens the letters. @default 1 */
	scaleX?: number;
	/** A curve for the text to follow, instead of `x`, `y` and `maxWidth`. @default none */
	path?: TextPath;
	/** The part of `path` to use, as fractions of its length. @default [0, 1] */
	range?: [from: number, to: number];
	/** The point that the text aligns to, as a fraction of the path's length from the start of `range`. @default set by `align` */
	startOffset?: number;
	/** `right` reverses the path, so that text at the bottom of a circle reads upright. @default "left" */
	side?: "left" | "right";
	/** @deprecated Has no effect: widths are measured. */
	charWidthRatio?: number;
	/** @deprecated Has no effect: widths are measured. */
	constrainToWidth?: boolean;
	/** @deprecated Has no effect: widths are measured. */
	actualWidthFactor?: number;
}
