import { memo } from "../../core/memo.js";
import { packageName } from "./fontsource.js";
import coverage from "./packages.json" with { type: "json" };
import { inRanges, parseUnicodeRange, type Ranges } from "./ranges.js";
import { regionOf, scriptOf } from "./scripts.js";

// Suggests packages for characters that no font has. `npm run font-packages` writes packages.json.

const parsedRanges = new Map<string, Ranges>();

function has(id: string, character: string): boolean {
	const listed = (coverage as Record<string, string>)[id] ?? "";
	return inRanges(
		memo(parsedRanges, id, () => parseUnicodeRange(listed)),
		character.codePointAt(0) ?? 0,
	);
}

/** The ids of the Noto packages for a character's script. They may not exist. */
function likelyPackages(character: string, lang: string): string[] {
	const script = scriptOf(character);
	const region = script === "Hangul" ? "kr" : regionOf(lang);
	const name = script.toLowerCase().replaceAll("_", "-");
	const isEastAsian = ["Han", "Hiragana", "Katakana", "Hangul", "Bopomofo", ""].includes(script);
	return isEastAsian && region ? [`noto-sans-${region}`] : [`noto-sans-${name}`, `noto-serif-${name}`];
}

/** Groups characters by the package to install. The key is "" for those that no package has. */
export function groupByPackage(characters: string[], lang: string): Map<string, string[]> {
	const chosen = new Map<string, string[]>();
	// Letters go first, as their package is likely to have their punctuation too.
	const isShared = (character: string): number => Number(scriptOf(character) === "");
	for (const character of characters.toSorted((a, b) => isShared(a) - isShared(b))) {
		const ids = [...likelyPackages(character, lang), ...chosen.keys(), ...Object.keys(coverage)];
		memo(chosen, ids.find((id) => has(id, character)) ?? "", (): string[] => []).push(character);
	}
	return new Map(Array.from(chosen, ([id, found]) => [id && packageName(id), found]));
}
