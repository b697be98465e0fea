import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import sharp from "sharp";
import { assertSameCard, drawLayers } from "../support/cards.js";
import { temporaryFile, temporaryFolder, writeFiles } from "../support/files.js";
import { drawHtml, heading, WINDOW } from "../support/html-cards.js";
import { assertColor, BLUE, halves, inkOf, pixelsOf, RED, WHITE } from "../support/pixels.js";

const RED_BOX = '<div style="width: 100px; height: 50%; background: red"></div>';

test("a fragment has the card's height and no margin, and a document is as in a browser", async (t) => {
	t.like((await drawHtml(RED_BOX)).ink, { left: 0, top: 0, width: 100, height: 150 });
	const padded = '<!doctype html><div style="width: 100px; height: 20px; padding: 10px; background: red">';
	t.like((await drawHtml(padded)).ink, { left: 8, top: 8, width: 120, height: 40 });
});

test("an html function may be async, and gets the texts by name and by index, and the card's size", async (t) => {
	let seen;
	const html = async (context) => {
		seen = context;
		return `${context.texts[0]}, ${context.texts.description}, ${context.texts.tags}.${context.texts.image}`;
	};
	const renderer = createRenderer({ html, theme: "dark", siteName: "Notes" });
	const { layers } = await renderer.render(["One", "Two", "", "", ["a", "b"]], undefined, "posts/a");
	t.deepEqual(layers[0].lines, ["One, Two, a · b."]);
	t.like(seen, {
		slug: "posts/a",
		width: 1200,
		height: 630,
		siteName: "Notes",
		theme: { background: "#0c1122" },
	});
	t.like(seen.safeArea, { x: 48, y: 48, width: 1104, height: 502 });
});

test("html, layers and template take each other's place as overrides", async (t) => {
	const [layers, html] = [[{ fontSize: 40 }], heading()];
	const typesWith = async (design, overrides) =>
		(await createRenderer({ ...WINDOW, ...design }).render("A", overrides)).layers.map(({ type }) => type);
	t.deepEqual(await typesWith({ layers }, { html }), ["html"]);
	t.deepEqual(await typesWith({ html }, { layers }), ["text"]);
	t.deepEqual(await typesWith({ templates: { own: { html } }, template: "own" }), ["html"]);
	t.false((await typesWith({ html }, { template: "minimal" })).includes("html"));
	t.regex((await drawHtml(html, "A", { layers })).warnings[0], /^html: takes the place of layers/);
});

test("HTML is drawn in every size, scale and format", async (t) => {
	const html = `<style>body { background: red } @media (orientation: portrait) { body { background: blue } }</style>`;
	for (const [design, size, color] of [
		[{ format: "jpeg" }, [1200, 630], RED],
		[{ format: "webp", size: "tall" }, [630, 1200], BLUE],
		[{ format: "png", scale: 0.333 }, [400, 210], RED],
		[{ format: "svg", scale: 2 }, [2400, 1260], RED],
	]) {
		const { data } = await createRenderer({ html, ...design }).render();
		const { format, width, height } = await sharp(data).metadata();
		t.deepEqual([format, width, height], [design.format, ...size]);
		assertColor(t, (await pixelsOf(data)).at(width - 1, height - 1), color);
	}
	t.like((await drawHtml(RED_BOX, [], { scale: 2 })).ink, { width: 200, height: 300 });
});

test("an html layer is a window of its own, over the layers below and beside others", async (t) => {
	const baseImagePath = temporaryFile(t, "base.png", await halves(600, 300).png().toBuffer());
	const html = ({ texts }) =>
		`<div style="width: 50vw; height: 100%; background: white">${texts.title}</div>`;
	const layers = [
		{ type: "html", html, x: 100, y: 50, width: 400, height: 100 },
		{ fontSize: 20, x: 100, y: 200 },
		{ type: "html", html: '<body style="background: lime">', x: 580, y: -10, width: 50, height: 31 },
	];
	const card = await drawLayers(layers, "Hello", { baseImagePath });
	t.deepEqual(
		card.layers.map(({ lines }) => lines),
		[["Hello"], ["Hello"], []],
	);
	t.like(
		inkOf(card.pixels, (...channels) => Math.min(...channels) > 250),
		{ left: 100, top: 50, right: 300, bottom: 150 },
	);
	assertColor(t, card.pixels.at(400, 100), BLUE);
	t.like(
		inkOf(card.pixels, (red, green) => green > 250 && red < 5),
		{ left: 580, top: 0, right: 600, bottom: 21 },
	);
});

