import type { Outline } from "../assets/fonts/glyph.js";
import { isOpaque } from "../core/css/color.js";
import type { Box } from "../core/geometry.js";
import { memo } from "../core/memo.js";
import type { Canvas } from "./canvas.js";
import type { TextItem } from "./scene.js";
import { drawMissingTiles, PHASES, TileEntry } from "./tile-atlas.js";

// Most text is upright and of one colour. Each of its glyphs is drawn by sharp once, and then only blended.

/** Larger glyphs are few, and would push many small ones out of the cache. */
const LARGEST_TILE = 400;
const MOST_BYTES = 24 * 2 ** 20;
const BYTES_OF_SLOT = 256;

/** By size, by outline and by phase. It is emptied when full, as keeping an order of use costs as much as blending. */
let slots = new Map<string, Map<string, TileEntry[]>>();
let bytesHeld = 0;

/** Whether tiles draw this text as its SVG would. They cannot turn, outline, underline, blur, shade or show through. */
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

/** A tile at its place. A class for the reason that `PlacedGlyph` is one. */
class Stamp {
	constructor(
		readonly slot: TileEntry,
		readonly x: number,
		readonly y: number,
		readonly color: number,
	) {}
}

const noSlots = (): TileEntry[] => [];

function stampsOf(item: TextItem, scale: number): Stamp[] {
	if (bytesHeld > MOST_BYTES) [slots, bytesHeld] = [new Map(), 0];
	const down = item.fontSize * scale;
	const across = down * item.scaleX;
	const ofSize = memo(slots, `${across} ${down}`, () => new Map<string, TileEntry[]>());
	const slotFor = (outline: Outline, phase: number): TileEntry => {
		const byPhase = memo(ofSize, outline.key, noSlots);
		byPhase[phase] ??= new TileEntry(outline, across, down, phase);
		return byPhase[phase];
	};
	const ink = rgb(item.color as string);
	const stamps: Stamp[] = [];
	for (const placed of item.glyphs) {
		const fineX = Math.round(placed.x * scale * PHASES);
		const fineY = Math.round(placed.y * scale * PHASES);
		const x = Math.floor(fineX / PHASES);
		const y = Math.floor(fineY / PHASES);
		const phase = (fineY - y * PHASES) * PHASES + fineX - x * PHASES;
		for (const { outline, color } of placed.glyph.parts)
			stamps.push(new Stamp(slotFor(outline, phase), x, y, color ? rgb(color) : ink));
	}
	return stamps;
}

/** Blends a text's tiles into a canvas. `clip` keeps a glyph that was rounded to a phase inside its area. */
export async function drawTiledText(canvas: Canvas, item: TextItem, scale: number, clip: Box): Promise<void> {
	const stamps = stampsOf(item, scale);
	const empty = stamps.filter(({ slot }) => !slot.tile).map(({ slot }) => slot);
	if (empty.length > 0) {
		await drawMissingTiles(new Set(empty), (tile) => {
			bytesHeld += tile.byteLength + BYTES_OF_SLOT;
		});
	}
	for (const { slot, x, y, color } of stamps) if (slot.tile) canvas.drawTile(slot.tile, x, y, color, clip);
}
