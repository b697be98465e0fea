import { inflate, toBox } from "../../core/geometry.js";
import { memo } from "../../core/memo.js";
import type { Item, TextItem } from "../../render/scene.js";
import { visualOrder } from "../../text/bidi.js";
import type { Line } from "../../text/line.js";
import { inkOf, type PlacedGlyph } from "../../text/placed.js";

// Splits a laid-out text into words, for `stagger`.

const OPENING = /^[\p{Ps}\p{Pi}]$/u;
const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}\p{scx=Lao}\p{scx=Khmer}\p{scx=Myanmar}]/u;

/** Punctuation stays with its word. A word starts after a space, or at any word boundary in a script without spaces. */
function wordStarts(text: string, lang: string): number[] {
	const starts: number[] = [];
	let before = " ";
	const segmenter = new Intl.Segmenter(lang || "en", { granularity: "word" });
	for (const { segment, index, isWordLike } of segmenter.segment(text)) {
		const follows =
			(isWordLike || OPENING.test(segment)) && !OPENING.test(before) && UNSPACED.test(before + segment);
		if (segment.trim() && (!before.trim() || follows)) starts.push(index);
		before = segment;
	}
	return starts;
}

/** For each of a line's glyphs, from left to right: the index of its word in reading order. */
function wordsOfGlyphs({ runs }: Line, lang: string): number[] {
	const starts = wordStarts(runs.map(({ drawn }) => drawn).join(""), lang);
	let end = 0;
	const numbered = runs.map(({ level, glyphs, drawn }) => {
		const shift = end - (glyphs[0]?.cluster ?? 0);
		end += drawn.length;
		const found = glyphs.map(({ cluster }) => starts.findLastIndex((start) => start <= cluster + shift));
		const words = found.map((word) => Math.max(0, word));
		return { level, words: level % 2 ? words.reverse() : words };
	});
	return visualOrder(numbered).flatMap(({ words }) => words);
}

function split(item: TextItem): TextItem[] {
	const words: PlacedGlyph[][] = [];
	let next = 0;
	for (const { shaped } of item.lines) {
		const first = words.length;
		for (const word of wordsOfGlyphs(shaped, item.lang)) {
			words[first + word] ??= [];
			words[first + word]?.push(item.glyphs[next++] as PlacedGlyph);
		}
	}
	// The room that a stroke or a shadow needs around the letters.
	const margin = item.box.x - item.bounds.x + 1;
	return words.filter(Boolean).map((glyphs) => ({
		...item,
		glyphs,
		lines: [],
		decorations: "",
		bounds: inflate(toBox(inkOf(glyphs, item)), margin),
	}));
}

/** Part of a text layer, and the index of the word that it moves with. */
interface Piece {
	items: Item[];
	word: number;
}

const cachedPieces = new WeakMap<Item[], Piece[]>();

/** Splits a text layer's items by word. The pill moves with the first word, and highlights and underlines with the last. */
export function piecesOf(items: Item[]): Piece[] {
	return memo(cachedPieces, items, () => {
		const text = items.at(-1);
		if (text?.kind !== "text") return [{ items, word: 0 }];
		const words = split(text);
		const last = words.length - 1;
		const decorations: Item[] = text.decorations ? [{ ...text, glyphs: [], lines: [] }] : [];
		return [
			...items.slice(0, -1).map((item) => ({ items: [item], word: item.bounds === text.box ? last : 0 })),
			...words.map((item, word) => ({ items: [item], word })),
			...decorations.map((item) => ({ items: [item], word: last })),
		];
	});
}

export const wordCountOf = (items: Item[]): number => (piecesOf(items).at(-1)?.word ?? 0) + 1;
