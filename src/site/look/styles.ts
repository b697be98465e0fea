import type { FontFace } from "../../html/fonts/font-face.js";

// What a site's CSS says, as plain data. It is stored, so that a build in which nothing changed parses no CSS.

export interface FontStyles {
	/** Empty if the CSS names none. */
	families: string[];
	weight: number;
}

export interface LogoCandidate {
	/** A path in the site, or a data URL for an inline SVG. */
	src: string;
	/** The colour of the text around it. */
	color: string;
	/** The colour of the part of the header that it stands on. */
	background: string;
	/** Whether the header shows the site's name as text too. */
	isBesideName: boolean;
}

/** The computed styles of the parts of one page. Colours are `#rrggbb`. */
export interface PageStyles {
	url: string;
	background: string;
	/** Missing if the CSS sets no colour. */
	text: string | undefined;
	headingColor: string | undefined;
	header: { background: string; text: string } | undefined;
	/** The colours of its links, buttons and header, the likeliest accent first. */
	accents: string[];
	body: FontStyles;
	heading: FontStyles & { letterSpacing: number; transform: string };
	/** The rules for those fonts, with their URLs as paths in the site. Files on other hosts are left out. */
	fontFaces: FontFace[];
	logos: LogoCandidate[];
	/** The path of its web app manifest. */
	manifest: string | undefined;
	/** The paths of the stylesheets that were read, the URLs of those on other hosts, and the paths that lead to no file. */
	stylesheets: Record<"read" | "remote" | "missing", string[]>;
}

/** A page to read the look from. */
export interface SamplePage {
	url: string;
	html: string;
	bodyAt: number;
	/** The text of its own heading. */
	heading: string | undefined;
	leadsHome(link: string): boolean;
	/** The path in the site that a link leads to from `base`, or `undefined` if it leaves the site. */
	pathOf(link: string, base: string): string | undefined;
}
