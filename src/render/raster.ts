import { LRUCache } from "lru-cache";
import { digest } from "../digest.js";
import type { Item, PageItem, Scene } from "../scene/scene.js";
import { Canvas } from "./canvas.js";
import { pageSprite } from "./page.js";
import { pictureSprite } from "./picture.js";
import { deviceBox, deviceSize, markupSprite, type Sprite, type Surface } from "./sprite.js";
import { outlinedText } from "./svg/outlines.js";
import { drawTiledText, suitsTiles } from "./tiles.js";

// Each item is drawn by the same steps whether or not a cache has them, so caches never change a card's bytes.

/** Results that are costly to make and large to keep. Cards in flight share the making of one. */
function pixelCache<Value extends object>(megabytes: number, bytesOf: (value: Value) => number) {
	const cache = new LRUCache<string, Value, () => Promise<Value>>({
		maxSize: megabytes * 2 ** 20,
		sizeCalculation: (value) => bytesOf(value) + 256,
		ignoreFetchAbort: true,
		fetchMethod: (_key, _stale, { context: make }) => make(),
	});
	return (key: string, make: () => Promise<Value>): Value | Promise<Value> =>
		cache.get(key) ?? cache.forceFetch(key, { context: make });
}

const cachedSprite = pixelCache<{ sprite: Sprite | undefined }>(24, ({ sprite }) => sprite?.data.length ?? 0);
const cachedBackdrop = pixelCache<Buffer>(48, (data) => data.length);

function identityOf(item: Item): string {
	if (item.kind === "shape") return item.markup;
	if (item.kind === "page") return JSON.stringify([item.identity, item.bounds]);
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
	if (item.kind === "page") return pageSprite(item, scene);
	const box = deviceBox(item.bounds, scene);
	if (!box) return undefined;
	if (item.kind === "text") return markupSprite(outlinedText(item, "text"), box, scene.scale);
	return markupSprite(item.markup, box, scene.scale, item.option);
}

/** `spriteFor` gives the pixels of an item that tiles do not draw. */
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
		if (sprite) canvas.drawSprite(sprite, item.kind === "picture" ? item.opacity : 1);
	}
}

async function keptSprite(item: Item, scene: Scene): Promise<Sprite | undefined> {
	// A page is large, and seldom the same twice.
	if (item.kind === "page") return spriteOf(item, scene);
	return (await cachedSprite(keyOf(scene, [item]), async () => ({ sprite: await spriteOf(item, scene) })))
		.sprite;
}

/** Canvases are reused: new megabytes for every card would keep the garbage collector busy. */
const spareCanvases: Buffer[] = [];
const MOST_SPARE_BYTES = 48 * 2 ** 20;

/** Draws a scene, and lends its pixels to `use`. */
export async function withPixels<Result>(
	scene: Scene,
	use: (canvas: Canvas) => Promise<Result>,
): Promise<Result> {
	const size = deviceSize(scene);
	const length = size.width * size.height * 3;
	const shared = scene.items.slice(0, scene.shared);
	const backdrop = await cachedBackdrop(keyOf(scene, shared), async () => {
		const canvas = new Canvas(size, Buffer.alloc(length, 255));
		await drawItems(canvas, scene, shared, (item) => spriteOf(item, scene));
		return canvas.data;
	});

	const own = scene.items.slice(scene.shared);
	// As a rule, a page hides all that is under it.
	const page = own[0]?.kind === "page" ? await pageSprite(own.shift() as PageItem, scene) : undefined;
	const spare = spareCanvases.pop();
	const canvas = new Canvas(size, spare?.length === length ? spare : Buffer.allocUnsafeSlow(length));
	if (!page || !canvas.cover(page)) {
		backdrop.copy(canvas.data);
		if (page) canvas.drawSprite(page, 1);
	}
	await drawItems(canvas, scene, own, (item) => keptSprite(item, scene));
	const result = await use(canvas);
	if ((spareCanvases.length + 1) * length <= MOST_SPARE_BYTES) spareCanvases.push(canvas.data);
	return result;
}
