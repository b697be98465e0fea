import { truncateSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { drawLayers, drawText } from "../../support/cards.js";
import { temporaryFile } from "../../support/files.js";
import { plain } from "../../support/pixels.js";

const nested = (depth) => (depth === 0 ? [{ type: "rect" }] : [{ type: "group", layers: nested(depth - 1) }]);
const rects = (count) => Array.from({ length: count }, () => ({ type: "rect", width: 1, height: 1 }));

test("a design at a limit is accepted, and one past it is refused with the limit", (t) => {
	for (const [accepted, refused, message] of [
		[{ imageWidth: 8192 }, { imageWidth: 8193 }, /limit of 8,192 px a side/],
		[{ scale: 6.8 }, { scale: 7 }, /8400×4410 px, over the limit of 8,192 px a side/],
		[{ layers: rects(500) }, { layers: rects(501) }, /limit of 500 layers/],
		[{ layers: nested(16) }, { layers: nested(17) }, /limit of 16 groups/],
	]) {
		t.notThrows(() => createRenderer(accepted));
		t.throws(() => createRenderer(refused), { message });
	}
});

test("groups that multiply, or contain themselves, are refused before they are expanded", (t) => {
	const wide = Array.from({ length: 12 }).reduce(
		(layers) => Array(400).fill({ type: "group", layers }),
		rects(1),
	);
	t.throws(() => createRenderer({ layers: wide }), { message: /limit of 500 layers/ });
	const loop = { layers: [{ type: "group", template: "loop" }] };
	t.throws(() => createRenderer({ templates: { loop }, template: "loop" }), {
		message: /limit of 16 groups/,
	});
});

test("a text, font or picture past its limit is refused", async (t) => {
	await t.throwsAsync(drawText("x".repeat(100_001)), { message: /limit of 100,000 characters/ });

	const fontPath = temporaryFile(t, "huge.ttf", "");
	truncateSync(fontPath, 64 * 2 ** 20 + 1);
	await t.throwsAsync(drawText("x", { fontPath }), { message: /limit of 64 MB/ });

	// A header alone, of a font that claims to unpack to a gigabyte.
	const header = Buffer.alloc(64, "wOF2");
	header.writeUInt32BE(2 ** 30, 16);
	await t.throwsAsync(drawText("x", { fontPath: temporaryFile(t, "bomb.woff2", header) }), {
		message: /limit of 64 MB/,
	});

	// A small JPEG whose header claims a huge size.
	const huge = await plain("red", 8, 8).jpeg().toBuffer();
	huge.writeUInt32BE(10_000 * 2 ** 16 + 10_001, huge.indexOf(Buffer.from([0xff, 0xc0])) + 5);
	const src = temporaryFile(t, "huge.jpg", huge);
	await t.throwsAsync(drawLayers([{ type: "image", src }]), {
		message: /10001×10000 px, over the limit of 100 megapixels/,
	});
});

for (const [shape, text] of Object.entries({
	"one word": "m".repeat(100_000),
	"nested tags": `${"<b><i>".repeat(7000)}x${"</i></b>".repeat(7000)}`,
	"combining marks": `x${"\u0301\u0323".repeat(49_999)}`,
	"mixed directions": "a א ".repeat(25_000),
	Thai: "น้ำตก".repeat(20_000),
})) {
	test(`the longest text draws inside its box as ${shape}`, async (t) => {
		const { ink } = await drawText(text, { minFontSize: 12, wrap: "balance" });
		t.true(ink.left >= 20 && ink.right <= 580 && ink.top >= 20);
	});
}
