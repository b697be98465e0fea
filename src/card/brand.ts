/** The colours and fonts of a template. Colours that you omit are chosen to be readable on `background`. */
export interface Theme {
	/**
	 * `"site"` starts from the theme that is read from the site's CSS. The other keys override that theme.
	 * @default none
	 */
	from?: "site";
	/** The card's background colour. @default "#ffffff" */
	background?: string;
	/** The colour of titles and names. @default near black on a light background, near white on a dark one */
	text?: string;
	/** The colour of descriptions and dates. @default between `text` and `background` */
	muted?: string;
	/**
	 * The colour of decorations.
	 * @default with `auto`, the page's `theme-color` if it is visible on `background`; else indigo
	 */
	accent?: string;
	/** A font family, or a CSS list of families. @default "Inter" */
	font?: string;
	/** Font files or site URLs, which take priority over `font`. Give a regular and a bold file, or a variable font. @default none */
	fontPath?: string | string[];
	/** The font family of titles. @default `font` */
	headingFont?: string;
	/** The font files of titles, which take priority over `headingFont`. @default `fontPath`, unless there is a `headingFont` */
	headingFontPath?: string | string[];
	/** The font weight of titles, from 1 to 1000. @default the template's own, usually 700 */
	headingWeight?: number;
	/** The colour of titles. @default `text` */
	headingColor?: string;
	/** The letter spacing of titles in em, such as `-0.02`. @default the template's own */
	headingLetterSpacing?: number;
	/** Changes the case of titles. @default "none" */
	headingTransform?: "none" | "uppercase" | "lowercase" | "capitalize";
	/** The colour of a band that the `site` template draws behind the logo and the site's name. @default no band */
	headerBackground?: string;
	/** The colour of the site's name on `headerBackground`. @default black or white, whichever is readable */
	headerText?: string;
	/** The value of `currentColor` in an SVG logo. @default `text` in layers, and black in HTML */
	logoColor?: string;
}

/** A theme that has been checked. Its colours are hex, and its font paths are lists. */
export type CheckedTheme = Omit<Theme, "fontPath" | "headingFontPath"> & {
	fontPath?: string[];
	headingFontPath?: string[];
};

/** A theme with its defaults filled in. The keys for titles, the header and the logo are there only if they are set. */
export type FullTheme = Omit<CheckedTheme, "from"> &
	Required<Pick<Theme, "background" | "text" | "muted" | "accent" | "font">>;

/** How a site looks, as far as its CSS and its pages tell. */
export interface SiteLook {
	theme: Omit<CheckedTheme, "from">;
	logo?: string | undefined;
	/** Whether the logo contains the site's name, so that templates need not repeat the name. */
	logoHasName?: boolean | undefined;
}

/** A site's name, logo and theme, which templates and HTML layers both get. */
export interface Brand {
	/** The design's theme, with every colour filled in as `#rrggbb`. */
	theme: FullTheme;
	/** The design's `siteName`. */
	siteName: string | undefined;
	/** The design's `logo`. */
	logo: string | undefined;
}

/** The fonts of a theme's titles. */
export const headingFontOf = ({
	font,
	fontPath,
	headingFont,
	headingFontPath,
}: FullTheme): Pick<FullTheme, "font" | "fontPath"> => ({
	font: headingFont ?? font,
	fontPath: headingFontPath ?? (headingFont ? undefined : fontPath),
});
