import { alphaOf, hexToRgb, rgbToHex, toHex } from "../../core/css/color.js";
import { contrast, labToRgb, mixChannels, rgbToLab } from "../../core/css/color-math.js";
import { defined } from "../../core/schema/check.js";
import type { FullTheme } from "../brand.js";
import type { Settings } from "./schema.js";

const THEMES = {
	light: { background: "#ffffff", text: "#0f172a", muted: "#475569", accent: "#4f46e5", font: "Inter" },
	dark: { background: "#0c1122", text: "#f8fafc", muted: "#b4bfd3", accent: "#818cf8", font: "Inter" },
} satisfies Record<string, FullTheme>;

/**
 * The contrast that text aims for. It is well above the 4.5 of WCAG, as templates tint the background with the
 * accent.
 */
const TARGET_CONTRAST = 7;
const WCAG_CONTRAST = 4.5;
/** The least contrast for an accent. Gold on white passes, and the pale greys of browser toolbars do not. */
const VISIBLE_CONTRAST = 1.4;
/** The highest opacity at which a built-in template puts the accent behind text. */
const STRONGEST_TINT = 0.19;

const contrastOf = (one: string, other: string): number => contrast(hexToRgb(one), hexToRgb(other));
const mixInLab = (from: string, to: string, ratio: number): string =>
	rgbToHex(labToRgb(mixChannels(rgbToLab(hexToRgb(from)), rgbToLab(hexToRgb(to)), ratio)));
const opaque = (color: string): string => color.slice(0, 7);

/** The first of `colors` that reaches `TARGET_CONTRAST` on the background, or else the one with the most contrast. */
function readableOn(background: string, colors: string[]): string {
	const score = (color: string): number => Math.min(TARGET_CONTRAST, contrastOf(color, background));
	return colors.reduce((best, color) => (score(color) > score(best) ? color : best));
}

/** Whether a colour is visible on the background, and text stays readable on a background that is tinted with it. */
function suitsAsAccent(color: string, { background, text, muted }: FullTheme): boolean {
	// Mixed in sRGB, as pixels are blended.
	const tinted = rgbToHex(mixChannels(hexToRgb(background), hexToRgb(color), STRONGEST_TINT));
	const staysReadable = (ink: string): boolean => contrastOf(ink, tinted) >= WCAG_CONTRAST;
	return contrastOf(color, background) >= VISIBLE_CONTRAST && [text, muted].every(staysReadable);
}

/** Fills in a theme's missing colours. If it sets no accent, the first suitable colour of `siteColors` is used. */
export function resolveTheme(theme: Settings["theme"] = "light", siteColors: string[] = []): FullTheme {
	const complete = withDefaults(theme);
	if (typeof theme !== "string" && theme.accent) return complete;
	const colors = siteColors.flatMap((color) => toHex(color) ?? []).filter((hex) => alphaOf(hex) > 0);
	const accent = colors.map(opaque).find((color) => suitsAsAccent(color, complete));
	return accent ? { ...complete, accent } : complete;
}

function withDefaults(theme: NonNullable<Settings["theme"]>): FullTheme {
	if (typeof theme === "string") return THEMES[theme];
	const given = defined(theme);
	const background = opaque(given.background ?? THEMES.light.background);
	const isDark = readableOn(background, ["#000000", "#ffffff"]) === "#ffffff";
	const base = isDark ? THEMES.dark : THEMES.light;
	const text = opaque(given.text ?? readableOn(background, [base.text, isDark ? "#ffffff" : "#000000"]));
	const softened = [0.3, 0.2, 0.1].map((ratio) => mixInLab(text, background, ratio));
	return {
		background,
		text,
		muted: opaque(given.muted ?? readableOn(background, [...softened, text])),
		accent: opaque(given.accent ?? base.accent),
		font: given.font ?? base.font,
		...(given.fontPath && { fontPath: given.fontPath }),
	};
}
