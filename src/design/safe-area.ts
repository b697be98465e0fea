import type { Box, Size } from "../geometry.js";

/** Of the shorter side. Networks round a card's corners, and crop a little off its edges. */
const MARGIN = 48 / 630;
/** Of the width. X lays a link's title over the foot of its card. */
const FOOT = 80 / 1200;

/** The part of `box` that networks neither crop nor cover, from its own top left corner. */
export function safeAreaIn(card: Size, box: Box): Box {
	const margin = Math.round(MARGIN * Math.min(card.width, card.height));
	const foot = Math.max(margin, Math.round(FOOT * card.width));
	const [x, y] = [Math.max(0, margin - box.x), Math.max(0, margin - box.y)];
	const right = Math.min(box.width, card.width - margin - box.x);
	const bottom = Math.min(box.height, card.height - foot - box.y);
	return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}
