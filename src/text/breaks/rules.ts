import { LineBreaker } from "linebreak";
import { wordEnds } from "../segment.js";

/** Scripts written without spaces, for which the Unicode rules leave the word boundaries to a dictionary. */
export const UNSPACED = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]+/gu;
/** Repetition and abbreviation signs, which belong to the word before them. */
const TRAILING_SIGN = /[ๆฯໆຯៗ\p{P}]/u;

/** The offsets at which the Unicode rules let a new line start, in order, ending with the text's length. */
export function breaksByRule(text: string): number[] {
	const offsets = new Set<number>();
	const breaker = new LineBreaker(text);
	for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) offsets.add(found.position);
	for (const { 0: run, index } of text.matchAll(UNSPACED)) {
		for (const end of wordEnds(run).slice(0, -1))
			if (!TRAILING_SIGN.test(run.charAt(end))) offsets.add(index + end);
	}
	return [...offsets.add(text.length)].sort((a, b) => a - b);
}
