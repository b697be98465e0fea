/** The colours and font of a template. Colours that you omit are chosen to be readable on `background`. */
export interface Theme {
	/** @default "#ffffff" */
	background?: string;
	/** For titles. @default near black on a light background, near white on a dark one */
	text?: string;
	/** For descriptions and dates. @default between `text` and `background` */
	muted?: string;
	/** For decoration. @default with `auto`, the page's `theme-color` if it is visible on `background`; else indigo */
	accent?: string;
	/** A family, or a CSS list of them. @default "Inter" */
	font?: string;
	/** Font files, which take priority over `font`. Give a regular and a bold file, or a variable font. @default none */
	fontPath?: string | string[];
}

/** A theme with its defaults filled in. */
export type FullTheme = Required<Omit<Theme, "fontPath">> & { fontPath?: string[] };

/** A site's name, logo and theme, which templates and HTML layers both get. */
export interface Brand {
	/** The design's theme, with every colour filled in as `#rrggbb`. */
	theme: FullTheme;
	/** The design's `siteName`. */
	siteName: string | undefined;
	/** The design's `logo`. */
	logo: string | undefined;
}
