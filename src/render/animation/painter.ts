import { multiply } from "../../core/geometry.js";
import { memo } from "../../core/memo.js";
import { Canvas } from "../canvas.js";
import { backdropOf, drawItems, spriteOf } from "../raster.js";
import type { Frame, Item, MovedItems } from "../scene.js";
import { deviceSize, type Sprite } from "../sprite.js";
import { type Cutout, cutOut } from "./cutout.js";
import { drawCutout } from "./warp.js";

type Drawn = Frame["items"][0];

const isSameList = <Each>(
	one: Each[],
	other: Each[],
	isSame: (a: Each, b: Each) => boolean = Object.is,
): boolean => one.length === other.length && one.every((each, index) => isSame(each, other[index] as Each));

function isSameItem(one: Drawn, other: Drawn): boolean {
	if (one.kind !== "moved" || other.kind !== "moved") return one === other;
	return (
		one.opacity === other.opacity &&
		isSameList(one.matrix, other.matrix) &&
		isSameList(one.items, other.items)
	);
}

export const isSameFrame = (one: Frame, other: Frame): boolean =>
	isSameList(one.items, other.items, isSameItem);

/** Twice the card's pixels keep what slides or turns as sharp as it is at rest. A page has only its own. */
function densityFor({ items, matrix: [a, b, c, d, e, f] }: MovedItems): number {
	const onlyFades = a === 1 && d === 1 && !(b || c || e || f);
	if (onlyFades || items.some(({ kind }) => kind === "html")) return 1;
	return Math.max(Math.hypot(a, b), Math.hypot(c, d)) > 2 ? 4 : 2;
}

/** Draws the frames of one card. Each item is rasterised once, and the items under all that moves are blended once. */
export class Painter {
	readonly #sprites = new WeakMap<Item, Promise<Sprite | undefined>>();
	readonly #cutouts = new WeakMap<
		Item,
		{ items: Item[]; density: number; cutout: Promise<Cutout | undefined> }[]
	>();
	#backdrop: { items: Drawn[]; data: Buffer } | undefined;

	/** Into `reused`, if there is a canvas to spare. */
	async paint(frame: Frame, reused?: Canvas): Promise<Canvas> {
		const backdrop = await this.#backdropFor(frame);
		const canvas = reused ?? new Canvas(deviceSize(frame), Buffer.allocUnsafeSlow(backdrop.data.length));
		const rest = frame.items.slice(backdrop.items.length);
		// All at once, as sharp has threads to spare.
		const cutouts = await Promise.all(
			rest.map((item) => item.kind === "moved" && this.#cutoutOf(item, frame)),
		);
		backdrop.data.copy(canvas.data);
		for (const [index, item] of rest.entries()) {
			const cutout = cutouts[index];
			if (item.kind !== "moved") await this.#draw(canvas, frame, [item]);
			else if (cutout) {
				const onCanvas = multiply([frame.scale, 0, 0, frame.scale, 0, 0], item.matrix);
				drawCutout(canvas, cutout, multiply(onCanvas, cutout.matrix), item.opacity);
			}
		}
		return canvas;
	}

	#draw(canvas: Canvas, frame: Frame, items: Item[]): Promise<void> {
		return drawItems(canvas, frame, items, (item) => memo(this.#sprites, item, () => spriteOf(item, frame)));
	}

	/** It starts as all that is at rest in the first frame, and shrinks whenever one of those turns out to change. */
	async #backdropFor(frame: Frame): Promise<{ items: Drawn[]; data: Buffer }> {
		const earlier = this.#backdrop?.items ?? frame.items;
		const changed = earlier.findIndex((item, index) => item.kind === "moved" || item !== frame.items[index]);
		if (this.#backdrop && changed < 0) return this.#backdrop;
		const items = earlier.slice(0, changed < 0 ? undefined : changed) as Item[];
		const shared = Math.min(frame.shared, items.length);
		const ground = await backdropOf({ ...frame, items, shared });
		const data = Buffer.from(ground.data);
		await this.#draw(new Canvas(ground, data), frame, items.slice(shared));
		this.#backdrop = { items, data };
		return this.#backdrop;
	}

	#cutoutOf(moved: MovedItems, frame: Frame): Promise<Cutout | undefined> {
		const { items } = moved;
		const density = densityFor(moved);
		const made = this.#cutouts.get(items[0] as Item)?.filter((each) => isSameList(each.items, items)) ?? [];
		const found = made.find((each) => each.density === density);
		if (found) return found.cutout;
		const cutout = cutOut(items, frame, density);
		this.#cutouts.set(items[0] as Item, [...made, { items, density, cutout }]);
		return cutout;
	}
}
