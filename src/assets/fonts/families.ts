import type { Warning } from "../../core/warnings.js";
import * as bundled from "./bundled.js";
import { resolveFamilies } from "./family-list.js";
import type { DeclaredFont, FontCandidate, FontStyle, LocatedFont } from "./font-file.js";
import { oneFamilyOf, withSiblings } from "./font-path.js";
import { type FontsourcePackage, packageId, withoutRanges } from "./fontsource.js";
import type { FontLibrary } from "./library.js";
import { bolder, drawnWeight, matchDeclared, sortByMatch } from "./matching.js";
import { regionOf } from "./scripts.js";

/** A text layer's font options. */
export interface FontOptions {
	font?: string[] | undefined;
	fontPath?: string[] | undefined;
	fontFallback?: string[] | undefined;
	fontWeight?: number | undefined;
	fontStyle: string;
	/** `width` and `angle` are set only for HTML. */
	width?: FontStyle["width"];
	angle?: FontStyle["angle"];
	fontFeatures?: Record<string, number> | undefined;
	fontVariations?: Record<string, number> | undefined;
	/** Fonts from `@font-face` rules. They replace installed families of the same name. */
	declared?: DeclaredFont[];
}

/** The parts of an inline style that affect the choice of font. */
export interface Emphasis {
	bold: boolean;
	italic: boolean;
	code: boolean;
}

/**
 * Font files to try for a character, and the style to draw them in. `candidates` is called only if the search gets
 * here.
 */
export interface FontFamily {
	candidates(): FontCandidate[] | Promise<FontCandidate[]>;
	style: FontStyle;
	/** The option to name in errors. */
	option: string;
	/** Set if these files are tried just in case, so an unreadable one is skipped without an error. */
	isGuess?: boolean;
}

export interface FallbackChain {
	/** The fonts that the layer names, then Inter. */
	preferred: FontFamily[];
	emoji: FontFamily;
	box: FontFamily;
	/** Every family to try for a cluster, in order. Fonts for `script` come before other fallbacks. */
	forText(cluster: string, script: string): FontFamily[];
	warnings: Warning[];
}

/** How messages name the font options. */
export interface OptionNames {
	option(name: string): string;
	isOwn: boolean;
	/** The rest of the warning for a family that is not found, if more is known than that it is not installed. */
	whyAbsent?(family: string): string | undefined;
}

const WESTERN = /^[\p{scx=Latin}\p{scx=Greek}\p{scx=Cyrillic}\p{scx=Common}]/u;
/** A private-use icon means something only in its own font, and U+FFFD marks a character that is already lost. */
const NO_BUNDLED_FALLBACK = /^[\p{Private_Use}\ufffd]/u;
const CJK_SUBSETS = {
	jp: "japanese",
	kr: "korean",
	sc: "chinese-simplified",
	tc: "chinese-traditional",
	hk: "chinese-hongkong",
};

/**
 * Chinese, Japanese and Korean draw shared characters differently, so the language's fonts go first, then Noto Sans.
 */
function byPreference(packages: FontsourcePackage[], lang: string): FontsourcePackage[] {
	const region = regionOf(lang);
	const subsets = region ? [CJK_SUBSETS[region], region === "hk" && CJK_SUBSETS.tc] : [];
	const score = ({ metadata }: FontsourcePackage): number =>
		(metadata.subsets.some((subset) => subsets.includes(subset)) ? 2 : 0) +
		(metadata.id.startsWith("noto-sans") ? 1 : 0);
	return packages.toSorted((a, b) => score(b) - score(a));
}

/** Without a `fontWeight`, a file in `fontPath` is drawn at its own weight. */
function styleOf(files: LocatedFont[], options: FontOptions, emphasis: Emphasis): FontStyle {
	const asked = options.fontWeight ?? 400;
	const [plain] = sortByMatch(files, { weight: asked, italic: false });
	const drawn = plain ? drawnWeight(plain, asked) : asked;
	return {
		weight: emphasis.bold ? bolder(Math.max(drawn, options.fontWeight ?? 0)) : (options.fontWeight ?? drawn),
		italic: emphasis.italic || options.fontStyle !== "normal",
		width: options.width,
		angle: options.angle,
		variations: options.fontVariations,
	};
}

