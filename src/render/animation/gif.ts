import type { Box, Size } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";
import { type Change, changesIn, delaysOf, type FrameSource } from "./changes.js";
import { Ditherer } from "./dither.js";
import { compress } from "./lzw.js";
import { MOST_COLORS, paletteFor, sampleOf } from "./palette.js";

const CLEAR = MOST_COLORS;
const SAMPLED_FRAMES = 8;
const HAS_256_COLORS = 0xf7;
/** A frame stays under the next. */
const STAYS = 0b100;

async function samplesOf({ count, paint }: FrameSource): Promise<Buffer[]> {
	// Closer together at the start, where entrances and exits are.
	const spread = Array.from({ length: SAMPLED_FRAMES }, (_, step) =>
		Math.floor(count * (step / SAMPLED_FRAMES) ** 1.5),
	);
	const samples: Buffer[] = [];
	let canvas: Canvas | undefined;
	for (const index of new Set(spread)) {
		const painted = await paint(index, canvas);
		canvas = painted ?? canvas;
		if (painted) samples.push(sampleOf(painted));
	}
	return samples;
}

/** A frame's indexes, clear where the picture has them already. `shown` holds the whole picture's. */
function indexesOf({ canvas, previous, box }: Change, ditherer: Ditherer, shown: Uint8Array): Uint8Array {
	const { data, width } = canvas;
	const before = previous?.data;
	const indexes = new Uint8Array(box.width * box.height).fill(CLEAR);
	for (let y = box.y, to = 0; y < box.y + box.height; y++) {
		for (let x = box.x, at = y * width + x; x < box.x + box.width; x++, at++, to++) {
			const red = data[at * 3] as number;
			const green = data[at * 3 + 1] as number;
			const blue = data[at * 3 + 2] as number;
			if (before && before[at * 3] === red && before[at * 3 + 1] === green && before[at * 3 + 2] === blue)
				continue;
			const index = ditherer.indexOf((red << 16) | (green << 8) | blue, x, y);
			if (index !== shown[at]) indexes[to] = index;
			shown[at] = index;
		}
	}
	return indexes;
}

const twoBytesEach = (...values: number[]): Buffer =>
	Buffer.from(values.flatMap((value) => [value, value >> 8]));

function headOf({ width, height }: Size, colors: number[], plays: number): Buffer[] {
	const palette = Buffer.alloc(256 * 3);
	for (const [index, color] of colors.entries()) palette.writeUIntBE(color, index * 3, 3);
	// It counts its repeats, not its plays.
	const repeats = [
		Buffer.from("!\xff\vNETSCAPE2.0\x03\x01", "latin1"),
		twoBytesEach(Math.max(0, plays - 1)),
		Buffer.of(0),
	];
	return [
		Buffer.from("GIF89a"),
		twoBytesEach(width, height),
		Buffer.of(HAS_256_COLORS, 0, 0),
		palette,
		...(plays === 1 ? [] : repeats),
	];
}

export async function encodeGif(reel: FrameSource, size: Size): Promise<Buffer> {
	const colors = await paletteFor(await samplesOf(reel));
	const ditherer = new Ditherer(colors);
	const shown = new Uint8Array(size.width * size.height).fill(CLEAR);
	const frames: { index: number; box: Box; data: Buffer }[] = [];
	for await (const change of changesIn(reel))
		frames.push({ index: change.index, box: change.box, data: compress(indexesOf(change, ditherer, shown)) });

	const delays = delaysOf(
		frames.map(({ index }) => index),
		reel,
		10,
	);
	const framed = frames.flatMap(({ box: { x, y, width, height }, data }, at) => [
		...[Buffer.of(0x21, 0xf9, 4, STAYS | Number(at > 0)), twoBytesEach(delays[at] ?? 0), Buffer.of(CLEAR, 0)],
		...[Buffer.from(","), twoBytesEach(x, y, width, height), Buffer.of(0), data],
	]);
	return Buffer.concat([...headOf(size, colors, reel.plays), ...framed, Buffer.from(";")]);
}
