/** A set of code points, as inclusive `[first, last]` pairs. */
export type Ranges = [first: number, last: number][];

export function rangesOf(sortedCodePoints: Iterable<number>): Ranges {
	const ranges: Ranges = [];
	for (const codePoint of sortedCodePoints) {
		const open = ranges.at(-1);
		if (open?.[1] === codePoint - 1) open[1] = codePoint;
		else ranges.push([codePoint, codePoint]);
	}
	return ranges;
}

/** Reads a CSS `unicode-range` such as "U+0000-00FF,U+0131". The "U+" may be left out. */
export function parseUnicodeRange(text: string): Ranges {
	const ranges: Ranges = [];
	for (const [, first = "", last = first] of text.matchAll(/([\da-f]+)(?:-([\da-f]+))?/gi)) {
		ranges.push([Number.parseInt(first, 16), Number.parseInt(last, 16)]);
	}
	return ranges;
}

export function inRanges(ranges: Ranges, codePoint: number): boolean {
	return ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}