export async function familiesFor(
	library: FontLibrary,
	options: FontOptions,
	emphasis: Emphasis,
	lang: string,
	names: OptionNames,
): Promise<FallbackChain> {
	const readFile = async (path: string): Promise<LocatedFont[]> => {
		const fonts = await library.fontsIn(path, names.option("fontPath"));
		return oneFamilyOf(fonts, options.font ?? []).map((font) => ({ ...font, path }));
	};
	const files = (await Promise.all((options.fontPath ?? []).map(readFile))).flat();
	const style = styleOf(files, options, emphasis);
	const family = (candidates: FontFamily["candidates"], more?: Partial<FontFamily>): FontFamily => ({
		candidates,
		style,
		option: names.option("font"),
		...more,
	});
	const filesOf = (packages: FontsourcePackage[]): FontCandidate[] =>
		packages.flatMap((found) => found.candidates(style));
	const guessesFrom = ({ candidates }: FontFamily): FontFamily =>
		family(async () => withoutRanges(await candidates()), { isGuess: true });

	const inter = family(() => bundled.fullInter(style.italic), {
		style: { ...style, variations: { opsz: bundled.INTER_OPTICAL_SIZE, ...style.variations } },
	});
	const installedAs = (name: string): FontFamily[] => {
		const found = family(() => library.family(name, style));
		if (packageId(name) !== "inter") return [found, guessesFrom(found)];
		return options.fontFeatures || options.fontVariations ? [inter] : [found];
	};
	const byName = (name: string): FontFamily[] => {
		const declared = matchDeclared(options.declared ?? [], name, style);
		return declared.length > 0 ? [family(() => declared)] : installedAs(name);
	};
	const { families, warnings } = await resolveFamilies(library, options, style, names);
	const preferred = [
		...(emphasis.code ? byName("JetBrains Mono") : []),
		family(() => withSiblings(files, style, emphasis.bold), { option: names.option("fontPath") }),
		...families.flatMap(byName),
		...installedAs("Inter"),
	];
	const installed = family(() => filesOf(byPreference(library.installed(), lang)));
	const guesses = guessesFrom(installed);
	const scripts = family(() => filesOf(library.bundled(bundled.SCRIPT_FALLBACKS)));
	const forScript = (script: string): FontFamily =>
		family(() => {
			const packages = [
				...byPreference(library.installed(), lang),
				...library.bundled(bundled.SCRIPT_FALLBACKS),
			];
			const subset = script.toLowerCase().replaceAll("_", "-");
			return filesOf(packages.filter(({ metadata }) => metadata.subsets.includes(subset)));
		});
	const symbols = family(() =>
		library.bundled(bundled.SYMBOL_FALLBACKS).flatMap((found) => {
			const candidates = found.candidates(style);
			return [...candidates, ...withoutRanges(candidates)];
		}),
	);
	const emoji = family(bundled.emojiFont);

	return {
		preferred,
		emoji,
		box: family(bundled.boxFont, { style: { weight: 400, italic: false } }),
		forText(cluster, script) {
			if (NO_BUNDLED_FALLBACK.test(cluster))
				return [...preferred.filter((each) => each !== inter), installed, guesses];
			// CJK fonts draw symbols in their own proportions, so text in other languages tries Inter and the symbol fonts
			// first.
			const isWestern = !regionOf(lang) && WESTERN.test(cluster);
			const early = isWestern ? [inter, ...(/^\p{S}/u.test(cluster) ? [symbols] : [])] : [];
			if (script) early.push(forScript(script));
			return [...preferred, ...early, installed, scripts, inter, symbols, guesses, emoji];
		},
		warnings,
	};
}
