import type { SiteLook } from "../../card/brand.js";
import { VISIBLE_CONTRAST } from "../../card/design/theme.js";
import type { Assets } from "../../card/layers/kind.js";
import { isOpaque, toHex } from "../../core/css/color.js";
import {
	chromaOf,
	contrastOf,
	difference,
	isDark,
	madeReadable,
	READABLE_IF_LARGE,
} from "../../core/css/contrast.js";
import { clamp } from "../../core/geometry.js";
import { defined } from "../../core/schema/check.js";
import { type ChosenFont, chooseFont } from "./fonts.js";
import { type ChosenLogo, chooseLogo, type Manifest } from "./logo.js";
import type { PageStyles } from "./styles.js";

// Combines the styles of a site's pages, and the fonts and pictures that are available, into one look.

export interface LookInputs {
	/** The first is the page that stands for the site. The others can add an accent or a logo. */
	pages: [PageStyles, ...PageStyles[]];
	icons: string[];
	themeColors: string[];
	manifest: Manifest;
	letters: number[];
	needsUrls: boolean;
}

export interface ComposedLook {
	look: SiteLook;
	fonts: Record<"heading" | "body", ChosenFont>;
	logoFault: string | undefined;
}

/** The colours that a browser gives links, in case a site's CSS repeats them. */
const BROWSER_LINKS = ["#0000ee", "#551a8b", "#9e9eff"];
/** A colour with a faint hue, such as a very dark navy, is the accent only of a site that has no clearer one. */
const CHROMA = { clear: 20, faint: 17 };
/** How far a band's colour may move, in Lab, to make the name on it readable. */
const LARGEST_BAND_SHIFT = 12;
const TRANSFORMS = ["uppercase", "lowercase", "capitalize"] as const;

/** A header of nearly the page's own colour gets no band. Nor does one with unreadable text, which must lie on a picture. */
function bandOf({ header: ofLink, background }: PageStyles, logo?: ChosenLogo): PageStyles["header"] {
	// A header may have several bars, and the logo was made for its own.
	const header = logo?.header && logo.header.background !== ofLink?.background ? logo.header : ofLink;
	if (!header || difference(header.background, background) < 2.5) return undefined;
	return logo || contrastOf(header.text, header.background) >= 1.5 ? header : undefined;
}

/** A slightly deeper band is closer to the site than a white name that has been turned dark grey. */
function readableBand({ background, text }: NonNullable<PageStyles["header"]>): SiteLook["theme"] {
	const shifted = madeReadable(background, text, READABLE_IF_LARGE);
	const headerBackground = difference(shifted, background) <= LARGEST_BAND_SHIFT ? shifted : background;
	return { headerBackground, headerText: madeReadable(text, headerBackground, READABLE_IF_LARGE) };
}

function accentOf(
	{ pages, themeColors, manifest }: LookInputs,
	logo: ChosenLogo | undefined,
): string | undefined {
	const [{ background, text }] = pages;
	const stated = [themeColors, manifest.themeColor ?? []]
		.flat()
		.flatMap((color) => toHex(color) ?? [])
		.filter(isOpaque);
	// A strong yellow has little contrast on white, and still shows.
	const shows = (color: string): boolean =>
		contrastOf(color, background) >= VISIBLE_CONTRAST || difference(color, background) > 60;
	const candidates = [...pages.flatMap(({ accents }) => accents), ...stated, ...(logo?.colors ?? [])];
	const usable = candidates.filter(
		(color) => shows(color) && color !== text && !BROWSER_LINKS.includes(color),
	);
	const firstWith = (chroma: number): string | undefined => usable.find((color) => chromaOf(color) >= chroma);
	return firstWith(CHROMA.clear) ?? firstWith(CHROMA.faint);
}

/** A family's name goes into signed URLs and into users' CSS, so it keeps only plain characters. */
const plainName = ({ family }: ChosenFont): string =>
	family
		.replace(/[^\p{L}\p{N} ._-]/gu, "")
		.slice(0, 100)
		.trim() || "Inter";

export async function composeLook(
	inputs: LookInputs,
	{ fonts: library, pictures }: Assets,
): Promise<ComposedLook> {
	const { pages, icons, manifest, letters, needsUrls } = inputs;
	const [styles] = pages;
	const { background, heading } = styles;
	const text = madeReadable(styles.text ?? (isDark(background) ? "#ffffff" : "#111111"), background);
	const headingColor = madeReadable(styles.headingColor ?? text, background);

	const context = { styles, library, letters };
	const fonts = {
		heading: await chooseFont(heading, [], context),
		body: await chooseFont({ ...styles.body, weight: 400 }, [700], context),
	};
	const inHeader = pages.flatMap(({ logos }) => logos);
	const color = bandOf(styles)?.text ?? text;
	const { logo, fault } = await chooseLogo(
		{ inHeader, icons, manifest, color, needsUrl: needsUrls },
		pictures,
	);
	const band = bandOf(styles, logo);
	const theme: SiteLook["theme"] = {
		background,
		text,
		accent: accentOf(inputs, logo),
		font: plainName(fonts.body),
		fontPath: fonts.body.files,
		headingFont: plainName(fonts.heading),
		headingFontPath: fonts.heading.files,
		headingWeight: fonts.heading.weight,
		headingColor: headingColor === text ? undefined : headingColor,
		headingLetterSpacing: clamp(heading.letterSpacing, -0.08, 0.3),
		headingTransform: TRANSFORMS.find((each) => each === heading.transform),
		...(band && readableBand(band)),
		logoColor: logo?.color,
	};
	return {
		look: defined({ theme: defined(theme), logo: logo?.src, logoHasName: logo?.hasName || undefined }),
		fonts,
		logoFault: fault,
	};
}
