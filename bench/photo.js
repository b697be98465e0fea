import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { HEIGHT, seededRandom, WIDTH, WORK } from "./card.js";

/** Noise that is as costly to encode as a photograph, as it has detail at every scale. */
export async function photo(across = WIDTH, down = HEIGHT) {
	const random = seededRandom(1);
	const sum = new Float32Array(across * down * 3).fill(95);
	for (const [cell, strength, channels] of [
		[300, 90, 3],
		[90, 50, 3],
		[30, 36, 1],
		[10, 26, 1],
		[4, 18, 1],
		[1, 9, 1],
	]) {
		const [width, height] = [across, down].map((side) => Math.ceil(side / cell));
		const noise = Uint8Array.from({ length: width * height * channels }, () => random() * 256);
		const smooth = await sharp(noise, { raw: { width, height, channels } })
			.resize(across, down, { fit: "fill" })
			.toColourspace("srgb")
			.raw()
			.toBuffer();
		for (let at = 0; at < sum.length; at++) sum[at] += (smooth[at] / 255 - 0.5) * strength;
	}
	return sharp(Uint8ClampedArray.from(sum), { raw: { width: across, height: down, channels: 3 } });
}

/** A phone that is held upright stores the picture on its side, and says so in EXIF. It also adds a colour profile. */
const turned = (image) => image.rotate(270).withMetadata({ orientation: 6 }).withIccProfile("p3");
const huge = (image) => image.resize(9504, 6336, { fit: "fill" });

export const CAMERAS = {
	upright: (image) => image.jpeg({ quality: 90 }),
	profiled: (image) => image.withIccProfile("p3").jpeg({ quality: 90 }),
	turned: (image) => turned(image).jpeg({ quality: 90 }),
	"huge-turned": (image) => turned(huge(image)).jpeg({ quality: 90 }),
	"huge-progressive": (image) => huge(image).jpeg({ quality: 90, progressive: true }),
};

/** A folder of `count` copies of a photo. Each has a different JPEG comment, so no cache treats two as the same. */
export async function cameraPhotos(kind, count) {
	const folder = path.join(WORK, `camera-${kind}-${count}`);
	if (existsSync(path.join(folder, `${count - 1}.jpg`))) return folder;
	const bytes = await CAMERAS[kind](await photo(4032, 3024)).toBuffer();
	mkdirSync(folder, { recursive: true });
	for (let index = 0; index < count; index++) {
		const comment = Buffer.from(`\xff\xfe\0\x06${String(index).padStart(4)}`, "latin1");
		writeFileSync(
			path.join(folder, `${index}.jpg`),
			Buffer.concat([bytes.subarray(0, 2), comment, bytes.subarray(2)]),
		);
	}
	return folder;
}
