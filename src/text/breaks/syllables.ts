import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { scriptTagOf } from "../../assets/fonts/scripts.js";
import dependencies from "../../core/dependencies.cjs";
import { memo } from "../../core/memo.js";
import { SOFT_HYPHEN } from "../styled.js";

type Hyphenate = (text: string) => string;

interface Hyphenopoly {
	supportedLanguages: string[];
	config(settings: object): Map<string, Hyphenate>;
}

/** The fewest letters on either side of a hyphen. */
const SHORTEST_PART = 3;
/** Hyphenopoly takes at most 61 letters, so a longer word is passed in overlapping pieces. */
const PIECE = 60;
const OVERLAP = 20;
/** The pattern files whose name is not their language's code. */
const PATTERNS: Record<string, string> = {
	en: "en-us",
	el: "el-monoton",
	mn: "mn-cyrl",
	"sr-Cyrl": "sr-cyrl",
	"sr-Latn": "sh-latn",
	bs: "sh-latn",
};

let library: Promise<Hyphenopoly> | undefined;
const hyphenators = new Map<string, Hyphenate>();

/** Hyphenopoly's settings are global, and the site may use it too. The query string loads a separate instance. */
async function load(): Promise<Hyphenopoly> {
	const url = pathToFileURL(dependencies.hyphenopolyFile());
	return (await import(`${url}?share-card`)).default;
}

function hyphenatorFor(hyphenopoly: Hyphenopoly, locale: Intl.Locale): Hyphenate | undefined {
	const { language, script, region } = locale.maximize();
	const names = [
		`${language}-${region?.toLowerCase()}`,
		PATTERNS[`${language}-${script}`],
		PATTERNS[language],
		language,
	];
	const name = names.find((each) => each && hyphenopoly.supportedLanguages.includes(each));
	if (!name) return undefined;
	return memo(hyphenators, name, () => {
		const loaderSync = (file: string): Buffer => readFileSync(path.join(dependencies.hyphenPatterns(), file));
		const settings = {
			require: [name],
			sync: true,
			loaderSync,
			leftmin: SHORTEST_PART,
			rightmin: SHORTEST_PART,
		};
		return hyphenopoly.config(settings).get(name) as Hyphenate;
	});
}

/** The text's language, unless the word's letters show that it is in another. */
function localeOf(word: string, lang: string): Intl.Locale {
	const declared = new Intl.Locale(lang);
	const script = scriptTagOf(word) || "Latn";
	// Many sites declare no language, or keep that of a starter project. Most overlong words that are not English are German.
	if (declared.language === "en" && /[äöüß]/i.test(word)) return new Intl.Locale("de");
	return declared.maximize().script === script ? declared : new Intl.Locale(`und-${script}`);
}

/** The offsets in a word at which a hyphen may go. Empty if there are no patterns for its language. */
export async function syllableEnds(word: string, lang: string): Promise<number[]> {
	library ??= load();
	const hyphenate = hyphenatorFor(await library, localeOf(word, lang));
	const ends: number[] = [];
	for (let start = 0; hyphenate && start < word.length; start += PIECE - OVERLAP) {
		const isLast = start + PIECE >= word.length;
		// The patterns treat the ends of a piece as the ends of a word, so breaks near those ends are ignored.
		const [from, to] = [start > 0 ? OVERLAP / 2 : 0, isLast ? PIECE : PIECE - OVERLAP / 2];
		let end = 0;
		for (const syllable of hyphenate(word.slice(start, start + PIECE))
			.split(SOFT_HYPHEN)
			.slice(0, -1)) {
			end += syllable.length;
			if (end >= from && end < to) ends.push(start + end);
		}
		if (isLast) break;
	}
	return ends;
}
