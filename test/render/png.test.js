import { inflateSync } from "node:zlib";
import test from "ava";
import sharp from "sharp";
import { drawLayers } from "../support/cards.js";

/** The compressed rows. Unlike a picture's decoder, zlib checks their sum. */
function streamOf(png) {
	const parts = [];
	for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
		if (png.toString("latin1", at + 4, at + 8) === "IDAT")
			parts.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
	return Buffer.concat(parts);
}

test("a PNG that shares rows with others has the card's pixels, and is no larger than sharp's", async (t) => {
	const design = {
		imageWidth: 601,
		imageHeight: 333,
		background: "linear-gradient(135deg, #1e3a8a, #9d174d)",
	};
	// A layer of the card's own that spans it leaves no row to share.
	const spanning = { type: "svg", markup: () => "<g/>" };
	for (const y of [0, 17, 150, 300]) {
		const text = { fontSize: 30, color: "white", y };
		const { data, pixels } = await drawLayers([text], ["Gypsy Åland"], design);
		const whole = await drawLayers([text, spanning], ["Gypsy Åland"], design);
		t.true(pixels.data.equals(whole.pixels.data), `at ${y}`);
		t.true(data.length < whole.data.length);
		t.is(inflateSync(streamOf(data)).length, 333 * (601 * 3 + 1));
		await t.notThrowsAsync(sharp(data, { failOn: "warning" }).stats());
	}
});
