import type { Outline } from "../assets/fonts/glyph.js";
import type { Box } from "../core/geometry.js";
import { element } from "../core/xml.js";
import type { Tile } from "./canvas.js";
import { markupSprite } from "./sprite.js";
import { outlineData } from "./svg/outlines.js";
import { strokeAttributes } from "./svg/text-paint.js";

/** Positions within a pixel that a glyph is drawn at. An eighth of a pixel off cannot be seen. */
export const PHASES = 4;
const SHEET_WIDTH = 1600;
const TILES_PER_SHEET = 256;

/** The place for one outline's tile, at one size and phase. */
export class Slot {
	tile: Tile | undefined;
	/** While it is being drawn, for other cards to wait for. */
	drawing: Promise<void> | undefined;

	constructor(
		readonly outline: Outline,
		readonly across: number,
		readonly down: number,
		/** Counted along each row of a pixel's phases. */
		readonly phase: number,
	) {}
}

/** A slot's glyph on a sheet. The box is measured from its origin. */
interface Cell extends Box {
	slot: Slot;
	markup(originX: number, originY: number): string;
}

function cellFor(slot: Slot): Cell {
	const { outline, across, down, phase } = slot;
	const { ink, thicken } = outline;
	const dx = (phase % PHASES) / PHASES;
	const dy = Math.floor(phase / PHASES) / PHASES;
	const x = Math.floor(ink.left * across + dx) - 1;
	const y = Math.floor(ink.top * down + dy) - 1;
	const width = Math.ceil(ink.right * across + dx) + 1 - x;
	const height = Math.ceil(ink.bottom * down + dy) + 1 - y;
	const bold = thicken > 0 && strokeAttributes("#000000", thicken * down);
	const d = outlineData(outline, across, down);
	const markup = (originX: number, originY: number): string =>
		element("path", { d, transform: `translate(${originX + dx} ${originY + dy})`, ...bold });
	return { slot, x, y, width, height, markup };
}

/** From RGBA pixels in rows of `stride` bytes, where the cell's first alpha is at `start`. */
function tileOf(pixels: Buffer, start: number, stride: number, { x, y, width, height }: Box): Tile {
	const runs: number[] = [];
	for (let row = 0; row < height; row++) {
		const first = start + row * stride;
		for (let column = 0, end = 1; column < width; column = end++) {
			const alpha = pixels[first + column * 4] as number;
			while (end < width && pixels[first + end * 4] === alpha) end++;
			if (alpha > 0) runs.push(y + row, x + column, x + end, alpha);
		}
	}
	return Int16Array.from(runs);
}

/** Draws many glyphs side by side in one call, as the call costs more than a glyph does. */
async function drawSheet(slots: Slot[], onTile: (tile: Tile) => void): Promise<void> {
	let [x, y, width, height] = [0, 0, 0, 0];
	const spots = slots.map(cellFor).map((cell) => {
		if (x + cell.width > SHEET_WIDTH) [x, y] = [0, height];
		const spot = { cell, x, y };
		x += cell.width;
		[width, height] = [Math.max(width, x), Math.max(height, y + cell.height)];
		return spot;
	});
	const markup = spots.map(({ cell, ...spot }) => cell.markup(spot.x - cell.x, spot.y - cell.y)).join("");
	const { data } = await markupSprite(markup, { x: 0, y: 0, width, height }, 1);
	for (const { cell, ...spot } of spots) {
		cell.slot.tile = tileOf(data, (spot.y * width + spot.x) * 4 + 3, width * 4, cell);
		onTile(cell.slot.tile);
	}
}

/** Resolves once each slot has its tile, whichever card ordered it. */
export async function drawSheets(slots: Set<Slot>, onTile: (tile: Tile) => void): Promise<void> {
	for (;;) {
		const empty = [...slots].filter(({ tile }) => !tile);
		if (empty.length === 0) return;
		const mine = empty.filter(({ drawing }) => !drawing).slice(0, TILES_PER_SHEET);
		if (mine.length === 0) {
			await empty[0]?.drawing;
			continue;
		}
		const drawing = drawSheet(mine, onTile).finally(() => {
			for (const slot of mine) slot.drawing = undefined;
		});
		for (const slot of mine) slot.drawing = drawing;
		await drawing;
	}
}
