import sharp from "sharp";
import type { Size } from "../core/geometry.js";

/** Stretches RGBA pixels from one size to another. */
export const enlarge = (data: Buffer, { width, height }: Size, to: Size): Promise<Buffer> =>
	sharp(data, { raw: { width, height, channels: 4 } })
		.resize(to.width, to.height, { fit: "fill" })
		.toBuffer();

/** Draws an SVG document as RGBA. */
export const rasterize = (svg: string): Promise<Buffer> =>
	sharp(Buffer.from(svg), { unlimited: true }).raw().toBuffer();

/** RGBA pixels as a PNG without their alpha channel, which is written for speed and not for size. */
export const opaquePng = (data: Buffer, { width, height }: Size): Promise<Buffer> =>
	sharp(data, { raw: { width, height, channels: 4 } })
		.removeAlpha()
		.png({ compressionLevel: 1 })
		.toBuffer();
