import { readFileSync } from "node:fs";
import test from "ava";
import { assertOtherCard, assertSameCard, drawText, SHARED_FONTS } from "../support/cards.js";
import { interFile, MONO, temporaryFile } from "../support/files.js";
import { drawHtml, heading } from "../support/html-cards.js";
import { collectionOf } from "../support/made-fonts.js";
import { inkAgreement, inkOf, inkPoints } from "../support/pixels.js";
import { SAMPLES } from "../support/samples.js";

const LONG =
	"A title that goes on for rather longer than anyone had planned, and then for a little while more";
const isRed = (red, green, blue) => red > 200 && green < 60 && blue < 60;

test("a title's inline markup styles it, as elements that CSS can reach, and nothing else in it is markup", async (t) => {
	await assertSameCard(
		t,
		drawHtml(heading("display: flex"), "Using <code>grid</code> &amp; <em>the <dialog> tag</em><br>today"),
		drawHtml(
			heading()({ texts: { title: "Using <code>grid</code> &amp; <em>the &lt;dialog> tag</em><br>today" } }),
		),
	);
	const styled = await drawHtml(
		(context) => `<style>h1 em { color: red }</style>${heading()(context)}`,
		"An <i>aside</i>",
	);
	t.truthy(inkOf(styled.pixels, isRed));
});

test("every script finds its font and wraps inside the card", async (t) => {
	for (const [script, { text, lang }] of Object.entries(SAMPLES)) {
		const { warnings, lines } = await drawHtml(heading("font-size: 26px; width: 400px; margin: 20px"), text, {
			lang,
			...SHARED_FONTS,
		});
		t.deepEqual(warnings, [], script);
		t.true(lines.length > 1, script);
	}
});

test("fonts, symbols and emoji are those that a text layer draws", async (t) => {
	for (const [text, font] of [
		["Łódź → Київ ∀ ✓", "Inter"],
		["A serif 骨", "Source Serif 4"],
		["1 ❤️ ❤ 1️⃣ 🐦‍🔥", "Inter"],
	]) {
		const [card, layer] = await Promise.all([
			drawHtml(
				`<p style="margin: 0; font: 40px/48px '${font}'"><span style="display: inline-block; height: 60px"></span>${text}`,
			),
			drawText(text, { font, x: 0 }),
		]);
		t.true(inkAgreement(card.pixels, layer.pixels) > 0.98, text);
	}
	await assertSameCard(
		t,
		drawHtml("Hello", [], { theme: { font: "Source Serif 4" } }),
		drawHtml(`<div style="font-family: 'Source Serif 4'">Hello`),
	);
});

test("a missing font or character gets the warning that a layer gets, and a box", async (t) => {
	const { warnings, lines } = await drawHtml('<p style="font-family: Nonesuch">A 𒀀');
	t.regex(
		warnings[0],
		/^html: font-family: "Nonesuch" is not installed.*npm install @fontsource\/nonesuch", or add @font-face/,
	);
	t.regex(warnings[1], /^html: no font has "𒀀".*npm install @fontsource\/noto-sans-cuneiform/);
	t.regex(lines[0], /^A ▯/);
});

test("@font-face takes files, data and collections, by weight and range, and opens only what is used", async (t) => {
	const [regular, black] = [400, 900].map((weight) => interFile(`latin-${weight}-normal.woff2`));
	const face = (src, more = "") => `@font-face { font-family: Own; src: ${src}; ${more} }`;
	// CSS and JSON escape the backslashes of a Windows path in the same way.
	const url = (file) => `url(${JSON.stringify(file)})`;
	const draw = (rules, text = "Hamburg") =>
		drawHtml(`<style>${rules} p { font: 40px/1 Own }</style><p>${text}`);
	const mono = await draw(face(url(MONO)));
	for (const rules of [
		face(`local(Nope), url(gone.woff2), url(data:font/ttf;base64,${readFileSync(MONO, "base64")})`),
		face(url(temporaryFile(t, "a.ttc", await collectionOf(MONO, regular)))),
		face(url(MONO)) +
			face("url(gone.woff2)", "font-weight: 700") +
			face("url(gone.woff2)", "unicode-range: U+4??"),
	])
		await assertSameCard(t, mono, draw(rules));
	await assertOtherCard(t, mono, draw(face(url(black))));
	await t.throwsAsync(draw(face("url(gone.woff2)")), { message: /^html: "gone\.woff2" was not found/ });
});

