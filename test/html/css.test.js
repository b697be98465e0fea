import test from "ava";
import fc from "fast-check";
import sharp from "sharp";
import { assertSameCard, SHARED_FONTS, seeded } from "../support/cards.js";
import { temporaryFolder, writeFiles } from "../support/files.js";
import { drawHtml } from "../support/html-cards.js";
import { assertColor, BLUE, halves, iconFile, plain, RED } from "../support/pixels.js";
import { startServer } from "../support/server.js";

// How whole cards look is compared with Chromium, in test/browser.

const box = (css) =>
	drawHtml(
		`<style>p { margin: 0; width: 10px; height: 10px; background: red }${css}</style><p id="a" class="b" style="top: 0">`,
	);

test("the cascade goes by importance, layer, specificity and order", async (t) => {
	for (const css of [
		"#a { width: 50px } .b.b.b { width: 1px }",
		".b { width: 1px } .b { width: 50px }",
		"p { width: 50px !important } #a { width: 1px }",
		"@layer one { #a { width: 1px } } p { width: 50px }",
		"@layer one, two; @layer two { p { width: 1px !important } } @layer one { p { width: 50px !important } }",
		":where(#a) { width: 1px } p { width: 50px }",
		"p { width: 50px; width: 5qq; width }",
		"p { color: ; ]; width: 50px } } { p { width: 1px }",
		"p { --a: var(--b); --b: var(--a); width: var(--a, 50px) }",
		"html { font-size: 25px } p { width: 2rem }",
		"@media (400px <= width < 601px) and (not (hover: hover)) { p { width: 50px } } @media (min-width: 601px) { p { width: 1px } }",
		"body { & > p { @media screen { width: 50px } } }",
		"p { width: clamp(50px, 1vw, 80px) }",
		"p { width: min(max(1px, 10%), 50px) }",
	])
		t.is((await box(css)).ink.width, 50, css);
});

test("CSS and elements that are not drawn get one warning each, and only where they apply", async (t) => {
	for (const [css, warning] of [
		["p, body { columns: 2 }", 'html: "columns: 2" is not drawn.'],
		["p { writing-mode: vertical-rl }", 'html: "writing-mode: vertical-rl" is not drawn.'],
		["p { --turn: rotateY(9deg); transform: var(--turn) }", 'html: "transform: rotateY(9deg)" is not drawn.'],
		["p { colour: red }", 'html: "colour: red" is not drawn.'],
		["p { height: 20 }", 'html: "height: 20" needs a unit, such as px.'],
		[
			"p { paint-order: stroke }",
			'html: "paint-order: stroke" is not drawn. Outline the text with text-shadow.',
		],
		["@container (width > 1px) { p { color: red } }", 'html: "@container (width > 1px)" is not drawn.'],
		["p::first-line { color: red }", "html: ::first-line is not drawn."],
		["p:nonesuch { color: red }", 'html: the selector "p:nonesuch" is not drawn.'],
		[
			"</style><script>document.write('Ran')</script><style>",
			"html: <script> is never run. Work its values out in the template.",
		],
		[
			'</style><svg width="0" height="0"><image href="a.png"/></svg><style>',
			'html: "a.png" in an <svg> is not drawn. Use <img>, or embed it.',
		],
		["</style><iframe></iframe><style>", "html: <iframe> is not drawn."],
	])
		t.like(await box(css), { warnings: [warning], lines: [] }, css);
	const harmless =
		"h1 { columns: 2 } p:hover { zoom: 2 } p { cursor: pointer; -moz-tab-size: 4; columns: 2; columns: auto; transition: all 1s }";
	t.deepEqual((await box(harmless)).warnings, []);
});

test("Tailwind's utilities work beside a template's own classes, which win", async (t) => {
	t.like((await drawHtml('<div class="ml-4 h-8 w-1/2 bg-red-500">')).ink, {
		left: 16,
		width: 300,
		height: 32,
	});
	t.is(
		(
			await drawHtml(
				'<style>.w-8 { height: 5px } :root { --spacing: 9px }</style><div class="w-8 ml-4 bg-black">',
			)
		).ink.width,
		584,
	);
	await assertSameCard(
		t,
		drawHtml('<script src="https://cdn.tailwindcss.com"></script><h1>Reset</h1>'),
		drawHtml('<h1 style="font: 16px/1.5 Inter; margin: 0">Reset</h1>'),
	);
});

