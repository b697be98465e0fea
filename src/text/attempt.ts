import type { Edges } from "../core/geometry.js";
import { extentOf, type Line, type Metrics } from "./line.js";
import type { Paragraph } from "./paragraph.js";
import { type BreakPolicy, balance, LineWrapper, type Wrapped } from "./wrap.js";

/** The room for a block of text, and how it may give way. */
export interface TextArea {
	width: number;
	height: number;
	maxLines: number;
	minFontSize: number;
	maxFontSize: number;
	letterSpacing: number;
	scaleX: number;
	/** At `maxFontSize`. It shrinks with the text. */
	lineSpacing: number;
	/** The least room between the ink of two lines, likewise. */
	minLineGap: number | undefined;
	balanced: boolean;
}

export interface TextBlock {
	metrics: Metrics;
	/** `baseline` is in pixels below the first one. */
	lines: { line: Line; extent: Edges; baseline: number }[];
	/** How far the ink reaches above and below the first baseline. */
	inkTop: number;
	inkBottom: number;
	/** Whether it ends in an ellipsis. */
	isTruncated: boolean;
	/** Where the first word that had to be chopped is, in the text. */
	choppedAt: number | undefined;
}

/** The height of a line's box, in em. */
export const LINE_HEIGHT = 1.2;

/** Sets a paragraph in a room at one font size. */
export class LayoutAttempt {
	readonly #paragraph: Paragraph;
	readonly #area: TextArea;
	readonly #policy: BreakPolicy;
	readonly #metrics: Metrics;
	readonly #lineHeight: number;
	readonly #wrapped: Wrapped;
	readonly #extents = new Map<Line, Edges>();

	constructor(paragraph: Paragraph, room: TextArea, fontSize: number, leeway: BreakPolicy) {
		this.#paragraph = paragraph;
		this.#area = room;
		this.#policy = leeway;
		this.#metrics = { fontSize, letterSpacing: room.letterSpacing, scaleX: room.scaleX };
		this.#lineHeight = Math.max(1, fontSize * (LINE_HEIGHT + room.lineSpacing / room.maxFontSize));
		const linesInHeight = Math.floor((room.height - fontSize) / this.#lineHeight + 1e-9) + 1;
		this.#wrapped = this.#wrapper(room.width).wrap(Math.min(room.maxLines, linesInHeight), leeway);
	}

	/** Whether the room has enough lines for the text, however tall their ink is. */
	get isComplete(): boolean {
		return this.#wrapped.complete;
	}

	/** All of the text, if it fits. */
	whole(): TextBlock | undefined {
		return this.#wrapped.complete ? this.#block(this.#wrapped.lines, false) : undefined;
	}

	balanced(): TextBlock | undefined {
		const wrapAt = (width: number): Wrapped =>
			this.#wrapper(width).wrap(this.#wrapped.lines.length, this.#policy);
		return this.#block(balance(this.#wrapped, this.#area.width, wrapAt).lines, false);
	}

	/** As many lines as fit, the last one ending in an ellipsis. */
	truncated(): TextBlock | undefined {
		const { lines } = this.#wrapped;
		for (let kept = lines.length - 1; kept >= 0; kept--) {
			const start = lines[kept]?.start ?? 0;
			const line = this.#wrapper(this.#area.width).truncate(start);
			const block = line && this.#block([...lines.slice(0, kept), { line, start, kind: "phrase" }], true);
			if (block) return block;
		}
		return undefined;
	}

	#wrapper(width: number): LineWrapper {
		return new LineWrapper(this.#paragraph, this.#metrics, width, this.#extents);
	}

	/** From one baseline to the next. It is the same throughout, so the two lines that need the most decide. */
	#leading(extents: Edges[]): number {
		const { minLineGap, maxFontSize } = this.#area;
		if (minLineGap === undefined) return this.#lineHeight;
		const gap = (minLineGap * this.#metrics.fontSize) / maxFontSize;
		return extents.reduce((leading, { top }, index) => {
			const above = extents[index - 1];
			return above ? Math.max(leading, Math.ceil(above.bottom) - Math.floor(top) + Math.round(gap)) : leading;
		}, this.#lineHeight);
	}

	#block(set: Wrapped["lines"], isTruncated: boolean): TextBlock | undefined {
		const choppedAt = set.find(({ kind }) => kind === "chop")?.start;
		const block: TextBlock = {
			metrics: this.#metrics,
			lines: [],
			inkTop: 0,
			inkBottom: 0,
			isTruncated,
			choppedAt,
		};
		const extents = set.map(({ line }) => extentOf(line, this.#metrics));
		const leading = this.#leading(extents);
		for (const [index, { line }] of set.entries()) {
			// On whole pixels, as in a browser, which keeps the feet of the letters crisp.
			const baseline = Math.round(index * leading);
			const extent = extents[index] as Edges;
			block.lines.push({ line, extent, baseline });
			block.inkTop = Math.min(block.inkTop, Math.floor(baseline + extent.top));
			block.inkBottom = Math.max(block.inkBottom, Math.ceil(baseline + extent.bottom));
		}
		return block.inkBottom - block.inkTop <= this.#area.height ? block : undefined;
	}
}
