import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { assertOtherCard, assertSameCard, drawText, render } from "../../support/cards.js";
import { MONO } from "../../support/files.js";
import { drawHtml, WINDOW } from "../../support/html-cards.js";
import { ELEVENTY, Site, titledPages } from "../../support/site.js";

const lines = (families) =>
	families.map((family) => `<div style='font: 16px/18px ${family}'>Hamburg Жж</div>`).join("");
const [SANS, SERIF, MONOSPACE] = ["Inter", '"Source Serif 4"', '"JetBrains Mono"'];

test("a generic family gives the bundled font of its class, whatever follows it", async (t) => {
	const cases = Object.entries({
		"system-ui, Oswald": SANS,
		"-apple-system, BlinkMacSystemFont, Roboto, sans-serif": SANS,
		"-apple-system, Oswald, serif": "Oswald",
		"ui-rounded": SANS,
		serif: SERIF,
		'"serif"': SERIF,
		"UI-Serif, Georgia": SERIF,
		"emoji, math": SERIF,
		"ui-monospace, Menlo": MONOSPACE,
		"Oswald, monospace": "Oswald",
	});
	const card = await drawHtml(lines(cases.map(([list]) => list)));
	await assertSameCard(t, card, drawHtml(lines(cases.map(([, family]) => family))));
	t.deepEqual(card.warnings, []);
	t.regex((await drawHtml(lines(["cursive"]))).warnings.join(), /no cursive font .* so Inter is drawn/);
});

test("text layers and theme.font take generic families too, and fontFallback comes before one that ends a list", async (t) => {
	const serif = await drawText("Hello", { font: "Source Serif 4" });
	await assertSameCard(t, serif, drawText("Hello", { font: "serif", fontFallback: "Oswald" }));
	await assertSameCard(t, serif, drawText("Hello", { font: "Nonesuch, monospace", fontFallback: "serif" }));
	await assertSameCard(
		t,
		drawHtml("Hello", [], { theme: { font: "serif" } }),
		drawHtml(`<div style='font-family: ${SERIF}'>Hello`),
	);
});

test("a family after a generic one draws the characters that the bundled font lacks", async (t) => {
	const draw = (family) => drawHtml(`<p style='font: 60px/1 ${family}'>骨`);
	await assertSameCard(t, draw('sans-serif, "Noto Sans TC"'), draw('Inter, "Noto Sans TC"'));
	await assertOtherCard(t, draw('sans-serif, "Noto Sans TC"'), draw('sans-serif, "Noto Sans JP"'));
});

test("a system font is drawn where a list names it before any generic family, and nowhere else", async (t) => {
	const folders = { linux: ".fonts", darwin: "Library/Fonts", win32: "Microsoft/Windows/Fonts" };
	const html = lines([
		'"Source Code Pro", serif',
		'system-ui, "Source Code Pro"',
		'-apple-system, "Source Code Pro"',
	]);
	const site = new Site(
		t,
		{ ...WINDOW, html },
		{
			...titledPages({ a: "Hello" }),
			[`home/${folders[process.platform]}/SourceCodePro.ttf`]: readFileSync(MONO),
		},
	);
	await site.script([ELEVENTY], { HOME: site.path("home"), LOCALAPPDATA: site.path("home") });
	const face = `<style>@font-face { font-family: Own; src: url("${pathToFileURL(MONO)}") }</style>`;
	t.deepEqual(
		site.bytes("_site/share-cards/a.png"),
		(await drawHtml(face + lines(["Own", SANS, SANS]))).data,
	);
});

test("an absent system font gives the bundled font of its class, and a warning that names no package", async (t) => {
	const cases = Object.entries({
		Georgia: SERIF,
		"Georgia, serif": SERIF,
		'"Times New Roman"': SERIF,
		Arial: SANS,
		'"Segoe UI", Helvetica': SANS,
		Menlo: MONOSPACE,
		"Menlo, serif": SERIF,
	});
	const card = await drawHtml(lines(cases.map(([list]) => list)));
	await assertSameCard(t, card, drawHtml(lines(cases.map(([, family]) => family))));
	t.deepEqual(
		card.warnings.map((warning) => /"(.+?)" is not installed.*Write "(.+?)"/.exec(warning).slice(1).join()),
		["Georgia,serif", "Times New Roman,serif", "Arial,sans-serif", "Segoe UI,sans-serif", "Menlo,monospace"],
	);
	t.notRegex(card.warnings.join(), /npm/);
});

test("one missing font gets one warning, in a card and over a build", async (t) => {
	const html = "<h1>{{ title }}</h1><p>বাংলা <b>ভাষা</b> <i>লিপি</i>।";
	const site = new Site(
		t,
		{ ...WINDOW, template: "card.njk" },
		{
			...titledPages({ a: "আমার", b: "সোনার" }),
			"src/_includes/card.njk": html,
		},
	);
	const warnings = (await site.build()).output.match(/Warning.*/g);
	t.is(warnings.length, 1);
	t.regex(warnings[0], /cards "a", "b": .*npm install @fontsource\/noto-sans-bengali/);

	const layers = [
		{ fontSize: 30, font: "Noto Sans Cuneiform" },
		{ fontSize: 30, y: 100 },
	];
	t.is((await render({ ...WINDOW, layers }, ["𒀀", "𒀁"])).warnings.length, 1);
});
