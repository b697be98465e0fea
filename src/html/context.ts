import type { DeclaredFont } from "../assets/fonts/font-file.js";
import type { FontLibrary } from "../assets/fonts/library.js";
import type { Base } from "../assets/linked.js";
import type { Direction } from "../text/bidi.js";
import type { Viewport } from "./css/conditions.js";
import type { Dialect } from "./css/defaults.js";
import type { Links } from "./links.js";

/** The HTML of a card or layer, and where it comes from. */
export interface HtmlSource {
	html: string;
	/** Names the HTML in messages: the `html` option, or the template's file. */
	label: string;
	base: Base;
	dialect: Dialect;
	/** Fonts passed as options, in the way of Satori's `fonts`. */
	fonts: DeclaredFont[];
}

export interface ThemeFont {
	font: string;
	fontPath?: string[] | undefined;
}

export interface DocumentContext extends HtmlSource {
	viewport: Viewport;
	/** The fonts of text that has no `font-family`. Headings take `text` too, unless the theme has a font for them. */
	theme: { text: ThemeFont; heading: ThemeFont | undefined };
	lang: string | undefined;
	/** The card's text direction. It applies to a fragment, but not to a whole document. */
	direction: Direction;
	library: FontLibrary;
	links: Links;
	/** Collects warnings. The label is put before each one later. */
	warnings: Set<string>;
	signal: AbortSignal | undefined;
}
