import { inverse, type Matrix } from "../../core/geometry.js";
import type { Canvas } from "../canvas.js";
import type { Texture } from "./texture.js";

const EVEN_BYTES = 0x00ff00ff;
const HALVES = 0x00800080;

/** Interpolates between two RGBA pixels, two channels at a time. `weight` is from 0 to 256. */
function mix(one: number, other: number, weight: number): number {
	const rest = 256 - weight;
	const even = Math.imul(one & EVEN_BYTES, rest) + Math.imul(other & EVEN_BYTES, weight) + HALVES;
	const odd =
		Math.imul((one >>> 8) & EVEN_BYTES, rest) + Math.imul((other >>> 8) & EVEN_BYTES, weight) + HALVES;
	return ((even >>> 8) & EVEN_BYTES) | (odd & ~EVEN_BYTES);
}

/** Blends a premultiplied pixel into RGB data. `strength` is an opacity from 0 to 256. */
function put(data: Buffer, at: number, pixel: number, strength: number): void {
	const color = strength === 256 ? pixel : mix(0, pixel, strength);
	const through = (255 - (color >>> 24)) * 257;
	data[at] = (color & 255) + (((data[at] as number) * through + 32_768) >> 16);
	data[at + 1] = ((color >> 8) & 255) + (((data[at + 1] as number) * through + 32_768) >> 16);
	data[at + 2] = ((color >> 16) & 255) + (((data[at + 2] as number) * through + 32_768) >> 16);
}

/** The range of columns for which `start + step * column` lies between 0 and `most`. */
function columnsWithin(start: number, step: number, most: number): [from: number, to: number] {
	if (Math.abs(step) < 1e-9) return start >= 0 && start <= most ? [-Infinity, Infinity] : [1, 0];
	const [one, other] = [-start / step, (most - start) / step];
	return [Math.ceil(Math.min(one, other)), Math.floor(Math.max(one, other))];
}

/** Blends a texture into a canvas, with bilinear sampling. `matrix` maps the texture's pixels to the canvas's. */
export function drawTexture(canvas: Canvas, texture: Texture, matrix: Matrix, opacity: number): void {
	const { data } = canvas;
	const pixels = new Int32Array(texture.pixels.buffer);
	const stride = texture.width | 0;
	const strength = Math.round(opacity * 256);
	const [a, b, c, d, e, f] = inverse(matrix);
	for (let row = 0; row < canvas.height; row++) {
		// The centre of the row's first pixel, in coordinates where the centres of the texture's pixels are whole numbers.
		const [x, y] = [a * 0.5 + c * (row + 0.5) + e - 0.5, b * 0.5 + d * (row + 0.5) + f - 0.5];
		const [across, down] = [
			columnsWithin(x, a, texture.width - 1.01),
			columnsWithin(y, b, texture.height - 1.01),
		];
		const first = Math.min(canvas.width, Math.max(0, across[0], down[0])) | 0;
		const last = Math.max(-1, Math.min(canvas.width - 1, across[1], down[1])) | 0;
		let to = ((row * canvas.width + first) * 3) | 0;
		for (let column = first; column <= last; column++, to += 3) {
			const fineX = ((x + a * column) * 256 + 0.5) | 0;
			const fineY = ((y + b * column) * 256 + 0.5) | 0;
			const at = (fineY >> 8) * stride + (fineX >> 8);
			const topLeft = pixels[at] as number;
			const topRight = pixels[at + 1] as number;
			const bottomLeft = pixels[at + stride] as number;
			const bottomRight = pixels[at + stride + 1] as number;
			if ((topLeft | topRight | bottomLeft | bottomRight) === 0) continue;
			const sample = mix(
				mix(topLeft, topRight, fineX & 255),
				mix(bottomLeft, bottomRight, fineX & 255),
				fineY & 255,
			);
			put(data, to, sample, strength);
		}
	}
}
