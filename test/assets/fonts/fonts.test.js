import { readFileSync, writeFileSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import fc from "fast-check";
import { assertOtherCard, assertSameCard, drawText, familiesIn, seeded } from "../../support/cards.js";
import { bundledFont, interFile, MONO, temporaryFile } from "../../support/files.js";
import { difference, inkAgreement, inkPoints } from "../../support/pixels.js";

const SERIF = bundledFont("source-serif-4-latin-wght-normal.woff2");

test("TTF, OTF and WOFF files draw their own letters", async (t) => {
	const [ttf, otf, woff, inter] = await Promise.all(
		[
			MONO,
			bundledFont("SourceCodePro-Regular.otf"),
			bundledFont("SourceCodePro-Regular.otf.woff"),
			undefined,
		].map((fontPath) => drawText("millimetres wide", { fontPath })),
	);
	// Each letter of this font is 0.6 em wide.
	for (const card of [ttf, otf, woff]) t.is(Math.round(card.box.width), 16 * 0.6 * 40);
	t.true(inkAgreement(ttf.pixels, otf.pixels, 1) > 0.99);
	t.true(inkAgreement(ttf.pixels, inter.pixels, 1) < 0.8);
	await assertSameCard(t, otf, woff);
});

test("WOFF2 and WOFF draw the same, and a file is read by its content, not its name", async (t) => {
	const misnamed = temporaryFile(t, "font.ttf", readFileSync(interFile("latin-700-normal.woff2")));
	for (const fontPath of [
		interFile("latin-700-normal.woff"),
		interFile("latin-700-normal.woff2"),
		misnamed,
	]) {
		const [byPath, byName] = await Promise.all(
			[{ fontPath }, { fontWeight: 700 }].map((font) => drawText("Hamburg", font)),
		);
		t.true(difference(byPath.pixels, byName.pixels).largest < 16);
	}
});

test("lines wrap on kerned widths", async (t) => {
	const widthOf = async (text) => (await drawText(text)).box.width;
	const [kerned, a, v] = await Promise.all(["AVAV AVAV", "AA AA", "VVVV"].map(widthOf));
	t.true(kerned < a + v - 8);
	t.deepEqual((await drawText("AVAV AVAV", { maxWidth: kerned + 0.5 })).lines, ["AVAV AVAV"]);
	t.deepEqual((await drawText("AVAV AVAV", { maxWidth: kerned - 0.5 })).lines, ["AVAV", "AVAV"]);
});

test("with only the latin file named, other alphabets come from its family", async (t) => {
	const fontPath =
		"node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2";
	const text = "Łódź Đường phố Київ Αθήνα";
	t.deepEqual(await familiesIn(text, { fontPath }), ["Source Serif 4"]);
	await assertSameCard(
		t,
		drawText(text, { fontPath: interFile("latin-700-normal.woff2") }),
		drawText(text, { fontWeight: 700 }),
	);
});

test("weight and style are matched as in CSS", async (t) => {
	const files = ["300-normal", "500-normal", "800-normal", "300-italic"].map((name) =>
		interFile(`latin-${name}.woff2`),
	);
	for (const [asked, index] of [
		[{ fontWeight: 400 }, 1],
		[{ fontWeight: 350 }, 0],
		[{ fontWeight: 550 }, 2],
		[{ fontWeight: 300, fontStyle: "italic" }, 3],
	]) {
		await assertSameCard(
			t,
			drawText("Match", { fontPath: files, ...asked }),
			drawText("Match", { fontPath: files[index] }),
		);
	}
});

test("a variable font follows fontWeight, by path and by name", async (t) => {
	const inkAt = async (fontWeight) => (await drawText("Weight", { fontPath: SERIF, fontWeight })).ink.count;
	const [light, between, bold] = await Promise.all([250, 480, 850].map(inkAt));
	t.true(light < between && between < bold);
	await assertSameCard(
		t,
		drawText("Weight", { font: "Source Serif 4", fontWeight: 480 }),
		drawText("Weight", { fontPath: SERIF, fontWeight: 480 }),
	);
});

test("a font that is not installed gives Inter and a warning, and sans-serif gives no warning", async (t) => {
	const card = await drawText("Hello", { font: "Nonesuch Display" });
	t.regex(
		card.warnings[0],
		/layers\[0\]\.font: "Nonesuch Display" is not installed.*npm install @fontsource\/nonesuch-display/,
	);
	await assertSameCard(t, card, drawText("Hello"));
	t.deepEqual((await drawText("Hello", { font: "sans-serif" })).warnings, []);
	t.deepEqual(await familiesIn("Hello", { font: "Nonesuch, 'Source Serif 4', serif" }), ["Source Serif 4"]);
});

test("fallback goes by whole clusters, through fontFallback first", async (t) => {
	// The file has the letter, but not the mark.
	t.deepEqual(await familiesIn("o\u0323\u0302", { fontPath: SERIF }), ["Inter"]);
	t.regex((await familiesIn("1\ufe0f\u20e3", { fontPath: SERIF })).join(), /^Twemoji[^,]*$/);
	t.regex((await familiesIn("骨", { fontFallback: "Noto Sans KR" }))[0], /^Noto Sans KR/);
});

test("the language picks among the fonts that share Han characters", async (t) => {
	t.regex((await familiesIn("骨", { lang: "ja" }))[0], /^Noto Sans JP/);
	t.regex((await familiesIn("骨", { lang: "zh" }))[0], /^Noto Sans SC/);
	t.is((await familiesIn("骨を直す")).length, 1);
});

test("an emoji is one colour picture that is never split, while digits and © stay text", async (t) => {
	const colored = ({ pixels }) => inkPoints(pixels, (red, _green, blue) => Math.abs(red - blue) > 60).length;
	for (const emoji of ["👩🏽‍💻", "🇧🇷", "❤️", "1️⃣"]) {
		const card = await drawText(emoji);
		t.true(colored(card) > 100 && card.ink.width < 50, emoji);
		t.deepEqual((await drawText(emoji.repeat(3), { maxWidth: 60 })).lines, [emoji, emoji, emoji]);
	}
	t.deepEqual(await familiesIn("© 2026 #1 ™"), ["Inter"]);
	await assertOtherCard(t, drawText("👩🏽‍💻"), drawText("👩🏿‍💻"));
});

test("a file that is no font gets an error with the option, the file and the cause", async (t) => {
	const cases = [
		["gone.woff2", /was not found at .*Check the path/],
		[
			temporaryFile(t, "a.woff2", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"),
			/Git LFS pointer.*git lfs pull/,
		],
		[temporaryFile(t, "a.ttf", "<!DOCTYPE html><title>404</title>"), /is an HTML page/],
		[temporaryFile(t, "a.otf", ""), /is empty/],
		[temporaryFile(t, "a.woff2", readFileSync(SERIF).subarray(0, 4000)), /is damaged/],
	];
	for (const [fontPath, cause] of cases) {
		const { message } = await t.throwsAsync(drawText("Hello", { fontPath }), {
			name: "ShareCardError",
			message: cause,
		});
		t.true(message.startsWith(`layers[0].fontPath: "${fontPath}"`), message);
	}
});

test("a damaged font either draws or throws a ShareCardError", async (t) => {
	const originals = [
		MONO,
		bundledFont("SourceCodePro-Regular.otf"),
		interFile("latin-400-normal.woff"),
		SERIF,
	].map((file) => readFileSync(file));
	// Most damage goes to the start, where the directory and the describing tables are.
	const hit = fc.tuple(fc.oneof(fc.nat(400), fc.nat(8000), fc.nat()), fc.constantFrom(0, 1, 127, 255));
	const file = temporaryFile(t, "font", "");
	await fc.assert(
		fc.asyncProperty(
			fc.constantFrom(...originals),
			fc.array(hit, { minLength: 1, maxLength: 12 }),
			fc.option(fc.nat()),
			async (original, hits, cut) => {
				const bytes = Buffer.from(original);
				for (const [at, value] of hits) bytes[at % bytes.length] = value;
				writeFileSync(file, bytes.subarray(0, cut ?? undefined));
				const renderer = createRenderer({
					imageWidth: 200,
					imageHeight: 60,
					layers: [{ fontPath: file, fontSize: 20 }],
				});
				const error = await renderer.render("Office é").then(
					() => undefined,
					(thrown) => thrown,
				);
				t.is(error?.name ?? "ShareCardError", "ShareCardError", error?.stack);
			},
		),
		seeded(60),
	);
});
