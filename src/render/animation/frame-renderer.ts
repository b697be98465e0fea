import { multiply } from "../../core/geometry.js";
import { memo } from "../../core/memo.js";
import { Canvas } from "../canvas.js";
import { backdropOf, drawItems, spriteOf } from "../raster.js";
import type { Frame, Item, MovedItems } from "../scene.js";
import { deviceSize, type Sprite } from "../sprite.js";
import { type Texture, textureOf } from "./texture.js";
import { drawTexture } from "./warp.js";

type FrameItem = Frame["items"][0];

const isSameList = <Each>(
	one: Each[],
	other: Each[],
	isSame: (a: Each, b: Each) => boolean = Object.is,
): boolean => one.length === other.length && one.every((each, index) => isSame(each, other[index] as Each));

function isSameItem(one: FrameItem, other: FrameItem): boolean {
	if (one.kind !== "moved" || other.kind !== "moved") return one === other;
	return (
		one.opacity === other.opacity &&
		isSameList(one.matrix, other.matrix) &&
		isSameList(one.items, other.items)
	);
}

export const isSameFrame = (one: Frame, other: Frame): boolean =>
	isSameList(one.items, other.items, isSameItem);

/** Double density keeps moving items as sharp as they are at rest. HTML can be drawn only at the card's own density. */
function densityFor({ items, matrix: [a, b, c, d, e, f] }: MovedItems): number {
	const onlyFades = a === 1 && d === 1 && !(b || c || e || f);
	if (onlyFades || items.some(({ kind }) => kind === "html")) return 1;
	return Math.max(Math.hypot(a, b), Math.hypot(c, d)) > 2 ? 4 : 2;
}

/** Draws the frames of one card. Each item is rasterised once, and the items below the first moving one are blended once. */
export class FrameRenderer {
	readonly #sprites = new WeakMap<Item, Promise<Sprite | undefined>>();
	readonly #textures = new WeakMap<
		Item,
		{ items: Item[]; density: number; texture: Promise<Texture | undefined> }[]
	>();
	#backdrop: { items: FrameItem[]; data: Buffer } | undefined;

	/** Overwrites `reused` if it is given, and otherwise allocates a canvas. */
	async draw(frame: Frame, reused?: Canvas): Promise<Canvas> {
		const backdrop = await this.#backdropFor(frame);
		const canvas = reused ?? new Canvas(deviceSize(frame), Buffer.allocUnsafeSlow(backdrop.data.length));
		const rest = frame.items.slice(backdrop.items.length);
		// Start all textures at once, as sharp draws them on its own threads.
		const textures = await Promise.all(
			rest.map((item) => item.kind === "moved" && this.#textureOf(item, frame)),
		);
		backdrop.data.copy(canvas.data);
		for (const [index, item] of rest.entries()) {
			const texture = textures[index];
			if (item.kind !== "moved") await this.#drawItems(canvas, frame, [item]);
			else if (texture) {
				const onCanvas = multiply([frame.scale, 0, 0, frame.scale, 0, 0], item.matrix);
				drawTexture(canvas, texture, multiply(onCanvas, texture.matrix), item.opacity);
			}
		}
		return canvas;
	}

	#drawItems(canvas: Canvas, frame: Frame, items: Item[]): Promise<void> {
		return drawItems(canvas, frame, items, (item) => memo(this.#sprites, item, () => spriteOf(item, frame)));
	}

	/** The backdrop starts as the first frame's bottom items that are at rest, and shrinks whenever one of them changes. */
	async #backdropFor(frame: Frame): Promise<{ items: FrameItem[]; data: Buffer }> {
		const earlier = this.#backdrop?.items ?? frame.items;
		const changed = earlier.findIndex((item, index) => item.kind === "moved" || item !== frame.items[index]);
		if (this.#backdrop && changed < 0) return this.#backdrop;
		const items = earlier.slice(0, changed < 0 ? undefined : changed) as Item[];
		const shared = Math.min(frame.shared, items.length);
		const base = await backdropOf({ ...frame, items, shared });
		const data = Buffer.from(base.data);
		await this.#drawItems(new Canvas(base, data), frame, items.slice(shared));
		this.#backdrop = { items, data };
		return this.#backdrop;
	}

	#textureOf(moved: MovedItems, frame: Frame): Promise<Texture | undefined> {
		const { items } = moved;
		const density = densityFor(moved);
		const made = this.#textures.get(items[0] as Item)?.filter((each) => isSameList(each.items, items)) ?? [];
		const found = made.find((each) => each.density === density);
		if (found) return found.texture;
		const texture = textureOf(items, frame, density);
		this.#textures.set(items[0] as Item, [...made, { items, density, texture }]);
		return texture;
	}
}
