import { LRUCache } from "lru-cache";
import type { Outline } from "../fonts/glyph.js";
import type { Box } from "../geometry.js";
import { memo } from "../memo.js";
import { isOpaque } from "../options/color.js";
import type { TextItem } from "../scene/scene.js";
import { element } from "../xml.js";
import type { Canvas, Rgb, Tile } from "./canvas.js";
import { markupSprite } from "./sprite.js";
import { outlineData } from "./svg/outlines.js";
import { strokeAttributes } from "./svg/text-paint.js";

// Most text is upright and of one colour. Each of its glyphs is drawn by sharp once, and then only blended.

/** Positions within a pixel that a glyph is drawn at. An eighth of a pixel off cannot be seen. */
const PHASES = 4;
/** Larger glyphs are few, and would push many small ones out of the cache. */
const LARGEST_TILE = 400;
const SHEET_WIDTH = 1600;
const TILES_PER_SHEET = 256;

const tiles = new LRUCache<string, Tile>({
	maxSize: 24 * 2 ** 20,
	sizeCalculation: (tile) => tile.coverage.length + 256,
});

interface Order extends Omit<Tile, "coverage"> {
	key: string;
	/** The glyph's markup, given where its origin goes. */
	markup(x: number, y: number): string;
}

function orderFor(
	key: string,
	outline: Outline,
	across: number,
	down: number,
	dx: number,
	dy: number,
): Order {
	const { ink, thicken } = outline;
	const left = Math.floor(ink.left * across + dx) - 1;
	const top = Math.floor(ink.top * down + dy) - 1;
	const [width, height] = [
		Math.ceil(ink.right * across + dx) + 1 - left,
		Math.ceil(ink.bottom * down + dy) + 1 - top,
	];
	const bold = thicken > 0 && strokeAttributes("#000000", thicken * down);
	const d = outlineData(outline, across, down);
	return {
		key,
		left,
		top,
		width,
		height,
		markup: (x, y) => element("path", { d, transform: `translate(${x + dx} ${y + dy})`, ...bold }),
	};
}

/** Draws many glyphs side by side in one call, as the call costs more than a glyph does. */
async function drawSheet(orders: Order[]): Promise<[string, Tile][]> {
	let [x, y, width, height] = [0, 0, 0, 0];
	const spots = orders.map((order) => {
		if (x + order.width > SHEET_WIDTH) [x, y] = [0, height];
		const spot = { order, x, y };
		x += order.width;
		[width, height] = [Math.max(width, x), Math.max(height, y + order.height)];
		return spot;
	});
	const markup = spots
		.map((spot) => spot.order.markup(spot.x - spot.order.left, spot.y - spot.order.top))
		.join("");
	const { data } = await markupSprite(markup, { x: 0, y: 0, width, height }, 1);
	return spots.map(({ order: { key, markup: _markup, ...shape }, ...spot }) => {
		const coverage = new Uint8Array(shape.width * shape.height);
		for (let row = 0, to = 0; row < shape.height; row++) {
			const start = ((spot.y + row) * width + spot.x) * 4 + 3;
			for (let column = 0; column < shape.width; column++)
				coverage[to++] = data[start + column * 4] as number;
		}
		return [key, { ...shape, coverage }];
	});
}

/** Whether tiles draw this text as its SVG would. They cannot turn, outline, underline, blur, shade or show through. */
export function suitsTiles(item: TextItem, scale: number): boolean {
	if (item.stroke || item.shadow || item.rules || item.opacity < 1) return false;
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

const rgb = (hex: string): Rgb => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)) as Rgb;

/** A tile at its place. A class for the reason that `PlacedGlyph` is one. */
class Stamp {
	constructor(
		readonly key: string,
		readonly x: number,
		readonly y: number,
		readonly color: Rgb,
	) {}
}

/** Blends a text's tiles into a canvas. `clip` keeps a glyph that was rounded to a phase inside its area. */
export async function drawTiledText(canvas: Canvas, item: TextItem, scale: number, clip: Box): Promise<void> {
	const down = item.fontSize * scale;
	const across = down * item.scaleX;
	const ink = rgb(item.color as string);
	// Held here too, as the cache may drop a tile before it is blended.
	const held = new Map<string, Tile>();
	const missing = new Map<string, Order>();
	const stamps: Stamp[] = [];
	for (const { glyph, ...at } of item.glyphs) {
		const [fineX, fineY] = [
			Math.round(at.x * scale * PHASES) / PHASES,
			Math.round(at.y * scale * PHASES) / PHASES,
		];
		const [x, y] = [Math.floor(fineX), Math.floor(fineY)];
		for (const { outline, color } of glyph.parts) {
			const key = `${outline.key} ${across} ${down} ${fineX - x} ${fineY - y}`;
			const tile = tiles.get(key);
			if (tile) held.set(key, tile);
			else memo(missing, key, () => orderFor(key, outline, across, down, fineX - x, fineY - y));
			stamps.push(new Stamp(key, x, y, color ? rgb(color) : ink));
		}
	}
	for (const orders = [...missing.values()]; orders.length > 0; ) {
		for (const [key, tile] of await drawSheet(orders.splice(0, TILES_PER_SHEET))) {
			held.set(key, tile);
			tiles.set(key, tile);
		}
	}
	for (const stamp of stamps) canvas.drawTile(held.get(stamp.key) as Tile, stamp, stamp.color, clip);
}
