/** Replaces the characters from `start` up to `end` with `text`. */
export interface TextEdit {
	start: number;
	end: number;
	text: string;
}

/** The edits must not overlap. */
export function applyEdits(source: string, edits: TextEdit[]): string {
	let result = "";
	let position = 0;
	for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
		result += source.slice(position, start) + text;
		position = end;
	}
	return result + source.slice(position);
}
