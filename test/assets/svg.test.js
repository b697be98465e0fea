import { gzipSync } from "node:zlib";
import test from "ava";
import { drawLayers } from "../support/cards.js";
import { temporaryFile } from "../support/files.js";
import { assertColor, BLUE, plain, RED } from "../support/pixels.js";

const svg = (inner, attributes = 'viewBox="0 0 8 8"') =>
	`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${inner}</svg>`;
const square = (attributes) => `<rect width="8" height="8" ${attributes}/>`;
const embedding = (type, bytes) =>
	svg(`<image width="8" height="8" href="data:${type};base64,${bytes.toString("base64")}"/>`);
const draw = (t, file, design, layer) =>
	drawLayers([{ type: "image", src: temporaryFile(t, "logo.svg", file), ...layer }], [], design);

test("currentColor and the colour scheme follow the theme", async (t) => {
	const schemes = "<style>rect{fill:red}@media (prefers-color-scheme: dark){rect{fill:blue}}</style>";
	for (const [file, theme, color] of [
		[svg(square('fill="currentColor"')), { text: "red" }, RED],
		[svg(square('fill="currentColor"')), { text: "blue" }, BLUE],
		[svg(square('fill="currentColor"'), 'viewBox="0 0 8 8" color="red"'), "dark", RED],
		[svg(schemes + square("")), "light", RED],
		[svg(schemes + square("")), "dark", BLUE],
		[svg(square('fill="light-dark(red, blue)"')), "dark", BLUE],
	])
		assertColor(t, (await draw(t, file, { theme })).pixels.at(300, 150), color);
});

test("variables, modern colours, encodings and embedded pictures are drawn as a browser does", async (t) => {
	const red = square('fill="red"');
	const png = await plain("red", 8, 8).png().toBuffer();
	for (const file of [
		svg(`<style>:root{--a:var(--b);--b:red}.dark{--b:blue}</style>${square('fill="var(--a)"')}`),
		svg(`<style><![CDATA[svg{--a:255 0 0} svg > rect{fill:rgb(var(--a) / 100%)}]]></style>${square("")}`),
		svg(`<g style="--a:blue"/><g style="--a:red">${square('style="fill:var(--a, blue)"')}</g>`),
		svg(square('fill="var(--none, oklch(62.8% 0.2577 29.23))"')),
		svg(square('fill="color(srgb 1 0 0)"')),
		svg(square('fill="color-mix(in srgb, red 100%, blue)"')),
		svg(square('fill="hsl(0 100 50)"')),
		Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${svg(red)}`, "utf16le"),
		Buffer.from(svg(red), "utf16le").swap16(),
		`\n<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY red "#f00">]>${svg(square('fill="&red;"'))}`,
		gzipSync(svg(square('fill="lab(54.3 80.8 69.9)"'))),
		embedding("image/webp", await plain("red", 8, 8).webp({ lossless: true }).toBuffer()),
		embedding("image/gif", await plain("red", 8, 8).gif().toBuffer()),
		embedding("img/png", png),
		embedding("image/png", await plain("red", 1700, 1700).png({ compressionLevel: 0 }).toBuffer()),
	]) {
		t.log(String(file).slice(0, 200));
		const { pixels, warnings } = await draw(t, file);
		assertColor(t, pixels.at(300, 150), RED);
		t.deepEqual(warnings, []);
	}
	const layer = await drawLayers([{ type: "svg", markup: square('fill="oklch(62.8% 0.2577 29.23)"') }]);
	assertColor(t, layer.pixels.at(4, 4), RED);
});

test("an SVG is whole at its drawn size, whatever size it states", async (t) => {
	// Blue ends show whether anything is cropped.
	const bar = (width, height, x = 0, y = 0) =>
		`<g transform="translate(${x} ${y}) scale(${width / 100} ${height})"><path d="M0 0h100v1H0z" fill="#00f"/><path d="M2 0h96v1H2z" fill="#f00"/></g>`;
	for (const [file, ratio] of [
		[svg(bar(48_000, 12_000), 'viewBox="0 0 48000 12000"'), 4],
		[svg(bar(10.583, 2.4), 'viewBox="0 0 10.583 2.4"'), 10.583 / 2.4],
		[svg(bar(10.583, 2.4), 'width="10.583mm" height="2.4mm" viewBox="0 0 10.583 2.4"'), 10.583 / 2.4],
		[svg(bar(0.4, 0.1), 'width="100%" viewBox="0,0,.4,.1"'), 4],
		[svg(bar(96, 24), 'width="1in" height=".25in"'), 4],
		[svg(bar(400, 100, 50, 70), ""), 4],
		[svg(bar(24, 6, -12, -3), ""), 4],
	]) {
		t.log(file);
		const { pixels, ink } = await draw(t, file, {}, { fit: "contain" });
		t.true(Math.abs(ink.width - 600) <= 2 && Math.abs(ink.height - 600 / ratio) <= 2, JSON.stringify(ink));
		for (const [x, color] of [
			[9, BLUE],
			[15, RED],
			[584, RED],
			[590, BLUE],
		])
			assertColor(t, pixels.at(x, 150), color);
	}
});

test("each part of an SVG that cannot be drawn gets a warning", async (t) => {
	for (const [inner, warning] of [
		["<text>Acme</text>", /has <text>.*Convert it to outlines/],
		['<image href="photo.png" width="8" height="8"/>', /links to "photo.png", which is left out/],
		['<use href="sprite.svg#a"/>', /links to "sprite.svg#a"/],
		["<foreignObject/>", /<foreignObject>/],
		['<image href="data:image/heic;base64,AAAA"/>', /embeds a picture that cannot be read/],
		[square('fill="var(--brand)"'), /uses var\(--brand\) and does not define it/],
		[
			`<style>.a{--c:red}.b{--c:blue}rect{fill:var(--c)}</style>${square('class="a"')}${square('class="b"')}`,
			/gives --c several values/,
		],
	]) {
		const { warnings } = await draw(t, svg(inner));
		t.is(warnings.length, 1, inner);
		t.regex(warnings[0], /^layers\[0\]\.src: ".*logo\.svg" /);
		t.regex(warnings[0], warning);
	}
	const { warnings } = await drawLayers([{ type: "svg", markup: '<image href="a.png"/>' }]);
	t.regex(warnings[0], /^layers\[0\]\.markup links to "a.png"/);
});
