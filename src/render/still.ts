import { memo } from "../core/memo.js";
import type { Band, Canvas } from "./canvas.js";
import { type Encoding, encode } from "./encode.js";
import { BackdropJpeg } from "./jpeg/splice.js";
import { backdropOf, withPixels } from "./raster.js";
import type { Scene } from "./scene.js";
import { deviceBox } from "./sprite.js";

/** Keyed by backdrop and quality. A backdrop is encoded only for its second card, as the work is wasted if it has only one. */
const backdropJpegs = new WeakMap<Canvas, Map<number, Promise<BackdropJpeg | undefined> | undefined>>();

function backdropJpegOf(backdrop: Canvas, encoding: Encoding): Promise<BackdropJpeg | undefined> | undefined {
	const byQuality = memo(backdropJpegs, backdrop, () => new Map());
	const { jpegQuality } = encoding;
	if (byQuality.has(jpegQuality))
		return memo(byQuality, jpegQuality, () => encode(backdrop, encoding).then(BackdropJpeg.of));
	byQuality.set(jpegQuality, undefined);
	return undefined;
}

/** The rows of pixels in which a card differs from its backdrop, if any do. */
function ownRows(scene: Scene): Band | undefined {
	const boxes = scene.items.slice(scene.shared).flatMap(({ bounds }) => deviceBox(bounds, scene) ?? []);
	if (boxes.length === 0) return undefined;
	// One more row on each side, as a picture's box is rounded differently.
	return {
		top: Math.min(...boxes.map(({ y }) => y)) - 1,
		bottom: Math.max(...boxes.map(({ y, height }) => y + height)) + 1,
	};
}

/** Draws and encodes a scene. For a plain JPEG, only the rows that differ from the backdrop are encoded. */
export async function drawStill(scene: Scene, encoding: Encoding): Promise<Buffer> {
	const backdrop = await backdropOf(scene);
	const changed = encoding.format === "jpeg" && !encoding.optimize && !encoding.encoder && ownRows(scene);
	const jpeg = changed && (await backdropJpegOf(backdrop, encoding));
	const band = jpeg ? jpeg.bandAround(changed) : undefined;
	const file = await withPixels(scene, backdrop, (canvas) => encode(canvas, encoding), band);
	return jpeg && band ? jpeg.splice(band, file) : file;
}
