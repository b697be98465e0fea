import { createRenderer } from "eleventy-plugin-share-card";
import sharp from "sharp";
import { pixelsOf } from "./pixels.js";

export const STAGE = { imageWidth: 400, imageHeight: 210 };
export const SQUARE = { type: "rect", x: 180, y: 85, width: 40, height: 40 };

/** A linear movement of one second. */
export const steady = (effect, more) => ({ effect, duration: 1000, easing: "linear", ...more });

/** The pixels that an animated card shows after `poster` milliseconds. By default the card lasts two seconds. */
export async function frameAt(poster, design, texts = []) {
	const options = {
		...STAGE,
		format: "png",
		...design,
		animation: { duration: 2000, ...design.animation, poster },
	};
	return pixelsOf((await createRenderer(options).render(texts)).data);
}

/** A GIF's or WebP's frames, each with the time at which it starts. */
export async function framesOf(file) {
	const { data, info } = await sharp(file, { animated: true })
		.removeAlpha()
		.raw()
		.toBuffer({ resolveWithObject: true });
	const { delay = [0], loop } = await sharp(file).metadata();
	const frames = splitFrames(data, info.width, info.height / delay.length);
	const startOf = (index) => delay.slice(0, index).reduce((sum, each) => sum + each, 0);
	return {
		loop,
		duration: startOf(),
		frames: frames.map((frame, index) => ({ ...frame, time: startOf(index) })),
	};
}

/** Cuts RGB bytes into frames, each shaped like the result of `pixelsOf`. */
export function splitFrames(all, width, height) {
	const length = width * height * 3;
	return Array.from({ length: all.length / length }, (_, index) => {
		const data = all.subarray(index * length, (index + 1) * length);
		return {
			data,
			width,
			height,
			at: (x, y) => [...data.subarray((y * width + x) * 3, (y * width + x + 1) * 3)],
		};
	});
}
