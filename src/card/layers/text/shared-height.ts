import { LINE_HEIGHT } from "../../../text/attempt.js";
import type { PlacedText } from "../../../text/placed.js";
import type { Anchor, ColumnLayout } from "../../../text/straight.js";
import type { SharedHeight } from "../kind.js";

// A text with a `totalHeight` shares that height with the text above it. Either grows before it is cut, the upper one first.

export interface SharedText {
	placed: PlacedText | undefined;
	shared?: SharedHeight;
}

type Place = (column: ColumnLayout) => PlacedText | undefined;

/** `room` is what the text above leaves of the `totalHeight`. */
export function placeLower(place: Place, column: ColumnLayout, room: number): SharedText {
	const { maxHeight, minFontSize, margin } = column;
	const usual = place({ ...column, maxHeight: Math.min(maxHeight, room) });
	const placed = usual?.isTruncated && room > maxHeight ? place({ ...column, maxHeight: room }) : usual;
	const height = (placed?.box.height ?? 0) + 2 * margin.y;
	const oneLine = Math.ceil(LINE_HEIGHT * minFontSize + 2 * margin.y);
	return {
		placed,
		shared: {
			growth: placed === usual ? 0 : Math.max(0, height - maxHeight),
			spare: Number.isFinite(maxHeight) ? Math.max(0, maxHeight - oneLine) : 0,
		},
	};
}

/** Moves up if the text below has grown. If it would be cut itself, it takes height from that text. */
export function placeUpper(
	place: Place,
	column: ColumnLayout,
	{ growth, spare }: SharedHeight,
): PlacedText | undefined {
	const { anchor, maxHeight, minFontSize } = column;
	const isCentered = anchor.edge === "center";
	const raised = isCentered ? { ...anchor, y: anchor.y - Math.round(growth / 2) } : anchor;
	let placed = place({ ...column, anchor: raised });
	if (!Number.isFinite(maxHeight)) return placed;

	const fromTop: Anchor = isCentered ? { edge: "top", y: Math.ceil(anchor.y - maxHeight / 2) } : anchor;
	// Small steps leave the text below as much as they can.
	for (let taken = 0; placed?.isTruncated && taken < spare; ) {
		taken = Math.min(spare, taken + Math.ceil(minFontSize / 2));
		placed = place({ ...column, anchor: fromTop, maxHeight: maxHeight + taken });
	}
	return placed;
}
