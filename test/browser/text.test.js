import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { drawLayers, drawText } from "../support/cards.js";
import { interFile, MONO, ROOT, temporaryFile } from "../support/files.js";
import { withKernTable } from "../support/made-fonts.js";
import { difference, halves, inkAgreement, pixelsOf } from "../support/pixels.js";
import { SAMPLES } from "../support/samples.js";
import { launch } from "./chromium.js";

const AGREEMENT = 0.98;
let browser;
test.before(async () => {
	browser = await launch();
});
test.after.always(() => browser?.close());

async function screenshot(t, name, content) {
	const page = await browser.newPage({ viewport: { width: 600, height: 300 } });
	await page.goto(pathToFileURL(temporaryFile(t, name, content)).href);
	await page.evaluate(() => document.fonts.ready);
	const pixels = await pixelsOf(await page.screenshot());
	await page.close();
	return pixels;
}

/** Chromium's own layout of some markup, with the fonts loaded as a site loads them: by Fontsource's CSS. */
function inChromium(t, body, { font = "Inter", variable, lang = "en" } = {}) {
	const own = `@fontsource${variable ? "-variable" : ""}/${font.toLowerCase().replaceAll(" ", "-")}/index.css`;
	const links = [own, ...["400", "700", "400-italic"].map((style) => `@fontsource/inter/${style}.css`)].map(
		(sheet) => `<link rel="stylesheet" href="${pathToFileURL(`${ROOT}/node_modules/${sheet}`)}">`,
	);
	const style = `margin:0; font:40px/48px '${font}${variable ? " Variable" : ""}', Inter; text-rendering:geometricPrecision; text-spacing-trim:space-all`;
	return screenshot(
		t,
		"page.html",
		`<!doctype html><html lang="${lang}"><meta charset="utf-8">${links.join("")}<body style="${style}">${body}`,
	);
}

// The browser is given only the first baseline, which a script finds with an empty inline block.
// Spans have no height of their own, so that a fallback font's metrics do not move a line.
const paragraph = (html, style = "", baseline = 60) =>
	`<div dir="auto" style="position:absolute; left:20px; width:560px; top:0; line-height:48px; ${style}"><span style="line-height:0"><i></i>${html}</span></div>
	<script>document.fonts.ready.then(() => {
		const mark = document.querySelector("i");
		mark.style.cssText = "display:inline-block";
		document.querySelector("div").style.top = ${baseline} - mark.getBoundingClientRect().top + "px";
		mark.remove();
	})</script>`;

function assertAgree(t, one, other) {
	const share = inkAgreement(one, other);
	t.log(`${(share * 100).toFixed(2)}% of the ink agrees`);
	t.true(share >= AGREEMENT);
}

async function assertSvgAgrees(t, text, layer) {
	const [raster, { svg }] = await Promise.all([
		drawText(text, layer),
		drawText(text, layer, { format: "svg" }),
	]);
	assertAgree(t, raster.pixels, await screenshot(t, "card.svg", svg));
}

for (const [script, sample] of Object.entries(SAMPLES)) {
	const layer = { font: sample.font, lang: sample.lang };
	test.serial(`${script} is set as Chromium sets it, as a raster and as SVG`, async (t) => {
		const { pixels, lines, baselines } = await drawText(sample.text, layer);
		// Where there are no spaces to go by, or phrases are kept whole, our lines end elsewhere by design.
		const html = /^(zh|ja|ko|th|lo|km|my)\b/.test(sample.lang) ? lines.join("<br>") : sample.text;
		// Tall letters push the first line down.
		const [, baseline] = /^M\d+ (\d+)/.exec(baselines);
		assertAgree(t, pixels, await inChromium(t, paragraph(html, "", baseline), sample));
		await assertSvgAgrees(t, sample.text, layer);
	});
}

test.serial("inline markup, letter spacing and centring are set as Chromium sets them", async (t) => {
	const text = "Reading <em>Emma</em> in the <strong>office</strong>, a chap\xadter at a time";
	const ours = await drawText(text, { letterSpacing: 2, align: "center" });
	assertAgree(t, ours.pixels, await inChromium(t, paragraph(text, "letter-spacing:2px; text-align:center")));
});

