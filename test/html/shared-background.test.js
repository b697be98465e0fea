import { Renderer } from "@takumi-rs/core";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import fc from "fast-check";
import { RecurringCache } from "../../compiled/html/engine/background/recurring-cache.js";
import { seeded } from "../support/cards.js";
import { halves } from "../support/pixels.js";

const renderer = createRenderer();
const TITLES = [
	"One",
	"A second title",
	"A third title, long enough to need several lines of the card",
	"Four",
	"Five",
];
const PICTURE = `data:image/png;base64,${(await halves(97, 61).png().toBuffer()).toString("base64")}`;

/** Draws a card, and tells whether the engine was spared its background's gradients. Tests must not overlap. */
async function draw(title, design) {
	const { render } = Renderer.prototype;
	let isShared = false;
	Renderer.prototype.render = function (node, options) {
		isShared = options.images.some(({ src }) => src === "shared-background");
		return render.call(this, node, options);
	};
	try {
		const { data } = await renderer.render({ title }, design);
		return { data, isShared };
	} finally {
		Renderer.prototype.render = render;
	}
}

/** Draws two titles before and after the others, and compares. Returns whether only the later cards shared a background. */
async function assertSameLater(t, design, [first, second, ...others] = TITLES) {
	const alone = [await draw(first, design), await draw(second, design)];
	await Promise.all(others.map((title) => renderer.render({ title }, design)));
	const later = [await draw(second, design), await draw(first, design)].reverse();
	for (const index of [0, 1]) t.true(later[index].data.equals(alone[index].data), "the cards differ");
	return !alone[0].isShared && later[0].isShared;
}

const small = (html, scale = 1) => ({
	...{ imageWidth: 301, imageHeight: 157, format: "png", scale },
	html: ({ texts }) => html.replace("TITLE", texts.title),
});

test("a look's card is the same alone as after others that share its background", async (t) => {
	// No other test has this accent, so the first card finds no background.
	const theme = { accent: "#7a3f91" };
	for (const template of ["docs", "release"]) t.true(await assertSameLater(t, { template, theme }), template);
});

test("a background is shared from the body, and from a box around all content", async (t) => {
	for (const html of [
		`<body style="background: linear-gradient(#0008, #000c), url(${PICTURE}) center / cover">TITLE`,
		`<body style="background: conic-gradient(gold, teal)"><div style="background: #fff8">TITLE</div>`,
		`\n<div style="height: 100%; background: radial-gradient(gold, teal)"><b>TITLE</b></div>\n`,
		`<div class="flex h-full w-full bg-conic from-red-500 to-blue-500 p-4">TITLE</div>`,
	])
		t.true(await assertSameLater(t, small(html, 2)), html);
});

test("a card keeps its own background where a picture of it would differ", async (t) => {
	const box = (style, inside = "") =>
		`<body style="height: 90vh; background: white"><div style="background: conic-gradient(red, blue); ${style}">TITLE${inside}</div>`;
	const child = (style) => `<p style="position: absolute; inset: 9px; ${style}"></p>`;
	for (const html of [
		box("font-size: 30px"),
		box("height: 100%; opacity: 0.5"),
		box("height: 100%; background-clip: text; color: transparent"),
		box("height: 99%", child("background: lime; z-index: -1")),
		box("height: 98%", child("background: inherit")),
		box("height: 97%", child("all: inherit")),
		`<body style="background: radial-gradient(#f008, #00f8)">TITLE`,
	])
		t.false(await assertSameLater(t, small(html)), html);
});

const some = (...declarations) => fc.subarray(declarations, { maxLength: 3 }).map((list) => list.join(";"));
const backgrounds = fc.constantFrom(
	"none",
	"#fc8",
	"radial-gradient(COLOR, #08f)",
	"radial-gradient(COLOR, #08f3)",
	"conic-gradient(currentColor, COLOR) content-box, white",
	"repeating-linear-gradient(33deg, #f004 0 0.3em, #0000 0.3em 1em), COLOR",
	`linear-gradient(#0003, #000c), url(${PICTURE}) center / cover COLOR`,
);
const wrapperStyles = some(
	...[
		"display: flex",
		"display: grid",
		"overflow: hidden",
		"position: relative",
		"position: fixed; inset: 0",
	],
	...["height: auto", "width: 90.3%", "width: fit-content", "padding: 7.5px", "margin: 3.3px", "color: #f0f"],
	...[
		"border: 3px solid #0008",
		"border: 2px dashed red",
		"border-radius: 30px",
		"opacity: 0.7",
		"rotate: 3deg",
	],
	...["visibility: hidden", "text-shadow: 1px 1px 3px red", "white-space: pre", "direction: rtl"],
);
const contentStyles = some(
	...["position: absolute; inset: 20px", "position: relative; z-index: -1", "position: relative; z-index: 2"],
	...["background: #0f08", "background: inherit", "opacity: 0.5", "mix-blend-mode: multiply", "rotate: 9deg"],
	...["backdrop-filter: blur(3px)", "filter: blur(1px)", "box-shadow: 0 0 9px black", "margin: -9px 0"],
);

test("any card is the same alone as after others, in any order", async (t) => {
	const wrapper = fc
		.tuple(backgrounds, wrapperStyles)
		.map(([paint, rest]) => `background: ${paint}; ${rest}`);
	const titles = fc.shuffledSubarray(TITLES, { minLength: TITLES.length });
	let [runs, shared] = [0, 0];
	async function isSameLater(body, outer, content, scale, order) {
		// A colour of its own keeps each run from finding the background of an earlier one.
		const color = `#${(0x804000 + runs++).toString(16)}`;
		const html = `<body style="height: 100vh; margin: 0; ${body}"> <div style="height: 100%; ${outer}"><h2 style="${content}">TITLE</h2>Site</div>`;
		if (await assertSameLater(t, small(html.replaceAll("COLOR", color), scale), order)) shared++;
	}
	const scales = fc.constantFrom(1, 1.5, 2);
	await fc.assert(fc.asyncProperty(wrapper, wrapper, contentStyles, scales, titles, isSameLater), seeded(40));
	t.true(shared > 0);
});

test("backgrounds that are too many to keep are not painted again and again", async (t) => {
	const cache = new RecurringCache(1, () => 600_000);
	let made = 0;
	for (let round = 0; round < 60; round++)
		for (const key of "abcde") await cache.get(key, async () => ({ number: made++ }));
	t.true(made < 30, `${made} were painted for 300 cards`);
});
