import type { Edges } from "../core/geometry.js";
import { memo } from "../core/memo.js";
import { BREAK_KINDS, type BreakKind } from "./breaks/breaks.js";
import { extentOf, type Line, type Metrics } from "./line.js";
import type { Paragraph } from "./paragraph.js";
import { firstIndex, firstPassing } from "./search.js";
import { ELLIPSIS, HYPHEN } from "./styled.js";

export interface Wrapped {
	/** `start` is the line's offset in the text, and `kind` is the kind of break that ends the line. */
	lines: { line: Line; start: number; kind: BreakKind }[];
	/** Whether the lines hold all of the text. */
	complete: boolean;
}

/** A line ends at a `preferred` or better break. If none fits, worse kinds are tried in turn, down to `worst`. */
export interface BreakPolicy {
	preferred: BreakKind;
	worst: BreakKind;
}

type LineEnd = { line: Line; next: number; kind: BreakKind };

const rankOf = (kind: BreakKind): number => BREAK_KINDS.indexOf(kind);
const penaltyOf = ({ lines }: Wrapped): number => lines.reduce((sum, { kind }) => sum + rankOf(kind), 0);

/** An upper bound on how much kerning can shorten a line, in em. */
const KERNING_SLACK = 0.3;
/** The spaces at which a line may break. They are trimmed from the end of a line. */
const BREAKING_SPACE = /[^\S\xa0\u2007\u202f]/;
const DROPPED_BEFORE_ELLIPSIS = /[\s,;:.、，。،؛\-–—\xad]/;

/** Breaks one paragraph into lines at one font size. */
export class LineWrapper {
	readonly #paragraph: Paragraph;
	readonly #metrics: Metrics;
	readonly #extents = new Map<Line, Edges>();

	constructor(paragraph: Paragraph, metrics: Metrics) {
		this.#paragraph = paragraph;
		this.#metrics = metrics;
	}

	extentOf(line: Line): Edges {
		return memo(this.#extents, line, () => extentOf(line, this.#metrics));
	}

	/** Greedily fills up to `maxLines` lines. Stops early at text that the policy cannot fit on any line. */
	wrap(width: number, maxLines: number, { preferred, worst }: BreakPolicy): Wrapped {
		const { length } = this.#paragraph.text;
		const kinds = BREAK_KINDS.slice(rankOf(preferred), rankOf(worst) + 1);
		const lines: Wrapped["lines"] = [];
		let start = 0;
		while (start < length) {
			let found: LineEnd | undefined;
			for (const kind of kinds) found ??= this.#longest(width, start, kind, false);
			if (!found) break;
			// The first part of a split word joins the previous line, if all of that part fits there.
			const before = found.kind === preferred || found.kind === "chop" ? undefined : lines.at(-1);
			const joined = before && this.#longest(width, before.start, found.kind, false);
			if (before && joined?.next === found.next)
				Object.assign(before, { line: joined.line, kind: found.kind });
			else if (lines.length < maxLines) lines.push({ line: found.line, start, kind: found.kind });
			else break;
			start = found.next;
		}
		return { lines, complete: start >= length };
	}

	/** Evens out the lines, by finding the narrowest wrapping that needs no more lines and no worse breaks. */
	balance(greedy: Wrapped, width: number, policy: BreakPolicy): Wrapped {
		if (greedy.lines.length < 2 || greedy.lines.some(({ kind }) => kind === "chop")) return greedy;
		let best = greedy;
		firstPassing(Math.floor(width / 4), Math.floor(width), (narrower) => {
			const wrapped = this.wrap(narrower, greedy.lines.length, policy);
			const isAsGood = wrapped.complete && penaltyOf(wrapped) <= penaltyOf(greedy);
			if (isAsGood) best = wrapped;
			return isAsGood;
		});
		return best;
	}

	/**
	 * The longest line from `start` that fits with an ellipsis. It keeps words whole, unless half the line would be
	 * empty.
	 */
	truncate(width: number, start: number): Line | undefined {
		for (const kind of ["phrase", "word", "rule"] as const) {
			const line = this.#longest(width, start, kind, true)?.line;
			if (line && this.#widthOf(line) >= width / 2) return line;
		}
		const line =
			this.#longest(width, start, "chop", true)?.line ?? this.#paragraph.line(start, start, ELLIPSIS);
		return this.#widthOf(line) <= width ? line : undefined;
	}

	#widthOf(line: Line): number {
		const { left, right } = this.extentOf(line);
		return right - left;
	}

	/** The longest line from `start` that fits and ends in a break of this kind or a better one. */
	#longest(width: number, start: number, kind: BreakKind, truncates: boolean): LineEnd | undefined {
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
			if (truncates) return paragraph.line(start, visibleEnd(offset, DROPPED_BEFORE_ELLIPSIS), ELLIPSIS);
			const suffix = breaks.isHyphenated(offset, kind) ? HYPHEN : "";
			return paragraph.line(start, visibleEnd(offset, BREAKING_SPACE), suffix);
		};
		const overflows = (index: number): boolean => this.#widthOf(lineTo(index)) > width;

		// Prefix sums find the last candidate cheaply. The shaped line is then measured, as its width can differ.
		const reach = width + KERNING_SLACK * this.#metrics.fontSize * this.#metrics.scaleX;
		const first = firstIndex(offsets, (offset) => offset > start);
		let last = first - 1;
		for (let index = first; index < offsets.length; index++) {
			const offset = offsets[index] as number;
			if (paragraph.widthInContext(start, visibleEnd(offset, BREAKING_SPACE), this.#metrics) > reach) break;
			last = index;
			if (text[offset - 1] === "\n") break;
		}
		if (last >= first && overflows(last)) last = firstPassing(first, last, overflows) - 1;
		return last < first ? undefined : { line: lineTo(last), next: offsets[last] as number, kind };
	}
}
