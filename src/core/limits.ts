import { ShareCardError } from "./errors.js";
import type { Size } from "./geometry.js";

/** Larger input is refused before any memory is spent on it. */
export const limits = {
	textCharacters: 100_000,
	sidePixels: 8192,
	layers: 500,
	groupDepth: 16,
	fontBytes: 64 * 2 ** 20,
	pictureBytes: 200 * 2 ** 20,
	picturePixels: 100_000_000,
	htmlBytes: 10 * 2 ** 20,
	htmlElements: 20_000,
	htmlDepth: 256,
	selectorSteps: 3_000_000,
	pageSeconds: 10,
	downloadBytes: 25 * 2 ** 20,
	downloadSeconds: 30,
	animationMs: 60_000,
	animationFrames: 1800,
	animationPixels: 4_000_000_000,
	subprocessBytes: 250 * 2 ** 20,
	subprocessSeconds: 60,
	requestDownloadBytes: 50 * 2 ** 20,
	requestDecodingBytes: 200 * 2 ** 20,
	urlBytes: 8192,
	bodyValues: 1000,
	bodyBytes: 256 * 2 ** 10,
} as const;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** Writes 8192 as "8,192". The first call of `toLocaleString` would add 25 ms to every build. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** The size of the file, in device pixels. */
export function pixelSize(size: Size, scale: number): Size {
	const width = Math.max(1, Math.round(size.width * scale));
	const height = Math.max(1, Math.round(size.height * scale));
	if (Math.max(width, height) <= limits.sidePixels) return { width, height };
	throw new ShareCardError(
		"over-limit",
		`the card would be ${width}×${height} px, over the limit of ${grouped(limits.sidePixels)} px a side. Lower scale, or set imageWidth and imageHeight.`,
	);
}
