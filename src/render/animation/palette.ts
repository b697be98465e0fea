import sharp from "sharp";
import type { Canvas } from "../canvas.js";

// All of a GIF's frames share one palette, and a pixel's index depends only on its colour and position. So still areas
// never flicker, and moving items leave no trail. Error diffusion, which sharp's encoder uses, causes both faults.

export const MAX_COLORS = 255;
const SAMPLES_PER_FRAME = 40_000;
const SAMPLE_WIDTH = 256;

/** Evenly spread pixels of a frame, as RGBA. */
export function sampleOf({ data }: Canvas): Buffer {
	const count = data.length / 3;
	const samples = Math.ceil(Math.min(count, SAMPLES_PER_FRAME) / SAMPLE_WIDTH) * SAMPLE_WIDTH;
	const sample = Buffer.alloc(samples * 4, 255);
	for (let index = 0; index < samples; index++) {
		// Steps of the golden ratio favour no row or column.
		const from = Math.floor(((index * 0.6180339887498949) % 1) * count) * 3;
		for (let channel = 0; channel < 3; channel++)
			sample[index * 4 + channel] = data[from + channel] as number;
	}
	return sample;
}

/** Colours as 0xRRGGBB, most common first. sharp's PNG encoder picks them; a transparent row makes it leave one entry free. */
export async function paletteFor(samples: Buffer[]): Promise<number[]> {
	const pixels = Buffer.concat([...samples, Buffer.alloc(SAMPLE_WIDTH * 4)]);
	const raw = { width: SAMPLE_WIDTH, height: pixels.length / 4 / SAMPLE_WIDTH, channels: 4 as const };
	const png = await sharp(pixels, { raw })
		.png({ palette: true, dither: 0, effort: 7, compressionLevel: 0 })
		.toBuffer();
	const picked = await sharp(png).ensureAlpha().raw().toBuffer();
	const uses = new Map<number, number>();
	for (let at = 0; at < picked.length - SAMPLE_WIDTH * 4; at += 4) {
		const color = picked.readUIntBE(at, 3);
		uses.set(color, (uses.get(color) ?? 0) + 1);
	}
	return [...uses]
		.sort((a, b) => b[1] - a[1] || a[0] - b[0])
		.slice(0, MAX_COLORS)
		.map(([color]) => color);
}
