import type { Size } from "../../core/geometry.js";
import type { Resources } from "./resources.js";

/** The arguments of a browser's `FontFace`. */
export interface WebFont {
	family: string;
	url: string;
	weight: string;
	style: string;
	unicodeRange: string;
}

/** How to show a page, and which part of it to take. It is plain data, and all of it goes into the card's hash. */
export interface View {
	address: string;
	viewport: Size;
	/** The size in pixels of the box that the picture will be fitted into. */
	target: Size;
	fit: "cover" | "contain";
	isDark: boolean;
	lang: string | undefined;
	timeZone: string | undefined;
	selector?: string | undefined;
	css?: string | undefined;
	/** A card's own HTML, which stands in for the page at `address`. Its background is transparent. */
	card?: { html: string; fonts: WebFont[]; hasScripts: boolean };
}

/** A picture to take. */
export interface Shot {
	/** Names the layer or template in messages. */
	label: string;
	view: View;
	resources: Resources;
}

/** What a page did in the browser. It is saved between builds. */
export interface Visit {
	/** The addresses that it asked for, whether or not they were served. */
	requests: string[];
	warnings: string[];
	/** Whether it had an animation. */
	moves: boolean;
	/** For a card's own HTML: the characters that it shows, by their `font-family`. */
	characters: Record<string, string>;
}
