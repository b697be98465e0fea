import test from "ava";
import fc from "fast-check";
import sharp from "sharp";
import { assertOtherCard, assertSameCard, SHARED_FONTS, seeded } from "../support/cards.js";
import { temporaryFolder, writeFiles } from "../support/files.js";
import { BROWSER_ADVICE, drawHtml } from "../support/html-cards.js";
import { assertColor, BLUE, halves, iconFile, plain, RED } from "../support/pixels.js";
import { startServer } from "../support/server.js";

// How whole cards look is compared with Chromium, in test/browser.

/** A temporary folder's path with forward slashes, as a backslash starts an escape in CSS. */
const cssFolder = (t) => temporaryFolder(t).replaceAll("\\", "/");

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
		"@media (min-width: calc(300px + 10em)) and (max-width: 450pt) and (min-aspect-ratio: 3 / 2) and (resolution: 96dpi) { p { width: 50px } }",
		"@media (max-width: 449pt), (min-width: calc(601px)), (min-resolution: 2x) { p { width: 1px !important } } p { width: 50px }",
		"p { width: 50px; display: none; display: revert }",
		"p { all: unset; display: block; height: 9px; background: red; max-width: 50px }",
		"body { & > p { @media screen { width: 50px } } }",
		"p { width: clamp(50px, 1vw, 80px) }",
		"p { width: min(max(1px, 10%), 50px) }",
	])
		t.is((await box(css)).ink.width, 50, css);
});

test("CSS and elements that are not drawn get one warning each, and only where they apply", async (t) => {
	for (const [css, warning] of [
		[
			"p, body { columns: 2 }",
			'html: "columns: 2" in "body", "p" is not drawn. Use a grid with tracks of its own.',
		],
		[
			"p { --turn: rotateY(9deg); transform: var(--turn) }",
			'html: "transform: rotateY(9deg)" in "p" is not drawn. Use a 2D transform.',
		],
		[".b { colour: red }", 'html: "colour: red" in ".b" is not drawn. Check its name, or leave it out.'],
		[
			"p { position: sticky; left: 5px }",
			'html: "position: sticky" in "p" is drawn as static. Use position: relative or absolute.',
		],
		["</style><canvas></canvas><style>", "html: <canvas> is not drawn. Use a picture of it."],
		[
			"p { display: list-item; list-style: none } p::marker { color: reddish }",
			'html: "color: reddish" in "p::marker" is not drawn. Write the colour as rgb() or #rrggbb.',
		],
		[
			"body { opacity: .9 } p { backdrop-filter: blur(2px) }",
			'html: "backdrop-filter: blur(2px)" in "p" is not drawn here. Move it out of any element with isolation, opacity, a filter or a mask.',
		],
		[
			"p::after { content: counter(a, hebrew) }",
			'html: "content: counter(a, hebrew)" in "p::after" is not drawn. Write the text in quotes.',
		],
		["@container (width > 1px) { p { color: red } }", 'html: "@container (width > 1px)" is not drawn.'],
		[
			"p::first-line { color: red }",
			"html: ::first-line is not drawn. Put the words in an element of their own.",
		],
		["p:nonesuch { color: red }", 'html: the selector "p:nonesuch" is not drawn.'],
		[
			"</style><script>document.write('Ran')</script><style>",
			"html: <script> is never run. Work its values out in the template.",
		],
		[
			'</style><svg width="0" height="0"><image href="a.png"/></svg><style>',
			'html: "a.png" in an <svg> is not drawn. Use <img>, or embed it.',
		],
		["</style><iframe></iframe><style>", "html: <iframe> is not drawn. Use a picture of it."],
	])
		t.like(await box(css), { warnings: [warning + BROWSER_ADVICE], lines: [] }, css);
	t.deepEqual((await box('</style><b class="c" style="height: 20"></b><style>')).warnings, [
		'html: "height: 20" in <b class="c"> needs a unit, such as px.',
	]);
	const harmless =
		"h1 { columns: 2 } p:hover { zoom: 2 } p { cursor: pointer; -moz-tab-size: 4; columns: 2; columns: auto; transition: all 1s } </style><script type=module> </script><style>";
	t.deepEqual((await box(harmless)).warnings, []);
});

