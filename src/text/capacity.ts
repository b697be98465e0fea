import type { Size } from "../core/geometry.js";
import type { Span } from "./markup.js";

// Shaping and layout take time for every character, shown or not. So a text is cut to what could show before they start.

/** A text of up to this many characters is never cut here. That leaves room for marks and invisible characters. */
export const MIN_CAPACITY = 2000;

/** An upper bound on the characters that fit in an area, if each takes a `cell`. */
export function capacityOf(area: Size, cell: Size, maxLines = Infinity): number {
	const lines = Math.min(maxLines, Math.ceil(area.height / Math.max(1, cell.height)));
	return Math.max(MIN_CAPACITY, lines * Math.ceil(area.width / Math.max(1, cell.width)));
}

/** The first `length` code units and an ellipsis, without half of a surrogate pair. */
export const startOf = (text: string, length: number): string =>
	`${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;

/** Returns the same list if it has no more than `capacity` characters. */
export function cutSpans(spans: Span[], capacity: number): Span[] {
	let left = capacity;
	for (const [index, span] of spans.entries()) {
		if (span.text.length > left)
			return [...spans.slice(0, index), { ...span, text: startOf(span.text, left) }];
		left -= span.text.length;
	}
	return spans;
}
