/** Puts `text` in place of the stretch from `start` to `end`. */
export interface TextEdit {
	start: number;
	end: number;
	text: string;
}

/** The edits must not overlap. All else stays character for character. */
export function applyEdits(source: string, edits: TextEdit[]): string {
	let result = "";
	let position = 0;
	for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
		result += source.slice(position, start) + text;
		position = end;
	}
	return result + source.slice(position);
}