test("a fragment takes the card's direction, and a document its own", async (t) => {
	const { text } = SAMPLES.Hebrew;
	const short = text.slice(0, 5);
	t.true((await drawHtml(heading(), short)).ink.left > 400);
	t.true((await drawHtml((context) => `<html>${heading()(context)}`, short)).ink.left < 20);
});

test("a fragment's selectors see the card's direction", async (t) => {
	for (const selector of ["h1:dir(rtl)", '[dir="rtl"] h1']) {
		const html = (context) => `<style>${selector} { padding-top: 200px }</style>${heading()(context)}`;
		t.true((await drawHtml(html, SAMPLES.Hebrew.text.slice(0, 5))).ink.top > 200, selector);
		t.true((await drawHtml(html, "Hello")).ink.top < 40, selector);
	}
});

test("word-break: auto-phrase and hyphens: auto break as a text layer does", async (t) => {
	const phrases = await drawHtml(
		heading("width: 420px; word-break: auto-phrase"),
		"初めてのプログラミングで学ぶこと",
	);
	t.deepEqual(phrases.lines, ["初めての", "プログラミングで", "学ぶこと"]);
	const { lines } = await drawHtml(heading("width: 290px; hyphens: auto"), "internationalization");
	t.deepEqual(
		lines.map((line) => line.replace(/[\xad‐-]/g, "")),
		["international", "ization"],
	);
});

test("text-fit: shrink wraps a title at the largest size that its box, its clamp or its column allows", async (t) => {
	const column = ({ texts }) =>
		`<main style="height: 100%; padding: 40px; display: flex; flex-direction: column"><div><h1 style="margin: 0; font-size: 80px; text-fit: shrink 20%">${texts.title}</h1></div>
		<footer style="margin-top: auto; height: 50px; flex: none; background: red"></footer></main>`;
	const inFlow = (context) =>
		`<body style="margin: 0; box-sizing: border-box; height: 100vh; padding: 0 0 100px">${heading("font-size: 80px; text-fit: shrink")(context)}`;
	const isBlack = (...channels) => Math.max(...channels) < 100;
	for (const [html, bottom] of [
		[heading("font-size: 80px; max-height: 150px; text-fit: shrink 20%"), 150],
		[heading("font-size: 80px; line-clamp: 3; text-fit: shrink"), 150],
		[inFlow, 200],
		[column, 210],
	]) {
		const { lines, warnings, pixels } = await drawHtml(html, LONG);
		const ink = inkOf(pixels, isBlack);
		t.deepEqual([lines.join(" "), warnings], [LONG, []]);
		t.true(ink.bottom <= bottom && ink.bottom > bottom - 45, `${ink.bottom} for ${bottom}`);
	}
	t.is(inkPoints((await drawHtml(column, LONG)).pixels, isRed).at(-1).y, 259);
	await assertSameCard(t, drawHtml(heading("text-fit: shrink"), "Short"), drawHtml(heading(), "Short"));
	t.true(
		(await drawHtml(heading("font-size: 80px; text-fit: shrink"), "Arbeitsunfähigkeit")).ink.right <= 600,
	);
});

test("text that leaves the card gets a warning, unless it is decoration", async (t) => {
	for (const style of ["font-size: 80px", "white-space: nowrap", "padding-top: 230px", "translate: -200px"])
		t.regex(
			(await drawHtml(heading(style), LONG)).warnings.join(),
			/^html: the text ".+" leaves the card\. Give it text-fit: shrink/,
			style,
		);
	for (const html of [
		heading("line-height: .9"),
		heading("font-size: 80px; line-clamp: 2"),
		heading("white-space: nowrap; overflow: hidden; text-overflow: ellipsis"),
		'<p aria-hidden="true" style="font-size: 500px">2026',
	])
		t.deepEqual((await drawHtml(html, LONG)).warnings, []);
});
