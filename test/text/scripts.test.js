import test from "ava";
import { drawText, SHARED_FONTS } from "../support/cards.js";
import { inkOf } from "../support/pixels.js";
import { SAMPLES } from "../support/samples.js";

// How each script looks is compared with Chromium, in test/browser.

const withoutSpaces = (text) => text.replace(/\s/g, "");

for (const [script, { text, rtl }] of Object.entries(SAMPLES)) {
	test(`${script} finds its font, wraps whole, and starts at its own side`, async (t) => {
		const { warnings, lines, ink } = await drawText(text, {}, SHARED_FONTS);
		t.deepEqual(warnings, []);
		t.true(lines.length > 1);
		t.is(withoutSpaces(lines.join("")), withoutSpaces(text));
		t.true(ink.left >= 20 && ink.right <= 580);
		const short = await drawText(lines[0].slice(0, 4), {}, SHARED_FONTS);
		t.true(rtl ? short.ink.right > 570 : short.ink.left < 30);
	});
}

test("Arabic letters join, and Devanagari consonants form conjuncts", async (t) => {
	const widthOf = async (text) => (await drawText(text)).box.width;
	t.true((await widthOf("ببببب")) < 0.6 * (await widthOf([..."ببببب"].join("\u200c"))));
	t.true((await widthOf("क्ष")) < 0.7 * (await widthOf("क्\u200cष")));
	t.is((await drawText("ببببب", { letterSpacing: 10 })).box.width, await widthOf("ببببب"));
});

test("a space takes the form that its font has for the script around it", async (t) => {
	const widthOf = async (text) => (await drawText(text, { font: "Noto Sans KR", lang: "ko" })).box.width;
	t.true(
		(await widthOf("산 산")) - (await widthOf("산산")) > (await widthOf("1 1")) - (await widthOf("11")) + 1,
	);
});

test("right-to-left text is in bidi order on every wrapped line", async (t) => {
	// Coloured squares show where each word ends up.
	const { lines, pixels } = await drawText("🟥 שלום abc 🟦\n🟩 abc עולם 🟨", { fontSize: 30 });
	const leftOf = (isColor) => inkOf(pixels, isColor).left;
	t.is(lines.length, 2);
	t.true(leftOf((r, g, b) => r > 200 && g < 80 && b < 100) > leftOf((r, _g, b) => r < 110 && b > 220) + 100);
	t.true(
		leftOf((r, g, b) => r < 140 && g > 160 && b < 110) >
			leftOf((r, g, b) => r > 240 && g > 190 && b < 110) + 100,
	);
});

test("Thai breaks between words, and Japanese never starts a line with a full stop", async (t) => {
	const words = new Set(
		Array.from(
			new Intl.Segmenter("th", { granularity: "word" }).segment(SAMPLES.Thai.text),
			({ index }) => index,
		),
	);
	for (let maxWidth = 130; maxWidth < 300; maxWidth += 17) {
		const thai = (await drawText(SAMPLES.Thai.text, { fontSize: 20, maxWidth }, SHARED_FONTS)).lines;
		for (let line = 1; line < thai.length; line++) t.true(words.has(thai.slice(0, line).join("").length));
		for (const line of (await drawText(SAMPLES.Japanese.text, { fontSize: 20, maxWidth }, SHARED_FONTS))
			.lines)
			t.notRegex(line, /^[。、]/);
	}
});
