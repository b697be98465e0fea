import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertOtherCard, assertSameCard, drawLayers, drawText, familiesIn } from "../../support/cards.js";
import { bundledFont, interFile, MONO, temporaryFile } from "../../support/files.js";
import { collectionOf, rectangleFont, withKernTable } from "../../support/made-fonts.js";
import { ELEVENTY, Site, SMALL, titledPages } from "../../support/site.js";

const SERIF = bundledFont("source-serif-4-latin-wght-normal.woff2");
const OPTICAL =
	"node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-opsz-normal.woff2";
const BAR = [600, 100, 0, 500, 700];

const widthOf = async (text, layer) => Math.round((await drawText(text, layer)).box.width);

test("fontFeatures turns features on and off, in each of its forms", async (t) => {
	t.true((await widthOf("1111")) < (await widthOf("0000")) - 20);
	for (const fontFeatures of ["tnum", ["tnum", "zero"], { tnum: 1 }])
		t.is(await widthOf("1111", { fontFeatures }), await widthOf("0000", { fontFeatures }));
	await assertOtherCard(
		t,
		drawText("36", { fontFeatures: "ss01" }),
		drawText("36", { fontFeatures: "kern" }),
	);
	t.true((await widthOf("AVAV", { fontFeatures: { kern: 0 } })) > (await widthOf("AVAV")) + 5);
});

test("fontVariations sets an axis, from the file of a package that has it", async (t) => {
	const font = "Recursive";
	t.true((await widthOf("iiii", { font })) < 80);
	t.is(await widthOf("iiii", { font, fontVariations: { MONO: 1 } }), 4 * 0.6 * 40);
});

test("a feature or an axis that the font lacks gets a warning that lists the font's own", async (t) => {
	const { warnings } = await drawText("Hello", { fontFeatures: "swsh", fontVariations: { wdth: 75 } });
	t.regex(warnings[0], /^layers\[0\]\.fontFeatures: .* has no "swsh".*It has .*tnum/);
	t.regex(warnings[1], /^layers\[0\]\.fontVariations: .* has no "wdth".*It has opsz, wght/);
	t.throws(() => createRenderer({ layers: [{ fontSize: 9, fontFeatures: "tabular" }] }), {
		message: /^layers\[0\]\.fontFeatures/,
	});
});

test("the optical size follows the drawn size, unless it is given", async (t) => {
	const [text, layer] = ["A title that has to shrink quite a lot to fit", { fontPath: OPTICAL, maxLines: 1 }];
	const fitted = await drawText(text, { ...layer, fontSize: "fit" });
	const at = (opsz) => drawText(text, { ...layer, fontSize: fitted.fontSize, fontVariations: { opsz } });
	await assertSameCard(t, fitted, at(fitted.fontSize));
	await assertOtherCard(t, fitted, at(60));
});

test("an italic uses a font's own slant", async (t) => {
	await assertSameCard(
		t,
		drawText("Slant", { font: "Recursive", fontStyle: "italic" }),
		drawText("Slant", { font: "Recursive", fontVariations: { slnt: -14 } }),
	);
});

test("a regular font file at a bold weight uses its package's bold, or else a synthetic bold", async (t) => {
	const inkAt = async (fontWeight) => (await drawText("Bold", { fontPath: MONO, fontWeight })).ink.count;
	t.true((await inkAt(700)) > 1.2 * (await inkAt(400)));
	await assertSameCard(
		t,
		drawText("Bold", { fontPath: interFile("latin-400-normal.woff2"), fontWeight: 700 }),
		drawText("Bold", { fontWeight: 700 }),
	);
});

test("a font with only a kern table is kerned", async (t) => {
	const font = withKernTable(rectangleFont("Old", { A: BAR, V: BAR }), "AV", -150);
	const fontPath = temporaryFile(t, "old.otf", font);
	t.is(await widthOf("AV", { fontPath }), 48 - 6);
	t.is(await widthOf("VA", { fontPath }), 48);
	t.is(await widthOf("AV", { fontPath, fontFeatures: { kern: 0 } }), 48);
});

test("a letter that a font lacks is made from its base and its mark", async (t) => {
	const font = rectangleFont("Parts", { u: [600, 100, 0, 500, 500], "\u0308": [0, -400, 600, -200, 700] });
	const fontPath = temporaryFile(t, "parts.otf", font);
	t.deepEqual(await familiesIn("ü", { fontPath }), ["Parts"]);
	t.true((await drawText("ü", { fontPath })).ink.height > (await drawText("u", { fontPath })).ink.height + 5);
});

test("a collection gives its first family, or the one that font names, at the weight asked for", async (t) => {
	const [regular, bold] = [400, 700].map((weight) => interFile(`latin-${weight}-normal.woff2`));
	const fontPath = temporaryFile(t, "all.ttc", await collectionOf(MONO, regular, bold, SERIF));
	for (const [layer, same] of [
		[{}, MONO],
		[{ font: "Source Serif 4" }, SERIF],
		[{ font: "Inter", fontWeight: 700 }, bold],
	])
		await assertSameCard(
			t,
			drawText("Member", { fontPath, ...layer }),
			drawText("Member", { fontPath: same }),
		);
	// Browsers cannot load a collection, so an SVG card embeds only the font that it uses.
	const { svg } = await drawText("Member", { fontPath }, { format: "svg" });
	t.is(Buffer.from(/base64,(.{8})/.exec(svg)[1], "base64").toString("latin1", 0, 4), "\0\x01\0\0");
});

test("a system font is found inside a collection, whatever the file is called", async (t) => {
	const folder = { linux: ".fonts", darwin: "Library/Fonts", win32: "Microsoft/Windows/Fonts" }[
		process.platform
	];
	const withFont = (font) => ({ ...SMALL, layers: [{ ...SMALL.layers[0], ...font }] });
	const site = new Site(t, withFont({ font: "Source Code Pro" }), {
		...titledPages({ a: "Hello" }),
		[`home/${folder}/bundle.ttc`]: await collectionOf(SERIF, MONO),
	});
	await site.script([ELEVENTY], { HOME: site.path("home"), LOCALAPPDATA: site.path("home") });
	t.deepEqual(site.card("a"), (await createRenderer(withFont({ fontPath: MONO })).render("Hello")).data);
});

test("theme.fontPath gives every built-in template its font", async (t) => {
	for (const template of ["default", "minimal", "photo", "seal"]) {
		const design = { template, theme: { fontPath: MONO }, siteName: "Notes", format: "svg" };
		const { svg } = await drawLayers(undefined, ["Title", "Description"], design);
		t.deepEqual(
			[...new Set(svg.match(/(?<=font-family:")[^"]+(?= \w{8}")/g))],
			["Source Code Pro"],
			template,
		);
	}
});
