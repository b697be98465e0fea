import type { ResolvedDesign } from "../card/design/variants.js";
import { bufferPool } from "../core/buffer-pool.js";
import { onAnyCore } from "../core/load/helper.js";
import { memo, setBounded } from "../core/memo.js";
import type { Band, Canvas } from "./canvas.js";
import { encode } from "./encode.js";
import { BlankJpeg } from "./jpeg/splice.js";
import { compressRows, pngOf, type Run } from "./png.js";
import { backdropOf, withPixels } from "./raster.js";
import type { Scene } from "./scene.js";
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

async function splicedJpeg(
	scene: Scene,
	design: ResolvedDesign,
	backdrop: Canvas,
	changed: Band,
): Promise<Buffer | undefined> {
	const blank = await blankOf(backdrop, design);
	const band = blank?.bandAround(changed);
	return (
		band && blank?.with(band, await withPixels(scene, backdrop, (canvas) => encode(canvas, design), band))
	);
}

/** By backdrop, and by their rows. */
const sharedRuns = new WeakMap<Canvas, Map<string, Promise<Run>>>();
const MOST_RUNS = 16;
/** A band ends on a multiple of this, so that cards with about as much text share their runs. */
const ROW_STEP = 16;
/** Any more, and sharp is quicker with all of it. */
const LARGEST_PNG_SHARE = 0.7;
const withSpare = bufferPool(24);

function runOf({ data, width, height }: Canvas): Promise<Run> {
	const stride = width * 3;
	return withSpare(data.length + height, (rows) => {
		for (let row = 0; row < height; row++) {
			rows[row * (stride + 1)] = 0;
			data.copy(rows, row * (stride + 1) + 1, row * stride, (row + 1) * stride);
		}
		return onAnyCore("compress", compressRows, rows);
	});
}

async function splicedPng(scene: Scene, backdrop: Canvas, changed: Band): Promise<Buffer | undefined> {
	const top = Math.max(0, Math.floor(changed.top / ROW_STEP) * ROW_STEP);
	const bottom = Math.min(backdrop.height, Math.ceil(changed.bottom / ROW_STEP) * ROW_STEP);
	if (bottom - top > backdrop.height * LARGEST_PNG_SHARE) return undefined;
	const kept = memo(sharedRuns, backdrop, () => new Map<string, Promise<Run>>());
	const shared = (band: Band): Promise<Run> => {
		const key = `${band.top} ${band.bottom}`;
		const run = kept.get(key) ?? runOf(backdrop.rows(band));
		setBounded(kept, key, run, MOST_RUNS);
		return run;
	};
	const runs = [
		shared({ top: 0, bottom: top }),
		withPixels(scene, backdrop, runOf, { top, bottom }),
		shared({ top: bottom, bottom: backdrop.height }),
	];
	return pngOf(backdrop, await Promise.all(runs));
}

/** A scene as a JPEG, PNG or WebP. Where that pays, only the card's own rows are encoded. */
export async function drawStill(scene: Scene, design: ResolvedDesign): Promise<Buffer> {
	const backdrop = await backdropOf(scene);
	const changed = design.optimize || design.encoder ? undefined : ownRows(scene);
	let spliced: Buffer | undefined;
	if (changed && design.format === "jpeg") spliced = await splicedJpeg(scene, design, backdrop, changed);
	if (changed && design.format === "png") spliced = await splicedPng(scene, backdrop, changed);
	return spliced ?? withPixels(scene, backdrop, (canvas) => encode(canvas, design));
}