test("counters and quotes nest as in a browser", async (t) => {
	const linesOf = async (css, html) =>
		(await drawHtml(`<style>ol { list-style: none }${css}</style>${html}`)).lines;
	const list = "<ol><li>a<ol><li>b<li>c<li>d</ol><li>e</ol>";
	const counting = "ol { counter-reset: n } li { counter-increment: n }";
	t.deepEqual(await linesOf(`${counting} li::before { content: counter(n) "." }`, list), [
		"1.a",
		"1.b",
		"2.c",
		"3.d",
		"2.e",
	]);
	t.deepEqual(
		await linesOf(
			'li::before { content: counters(list-item, "-", lower-roman) " " }',
			list.replace("<ol>", "<ol start=4>"),
		),
		["iv a", "iv-i b", "iv-ii c", "iv-iii d", "v e"],
	);
	t.deepEqual(
		await linesOf(
			"h4 { counter-reset: n } p::before { counter-increment: n; content: counter(n, upper-alpha) }",
			"<h4></h4><p>1<p>2<h4></h4><p>3",
		),
		["A1", "B2", "A3"],
	);
	t.deepEqual(
		await linesOf(
			'b { quotes: "«" "»" } i { quotes: none }',
			"<q>a <q>b</q></q> <b><q>c</q></b> <i><q>d</q></i>",
		),
		["“a ‘b’” «c» d"],
	);
});

test("a gradient's corner, and the centre of a clipping shape, may be named in any order", async (t) => {
	const draw = (style) => drawHtml(`<div style="height: 300px; background: red; ${style}"></div>`);
	for (const [css, ...positions] of [
		["background: linear-gradient(to @, red, blue)", "right top", "top right"],
		["-webkit-mask-image: linear-gradient(to @, red, #0000)", "left bottom", "bottom left"],
		["clip-path: circle(80px at @)", "bottom left", "0% 100%"],
		["clip-path: ellipse(80px 40px at @)", "right", "100% 50%"],
	]) {
		const [one, other] = await Promise.all(positions.map((position) => draw(css.replace("@", position))));
		t.deepEqual(one.warnings, []);
		t.true(one.data.equals(other.data), css);
	}
});

test("a marker takes any colour that text takes", async (t) => {
	const list = (color) => drawHtml(`<style>li::marker { color: ${color} }</style><ul><li>One</ul>`);
	await assertSameCard(t, list("light-dark(red, blue)"), list("red"));
	await assertOtherCard(t, list("red"), list("blue"));
});

test("an inline element that a line clamp cuts still fades, and warns of an effect that it loses", async (t) => {
	const clamped = (style) =>
		drawHtml(
			`<p style="line-clamp: 1; overflow: hidden">A <span style="${style}">${"word ".repeat(40)}</span>`,
		);
	const faded = await clamped("opacity: 0");
	t.deepEqual(faded.warnings, []);
	t.true(faded.ink.left === 0 && faded.ink.count < (await clamped("")).ink.count / 10);
	t.deepEqual((await clamped("filter: blur(2px)")).warnings, [
		`html: "filter: blur(2px)" in <span> needs its text to be whole, and on one line. Add display: inline-block.${BROWSER_ADVICE}`,
	]);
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

test("pictures are drawn upright, in any format that a layer takes, and an empty src is ignored", async (t) => {
	const folder = cssFolder(t);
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

test("a path in a downloaded stylesheet is requested from its server, and never read from disk", async (t) => {
	const folder = cssFolder(t);
	const [red, blue] = await Promise.all(["red", "blue"].map((color) => plain(color).png().toBuffer()));
	writeFiles(folder, { "a.png": red });
	const file = `${folder}/a.png`;
	const css = `@import "site.css"; body { background: url("${file}") }`;
	const { origin, requests } = await startServer(t, ({ url }, response) =>
		response.end(url.endsWith(".css") ? css : blue),
	);
	assertColor(
		t,
		(await drawHtml(`<link rel="stylesheet" href="${origin}/css/site.css">`)).pixels.at(5, 5),
		BLUE,
	);
	// A path that starts with a drive letter is no URL path, so it is requested as one name beside the stylesheet.
	const requested = process.platform === "win32" ? `/css/${encodeURIComponent(file)}` : file;
	t.deepEqual(requests, ["/css/site.css", requested]);
});

test("CSS that expands exponentially or nests very deeply still gives a card", async (t) => {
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

test("any HTML and CSS is drawn, or gets an error that is not the engine's", async (t) => {
	await fc.assert(
		fc.asyncProperty(fc.array(rule, { maxLength: 4 }), declarations, markup, async (rules, style, body) => {
			const html = `<style>${rules.join("")}</style><p style="${style}">Text${body}`;
			const error = await drawHtml(html, [], { imageWidth: 60, imageHeight: 30, ...SHARED_FONTS }).then(
				() => undefined,
				(thrown) => thrown,
			);
			t.is(error?.name ?? "ShareCardError", "ShareCardError", `${html}\n${error?.stack}`);
			t.notRegex(error?.message ?? "", /cannot be drawn: /, html);
		}),
		seeded(120),
	);
});
