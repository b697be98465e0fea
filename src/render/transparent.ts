import { Canvas } from "./canvas.js";
import { type Encoding, encode } from "./encode.js";
import { htmlMarkup } from "./html.js";
import { withMemory, withPooledBuffer } from "./raster.js";
import type { HtmlItem } from "./scene.js";
import { svgDocument } from "./sprite.js";

/** An estimate, with room for two RGBA buffers and the RGB canvas. */
const BYTES_PER_PIXEL = 11;

/** Draws HTML by itself, in a format that has transparency. A scene cannot, as it is always drawn over white. */
export async function drawTransparent(item: HtmlItem, encoding: Encoding): Promise<Buffer> {
	const { width, height } = item.bounds;
	const size = { width, height };
	if (encoding.format === "svg")
		return Buffer.from(svgDocument(item.bounds, size, await htmlMarkup(item, "page")));
	return withMemory(BYTES_PER_PIXEL * width * height, async () => {
		const pixels = { ...item.bounds, data: await item.pixels(size), channels: 4 as const };
		// Most cards turn out to be opaque, and are quicker to encode without an alpha channel.
		return withPooledBuffer(3 * width * height, (bytes) => {
			const canvas = new Canvas(size, bytes);
			return canvas.cover(pixels) ? encode(canvas, encoding) : encode(pixels, encoding, 4);
		});
	});
}
