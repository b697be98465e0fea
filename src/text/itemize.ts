import type { Face } from "../assets/fonts/font-file.js";
import { scriptTagOf } from "../assets/fonts/scripts.js";
import { type Direction, embeddingLevels } from "./bidi.js";
import type { InlineStyle } from "./markup.js";
import { clusters } from "./segment.js";
import type { StyledText } from "./styled.js";

/** A range of text that HarfBuzz can shape in one call: it has one font, style, script and direction. */
export interface ShapingItem {
	start: number;
	end: number;
	face: Face;
	style: InlineStyle;
	level: number;
	/** An ISO 15924 tag, or "" if the item has only spaces, digits and punctuation. */
	script: string;
	/** `script`, or else a neighbour's script, as a font may have digits and punctuation specially for that script. */
	shapedAs?: string | undefined;
}

/** Splits a text into items. `boundaries` are the offsets at which its grapheme clusters end. */
export function itemize(
	{ text, runs }: StyledText,
	direction: Direction,
): { items: ShapingItem[]; boundaries: number[] } {
	const levels = embeddingLevels(text, direction);
	const items: ShapingItem[] = [];
	const boundaries: number[] = [];
	let start = 0;
	for (const { face, style, end: runEnd } of runs) {
		let item: ShapingItem | undefined;
		for (const cluster of clusters(text.slice(start, runEnd))) {
			const end = start + cluster.length;
			const level = levels[start] ?? 0;
			const script = scriptTagOf(cluster);
			// A newline belongs to no line.
			if (cluster === "\n") item = undefined;
			else if (item?.level === level && (!script || !item.script || script === item.script)) {
				item.end = end;
				item.script ||= script;
			} else {
				item = { start, end, face, style, level, script };
				items.push(item);
			}
			boundaries.push(end);
			start = end;
		}
	}
	let around = items.find((item) => item.script)?.script;
	for (const item of items) {
		around = item.script || around;
		item.shapedAs = around;
	}
	return { items, boundaries };
}
