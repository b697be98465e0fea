import { memo } from "../../core/memo.js";
import { SOFT_HYPHEN, type StyledText } from "../styled.js";
import { AFTER_SEPARATOR, CAMEL_CASE_BOUNDARY, keepsTogether, literalParts } from "./keep-together.js";
import { breaksByRule } from "./rules.js";

/** The kinds of place at which a line can end, from the best to the worst. */
export const BREAK_KINDS = ["phrase", "word", "rule", "separator", "camel-case", "syllable", "chop"] as const;
export type BreakKind = (typeof BREAK_KINDS)[number];

const HAS_PHRASES = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Thai}]/u;
const LONG_WORD = /[\p{L}\p{M}]{6,}/gu;

/** Where a text may be broken into lines. */
export class Breaks {
	readonly #styled: StyledText;
	readonly #boundaries: number[];
	readonly #isLiteral: Uint8Array;
	readonly #mayHyphenate: boolean;
	readonly #offsets = new Map<BreakKind, number[]>();
	readonly #syllableEnds = new Set<number>();

	/** `boundaries` are the offsets at which the text's clusters end. */
	static async find(styled: StyledText, boundaries: number[], mayHyphenate: boolean): Promise<Breaks> {
		const { text, lang } = styled;
		const breaks = new Breaks(styled, boundaries, mayHyphenate);
		const byRule = breaks
			.#amongBoundaries(breaksByRule(text))
			.filter((offset) => mayHyphenate || offset === text.length || text[offset - 1] !== SOFT_HYPHEN);
		const unbonded = byRule.filter((offset) => !keepsTogether(text, offset, breaks.#isLiteral));
		const { words, phrases } =
			text.search(/[^\0-\u0dff]/) >= 0 && HAS_PHRASES.test(text)
				? await (await import("./phrases.js")).wordsAndPhrases(text, lang, unbonded)
				: { words: unbonded, phrases: unbonded };
		breaks.#offsets.set("phrase", phrases).set("word", words).set("rule", byRule).set("chop", boundaries);
		return breaks;
	}

	private constructor(styled: StyledText, boundaries: number[], mayHyphenate: boolean) {
		this.#styled = styled;
		this.#boundaries = boundaries;
		this.#isLiteral = literalParts(styled);
		this.#mayHyphenate = mayHyphenate;
	}

	/** The offsets of this kind or a better one, in order, ending with the text's length. */
	upTo(kind: BreakKind): number[] {
		return memo(this.#offsets, kind, () => {
			const better = this.upTo(BREAK_KINDS[BREAK_KINDS.indexOf(kind) - 1] as BreakKind);
			const own =
				kind === "syllable"
					? this.#syllableEnds
					: Array.from(
							this.#styled.text.matchAll(kind === "separator" ? AFTER_SEPARATOR : CAMEL_CASE_BOUNDARY),
							({ index }) => index,
						);
			return this.#amongBoundaries([...better, ...own]);
		});
	}

	/** Whether a line that ends in such a break gets a hyphen. */
	isHyphenated(offset: number, kind: BreakKind): boolean {
		const { text } = this.#styled;
		if (kind === "chop" || offset === text.length) return false;
		return text[offset - 1] === SOFT_HYPHEN || (kind === "syllable" && this.#syllableEnds.has(offset));
	}

	/** Finds the syllables of the phrases that may be too wide for a line. Only such a phrase loads its language's patterns. */
	async findSyllables(isTooWide: (start: number, end: number) => boolean): Promise<void> {
		const { text, lang } = this.#styled;
		let start = 0;
		for (const end of this.#mayHyphenate ? this.upTo("phrase") : []) {
			for (const { 0: word, index } of isTooWide(start, end)
				? text.slice(start, end).matchAll(LONG_WORD)
				: []) {
				if (this.#isLiteral[start + index] || HAS_PHRASES.test(word)) continue;
				const { syllableEnds } = await import("./syllables.js");
				for (const offset of await syllableEnds(word, lang)) this.#syllableEnds.add(start + index + offset);
			}
			start = end;
		}
	}

	#amongBoundaries(offsets: number[]): number[] {
		const wanted = new Set(offsets);
		return this.#boundaries.filter((offset) => wanted.has(offset));
	}
}
