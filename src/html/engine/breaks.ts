import { detectLanguage } from "../../assets/fonts/scripts.js";
import { breaksByRule, UNSPACED } from "../../text/breaks/rules.js";
import { SOFT_HYPHEN } from "../../text/styled.js";
import type { TextNode } from "../tree.js";
import type { ComputedStyle } from "./style/styles.js";

const ZERO_WIDTH_SPACE = "\u200b";

async function marksFor(
	content: string,
	lang: string,
	{ hyphenates, keepsPhrases }: ComputedStyle,
): Promise<Map<number, string>> {
	const marks = new Map<number, string>();
	let offsets = keepsPhrases || content.search(UNSPACED) >= 0 ? breaksByRule(content) : [];
	if (keepsPhrases) {
		const { wordsAndPhrases } = await import("../../text/breaks/phrases.js");
		offsets = (await wordsAndPhrases(content, lang, offsets)).phrases;
	}
	for (const offset of offsets.slice(0, -1))
		if (/\S/.test(content.charAt(offset - 1))) marks.set(offset, ZERO_WIDTH_SPACE);
	for (const { 0: word, index } of hyphenates ? content.matchAll(/[\p{L}\p{M}]{6,}/gu) : []) {
		const { syllableEnds } = await import("../../text/breaks/syllables.js");
		for (const offset of await syllableEnds(word, lang)) marks.set(index + offset, SOFT_HYPHEN);
	}
	return marks;
}

/**
 * The engine has no dictionaries, so breaks between words, phrases and syllables are added as invisible characters.
 */
export async function withBreaks(
	node: TextNode,
	lang: string | undefined,
	computed: ComputedStyle,
): Promise<TextNode> {
	const marks = await marksFor(node.content, lang ?? detectLanguage(node.content), computed);
	if (marks.size === 0) return node;
	const offsets = [...marks.keys()];
	return {
		content: node.content.replace(/./gs, (unit, index) => unit + (marks.get(index + 1) ?? "")),
		runs: node.runs.map(({ end, face }) => ({
			face,
			end: end + offsets.filter((offset) => offset <= end).length,
		})),
	};
}
