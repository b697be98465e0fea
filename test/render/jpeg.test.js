import test from "ava";
import fc from "fast-check";
import sharp from "sharp";
import { encodeHere } from "../../compiled/render/encode.js";
import { BlankJpeg } from "../../compiled/render/jpeg/splice.js";
import { drawLayers, seeded } from "../support/cards.js";
import { temporaryFile } from "../support/files.js";
import { halves } from "../support/pixels.js";

const between = (min, max) => fc.integer({ min, max });
/** From one flat colour to noise, whose codes hold many a 0xFF. */
const pattern = fc.uint8Array({ minLength: 1, maxLength: 701, size: "max" });

test("a backdrop's JPEG with some rows exchanged is the whole card's JPEG, to the byte", async (t) => {
	const sizes = fc.record({ width: between(1, 200), height: between(200, 300) });
	const rows = fc.record({ top: between(16, 100), bottom: between(101, 160) });
	await fc.assert(
		fc.asyncProperty(
			sizes,
			rows,
			pattern,
			pattern,
			between(1, 100),
			async (size, changed, ground, ink, jpegQuality) => {
				const { width, height } = size;
				const encode = (data) =>
					encodeHere({ data, width, height: data.length / width / 3 }, { format: "jpeg", jpegQuality }, 3);
				const within = (data, { top, bottom }) => data.subarray(top * width * 3, bottom * width * 3);
				const pixels = Buffer.alloc(width * height * 3, ground);
				const blank = BlankJpeg.of(await encode(pixels));
				within(pixels, changed).fill(ink);
				const band = blank.bandAround(changed);
				t.true(blank.with(band, await encode(within(pixels, band))).equals(await encode(pixels)));
			},
		),
		seeded(80),
	);
});

test("a later card on a backdrop is the JPEG of its pixels, wherever its own layers lie", async (t) => {
	const baseImagePath = temporaryFile(t, "base.png", await halves(601, 333).png().toBuffer());
	const text = { fontSize: 30, color: "white" };
	for (const layer of [
		...[0, 17, 150, 290, 320].map((y) => ({ ...text, y })),
		{ ...text, y: 120, shadow: { y: 30, blur: 12 } },
		{ ...text, path: "M0 200Q300 100 600 200", stroke: { color: "black", width: 4 } },
	]) {
		const design = { baseImagePath, imageWidth: 601, imageHeight: 333, jpegQuality: 80 };
		const { pixels } = await drawLayers([layer], ["Gypsy Åland"], design);
		const whole = await encodeHere(pixels, { ...design, format: "jpeg" }, 3);
		for (let turn = 0; turn < 2; turn++) {
			const { data } = await drawLayers([layer], ["Gypsy Åland"], { ...design, format: "jpeg" });
			t.true(data.equals(whole), JSON.stringify(layer));
			t.like(await sharp(data).metadata(), { width: 601, height: 333 });
		}
	}
});
