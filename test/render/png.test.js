import test from "ava";
import sharp from "sharp";
import { encode } from "../../compiled/render/encode.js";
import { noise } from "../support/pixels.js";

test("a PNG of a photograph has every pixel, and is smaller than one with no filter", async (t) => {
	for (const [width, channels] of [
		[301, 3],
		[302, 3],
		[303, 3],
		[301, 4],
	]) {
		const photo = sharp(await noise(60, 40).png().toBuffer()).resize(width, 200);
		const data = await (channels === 4 ? photo.ensureAlpha(0.5) : photo).raw().toBuffer();
		const png = await encode({ data, width, height: 200 }, { format: "png" }, channels);
		t.true(data.equals(await sharp(png).raw().toBuffer()));
		const unfiltered = await sharp(png).png({ compressionLevel: 4 }).toBuffer();
		t.true(png.length < 0.9 * unfiltered.length, `${png.length} against ${unfiltered.length} bytes`);
	}
});
