import type { DeclaredFont } from "../assets/fonts/font-file.js";
import type { FontLibrary } from "../assets/fonts/library.js";
import type { Base } from "../assets/linked.js";
import type { Direction } from "../text/bidi.js";
import type { Viewport } from "./css/conditions.js";
import type { Dialect } from "./css/defaults.js";
import type { Links } from "./links.js";

/** A page's HTML, and where it comes from. */
export interface HtmlSource {
	html: string;
	/** What messages call it: `html`, or the template's file. */
	label: string;
	base: Base;
	dialect: Dialect;
	/** Fonts that are given beside it. */
	fonts: DeclaredFont[];
}

export interface DocumentContext extends HtmlSource {
	viewport: Viewport;
	/** The font of text that has no `font-family`. */
	theme: { font: string; fontPath?: string[] };
	lang: string | undefined;
	/** The card's. A fragment takes it. */
	direction: Direction;
	library: FontLibrary;
	links: Links;
	/** Each reads on from the label. */
	warnings: Set<string>;
}
