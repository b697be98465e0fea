import test from "ava";
import { drawLayers, drawText } from "../support/cards.js";

const LONG = "A title that goes on for rather longer than anyone had planned ".repeat(5).trim();

test("each form of y puts the baselines where it says", async (t) => {
	// An H stands exactly on its baseline.
	const bottomOf = async (y, text = "H", more = {}) => (await drawText(text, { y, ...more })).ink.bottom;
	t.is(await bottomOf(50), 90);
	t.is(await bottomOf({ from: "top", value: 50 }), 90);
	t.is(await bottomOf(50, "H\nH"), 90 + 48);
	t.is(await bottomOf(50, "H\nH", { lineSpacing: -10 }), 90 + 38);
	t.is(await bottomOf({ from: "bottom", value: 50 }, "H\nH\nH"), 250);
	const { box } = await drawText("H\nH", { y: { from: "center", value: 20 } });
	t.is(box.y + box.height / 2, 170);
});

test("below and above follow a layer's real height, or take the place of a skipped one", async (t) => {
	const layers = [
		{ name: "title", fontSize: 30, y: 100 },
		{ fontSize: 20, y: { below: "title", value: 10 } },
		{ fontSize: 20, y: { above: "title", value: 10 } },
	];
	for (const title of ["One", "One\nTwo\nThree"]) {
		const [middle, below, above] = (await drawLayers(layers, [title, "Below", "Above"])).layers.map(
			({ box }) => box,
		);
		t.is(below.y, middle.y + middle.height + 10);
		t.is(above.y + above.height, middle.y - 10);
	}
	t.is((await drawLayers(layers, ["", "Below"])).layers[0].box.y, 100);
});

test("align puts the text on its side, and start and end follow the text's direction", async (t) => {
	const sideOf = async (text, align) => {
		const { box } = await drawText(text, { align });
		return Math.round(((box.x - 20) / (560 - box.width)) * 100) + 0;
	};
	const aligns = ["start", "end", "left", "center", "right"];
	t.deepEqual(await Promise.all(aligns.map((align) => sideOf("Hello", align))), [0, 100, 0, 50, 100]);
	t.deepEqual(await Promise.all(aligns.map((align) => sideOf("שלום", align))), [100, 0, 0, 50, 100]);
});

test("text shrinks no further than it must, then ends in an ellipsis with a warning", async (t) => {
	const text = "Just a little too long for one single line";
	const shrunk = await drawText(text, { maxLines: 1, minFontSize: 10 });
	t.like(shrunk, { lines: [text], warnings: [] });
	t.is((await drawText(text, { fontSize: shrunk.fontSize + 1 })).lines.length, 2);

	const cut = await drawText(LONG, { maxLines: 2, minFontSize: 30 });
	t.is(cut.fontSize, 30);
	t.regex(cut.lines[1], /\w…$/);
	t.true(LONG.startsWith(cut.lines.join(" ").slice(0, -1)));
	t.regex(cut.warnings[0], /cut short/);
});

test("maxHeight and the card's edge both bound the text", async (t) => {
	const bounded = await drawText(LONG, { maxHeight: 100 });
	t.true(bounded.lines.length === 2 && bounded.ink.bottom <= 120);
	const open = await drawText(LONG, { y: { from: "bottom", value: 20 } });
	t.true(open.ink.top > 0 && open.lines.at(-1).endsWith("…"));
});

test("minLineGap moves lines apart only where their ink needs it", async (t) => {
	const heightOf = async (text, layer) => (await drawText(text, { lineSpacing: -14, ...layer })).ink.height;
	t.is(await heightOf("on\nan", { minLineGap: 4 }), await heightOf("on\nan"));
	const [upper, lower] = [await heightOf("gy"), await heightOf("ÅÉ")];
	t.true((await heightOf("gy\nÅÉ")) < upper + lower);
	t.true(Math.abs((await heightOf("gy\nÅÉ", { minLineGap: 4 })) - (upper + 4 + lower)) <= 1);
});

test("balanced wrapping evens out the same number of lines", async (t) => {
	const text = "The last word stands all on its own";
	t.deepEqual((await drawText(text)).lines, ["The last word stands all on", "its own"]);
	t.deepEqual((await drawText(text, { wrap: "balance" })).lines, ["The last word", "stands all on its own"]);
});

test("compact wrapping shrinks a text by up to a fifth to save a line, and never below minFontSize", async (t) => {
	const draw = (text, minFontSize) => drawText(text, { wrap: "compact", minFontSize });
	const saved = await draw("The last word stands on its own", 10);
	t.is(saved.lines.length, 1);
	t.true(saved.fontSize >= 32 && saved.box.width > 540, "it is as large as fits on that line");
	t.like(await draw("The last word stands on its own", 40), {
		fontSize: 40,
		lines: ["The last word", "stands on its own"],
	});
	t.like(await draw("The last word of this line stands all on its own", 10), { fontSize: 40 });
});

test("text that has no room at all is left out with a warning", async (t) => {
	t.regex((await drawText("Lost", { x: 700 })).warnings[0], /has no room on the 600×300 card/);
});
