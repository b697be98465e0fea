import type { Warning } from "../../core/warnings.js";
import { FAMILY_OF_CLASS } from "./bundled.js";
import type { FontOptions, OptionNames } from "./families.js";
import { classOf, isGeneric, isSystemFamily } from "./family-names.js";
import type { FontStyle } from "./font-file.js";
import { packageId, packageName } from "./fontsource.js";
import type { FontLibrary } from "./library.js";
import { matchFontFaces } from "./matching.js";

const GENERIC_OF_CLASS = { sans: "sans-serif", serif: "serif", mono: "monospace" };

/** These count as generic, but have no bundled font: `emoji` has no letters, and only Apple's systems know the others. */
const GENERIC_WITHOUT_FONT = /^(emoji|-apple-system[\w-]*|BlinkMacSystemFont)$/i;

const bundledFamilyFor = (names: string[]): string => FAMILY_OF_CLASS[classOf(names) ?? "sans"];

function absentWarning(family: string, names: OptionNames): Warning {
	const start = `${names.option("font")}: "${family}"`;
	const files = names.isOwn ? "fontPath" : names.option("fontPath");
	const giveFile = `${files.startsWith("@") ? "add" : "set"} ${files}`;
	const known = names.whyAbsent?.(family);
	if (known) return `${start} ${known}`;
	const finding = `${start} is not installed, so a fallback font is drawn.`;
	if (isSystemFamily(family)) {
		const generic = GENERIC_OF_CLASS[classOf([family]) ?? "sans"];
		return `${finding} Only some systems have it. Write "${generic}" for ${bundledFamilyFor([generic])} on every machine, or ${giveFile}.`;
	}
	const cause = packageName(packageId(family));
	return { message: `${finding} Try "npm install ${cause}", or ${giveFile} if Fontsource lacks it.`, cause };
}

/**
 * The families to try, in order, with the bundled family in the place of each generic name. Past a generic name, the
 * system's fonts are left out: `system-ui, Roboto` asks for no font in particular, and must not differ between machines.
 */
export async function resolveFamilies(
	library: FontLibrary,
	{ font = [], fontFallback = [], fontPath, declared = [] }: FontOptions,
	style: FontStyle,
	names: OptionNames,
): Promise<{ families: string[]; warnings: Warning[] }> {
	const isDeclared = (name: string): boolean => matchFontFaces(declared, name, style).length > 0;
	const isGenericName = (name: string): boolean =>
		(isGeneric(name) || GENERIC_WITHOUT_FONT.test(name)) && !isDeclared(name);
	const splitAtGeneric = (list: string[]): [named: string[], rest: string[]] => {
		const at = list.some(isGenericName) ? list.findIndex(isGenericName) : list.length;
		const rest = list
			.slice(at)
			.map((name) => (isGeneric(name) && !isDeclared(name) ? bundledFamilyFor([name]) : name));
		return [list.slice(0, at), rest.filter((name) => isDeclared(name) || library.hasPackage(name))];
	};
	const [named, rest] = splitAtGeneric(font);
	const fallbacks = splitAtGeneric(fontFallback).flat();
	// A generic name that ends a list is its last resort, so `fontFallback` comes before it.
	const families = named.length > 0 ? [...named, ...fallbacks, ...rest] : [...rest, ...fallbacks];

	// With a `fontPath`, the name is only a label. Names after the first are fallbacks, which need not be installed.
	const [first] = fontPath ? [] : named;
	if (first && !isDeclared(first) && (await library.family(first, style)).length === 0)
		return { families: [...families, bundledFamilyFor(named)], warnings: [absentWarning(first, names)] };
	const [kind = ""] = font;
	if (fontPath || isDeclared(kind) || !/^(cursive|fantasy)$/i.test(kind)) return { families, warnings: [] };
	const warning = `${names.option("font")}: no ${kind} font comes with the package, so Inter is drawn. Name a family.`;
	return { families, warnings: [warning] };
}
