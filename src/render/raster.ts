import { bufferPool } from "../core/buffer-pool.js";
import { digest } from "../core/digest.js";
import type { Size } from "../core/geometry.js";
import { reuseCache } from "../core/reuse-cache.js";
import { memorySemaphore, semaphore } from "../core/semaphore.js";
import { type Band, Canvas } from "./canvas.js";
import { htmlSprite } from "./html.js";
import { pictureSprite } from "./picture.js";
import type { Item, Scene } from "./scene.js";
import { textSprite } from "./shadow.js";
import { deviceBox, deviceSize, type Sprite, type Surface, shapeSprite } from "./sprite.js";
import { drawTiledText, suitsTiles } from "./tiles.js";

// An item is drawn by the same steps whether or not it is cached, so caches never change a card's bytes.

const cachedSprite = reuseCache<{ sprite: Sprite | undefined }>(24, ({ sprite }) => sprite?.data.length ?? 0);
const cachedBackdrop = reuseCache<Canvas>(48, ({ data }) => data.length);

/** Bounds the memory of the cards that are being drawn. */
export const withMemory = memorySemaphore(160);
/** Limits concurrent backdrops. Each has several card-sized layers, and the allocator never gives that memory back. */
const withBackdropTurn = semaphore(2);
export const withPooledBuffer = bufferPool(24);

function identityOf(item: Item): string {
	if (item.kind === "shape") return item.markup;
	if (item.kind === "html") return JSON.stringify([item.identity, item.bounds]);
	if (item.kind === "picture") return JSON.stringify({ ...item, picture: item.picture.digest });
	const glyphs = item.glyphs.map(
		({ glyph, x, y, angle }) => `${glyph.parts.map(({ outline }) => outline.key)} ${x} ${y} ${angle}`,
	);
	return JSON.stringify({ ...item, glyphs, lines: undefined });
}

const keyOf = ({ width, height, scale }: Scene, items: Item[]): string =>
	digest(JSON.stringify([width, height, scale, items.map(identityOf)]));

export async function spriteOf(item: Item, scene: Surface): Promise<Sprite | undefined> {
	if (item.kind === "picture") return pictureSprite(item, scene);
	if (item.kind === "html") return htmlSprite(item, scene);
	const box = deviceBox(item.bounds, scene);
	if (!box) return undefined;
	if (item.kind === "text") return textSprite(item, box, scene.scale);
	return shapeSprite(item, box, scene.scale);
}

/** Draws text from glyph tiles where that is possible, and gets every other item's pixels from `spriteFor`. */
export async function drawItems(
	canvas: Canvas,
	scene: Surface,
	items: Item[],
	spriteFor: (item: Item) => Promise<Sprite | undefined>,
): Promise<void> {
	for (const item of items) {
		if (item.kind === "text" && suitsTiles(item, scene.scale)) {
			const clip = deviceBox(item.bounds, scene);
			if (clip) await drawTiledText(canvas, item, scene.scale, clip);
			continue;
		}
		const sprite = await spriteFor(item);
		if (sprite) await canvas.drawSprite(sprite, item.kind === "picture" ? item.opacity : 1);
	}
}

function cachedSpriteOf(item: Item, scene: Scene): Promise<Sprite | undefined> {
	// An HTML item is large, and is seldom the same on two cards.
	if (item.kind === "html") return spriteOf(item, scene);
	const make = async () => ({ sprite: await spriteOf(item, scene) });
	return cachedSprite(keyOf(scene, [item]), make).then(({ sprite }) => sprite);
}

/** The backdrop: the bottom items, which a card shares with other cards, drawn once. Callers must not change it. */
export function backdropOf(scene: Scene): Promise<Canvas> {
	const shared = scene.items.slice(0, scene.shared);
	const size = deviceSize(scene);
	async function draw(): Promise<Canvas> {
		const canvas = new Canvas(size, Buffer.alloc(size.width * size.height * 3, 255));
		await drawItems(canvas, scene, shared, (item) => spriteOf(item, scene));
		return canvas;
	}
	return cachedBackdrop(keyOf(scene, shared), () =>
		withBackdropTurn(() => withMemory(bytesToDraw(size, shared, scene), draw)),
	);
}

/** Estimates the memory for drawing: the canvas, and two copies of the largest sprite. */
function bytesToDraw({ width, height }: Size, items: Item[], scene: Scene): number {
	const areas = items.map((item) => {
		const box = deviceBox(item.bounds, scene);
		return box ? box.width * box.height : 0;
	});
	return 3 * width * height + 8 * Math.max(0, ...areas);
}

/** Draws a card's own items over its backdrop. `band` must contain them all. The canvas is valid only until `use` resolves. */
export function withPixels<Result>(
	scene: Scene,
	backdrop: Canvas,
	use: (canvas: Canvas) => Promise<Result>,
	band: Band = { top: 0, bottom: backdrop.height },
): Promise<Result> {
	const own = scene.items.slice(scene.shared);
	return withMemory(bytesToDraw(backdrop, own, scene), async () => {
		// HTML usually hides the whole backdrop, which then need not be copied.
		const lowest = own[0]?.kind === "html" ? await spriteOf(own.shift() as Item, scene) : undefined;
		return withPooledBuffer(backdrop.data.length, async (bytes) => {
			const canvas = new Canvas(backdrop, bytes);
			if (!lowest || !canvas.cover(lowest)) {
				backdrop.rows(band).data.copy(canvas.rows(band).data);
				if (lowest) await canvas.drawSprite(lowest, 1);
			}
			await drawItems(canvas, scene, own, (item) => cachedSpriteOf(item, scene));
			return use(canvas.rows(band));
		});
	});
}
