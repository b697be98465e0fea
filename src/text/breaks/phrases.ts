import { Parser } from "#budoux/parser.js";
import { regionOf } from "../../assets/fonts/scripts.js";
import { memo } from "../../core/memo.js";
import { wordEnds } from "../segment.js";

// The Unicode rules let Chinese, Japanese and Korean break between any two characters, which reads badly in a headline.

const MODELS = {
	japanese: () => import("#budoux/data/models/ja.js"),
	simplified: () => import("#budoux/data/models/zh-hans.js"),
	traditional: () => import("#budoux/data/models/zh-hant.js"),
	thai: () => import("#budoux/data/models/th.js"),
};
type Model = keyof typeof MODELS;

const HANGUL = /\p{Script=Hangul}/u;
const THAI = /\p{Script=Thai}/u;
const KANA = /[\p{Script=Hiragana}\p{Script=Katakana}]/u;
const HAN_OR_KANA = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}ー]/u;
/** A line may always end after one of these. */
const PAUSE = /[\s\u200b、。，：；！？]/;
/** Chinese particles, which stay with the word before them. */
const PARTICLE = /^[的地得了着著过過们們吗嗎呢吧啊]$/;

const parsers = new Map<Model, Promise<Parser>>();

async function boundariesBy(name: Model, text: string): Promise<Set<number>> {
	const parser = await memo(parsers, name, async () => new Parser((await MODELS[name]()).model));
	return new Set(parser.parseBoundaries(text));
}

/** A page's `lang` may be left over from a starter project, so any kana in the text override it. */
function modelForHan(text: string, lang: string): Model {
	const region = regionOf(lang);
	if (KANA.test(text) || region === "jp") return "japanese";
	return region === "tc" || region === "hk" ? "traditional" : "simplified";
}

/**
 * Filters `offsets` down to word boundaries and to phrase boundaries. `Intl.Segmenter` splits words that it does not
 * know, and BudouX's models split others, so a phrase ends only where both agree.
 */
export async function wordsAndPhrases(
	text: string,
	lang: string,
	offsets: number[],
): Promise<{ words: number[]; phrases: number[] }> {
	const ends = wordEnds(text);
	const wordAfter = new Map(ends.map((end, index) => [end, text.slice(end, ends[index + 1])]));
	const [inHan, inThai] = await Promise.all([
		HAN_OR_KANA.test(text) ? boundariesBy(modelForHan(text, lang), text) : undefined,
		THAI.test(text) ? boundariesBy("thai", text) : undefined,
	]);
	const [words, phrases]: [number[], number[]] = [[], []];
	for (const offset of offsets) {
		const around = text.slice(offset - 1, offset + 1);
		const isFree = offset === text.length || PAUSE.test(around.charAt(0));
		// Korean has spaces between its phrases.
		if (!isFree && (HANGUL.test(around) || !wordAfter.has(offset))) continue;
		words.push(offset);
		const boundaries = HAN_OR_KANA.test(around) ? inHan : THAI.test(around) ? inThai : undefined;
		if (isFree || !boundaries || (boundaries.has(offset) && !PARTICLE.test(wordAfter.get(offset) ?? "")))
			phrases.push(offset);
	}
	return { words, phrases };
}
