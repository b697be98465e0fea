import type { Box, Size } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";
import { type Change, changesIn, delaysOf, type FrameSource } from "./changes.js";
import { Ditherer } from "./dither.js";
import { compress } from "./lzw.js";
import { MAX_COLORS, paletteFor, sampleOf } from "./palette.js";

const TRANSPARENT = MAX_COLORS;
const SAMPLED_FRAMES = 8;
const HAS_256_COLORS = 0xf7;
/** The disposal method that leaves a frame in place under the next. */
const DO_NOT_DISPOSE = 0b100;

async function samplesOf({ count, draw }: FrameSource): Promise<Buffer[]> {
	// The samples are denser towards the end, where a looping file has its exits and entrances.
	const spread = Array.from({ length: SAMPLED_FRAMES }, (_, step) =>
		Math.floor(count * (step / SAMPLED_FRAMES) ** 0.75),
	);
	const samples: Buffer[] = [];
	let canvas: Canvas | undefined;
	for (const index of new Set(spread)) {
		const drawn = await draw(index, canvas);
		canvas = drawn ?? canvas;
		if (drawn) samples.push(sampleOf(drawn));
	}
	return samples;
}

/** A frame's palette indexes, transparent where the screen already shows them. It updates `shown`, the screen's indexes. */
function indexesOf({ canvas, previous, box }: Change, ditherer: Ditherer, shown: Uint8Array): Uint8Array {
	const { data, width } = canvas;
	const before = previous?.data;
	const indexes = new Uint8Array(box.width * box.height).fill(TRANSPARENT);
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

const uint16s = (...values: number[]): Buffer => Buffer.from(values.flatMap((value) => [value, value >> 8]));

function headerOf({ width, height }: Size, colors: number[], plays: number): Buffer[] {
	const palette = Buffer.alloc(256 * 3);
	for (const [index, color] of colors.entries()) palette.writeUIntBE(color, index * 3, 3);
	// This extension counts repeats, which is one less than plays. 0 means for ever.
	const repeats = [
		Buffer.from("!\xff\vNETSCAPE2.0\x03\x01", "latin1"),
		uint16s(Math.max(0, plays - 1)),
		Buffer.of(0),
	];
	return [
		Buffer.from("GIF89a"),
		uint16s(width, height),
		Buffer.of(HAS_256_COLORS, 0, 0),
		palette,
		...(plays === 1 ? [] : repeats),
	];
}

export async function encodeGif(source: FrameSource, size: Size): Promise<Buffer> {
	const colors = await paletteFor(await samplesOf(source));
	const ditherer = new Ditherer(colors);
	const shown = new Uint8Array(size.width * size.height).fill(TRANSPARENT);
	const frames: { index: number; box: Box; data: Buffer }[] = [];
	for await (const change of changesIn(source))
		frames.push({ index: change.index, box: change.box, data: compress(indexesOf(change, ditherer, shown)) });

	const delays = delaysOf(frames, source, 10);
	const blocks = frames.flatMap(({ box: { x, y, width, height }, data }, at) => [
		...[
			Buffer.of(0x21, 0xf9, 4, DO_NOT_DISPOSE | Number(at > 0)),
			uint16s(delays[at] ?? 0),
			Buffer.of(TRANSPARENT, 0),
		],
		...[Buffer.from(","), uint16s(x, y, width, height), Buffer.of(0), data],
	]);
	return Buffer.concat([...headerOf(size, colors, source.plays), ...blocks, Buffer.from(";")]);
}
