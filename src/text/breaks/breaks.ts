import { memo } from "../../core/memo.js";
import { SOFT_HYPHEN, type StyledText } from "../styled.js";
import { AFTER_SEPARATOR, CAMEL_CASE_BOUNDARY, keepsTogether, literalParts } from "./keep-together.js";
import { breaksByRule } from "./rules.js";

/**
 * Where a line can end, from best to worst. "rule" is any break that Unicode allows, and "chop" is between any
 * clusters.
 */
export const BREAK_KINDS = ["phrase", "word", "rule", "separator", "camel-case", "syllable", "chop"] as const;
export type BreakKind = (typeof BREAK_KINDS)[number];

const HAS_PHRASES = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Thai}]/u;
const LONG_WORD = /[\p{L}\p{M}]{6,}/gu;

export interface Breaks {
	/** The offsets of the breaks of this kind or a better one, in order. The last is the text's length. */
	upTo(kind: BreakKind): number[];
	/** Whether a line that ends at this break gets a hyphen. */
	isHyphenated(offset: number, kind: BreakKind): boolean;
	/** Adds syllable breaks to the phrases that may be too wide. Only those phrases load hyphenation patterns. */
	findSyllables(isTooWide: (start: number, end: number) => boolean): Promise<void>;
}

/** `clusterEnds` are the offsets at which grapheme clusters end. No break falls inside a cluster. */
export async function findBreaks(
	styled: StyledText,
	clusterEnds: number[],
	hyphens: boolean,
): Promise<Breaks> {
	const { text, lang } = styled;
	const betweenClusters = (offsets: number[]): number[] => {
		const wanted = new Set(offsets);
		return clusterEnds.filter((offset) => wanted.has(offset));
	};
	const isLiteral = literalParts(styled);
	const byRule = betweenClusters(breaksByRule(text)).filter(
		(offset) => hyphens || offset === text.length || text[offset - 1] !== SOFT_HYPHEN,
	);
	const allowed = byRule.filter((offset) => !keepsTogether(text, offset, isLiteral));
	const { words, phrases } = HAS_PHRASES.test(text)
		? await (await import("./phrases.js")).wordsAndPhrases(text, lang, allowed)
		: { words: allowed, phrases: allowed };
	const byKind = new Map(Object.entries({ phrase: phrases, word: words, rule: byRule, chop: clusterEnds }));
	const syllableBreaks = new Set<number>();

	const upTo = (kind: BreakKind): number[] =>
		memo(byKind, kind, () => {
			const better = upTo(BREAK_KINDS[BREAK_KINDS.indexOf(kind) - 1] as BreakKind);
			if (kind === "syllable") return betweenClusters([...better, ...syllableBreaks]);
			const matches = text.matchAll(kind === "separator" ? AFTER_SEPARATOR : CAMEL_CASE_BOUNDARY);
			return betweenClusters([...better, ...Array.from(matches, ({ index }) => index)]);
		});

	return {
		upTo,
		isHyphenated(offset, kind) {
			if (kind === "chop" || offset === text.length) return false;
			return text[offset - 1] === SOFT_HYPHEN || (kind === "syllable" && syllableBreaks.has(offset));
		},
		async findSyllables(isTooWide) {
			for (const [phrase, end] of hyphens ? phrases.entries() : []) {
				const start = phrases[phrase - 1] ?? 0;
				if (!isTooWide(start, end)) continue;
				for (const { 0: word, index } of text.slice(start, end).matchAll(LONG_WORD)) {
					if (isLiteral[start + index] || HAS_PHRASES.test(word)) continue;
					const { syllableEnds } = await import("./syllables.js");
					for (const offset of await syllableEnds(word, lang)) syllableBreaks.add(start + index + offset);
				}
			}
		},
	};
}
