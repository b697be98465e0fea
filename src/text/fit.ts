import { LayoutAttempt, type TextArea, type TextBlock } from "./attempt.js";
import type { ParagraphAtSize } from "./paragraph.js";
import { atLargestSize, atOrBelowSize } from "./search.js";
import type { BreakPolicy } from "./wrap.js";

const WHOLE_PHRASES: BreakPolicy = { preferred: "phrase", worst: "phrase" };
const SPLIT_WORDS: BreakPolicy = { preferred: "phrase", worst: "chop" };
const LOOSEST: BreakPolicy = { preferred: "rule", worst: "chop" };
/** Each lets more of the text into the room than the one before. */
const FALLBACK_POLICIES: BreakPolicy[] = [SPLIT_WORDS, { preferred: "word", worst: "chop" }, LOOSEST];

/** How far below `minFontSize` a text may go, for its lines to keep their gap. */
const MIN_SCALE_FOR_GAP = 0.6;

/** All of the text, at the largest size from `min` to `max` at which this leeway lets it fit. */
function largestWhole(
	paragraphs: ParagraphAtSize,
	room: TextArea,
	min: number,
	max: number,
	leeway: BreakPolicy,
): TextBlock | undefined {
	const fitting = (size: number): { attempt: LayoutAttempt; greedy: TextBlock } | undefined => {
		const attempt = new LayoutAttempt(paragraphs(size), room, size, leeway);
		const greedy = attempt.whole();
		return greedy && { attempt, greedy };
	};
	const { attempt, greedy } = atLargestSize(min, max, fitting) ?? {};
	if (!attempt || !greedy || !room.balanced) return greedy;
	const balanced = attempt.balanced();
	if (balanced || room.minLineGap === undefined) return balanced ?? greedy;
	// Evened out, other letters meet, and the gap between them can take more height.
	return atLargestSize(min, greedy.metrics.fontSize, (size) => fitting(size)?.attempt.balanced()) ?? greedy;
}

/**
 * Text gives way in this order: it shrinks as far as `minFontSize`, splits words that are too wide, and breaks
 * wherever the Unicode rules allow. If it then lacks only the height for `minLineGap`, it shrinks some more.
 * Last it ends in an ellipsis, and only if not even one line has room shrinks further.
 */
export function fitBlock(paragraphs: ParagraphAtSize, room: TextArea): TextBlock | undefined {
	const { minFontSize, maxFontSize } = room;
	const at = (size: number, leeway: BreakPolicy): LayoutAttempt =>
		new LayoutAttempt(paragraphs(size), room, size, leeway);
	const loosened = (min: number, max = min): TextBlock | undefined =>
		FALLBACK_POLICIES.reduce<TextBlock | undefined>(
			(found, leeway) => found ?? largestWhole(paragraphs, room, min, max, leeway),
			undefined,
		);
	const shrunkForGap = (): TextBlock | undefined =>
		room.minLineGap !== undefined && at(minFontSize, LOOSEST).isComplete
			? loosened(Math.ceil(minFontSize * MIN_SCALE_FOR_GAP), minFontSize)
			: undefined;
	const cutOrSmaller = (size: number): TextBlock | undefined =>
		(size < minFontSize ? loosened(size) : undefined) ?? at(size, SPLIT_WORDS).truncated();

	return (
		largestWhole(paragraphs, room, minFontSize, maxFontSize, WHOLE_PHRASES) ??
		loosened(minFontSize) ??
		shrunkForGap() ??
		atOrBelowSize(minFontSize, cutOrSmaller)
	);
}
