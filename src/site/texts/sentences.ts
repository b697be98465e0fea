/** A full stop ends a sentence only before a word that could start the next, and not after an initial or "Dr". */
const SENTENCE_END =
	/(?<!(?:^|[\s(.])(?:\p{L}|Mrs?|Ms|Dr|St|Prof|vs|No|Nr|ca|cf|bzw|approx))\.["'”’»)\]]*(?=\s+\P{Ll}|$)|[!?…]+["'”’»)\]]*(?=\s+\P{Ll}|$)|[。！？।؟][」』”）]*|\.$/gu;

/** Chinese, Japanese and Korean letters are twice as wide as others. */
const widthOf = (text: string): number =>
	text.length + (text.match(/[\p{sc=Han}\p{sc=Kana}\p{sc=Hira}\p{sc=Hang}]/gu)?.length ?? 0);

/** The longest start of a text that ends at a sentence and is within `width`. A single sentence may be as wide as `most`. */
export function firstSentences(text: string, width: number, most = width): string | undefined {
	const starts = Array.from(text.matchAll(SENTENCE_END), (end) => text.slice(0, end.index + end[0].length));
	return starts.findLast((start, index) => widthOf(start) <= (index === 0 ? most : width));
}

/** The start of a text within `width`: whole sentences if one fits, or else whole words and an ellipsis. */
export function firstWords(text: string, width: number): string {
	if (widthOf(text) <= width) return text;
	const sentences = firstSentences(text, width);
	if (sentences && widthOf(sentences) > width / 5) return sentences;
	const letters = [...text].slice(0, width);
	while (widthOf(letters.join("")) >= width) letters.pop();
	return `${letters.join("").replace(/(?<=.{20})[\s,;:–—-]+\S{0,20}$/su, "")}…`;
}