test("outside Eleventy a template file is Liquid, with includes and addresses beside it", async (t) => {
	const folder = temporaryFolder(t);
	const source =
		"---\npermalink: false\n---\n{% include 'part' %}{% for tag in tags %}#{{ tag }} {% endfor %}{{ date }}, {{ date | date: '%Y' }}, {{ author.name }}";
	writeFiles(folder, {
		"card.liquid": source,
		"windows.html": Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le"),
		"part.liquid": '<img src="dot.png" width="20"><h1>{{ title | upcase }}</h1>',
		"dot.png": await halves().png().toBuffer(),
	});
	const texts = { title: "Hello", tags: ["a", "b"], date: new Date("2026-09-20"), author: { name: "Ann" } };
	const [card, onWindows] = ["card.liquid", "windows.html"].map((name) =>
		drawHtml(undefined, texts, { template: `${folder}/${name}` }),
	);
	t.deepEqual((await card).lines, ["HELLO", "#a #b September 20, 2026, 2026, Ann"]);
	await assertSameCard(t, card, onWindows);
});

test("prefers-color-scheme follows the lightness of the theme's background", async (t) => {
	const html = "<style>@media (prefers-color-scheme: dark) { body { background: blue } }</style>";
	assertColor(t, (await drawHtml(html)).pixels.at(5, 5), WHITE);
	assertColor(t, (await drawHtml(html, [], { theme: "dark" })).pixels.at(5, 5), BLUE);
	for (const [theme, color] of [
		[{ text: "teal", background: "white" }, WHITE],
		[{ text: "tomato", background: "black" }, BLUE],
	])
		assertColor(t, (await drawHtml(html, [], { theme })).pixels.at(5, 5), color);
});

test("an error names the option, or the template and its line", async (t) => {
	const broken = temporaryFile(t, "card.liquid", "<h1>\n\n{{ title | nonesuch }}</h1>");
	for (const [design, message] of [
		[{ html: () => undefined }, /^html: expected the function to return a string or JSX, got nothing/],
		[{ html: ({ texts }) => texts.nothing.length }, /^html threw at design\.test\.js:\d+: Cannot read/],
		[{ template: "./gone.html" }, /^template "\.\/gone\.html" was not found at/],
		[{ template: broken }, /card\.liquid": undefined filter: nonesuch.*line:3/],
		[
			{ template: temporaryFile(t, "card.njk", "") },
			/outside Eleventy, a template is an \.html or a \.liquid file/,
		],
		[{ html: '<img src="gone.png">' }, /^html: "gone\.png" was not found/],
		[{ html: '<link rel="stylesheet" href="gone.css">' }, /^html: "gone\.css" was not found/],
		[{ layers: [{ type: "html", html: "<img src=a.png>" }] }, /^layers\[0\]\.html: "a\.png" was not found/],
	])
		await t.throwsAsync(createRenderer(design).render("A"), { name: "ShareCardError", message });
	t.throws(() => createRenderer({ html: 5 }), {
		message: /^html: expected HTML, or a function that returns it, got 5/,
	});
	t.throws(() => createRenderer({ layers: [{ type: "html" }] }), { message: /either html or template/ });
});

test("HTML over a limit gets an error that names the limit, and HTML within the limits is drawn", async (t) => {
	for (const [html, message] of [
		["x".repeat(10 * 2 ** 20 + 1), /over the limit of 10 MB of HTML/],
		["<br>".repeat(1_000_000), /over the limit of 20,000 elements/],
		["<div>".repeat(1_000_000), /over the limit of 256 elements inside one another/],
	])
		await t.throwsAsync(drawHtml(html), { name: "ShareCardError", message });
	t.deepEqual((await drawHtml(`${"<div>".repeat(254)}Deep`)).lines, ["Deep"]);
});

test("a template's tag in a plain string gets a warning", async (t) => {
	const { warnings } = await createRenderer({ html: "<h1>{{ title }}</h1>" }).render("A");
	t.regex(warnings.join(), /^html: a string is no template, so "{{ title }}" is not filled in/);
});