test.serial("features, axes, a slant and a synthetic bold are set as Chromium sets them", async (t) => {
	const text = "Hamburg 1011, with a lilt in it";
	const recursive = "node_modules/@fontsource-variable/recursive/files/recursive-latin-full-normal.woff2";
	const serif =
		"node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-opsz-normal.woff2";
	const kerned = temporaryFile(t, "old.ttf", withKernTable(readFileSync(MONO), "ll", -200));
	for (const [file, face, css, layer, shown = text] of [
		[recursive, "font-style:oblique 0deg 15deg", "font-style:oblique 14deg", { fontStyle: "italic" }],
		[recursive, "", "font-variation-settings:'MONO' 1", { fontVariations: { MONO: 1 } }],
		[serif, "", "", { fontSize: "fit", maxFontSize: 40 }],
		[interFile("latin-400-normal.woff2"), "", "font-kerning:none", { fontFeatures: { kern: 0 } }],
		[MONO, "", "font-weight:700", { fontWeight: 700 }],
		[kerned, "", "", {}, "llllllll"],
	]) {
		const fontPath = resolve(ROOT, file);
		const rule = `<style>@font-face{font-family:Own; src:url("${pathToFileURL(fontPath)}"); font-weight:${file === MONO ? 400 : "300 900"}; ${face}}</style>`;
		const theirs = await inChromium(t, rule + paragraph(shown, `font-family:Own; ${css}`));
		assertAgree(t, (await drawText(shown, { fontPath, ...layer })).pixels, theirs);
	}
});

for (const [name, path, data, text] of [
	[
		"a circle",
		{ circle: { cx: 300, cy: 150, r: 100 } },
		"M300 50A100 100 0 0 1 300 250A100 100 0 0 1 300 50",
		"Around the wide world, Việt",
	],
	["a curve", "M30 250C150 0 400 300 570 80", "M30 250C150 0 400 300 570 80", "Over hills and down dales"],
]) {
	test.serial(`text on ${name} is set as Chromium sets it, as a raster and as SVG`, async (t) => {
		const svg = `<svg width="600" height="300"><path id="p" d="${data}" fill="none"/><text><textPath href="#p">${text}</textPath></text></svg>`;
		assertAgree(t, (await drawText(text, { path })).pixels, await inChromium(t, svg));
		await assertSvgAgrees(t, text, { path });
	});
}

test.serial("the comparison fails on a wrong font", async (t) => {
	const { text } = SAMPLES.Latin;
	const wrong = await drawText(text, { font: "Source Serif 4" });
	t.true(inkAgreement(wrong.pixels, await inChromium(t, paragraph(text), SAMPLES.Latin)) < 0.9);
});

test.serial("SVG output keeps each styling of the raster", async (t) => {
	const arch = { path: "M30 250Q300 0 570 250", align: "center" };
	for (const [text, layer] of [
		["Flags 🇧🇷 and <code>code</code> 👩🏽‍💻", {}],
		["Slanted <b>and bold</b>", { fontPath: `${ROOT}/fonts/SourceCodePro-Regular.otf`, fontStyle: "italic" }],
		["A variable weight", { font: "Source Serif 4", fontWeight: 850 }],
		[
			"Narrow and spaced",
			{ scaleX: 0.7, letterSpacing: 4, stroke: { color: "red", width: 4 }, shadow: { x: 6, y: 6 } },
		],
		["مرحبا 12 Alps بالعالم", arch],
		["x<sup>2</sup>, H<sub>2</sub>O, <s>not</s> <u>under</u> <mark>lit</mark> → ∀ 🫩 𒀀", {}],
		["A gradient 1011", { color: "linear-gradient(90deg, red, navy)", fontFeatures: ["tnum", "ss01"] }],
		["Arbeitsunfähigkeitsbescheinigung", {}],
		["<u>Under</u> an <s>arch</s>", arch],
		["Narrow on an arch", { ...arch, scaleX: 0.7 }],
		["At the foot", { path: { circle: { cx: 300, cy: 150, r: 120 } }, side: "right", align: "center" }],
	]) {
		t.log(text);
		await assertSvgAgrees(t, text, layer);
	}
});

test.serial("SVG output draws every other kind of layer as the raster does", async (t) => {
	const src = temporaryFile(t, "halves.png", await halves().png().toBuffer());
	const layers = [
		{
			type: "rect",
			width: 200,
			fill: "radial-gradient(gold, transparent)",
			radius: 40,
			border: { color: "navy", width: 3 },
		},
		{
			type: "group",
			x: 220,
			y: 20,
			layers: [{ type: "image", src, width: 120, height: 120, radius: 60, opacity: 0.8 }],
		},
		{ type: "qr", value: "hello", x: 400, y: 20, size: 145 },
		{ type: "svg", y: 200, height: 50, markup: '<circle cx="300" cy="40" r="40" fill="teal"/>' },
	];
	const [raster, { svg }] = await Promise.all(
		["png", "svg"].map((format) => drawLayers(layers, [], { format, baseImagePath: src })),
	);
	t.true(difference(raster.pixels, await screenshot(t, "card.svg", svg)).mean < 0.5);
});
