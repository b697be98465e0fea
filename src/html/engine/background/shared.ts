import type { ImageSource } from "@takumi-rs/core";
import { digest } from "../../../core/digest.js";
import type { Size } from "../../../core/geometry.js";
import { memo } from "../../../core/memo.js";
import type { MeasuredNode, Node } from "../engine.js";
import { RecurringCache } from "./recurring-cache.js";
import { type SplitDocument, splitBackground } from "./split.js";

// Gradients and scaled pictures can take most of a card's time. So a background that many cards have is painted once, and
// the engine gets it back as a picture, which must give exactly the same pixels.

/** What the engine draws. */
export interface Drawable {
	node: Node;
	images: ImageSource[];
}

/** The engine, set to one size and scale. */
export interface Painter {
	size: Size;
	scale: number;
	measure(drawable: Drawable): Promise<MeasuredNode>;
	render(drawable: Drawable): Promise<Buffer>;
}

interface PaintedBackground {
	/** `undefined` if no picture gives the same pixels. */
	png: Buffer | undefined;
	layout: MeasuredNode;
	/** The size of the PNG, plus that of its decoded pixels in the engine's cache. */
	bytes: number;
}

const SRC = "shared-background";
/** A larger picture would push the others out of the engine's cache. */
const MAX_PIXELS = 4_000_000;

const paintedBackgrounds = new RecurringCache<PaintedBackground>(48, ({ bytes }) => bytes);
const imageDigests = new WeakMap<ImageSource["data"], string>();

const digestOf = ({ data }: ImageSource): string =>
	memo(imageDigests, data, () => digest(data as Uint8Array));

/** The engine copies every picture that it is given, so each tree gets only those that it names. */
function withOwnImages(node: Node, images: ImageSource[]): Drawable {
	const json = JSON.stringify(node);
	return { node, images: images.filter(({ src }) => json.includes(src)) };
}

async function paint(
	background: Drawable,
	split: SplitDocument,
	painter: Painter,
): Promise<PaintedBackground> {
	const [layout, pixels] = await Promise.all([painter.measure(background), painter.render(background)]);
	const png = await (await import("../../../render/rasterize.js")).opaquePng(pixels, painter.size);
	const copied = await painter.render({
		node: split.withPicture(SRC).background,
		images: [{ src: SRC, data: png }],
	});
	// The pixels differ if the background is translucent, or if the window ends within a pixel.
	return copied.equals(pixels)
		? { png, layout, bytes: png.length + pixels.length }
		: { png: undefined, layout, bytes: 0 };
}

/** Whether each box of `outer` has the same size and place in `whole`. */
function hasSameBoxes(outer: MeasuredNode, whole: MeasuredNode | undefined): boolean {
	const boxOf = ({ width, height, transform }: MeasuredNode): string => [width, height, transform].join();
	return (
		whole !== undefined &&
		boxOf(outer) === boxOf(whole) &&
		outer.children.every((child, index) => hasSameBoxes(child, whole.children[index]))
	);
}

/** Returns a document that gives the same pixels, and is quicker to paint if other cards have had its background. */
export async function withSharedBackground(document: Drawable, painter: Painter): Promise<Drawable> {
	const { size, scale } = painter;
	const split = size.width * size.height <= MAX_PIXELS && splitBackground(document.node);
	if (!split) return document;
	const background = withOwnImages(split.background, document.images);
	const key = digest(
		JSON.stringify([size.width, size.height, scale, background.node, background.images.map(digestOf)]),
	);
	const painted = await paintedBackgrounds.get(key, () => paint(background, split, painter));
	if (!painted?.png) return document;
	// A box's background depends on its size, which its content can change.
	if (!hasSameBoxes(painted.layout, await painter.measure(document))) return document;
	return withOwnImages(split.withPicture(SRC).whole, [...document.images, { src: SRC, data: painted.png }]);
}
