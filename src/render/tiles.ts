import type { Outline } from "../assets/fonts/glyph.js";
import { isOpaque } from "../core/css/color.js";
import type { Box } from "../core/geometry.js";
import { memo } from "../core/memo.js";
import type { Canvas } from "./canvas.js";
import type { TextItem } from "./scene.js";
import { drawMissingTiles, PHASES, TileEntry } from "./tile-atlas.js";

// Most text is upright and of one colour. sharp draws each such glyph once, as a tile that is blended into cards.

/** In pixels. Larger glyphs are rare, and would push many small ones out of the cache. */
const LARGEST_TILE = 400;
const MAX_CACHE_BYTES = 24 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 256;

/**
 * The tile cache, keyed by font size, outline and subpixel phase. It is emptied when full, because tracking the order
 * of use would cost as much as the blending.
 */
let cache = new Map<string, Map<string, TileEntry[]>>();
let cachedBytes = 0;

/** Whether tiles can draw this text. They cannot do rotation, strokes, underlines, shadows, gradients or opacity. */
export function suitsTiles(item: TextItem, scale: number): boolean {
	if (item.stroke || item.shadow || item.decorations || item.opacity < 1) return false;
	if (typeof item.color !== "string" || !isOpaque(item.color)) return false;
	const reach = LARGEST_TILE / (item.fontSize * Math.max(1, item.scaleX) * scale);
	return item.glyphs.every(
		({ angle, glyph: { ink, parts } }) =>
			angle === 0 &&
			ink.right - ink.left < reach &&
			ink.bottom - ink.top < reach &&
			parts.every(({ color }) => !color || isOpaque(color)),
	);
}

const rgb = (hex: string): number => Number.parseInt(hex.slice(1, 7), 16);

/** A tile at its position. It is a class to keep V8 from allocating it in the old heap: see `PlacedGlyph`. */
class PlacedTile {
	constructor(
		readonly entry: TileEntry,
		readonly x: number,
		readonly y: number,
		readonly color: number,
	) {}
}

const noEntries = (): TileEntry[] => [];

function placeTiles(item: TextItem, scale: number): PlacedTile[] {
	if (cachedBytes > MAX_CACHE_BYTES) [cache, cachedBytes] = [new Map(), 0];
	const down = item.fontSize * scale;
	const across = down * item.scaleX;
	const ofSize = memo(cache, `${across} ${down}`, () => new Map<string, TileEntry[]>());
	const entryFor = (outline: Outline, phase: number): TileEntry => {
		const byPhase = memo(ofSize, outline.key, noEntries);
		byPhase[phase] ??= new TileEntry(outline, across, down, phase);
		return byPhase[phase];
	};
	const ink = rgb(item.color as string);
	const tiles: PlacedTile[] = [];
	for (const placed of item.glyphs) {
		const fineX = Math.round(placed.x * scale * PHASES);
		const fineY = Math.round(placed.y * scale * PHASES);
		const x = Math.floor(fineX / PHASES);
		const y = Math.floor(fineY / PHASES);
		const phase = (fineY - y * PHASES) * PHASES + fineX - x * PHASES;
		for (const { outline, color } of placed.glyph.parts)
			tiles.push(new PlacedTile(entryFor(outline, phase), x, y, color ? rgb(color) : ink));
	}
	return tiles;
}

/** Blends a text's tiles into a canvas. `clip` is needed as rounding to a phase can move a glyph out of its area. */
export async function drawTiledText(canvas: Canvas, item: TextItem, scale: number, clip: Box): Promise<void> {
	const tiles = placeTiles(item, scale);
	const empty = tiles.filter(({ entry }) => !entry.tile).map(({ entry }) => entry);
	if (empty.length > 0) {
		await drawMissingTiles(new Set(empty), (tile) => {
			cachedBytes += tile.byteLength + ENTRY_OVERHEAD_BYTES;
		});
	}
	for (const { entry, x, y, color } of tiles) if (entry.tile) canvas.drawTile(entry.tile, x, y, color, clip);
}
