import type { Edges } from "../core/geometry.js";
import type { Line, Metrics, TextSizing } from "./line.js";
import type { Paragraph } from "./paragraph.js";
import { type BreakPolicy, LineWrapper, type Wrapped } from "./wrap.js";

/** The space for a block of text, and how the text may shrink and wrap in it. */
export interface TextArea extends TextSizing {
	width: number;
	height: number;
	maxLines: number;
	/** In pixels at `maxFontSize`. It shrinks with the text. */
	lineSpacing: number;
	/** The least space between the ink of two lines. It scales like `lineSpacing`. */
	minLineGap: number | undefined;
	wrap: "greedy" | "balance" | "compact";
}

export interface TextBlock {
	metrics: Metrics;
	/** `baseline` is in pixels below the first line's baseline. */
	lines: { line: Line; extent: Edges; baseline: number }[];
	/** How far the ink reaches above and below the first baseline. */
	inkTop: number;
	inkBottom: number;
	isTruncated: boolean;
	/** The start offset of the first line that ends in a chopped word. */
	choppedAt: number | undefined;
}

/** The height of a line's box, in em. */
export const LINE_HEIGHT = 1.2;

/** A paragraph wrapped at one font size. Each method returns `undefined` if its block does not fit the area. */
export interface LayoutAttempt {
	/** Whether the area has enough lines for all of the text, ignoring how tall their ink is. */
	isComplete: boolean;
	whole(): TextBlock | undefined;
	balanced(): TextBlock | undefined;
	/** As many lines as fit, the last one ending in an ellipsis. */
	truncated(): TextBlock | undefined;
}

/** The distance between baselines. It is the same throughout, so the two lines that need the most room decide it. */
function leadingOf(extents: Edges[], lineHeight: number, minGap: number | undefined): number {
	if (minGap === undefined) return lineHeight;
	return extents.reduce((leading, { top }, index) => {
		const above = extents[index - 1];
		return above ? Math.max(leading, Math.ceil(above.bottom) - Math.floor(top) + minGap) : leading;
	}, lineHeight);
}

export function attemptLayout(
	paragraph: Paragraph,
	area: TextArea,
	fontSize: number,
	policy: BreakPolicy,
): LayoutAttempt {
	const { width, height, maxLines, maxFontSize, minLineGap } = area;
	const metrics = { fontSize, letterSpacing: area.letterSpacing, scaleX: area.scaleX };
	const lineHeight = Math.max(1, fontSize * (LINE_HEIGHT + area.lineSpacing / maxFontSize));
	const minGap = minLineGap && Math.round((minLineGap * fontSize) / maxFontSize);
	const linesInHeight = Math.floor((height - fontSize) / lineHeight + 1e-9) + 1;
	const wrapper = new LineWrapper(paragraph, metrics);
	const greedy = wrapper.wrap(width, Math.min(maxLines, linesInHeight), policy);

	function stack(wrapped: Wrapped["lines"], isTruncated = false): TextBlock | undefined {
		const choppedAt = wrapped.find(({ kind }) => kind === "chop")?.start;
		const block: TextBlock = { metrics, lines: [], inkTop: 0, inkBottom: 0, isTruncated, choppedAt };
		const extents = wrapped.map(({ line }) => wrapper.extentOf(line));
		const leading = leadingOf(extents, lineHeight, minGap);
		for (const [index, { line }] of wrapped.entries()) {
			// Baselines fall on whole pixels, as in a browser, which keeps the letters crisp.
			const baseline = Math.round(index * leading);
			const extent = extents[index] as Edges;
			block.lines.push({ line, extent, baseline });
			block.inkTop = Math.min(block.inkTop, Math.floor(baseline + extent.top));
			block.inkBottom = Math.max(block.inkBottom, Math.ceil(baseline + extent.bottom));
		}
		return block.inkBottom - block.inkTop <= height ? block : undefined;
	}

	return {
		isComplete: greedy.complete,
		whole: () => (greedy.complete ? stack(greedy.lines) : undefined),
		balanced: () => stack(wrapper.balance(greedy, width, policy).lines),
		truncated() {
			for (const [kept, { start }] of [...greedy.lines.entries()].reverse()) {
				const line = wrapper.truncate(width, start);
				const block = line && stack([...greedy.lines.slice(0, kept), { line, start, kind: "phrase" }], true);
				if (block) return block;
			}
			return undefined;
		},
	};
}
