import { LINE_HEIGHT } from "../../../text/attempt.js";
import type { PlacedText } from "../../../text/placed.js";
import type { Anchor, ColumnLayout } from "../../../text/straight.js";
import type { SharedHeight } from "../kind.js";

// A text with a `totalHeight` shares that height with the text above it. Both may grow past their `maxHeight` rather than
// be cut, and the upper text has priority.

export interface SharedText {
	placed: PlacedText | undefined;
	shared?: SharedHeight;
}

type Place = (column: ColumnLayout) => PlacedText | undefined;

/** `room` is the part of the `totalHeight` that the upper text does not use. */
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

/** The upper text moves up if the lower text has grown. Rather than be cut, it takes height from the lower text. */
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
	// Take the height in small steps, so that the lower text keeps as much as possible.
	for (let taken = 0; placed?.isTruncated && taken < spare; ) {
		taken = Math.min(spare, taken + Math.ceil(minFontSize / 2));
		placed = place({ ...column, anchor: fromTop, maxHeight: maxHeight + taken });
	}
	return placed;
}
