import type { Edges } from "../core/geometry.js";
import { memo } from "../core/memo.js";
import { BREAK_KINDS, type BreakKind } from "./breaks/breaks.js";
import { extentOf, type Line, type Metrics } from "./line.js";
import type { LineSuffix, Paragraph } from "./paragraph.js";
import { firstIndex, firstPassing } from "./search.js";
import { ELLIPSIS, HYPHEN } from "./styled.js";

export interface Wrapped {
	/** Each with where it starts in the text, and the kind of break that ends it. */
	lines: { line: Line; start: number; kind: BreakKind }[];
	/** Whether the lines hold all of the text. */
	complete: boolean;
}

/** The kinds of break to use: any up to `usual`, and worse ones up to `last` where none of those fits. */
export interface BreakPolicy {
	preferred: BreakKind;
	worst: BreakKind;
}

const rankOf = (kind: BreakKind): number => BREAK_KINDS.indexOf(kind);

/** More than kerning can take off a line's width, in em. */
const KERNING_SLACK = 0.3;
/** The spaces that a line may break at, and so does not end in. */
const BREAKING_SPACE = /[^\S\xa0\u2007\u202f]/;
const DROPPED_BEFORE_ELLIPSIS = /[\s,;:.、，。،؛\-–—\xad]/;

/** Breaks one paragraph into lines of one width, at one font size. */
export class LineWrapper {
	readonly #paragraph: Paragraph;
	readonly #metrics: Metrics;
	/** Setters of one size may share these, as balancing tries the same lines at many widths. */
	readonly #extents: Map<Line, Edges>;
	readonly #width: number;

	constructor(paragraph: Paragraph, metrics: Metrics, width: number, extents = new Map<Line, Edges>()) {
		this.#paragraph = paragraph;
		this.#metrics = metrics;
		this.#extents = extents;
		this.#width = width;
	}

	/** Fills up to `maxLines` lines, each as full as it can be. Stops short at what no line can hold. */
	wrap(maxLines: number, { preferred, worst }: BreakPolicy): Wrapped {
		const { length } = this.#paragraph.text;
		const kinds = BREAK_KINDS.slice(rankOf(preferred), rankOf(worst) + 1);
		const lines: Wrapped["lines"] = [];
		let start = 0;
		while (start < length) {
			const found = this.#best(start, kinds);
			if (!found) break;
			// The first part of a split word goes on the line before, if that has room for all of it.
			const before = found.kind === preferred || found.kind === "chop" ? undefined : lines.at(-1);
			const joined = before && this.#longest(before.start, found.kind, false);
			if (before && joined?.next === found.next)
				Object.assign(before, { line: joined.line, kind: found.kind });
			else if (lines.length < maxLines) lines.push({ line: found.line, start, kind: found.kind });
			else break;
			start = found.next;
		}
		return { lines, complete: start >= length };
	}

	/** As much from `start` on as fits beside an ellipsis: whole words, unless that leaves half the line empty. */
	truncate(start: number): Line | undefined {
		for (const kind of ["phrase", "word", "rule"] as const) {
			const line = this.#longest(start, kind, true)?.line;
			if (line && this.#widthOf(line) >= this.#width / 2) return line;
		}
		const line = this.#longest(start, "chop", true)?.line ?? this.#paragraph.line(start, start, ELLIPSIS);
		return this.#widthOf(line) <= this.#width ? line : undefined;
	}

	#best(start: number, kinds: BreakKind[]): { line: Line; next: number; kind: BreakKind } | undefined {
		for (const kind of kinds) {
			const found = this.#longest(start, kind, false);
			if (found) return { line: found.line, next: found.next, kind };
		}
		return undefined;
	}

	#widthOf(line: Line): number {
		const { left, right } = memo(this.#extents, line, () => extentOf(line, this.#metrics));
		return right - left;
	}

	/** The longest line from `start` that fits and ends in a break of this kind or a better one. */
	#longest(start: number, kind: BreakKind, isCut: boolean): { line: Line; next: number } | undefined {
		const paragraph = this.#paragraph;
		const { text, breaks } = paragraph;
		const offsets = breaks.upTo(kind);
		const visibleEnd = (offset: number, dropped: RegExp): number => {
			let end = offset;
			while (end > start && dropped.test(text.charAt(end - 1))) end--;
			return end;
		};
		const lineTo = (index: number): Line => {
			const offset = offsets[index] as number;
			const ending: LineSuffix = isCut ? ELLIPSIS : breaks.isHyphenated(offset, kind) ? HYPHEN : "";
			return paragraph.line(
				start,
				visibleEnd(offset, isCut ? DROPPED_BEFORE_ELLIPSIS : BREAKING_SPACE),
				ending,
			);
		};
		const overflows = (index: number): boolean => this.#widthOf(lineTo(index)) > this.#width;

		// Running totals find the last candidate cheaply. Only real, shaped lines are accepted.
		const reach = this.#width + KERNING_SLACK * this.#metrics.fontSize * this.#metrics.scaleX;
		const first = firstIndex(offsets, (offset) => offset > start);
		let last = first - 1;
		for (let index = first; index < offsets.length; index++) {
			const offset = offsets[index] as number;
			if (paragraph.widthInContext(start, visibleEnd(offset, BREAKING_SPACE), this.#metrics) > reach) break;
			last = index;
			if (text[offset - 1] === "\n") break;
		}
		if (last >= first && overflows(last)) last = firstPassing(first, last, overflows) - 1;
		return last < first ? undefined : { line: lineTo(last), next: offsets[last] as number };
	}
}

/** How bad a wrapping's breaks are, all told. */
const penaltyOf = ({ lines }: Wrapped): number => lines.reduce((sum, { kind }) => sum + rankOf(kind), 0);

/** The same number of lines, as even as they can be: the narrowest wrapping that needs no more, and no worse breaks. */
export function balance(greedy: Wrapped, width: number, wrapAt: (width: number) => Wrapped): Wrapped {
	if (greedy.lines.length < 2 || greedy.lines.some(({ kind }) => kind === "chop")) return greedy;
	let best = greedy;
	firstPassing(Math.floor(width / 4), Math.floor(width), (narrower) => {
		const wrapped = wrapAt(narrower);
		const holds = wrapped.complete && penaltyOf(wrapped) <= penaltyOf(greedy);
		if (holds) best = wrapped;
		return holds;
	});
	return best;
}
