import type { Outline } from "../assets/fonts/glyph.js";
import type { Box } from "../core/geometry.js";
import { element } from "../core/xml.js";
import type { Tile } from "./canvas.js";
import { markupSprite } from "./sprite.js";
import { outlineData } from "./svg/outlines.js";
import { strokeAttributes } from "./svg/text-paint.js";

/** The subpixel positions of a glyph along each axis. The error, at most an eighth of a pixel, is not visible. */
export const PHASES = 4;
const ATLAS_WIDTH = 1600;
const TILES_PER_ATLAS = 256;

/** The cache entry for one outline's tile, at one size and subpixel phase. */
export class TileEntry {
	tile: Tile | undefined;
	/** Set while the tile is being drawn, so that other cards can wait for it. */
	drawing: Promise<void> | undefined;

	constructor(
		readonly outline: Outline,
		readonly across: number,
		readonly down: number,
		/** The vertical phase times `PHASES`, plus the horizontal phase. */
		readonly phase: number,
	) {}
}

/** A glyph's cell in an atlas. The box is relative to the glyph's origin. */
interface Cell extends Box {
	entry: TileEntry;
	markup(originX: number, originY: number): string;
}

function cellFor(entry: TileEntry): Cell {
	const { outline, across, down, phase } = entry;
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
	return { entry, x, y, width, height, markup };
}

/** Run-length encodes a cell. `start` is the offset of its first alpha byte, and `stride` the bytes in a row of `pixels`. */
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

/** Draws many glyphs side by side in one call to sharp, as a call costs more than a glyph. */
async function drawAtlas(entries: TileEntry[], onTile: (tile: Tile) => void): Promise<void> {
	let [x, y, width, height] = [0, 0, 0, 0];
	const spots = entries.map(cellFor).map((cell) => {
		if (x + cell.width > ATLAS_WIDTH) [x, y] = [0, height];
		const spot = { cell, x, y };
		x += cell.width;
		[width, height] = [Math.max(width, x), Math.max(height, y + cell.height)];
		return spot;
	});
	const markup = spots.map(({ cell, ...spot }) => cell.markup(spot.x - cell.x, spot.y - cell.y)).join("");
	const { data } = await markupSprite(markup, { x: 0, y: 0, width, height }, 1);
	for (const { cell, ...spot } of spots) {
		cell.entry.tile = tileOf(data, (spot.y * width + spot.x) * 4 + 3, width * 4, cell);
		onTile(cell.entry.tile);
	}
}

/** Resolves once every entry has its tile, including those that another card has started to draw. */
export async function drawMissingTiles(entries: Set<TileEntry>, onTile: (tile: Tile) => void): Promise<void> {
	for (;;) {
		const empty = [...entries].filter(({ tile }) => !tile);
		if (empty.length === 0) return;
		const mine = empty.filter(({ drawing }) => !drawing).slice(0, TILES_PER_ATLAS);
		if (mine.length === 0) {
			await empty[0]?.drawing;
			continue;
		}
		const drawing = drawAtlas(mine, onTile).finally(() => {
			for (const entry of mine) entry.drawing = undefined;
		});
		for (const entry of mine) entry.drawing = drawing;
		await drawing;
	}
}
