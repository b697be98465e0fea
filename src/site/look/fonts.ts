import { isDataUrl } from "../../assets/data-url.js";
import { FAMILY_OF_CLASS } from "../../assets/fonts/bundled.js";
import { classOf, isGeneric, isSystemFamily } from "../../assets/fonts/family-names.js";
import type { FontFile } from "../../assets/fonts/font-file.js";
import type { FontLibrary } from "../../assets/fonts/library.js";
import { lacksBold, matchFontFaces } from "../../assets/fonts/matching.js";
import { inRanges } from "../../assets/fonts/ranges.js";
import type { FontFace } from "../../html/fonts/font-face.js";
import type { FontStyles, PageStyles } from "./styles.js";

// Finds a font for a CSS list of families. A system font is never used, as cards would differ between machines.

export interface ChosenFont {
	family: string;
	/** Site URLs. Missing for a font from a package. */
	files?: string[];
	weight: number;
	/** The family that the site asks for, if `family` only stands in for it. */
	insteadOf?: string | undefined;
	/** Whether that family is a web font, which its Fontsource package would supply. */
	isWebFont?: boolean;
}

export interface FontContext {
	styles: PageStyles;
	library: FontLibrary;
	/** The code points of the site's letters that are not in ASCII. */
	letters: number[];
}

/** A font of Chinese, Japanese or Korean comes in about a hundred files, of which only those in use are worth opening. */
const FEW_FILES = 10;
const LETTER_A = 97;

function bundledFamilyFor(families: string[], { stylesheets }: PageStyles): string {
	// A browser's own font is a serif. But CSS that could not be read has nearly always set a sans.
	const isUnstyled = families.length + stylesheets.remote.length + stylesheets.missing.length === 0;
	return FAMILY_OF_CLASS[classOf(families) ?? (isUnstyled ? "serif" : "sans")];
}

interface ServedFile {
	url: string;
	font: FontFile;
	face: FontFace;
}

async function firstReadableFile(face: FontFace, library: FontLibrary): Promise<ServedFile[]> {
	for (const url of face.urls) {
		const [font] = await library.fontsIn(url, "@font-face").catch(() => []);
		if (font) return [{ url, font, face }];
	}
	return [];
}

/** The site's own files of a family: the upright ones for each of `weights`, and the italic for the first. */
async function servedFiles(
	family: string,
	weights: number[],
	{ styles, library, letters }: FontContext,
): Promise<ServedFile[]> {
	const wanted = [
		...weights.map((weight) => ({ weight, italic: false })),
		{ weight: weights[0] ?? 400, italic: true },
	];
	const faces = wanted.flatMap((style) => {
		const matched = matchFontFaces(styles.fontFaces, family, style);
		const isInUse = ({ ranges }: FontFace): boolean =>
			!ranges || [LETTER_A, ...letters].some((point) => inRanges(ranges, point));
		return matched.length > FEW_FILES ? matched.filter(isInUse) : matched;
	});
	const files: ServedFile[] = [];
	for (const face of new Set(faces)) files.push(...(await firstReadableFile(face, library)));
	return files;
}

const draws = (files: ServedFile[], point: number): boolean =>
	files.some(({ font }) => inRanges(font.coverage, point));

/** `@font-face` may declare a file bold although its metadata says regular. Asking for bold would then thicken it a second time. */
function weightFor([first]: ServedFile[], wanted: number): number {
	const isBoldByRule = (first?.face.weight?.[1] ?? 400) >= 600;
	return first && isBoldByRule && lacksBold(first.font, wanted) ? first.font.weight : wanted;
}

/** A path goes into signed URLs and into users' CSS, where a space or a bracket would end it. */
const escaped = (url: string): string =>
	isDataUrl(url) ? url : url.replace(/[ "'`()<>{};&]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

async function servedFont(
	families: string[],
	weights: number[],
	context: FontContext,
): Promise<ChosenFont | undefined> {
	const files: ServedFile[] = [];
	for (const family of families) {
		const own = await servedFiles(family, weights, context);
		// A family counts only for letters that those before it lack. That leaves out fonts of icons and punctuation.
		const needed = own.length > 0 ? [LETTER_A, ...context.letters] : [];
		if (needed.some((point) => draws(own, point) && !draws(files, point))) files.push(...own);
	}
	if (!files[0]) return undefined;
	const urls = [...new Set(files.map(({ url }) => escaped(url)))];
	return { family: files[0].face.family, files: urls, weight: weightFor(files, weights[0] ?? 400) };
}

/** `otherWeights` are the weights to load besides the text's own, such as bold. */
export async function chooseFont(
	{ families, weight }: FontStyles,
	otherWeights: number[],
	context: FontContext,
): Promise<ChosenFont> {
	const generic = families.findIndex(isGeneric);
	const named = generic < 0 ? families : families.slice(0, generic);
	const [first] = named;
	const served = await servedFont(named, [weight, ...otherWeights], context);
	if (served && served.family.toLowerCase() === first?.toLowerCase()) return served;
	if (first && context.library.hasPackage(first)) return { family: first, weight };

	const isWebFont = first !== undefined && !isSystemFamily(first);
	const standIn = served ?? { family: bundledFamilyFor(families, context.styles), weight };
	return { ...standIn, insteadOf: families[0], isWebFont: isWebFont && !served };
}
