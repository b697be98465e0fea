import { alphaOf, toHex } from "../../core/css/color.js";
import {
	blend,
	contrastOf,
	isDark,
	madeReadable,
	mixInLab,
	READABLE,
	READABLE_IF_LARGE,
} from "../../core/css/contrast.js";
import { defined } from "../../core/schema/check.js";
import type { CheckedTheme, FullTheme, SiteLook } from "../brand.js";
import type { Settings } from "./schema.js";

const THEMES = {
	light: { background: "#ffffff", text: "#0f172a", muted: "#475569", accent: "#4f46e5", font: "Inter" },
	dark: { background: "#0c1122", text: "#f8fafc", muted: "#b4bfd3", accent: "#818cf8", font: "Inter" },
} satisfies Record<string, FullTheme>;

/** The fallback look, until a site's pages have been read. */
export const PLAIN_LOOK: SiteLook = { theme: { background: "#ffffff", text: "#111111" } };

/** The contrast that text aims for. It is well above WCAG's 4.5, as templates tint the background with the accent. */
const TARGET_CONTRAST = 7;
/** The least contrast for an accent. Gold on white passes, and the pale greys of browser toolbars do not. */
export const VISIBLE_CONTRAST = 1.4;
/** The highest opacity at which a built-in template puts the accent behind text. */
const STRONGEST_TINT = 0.19;

const COLOR_KEYS = [
	...(["background", "text", "muted", "accent"] as const),
	...(["headingColor", "headerBackground", "headerText", "logoColor"] as const),
];

const opaque = (color: string): string => color.slice(0, 7);

export const isFromSite = (theme: Settings["theme"]): boolean =>
	theme === "site" || (typeof theme === "object" && theme.from === "site");

/** The first of `colors` that reaches `TARGET_CONTRAST` on the background, or else the one with the most contrast. */
function readableOn(background: string, colors: string[]): string {
	const score = (color: string): number => Math.min(TARGET_CONTRAST, contrastOf(color, background));
	return colors.reduce((best, color) => (score(color) > score(best) ? color : best));
}

const inkOn = (background: string): string =>
	readableOn(background, isDark(background) ? [THEMES.dark.text, "#ffffff"] : [THEMES.light.text, "#000000"]);

/** Whether a colour is visible on the background, and text stays readable on a background that is tinted with it. */
function suitsAsAccent(color: string, { background, text, muted }: FullTheme): boolean {
	const tinted = blend(background, color, STRONGEST_TINT);
	const staysReadable = (ink: string): boolean => contrastOf(ink, tinted) >= READABLE;
	return contrastOf(color, background) >= VISIBLE_CONTRAST && [text, muted].every(staysReadable);
}

function withDefaults({ from: _from, ...theme }: CheckedTheme): FullTheme {
	const given = defined(theme);
	for (const key of COLOR_KEYS) if (given[key]) given[key] = opaque(given[key]);
	const { background = THEMES.light.background, headerBackground } = given;
	const { text = inkOn(background) } = given;
	const softened = [0.3, 0.2, 0.1].map((ratio) => mixInLab(text, background, ratio));
	return {
		...(isDark(background) ? THEMES.dark : THEMES.light),
		background,
		text,
		muted: readableOn(background, [...softened, text]),
		...(headerBackground && { headerText: inkOn(headerBackground) }),
		...given,
	};
}

/**
 * Lightens or darkens a site's colour until it is readable on `background`. Returns `undefined` if the contrast is so
 * low that the colour was meant for another background.
 */
function corrected(
	color: string | undefined,
	background: string | undefined,
	least?: number,
): string | undefined {
	if (!color || !background) return undefined;
	return contrastOf(color, background) < 2 ? undefined : madeReadable(color, background, least);
}

/** Merges the user's theme over the site's. Only the site's colours are corrected for contrast, never the user's. */
function overSite({ theme: site }: SiteLook, own: CheckedTheme): CheckedTheme {
	const { background = THEMES.light.background, headerBackground } = { ...site, ...own };
	const text = own.text ?? corrected(site.text, background) ?? inkOn(background);
	const hasOwnHeadingFont = site.headingFont !== site.font;
	// `fontPath` takes priority over `font`, so setting either one drops both of the site's.
	const font = (own.font || own.fontPath) && { font: undefined, fontPath: undefined };
	const headingFont = (own.headingFont || own.headingFontPath || (font && !hasOwnHeadingFont)) && {
		headingFont: undefined,
		headingFontPath: undefined,
		// The site chose these two for its own font, and they seldom suit another.
		headingWeight: undefined,
		headingLetterSpacing: undefined,
	};
	return {
		...site,
		...font,
		...headingFont,
		text,
		accent: site.accent ?? text,
		headingColor: own.text ? undefined : corrected(site.headingColor, background),
		headerText: corrected(site.headerText, headerBackground, READABLE_IF_LARGE),
		...own,
	};
}

/** `look` is the base of the `site` theme. `colors` are candidates for the accent of any other theme, best first. */
interface ThemeSources {
	look?: SiteLook | undefined;
	colors?: string[] | undefined;
}

/** Fills in a theme's missing colours. */
export function resolveTheme(
	theme: Settings["theme"] = "light",
	{ look = PLAIN_LOOK, colors = [] }: ThemeSources = {},
): FullTheme {
	const own = typeof theme === "string" ? {} : defined(theme);
	if (isFromSite(theme)) return withDefaults(overSite(look, own));
	const complete = theme === "light" || theme === "dark" ? THEMES[theme] : withDefaults(own);
	if (own.accent) return complete;
	const visible = colors.flatMap((color) => toHex(color) ?? []).filter((hex) => alphaOf(hex) > 0);
	const accent = visible.map(opaque).find((color) => suitsAsAccent(color, complete));
	return accent ? { ...complete, accent } : complete;
}
