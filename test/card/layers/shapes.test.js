import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import jsQR from "jsqr";
import sharp from "sharp";
import { assertOtherCard, assertSameCard, drawLayers } from "../../support/cards.js";
import { assertColor, BLUE, GREEN, RED, WHITE } from "../../support/pixels.js";

test("a rect has a box, round corners, a border inside its edge, and opacity", async (t) => {
	const { pixels, ink } = await drawLayers([
		{
			type: "rect",
			x: 50,
			y: 50,
			width: 200,
			height: 100,
			fill: "red",
			radius: 30,
			border: { color: "blue", width: 4 },
		},
	]);
	t.like(ink, { left: 50, top: 50, width: 200, height: 100 });
	for (const [x, y, color] of [
		[52, 52, WHITE],
		[150, 52, BLUE],
		[150, 100, RED],
	])
		assertColor(t, pixels.at(x, y), color);
	assertColor(
		t,
		(await drawLayers([{ type: "rect", fill: "red", opacity: 0.5 }])).pixels.at(599, 299),
		[255, 128, 128],
	);
});

test("gradients run as in CSS, from an object or a string, as a fill or the background", async (t) => {
	const linear = await drawLayers([{ type: "rect", fill: { angle: 90, stops: ["red", "blue"] } }]);
	for (const [x, color] of [
		[0, RED],
		[300, [128, 0, 128]],
		[599, BLUE],
	])
		assertColor(t, linear.pixels.at(x, 10), color);
	await assertSameCard(
		t,
		linear,
		drawLayers([], [], { background: "linear-gradient(to right, red, rgb(0, 0, 255) 100%)" }),
	);

	const { pixels } = await drawLayers([
		{ type: "rect", fill: { type: "radial", cx: 0.25, r: 100, stops: ["red", "transparent"] } },
	]);
	for (const [x, color] of [
		[150, RED],
		[200, [255, 128, 128]],
		[260, WHITE],
	])
		assertColor(t, pixels.at(x, 150), color);
});

test("layers are drawn in order, whatever their kinds", async (t) => {
	const text = { fontSize: 200, fontWeight: 900, color: "blue" };
	const cover = { type: "rect", fill: "red" };
	assertColor(t, (await drawLayers([cover, text], ["I"])).pixels.at(30, 150), BLUE);
	assertColor(t, (await drawLayers([text, cover], ["I"])).pixels.at(30, 150), RED);
});

test("a decoder reads the QR code back from the finished JPEG", async (t) => {
	const url = "https://example.com/notes/crème?a=1&b=<2>";
	for (const style of [{}, { color: "navy", background: "#fef3c7", errorCorrection: "H", size: 220 }]) {
		const { data } = await createRenderer({
			background: "#222",
			layers: [{ type: "qr", name: "url", x: 900, y: 300, ...style }],
		}).render({ url });
		t.is(jsQR(new Uint8ClampedArray(await sharp(data).ensureAlpha().raw().toBuffer()), 1200, 630)?.data, url);
	}
	t.regex((await drawLayers([{ type: "qr", value: url, size: 40 }])).warnings[0], /too small to scan/);
	await t.throwsAsync(drawLayers([{ type: "qr" }], ["x".repeat(5000)]), {
		message: /^layers\[0\]: 5000 characters do not fit/,
	});
});

test("an svg layer is placed and clipped by its box", async (t) => {
	const box = { type: "svg", x: 100, y: 50, width: 80, height: 40 };
	for (const markup of [
		'<circle r="500" fill="#00a000"/>',
		'<?xml version="1.0"?><svg viewBox="0 0 2 1"><rect width="2" height="1" fill="#00a000"/></svg>',
	]) {
		const { ink, pixels } = await drawLayers([{ ...box, markup }]);
		t.like(ink, { left: 100, top: 50, width: 80, height: 40 });
		assertColor(t, pixels.at(140, 70), GREEN);
	}
});

test("an svg function gets escaped texts, and random numbers that follow the slug", async (t) => {
	let given;
	const markup = (context) => {
		given = context;
		return `<circle cx="${context.random() * 600}" cy="${context.random() * 300}" r="20"/>`;
	};
	const draw = (slug) => drawLayers([{ type: "svg", markup, x: 10 }], { title: '<a href="x">&' }, {}, slug);
	await assertSameCard(t, draw("one"), draw("one"));
	await assertOtherCard(t, draw("one"), draw("two"));
	await draw("a<b");
	t.like(given, {
		slug: "a&lt;b",
		texts: { title: "&lt;a href=&quot;x&quot;&gt;&amp;" },
		width: 590,
		height: 300,
	});
});

test("malformed svg markup names its layer, in every format", async (t) => {
	for (const format of ["png", "svg"]) {
		await t.throwsAsync(drawLayers([{ type: "svg", markup: "<g>" }], [], { format }), {
			message: /^layers\[0\]\.markup is not well-formed SVG/,
		});
	}
	await t.throwsAsync(drawLayers([{ type: "svg", markup: () => {} }]), {
		message: /markup: expected the function to return a string/,
	});
});

test("a group moves its layers, and several groups can use the same template", async (t) => {
	const badge = ({ width }) => ({
		layers: [
			{ type: "rect", width, height: 40, fill: "gold" },
			{ name: "label", fontSize: 20, x: 5 },
		],
	});
	const moved = (x, y) => [
		{ type: "rect", x, y, width: 90, height: 40, fill: "gold" },
		{ name: "label", fontSize: 20, x: x + 5, y },
	];
	const groups = [
		{ type: "group", template: "badge", x: 10, y: 20, width: 90 },
		{ type: "group", x: 200, y: 100, layers: [{ type: "group", template: badge, x: 30, y: 5, width: 90 }] },
	];
	await assertSameCard(
		t,
		drawLayers(groups, ["New"], { templates: { badge } }),
		drawLayers([...moved(10, 20), ...moved(230, 105)], ["New"]),
	);
});
