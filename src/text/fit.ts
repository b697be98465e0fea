import { Attempt, type Block, type Room } from "./attempt.js";
import type { Paragraphs } from "./paragraph.js";
import { atLargestSize, atOrBelowSize } from "./search.js";
import type { Leeway } from "./wrap.js";

const WHOLE_PHRASES: Leeway = { usual: "phrase", last: "phrase" };
const SPLIT_WORDS: Leeway = { usual: "phrase", last: "chop" };
const LOOSEST: Leeway = { usual: "rule", last: "chop" };
/** Each lets more of the text into the room than the one before. */
const LOOSER: Leeway[] = [SPLIT_WORDS, { usual: "word", last: "chop" }, LOOSEST];

/** How far below `minFontSize` a text may go, for its lines to keep their gap. */
const FOR_THE_GAP = 0.6;

/** All of the text, at the largest size from `min` to `max` at which this leeway lets it fit. */
function largestWhole(
	paragraphs: Paragraphs,
	room: Room,
	min: number,
	max: number,
	leeway: Leeway,
): Block | undefined {
	const fitting = (size: number): { attempt: Attempt; greedy: Block } | undefined => {
		const attempt = new Attempt(paragraphs(size), room, size, leeway);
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
export function fitBlock(paragraphs: Paragraphs, room: Room): Block | undefined {
	const { minFontSize, maxFontSize } = room;
	const at = (size: number, leeway: Leeway): Attempt => new Attempt(paragraphs(size), room, size, leeway);
	const loosened = (min: number, max = min): Block | undefined =>
		LOOSER.reduce<Block | undefined>(
			(found, leeway) => found ?? largestWhole(paragraphs, room, min, max, leeway),
			undefined,
		);
	const shrunkForGap = (): Block | undefined =>
		room.minLineGap !== undefined && at(minFontSize, LOOSEST).isComplete
			? loosened(Math.ceil(minFontSize * FOR_THE_GAP), minFontSize)
			: undefined;
	const cutOrSmaller = (size: number): Block | undefined =>
		(size < minFontSize ? loosened(size) : undefined) ?? at(size, SPLIT_WORDS).cut();

	return (
		largestWhole(paragraphs, room, minFontSize, maxFontSize, WHOLE_PHRASES) ??
		loosened(minFontSize) ??
		shrunkForGap() ??
		atOrBelowSize(minFontSize, cutOrSmaller)
	);
}