test("pictures are drawn upright, in any format that a layer takes, and an empty src is none", async (t) => {
	const folder = temporaryFolder(t);
	const turned = await halves().rotate(180).jpeg().toBuffer();
	writeFiles(folder, {
		"turned.jpg": await sharp(turned).withMetadata({ orientation: 3 }).toBuffer(),
		"a b.avif": await halves().avif().toBuffer(),
		"large.webp": await halves(4000, 2000).webp().toBuffer(),
		"a.ico": iconFile([64, await halves(64, 64).png().toBuffer()]),
	});
	for (const name of ["turned.jpg", "a%20b.avif?v=2", "large.webp", "a.ico"]) {
		for (const html of [
			`<img src="" alt=""><img src="${folder}/${name}" width="200" height="100">`,
			`<div style="width: 200px; height: 100px; background: url('${folder}/${name}') 0 0 / 100% 100%">`,
		]) {
			const { pixels } = await drawHtml(html);
			assertColor(t, pixels.at(20, 50), RED, 20);
			assertColor(t, pixels.at(180, 50), BLUE, 20);
		}
	}
	assertColor(t, (await drawHtml(`<img src="${folder}/large.webp">`)).pixels.at(599, 299), RED, 20);
});

test("a downloaded stylesheet's addresses are its server's, and never files", async (t) => {
	const folder = temporaryFolder(t);
	const [red, blue] = await Promise.all(["red", "blue"].map((color) => plain(color).png().toBuffer()));
	writeFiles(folder, { "a.png": red });
	const css = `@import "site.css"; body { background: url(${folder}/a.png) }`;
	const { origin, requests } = await startServer(t, ({ url }, response) =>
		response.end(url.endsWith(".css") ? css : blue),
	);
	assertColor(
		t,
		(await drawHtml(`<link rel="stylesheet" href="${origin}/css/site.css">`)).pixels.at(5, 5),
		BLUE,
	);
	t.deepEqual(requests, ["/css/site.css", `${folder}/a.png`]);
});

test("CSS that multiplies itself ends", async (t) => {
	const doubling = Array.from({ length: 60 }, (_, n) => `--v${n + 1}: var(--v${n}) var(--v${n});`).join("");
	for (const css of [
		`p { --v0: a; ${doubling} color: var(--v60) }`,
		`i { ${"& &, && { color: red; ".repeat(100)}`,
		`p { height: ${"min(".repeat(5000)}1px }`,
		`p { --a: ${"var(--b, ".repeat(5000)}; color: var(--a) }`,
	])
		t.is((await box(css)).ink.width, 10);
});

const pieces = (...words) => fc.string({ unit: fc.constantFrom(...words), maxLength: 14 });
const value = pieces(
	..." ,()/*-%#\"'\\!{};".split(""),
	"0",
	"1",
	"12px",
	"50%",
	"2em",
	"1e9px",
	"red",
	"auto",
	"none",
	"inherit",
	"min(",
	"clamp(",
	"calc(",
	"var(--a",
	"url()",
	"light-dark(",
	"currentcolor",
	"rgb(",
	"linear-gradient(",
	"translate3d(",
	"counter(a",
	"attr(",
	"shrink",
	"bold",
	"right",
	"contents",
	"grid",
	"flex",
	"table",
	"absolute",
	"__proto__",
);
const name = fc.constantFrom(
	"width",
	"font",
	"font-size",
	"font-family",
	"font-weight",
	"color",
	"background",
	"display",
	"position",
	"content",
	"transform",
	"padding",
	"text-fit",
	"line-clamp",
	"--a",
	"counter-reset",
	"grid-template-columns",
	"color-scheme",
	"constructor",
);
const declarations = fc
	.array(fc.tuple(name, value), { maxLength: 4 })
	.map((list) => list.map((pair) => pair.join(":")).join(";"));
const prelude = pieces(
	"p",
	"*",
	"b",
	"html",
	"body",
	" ",
	">",
	"+",
	",",
	"&",
	".a",
	"::before",
	"::marker",
	"::first-letter",
	":not(",
	":has(",
	")",
	"[a",
	"@media ",
	"@layer ",
	"@supports ",
	"@font-face",
	"@property --a",
	"@keyframes a",
	"(width>1px",
);
const rule = fc
	.tuple(fc.oneof(fc.constantFrom("p", "*", "p::after", "html"), prelude), declarations)
	.map(([start, body]) => `${start}{${body}}`);
const markup = pieces(
	"<p>",
	"</p>",
	"<b class='a flex'>",
	"</b>",
	"<li>",
	"<table>",
	"<td colspan=0>",
	"<svg>",
	"<use href=#a id=a>",
	"<text>",
	"<br>",
	"<img>",
	"<q dir=auto>",
	"<!--",
	"text ",
	"&copy",
	"น้ำ",
	"🙂",
	"\ufde2",
	"\ud800",
	"\0",
);

test("any HTML and CSS is drawn, or gets our error", async (t) => {
	await fc.assert(
		fc.asyncProperty(fc.array(rule, { maxLength: 4 }), declarations, markup, async (rules, style, body) => {
			const html = `<style>${rules.join("")}</style><p style="${style}">Text${body}`;
			const error = await drawHtml(html, [], { imageWidth: 60, imageHeight: 30, ...SHARED_FONTS }).then(
				() => undefined,
				(thrown) => thrown,
			);
			t.is(error?.name ?? "ShareCardError", "ShareCardError", `${html}\n${error?.stack}`);
		}),
		seeded(120),
	);
});
