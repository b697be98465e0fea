import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import fc from "fast-check";
import sharp from "sharp";
import { encode } from "../../compiled/render/encode.js";
import { BackdropJpeg } from "../../compiled/render/jpeg/splice.js";
import { drawLayers, seeded } from "../support/cards.js";
import { temporaryFile } from "../support/files.js";
import { halves } from "../support/pixels.js";
import { withSharpCalls } from "./sharp-calls.js";

const between = (min, max) => fc.integer({ min, max });
/** Ranges from a flat colour to noise, whose codes contain many 0xFF bytes. */
const pattern = fc.uint8Array({ minLength: 1, maxLength: 701, size: "max" });

test("a backdrop's JPEG with some rows replaced is the whole card's JPEG, to the byte", async (t) => {
	const sizes = fc.record({ width: between(1, 200), height: between(200, 300) });
	const rows = fc.record({ top: between(16, 100), bottom: between(101, 160) });
	const isSpliceExact = async ({ width, height }, changed, ground, ink, jpegQuality) => {
		const jpegOf = (data) =>
			encode({ data, width, height: data.length / width / 3 }, { format: "jpeg", jpegQuality });
		const within = (data, { top, bottom }) => data.subarray(top * width * 3, bottom * width * 3);
		const pixels = Buffer.alloc(width * height * 3, ground);
		const backdrop = BackdropJpeg.of(await jpegOf(pixels));
		within(pixels, changed).fill(ink);
		const band = backdrop.bandAround(changed);
		t.true(backdrop.splice(band, await jpegOf(within(pixels, band))).equals(await jpegOf(pixels)));
	};
	await fc.assert(
		fc.asyncProperty(sizes, rows, pattern, pattern, between(1, 100), isSpliceExact),
		seeded(80),
	);
});

/** Draws a card on a backdrop that other cards have used, and tells how many rows of pixels sharp encoded for it. */
async function laterCard(t, layer) {
	const baseImagePath = temporaryFile(t, "base.png", await halves(601, 333).png().toBuffer());
	const design = { baseImagePath, imageWidth: 601, imageHeight: 333, jpegQuality: 80 };
	const layers = [{ fontSize: 30, color: "white", ...layer }];
	const renderer = createRenderer({ ...design, layers });
	for (const title of ["First", "Second"]) await renderer.render(title);

	const [{ data }, calls] = await withSharpCalls("toBuffer", () => renderer.render("Gypsy Åland"));
	const { pixels } = await drawLayers(layers, ["Gypsy Åland"], design);
	const whole = await encode(pixels, { format: "jpeg", jpegQuality: 80 });
	const { height } = await sharp(await calls.at(-1).result).metadata();
	return { isWholeJpeg: data.equals(whole), encodedRows: height };
}

test("a later card on a backdrop has only some rows encoded, and has the bytes of a fully encoded JPEG", async (t) => {
	for (const layer of [
		{ y: 40 },
		{ y: 150 },
		{ y: 250 },
		{ y: 120, shadow: { y: 30, blur: 12 } },
		{ path: "M0 200Q300 100 600 200", stroke: { color: "black", width: 4 } },
	]) {
		const { isWholeJpeg, encodedRows } = await laterCard(t, layer);
		t.true(isWholeJpeg, JSON.stringify(layer));
		t.true(encodedRows < 200, `${encodedRows} of 333 rows were encoded for ${JSON.stringify(layer)}`);
	}
});

test("a later card with text at its top or bottom edge also has the bytes of a fully encoded JPEG", async (t) => {
	for (const y of [0, 17, 290, 320]) t.true((await laterCard(t, { y })).isWholeJpeg, `at ${y}`);
});
