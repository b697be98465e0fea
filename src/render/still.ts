import type { ResolvedDesign } from "../design/variants.js";
import { memo } from "../memo.js";
import type { Scene } from "../scene/scene.js";
import type { Band, Canvas } from "./canvas.js";
import { encode, isPlainJpeg } from "./encode.js";
import { BlankJpeg } from "./jpeg/splice.js";
import { backdropOf, withPixels } from "./raster.js";
import { deviceBox } from "./sprite.js";

/** By backdrop and quality. The first card only leaves a note, as there may be no second. */
const blanks = new WeakMap<Canvas, Map<number, Promise<BlankJpeg | undefined> | undefined>>();

function blankOf(backdrop: Canvas, design: ResolvedDesign): Promise<BlankJpeg | undefined> | undefined {
	const byQuality = memo(blanks, backdrop, () => new Map());
	const isWanted = byQuality.has(design.jpegQuality);
	const blank = isWanted
		? (byQuality.get(design.jpegQuality) ?? encode(backdrop, design).then(BlankJpeg.of))
		: undefined;
	byQuality.set(design.jpegQuality, blank);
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

/** A scene as a JPEG, PNG or WebP. */
export async function drawStill(scene: Scene, design: ResolvedDesign): Promise<Buffer> {
	const backdrop = await backdropOf(scene);
	const changed = isPlainJpeg(design) ? ownRows(scene) : undefined;
	const blank = changed && (await blankOf(backdrop, design));
	const band = changed && blank?.bandAround(changed);
	const encoded = await withPixels(scene, backdrop, (canvas) => encode(canvas, design), band);
	return blank && band ? blank.with(band, encoded) : encoded;
}
