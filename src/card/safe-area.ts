import type { Box, Size } from "../core/geometry.js";

/** The part of a card that social networks neither crop nor cover. */
export interface SafeArea extends Box {
	/** The part of the safe area that remains when an app crops the card to a square. */
	square: Box;
}

/** As a fraction of the shorter side. Networks round a card's corners, and crop a little off its edges. */
const MARGIN = 48 / 630;
/** As a fraction of the width. X draws a link's title over the bottom of its card. */
const BOTTOM_MARGIN = 80 / 1200;

/** The part of the card's safe area that lies in `box`, relative to that box's top left corner. */
export function safeAreaIn(card: Size, box: Box = { x: 0, y: 0, ...card }): SafeArea {
	const side = Math.min(card.width, card.height);
	const margin = Math.round(MARGIN * side);
	const bottomMargin = Math.max(margin, Math.round(BOTTOM_MARGIN * card.width));
	const within = (cropX: number, cropY: number): Box => {
		const [sides, top] = [Math.max(margin, cropX), Math.max(margin, cropY)];
		const [x, y] = [Math.max(0, sides - box.x), Math.max(0, top - box.y)];
		const right = Math.min(box.width, card.width - sides - box.x);
		const bottom = Math.min(box.height, card.height - Math.max(bottomMargin, cropY) - box.y);
		return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
	};
	const cropped = (length: number): number => Math.ceil((length - side) / 2);
	return { ...within(0, 0), square: within(cropped(card.width), cropped(card.height)) };
}
