import { memo } from "../core/memo.js";
import type { Band, Canvas } from "./canvas.js";
import { type Encoding, encode } from "./encode.js";
import { BlankJpeg } from "./jpeg/splice.js";
import { backdropOf, withPixels } from "./raster.js";
import type { Scene } from "./scene.js";
import { deviceBox } from "./sprite.js";

/** By backdrop and quality. The first card only leaves a note, as there may be no second. */
const blanks = new WeakMap<Canvas, Map<number, Promise<BlankJpeg | undefined> | undefined>>();

function blankOf(backdrop: Canvas, encoding: Encoding): Promise<BlankJpeg | undefined> | undefined {
	const byQuality = memo(blanks, backdrop, () => new Map());
	const isWanted = byQuality.has(encoding.jpegQuality);
	const blank = isWanted
		? (byQuality.get(encoding.jpegQuality) ?? encode(backdrop, encoding).then(BlankJpeg.of))
		: undefined;
	byQuality.set(encoding.jpegQuality, blank);
	return blank;
}

/** The rows of pixels in which a card differs from its backdrop, if any do. */
function ownRows(scene: Scene): Band | undefined {
	const boxes = scene.items.slice(scene.shared).flatMap(({ bounds }) => deviceBox(bounds, scene) ?? []);
	if (boxes.length === 0) return undefined;
	// A picture's box is rounded in its own way.
	return {
		top: Math.min(...boxes.map(({ y }) => y)) - 1,
		bottom: Math.max(...boxes.map(({ y, height }) => y + height)) + 1,
	};
}

async function splicedJpeg(
	scene: Scene,
	encoding: Encoding,
	backdrop: Canvas,
	changed: Band,
): Promise<Buffer | undefined> {
	const blank = await blankOf(backdrop, encoding);
	const band = blank?.bandAround(changed);
	return (
		band && blank?.with(band, await withPixels(scene, backdrop, (canvas) => encode(canvas, encoding), band))
	);
}

/** A scene as a file of pixels. For a plain JPEG, only the rows that differ from the backdrop are encoded. */
export async function drawStill(scene: Scene, encoding: Encoding): Promise<Buffer> {
	const backdrop = await backdropOf(scene);
	const changed = encoding.format === "jpeg" && !encoding.optimize && !encoding.encoder && ownRows(scene);
	const spliced = changed && (await splicedJpeg(scene, encoding, backdrop, changed));
	return spliced || withPixels(scene, backdrop, (canvas) => encode(canvas, encoding));
}
