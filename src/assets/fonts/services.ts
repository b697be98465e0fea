import { ShareCardError } from "../../core/errors.js";
import { clamp } from "../../core/geometry.js";
import type { DownloadError } from "../download.js";
import type { AssetFile } from "../file.js";
import type { DeclaredFont, FontRequest } from "./font-file.js";
import { packageId, packageName } from "./fontsource.js";
import type { FontLibrary } from "./library.js";
import { inRanges } from "./ranges.js";

// Google Fonts and Bunny Fonts serve the families that Fontsource has, so its packages can stand in for them.

const SERVICE = /^(https?:)?\/\/fonts\.(googleapis\.com|gstatic\.com|bunny\.net)\//i;
const STYLESHEET = new RegExp(`${SERVICE.source}(css2?|icon)\\?`, "i");

export const isServedStylesheet = (address: string): boolean => STYLESHEET.test(address);

/** Whether a download from a font service failed because of the service or the network, and not because of a wrong URL. */
export function isServiceOutage(error: unknown): boolean {
	if (!(error instanceof ShareCardError && "outcome" in error) || !SERVICE.test(error.source ?? ""))
		return false;
	const { outcome } = error as DownloadError;
	return typeof outcome === "number" ? outcome === 429 || outcome >= 500 : outcome !== "too-large";
}

interface ServedStyle {
	/** As CSS has it: "400", or "100 900". */
	weight: string;
	italic: boolean;
}

/** Reads the styles after a family's name: "400,700i,bold" in the first API, and "ital,wght@0,400;1,100..900" in the second. */
function stylesIn(list: string): ServedStyle[] {
	const [tags = "", tuples] = list.split("@");
	if (tuples === undefined)
		return tags.split(",").map((style) => ({
			weight: /^\d+/.exec(style)?.[0] ?? (style.startsWith("b") ? "700" : "400"),
			italic: /i(talic)?$/.test(style),
		}));
	return tuples.split(";").map((tuple) => {
		const valueFor = (tag: string): string | undefined => tuple.split(",")[tags.split(",").indexOf(tag)];
		return { weight: valueFor("wght")?.match(/\d+/g)?.join(" ") ?? "400", italic: valueFor("ital") === "1" };
	});
}

/**
 * The `@font-face` rules that a service's stylesheet would have, as far as its address tells. Their source is that
 * same address, so a font that is used fails to download in turn, and `fileFromPackage` replaces it.
 */
export function servedFontFaces(address: string): string {
	const url = new URL(address, "https://site.invalid");
	const src = url.href.replaceAll("\\", "%5C");
	const families = url.searchParams.getAll("family").flatMap((list) => list.split("|"));
	const rules = families.flatMap((family) => {
		const [name = "", styles = ""] = family.split(":");
		// Bunny Fonts also takes "open-sans" for "Open Sans".
		const words = name.replace(/\W+/g, " ").trim();
		return stylesIn(styles).map(
			({ weight, italic }) =>
				`@font-face { font-family: "${words}"; font-weight: ${weight}; font-style: ${italic ? "italic" : "normal"}; src: url("${src}") }`,
		);
	});
	return rules.join("\n");
}

/** Replaces an `@font-face` file that failed to download with one from Fontsource. Throws `failure`, with advice, if none is installed. */
export async function fileFromPackage(
	library: FontLibrary,
	{ family, weight, italic }: Omit<DeclaredFont, "open">,
	{ style, codePoints }: FontRequest,
	failure: ShareCardError,
): Promise<AssetFile> {
	const wanted = { ...style, italic, weight: weight ? clamp(style.weight, ...weight) : style.weight };
	const files = library.hasPackage(family) ? await library.family(family, wanted) : [];
	const file =
		files.find(({ ranges }) => ranges && codePoints.some((point) => inRanges(ranges, point))) ?? files[0];
	const [font] = file ? await library.fontsIn(file.path, "@font-face") : [];
	if (font) return font;
	const advice = `To draw "${family}" with no network, run "npm install ${packageName(packageId(family))}".`;
	throw new ShareCardError(failure.code, `${failure.message} ${advice}`, failure);
}
