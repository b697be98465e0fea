import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { temporaryFile } from "../../support/files.js";
import { frameAt, SQUARE, STAGE, steady } from "../../support/motion.js";
import { assertColor, difference, inkOf, inkPoints, pixelsOf, plain } from "../../support/pixels.js";

const inkAt = async (time, ...layers) => inkOf(await frameAt(time, { layers }));
const edges = ({ left, top, right, bottom }) => [left, top, right, bottom];
const near = (t, value, expected, tolerance = 1) =>
	t.true(Math.abs(value - expected) <= tolerance, `${value}, not ${expected}`);

test("every kind of layer enters, exits and loops, and at rest looks the same as without motion", async (t) => {
	const box = { x: 100, y: 60, width: 80, height: 80 };
	const kinds = [
		{ text: "Hi", fontSize: 50, x: 100, y: 60, background: { color: "gold" } },
		{ text: "Bent", fontSize: 30, path: "M100 120 Q150 60 200 120" },
		{ type: "rect", ...box, fill: "linear-gradient(red, blue)" },
		{
			type: "image",
			...box,
			src: temporaryFile(t, "a.png", await plain("red").png().toBuffer()),
			radius: 20,
		},
		{ type: "qr", x: 100, y: 60, size: 90, value: "a" },
		{ type: "svg", ...box, markup: '<circle cx="40" cy="40" r="40"/>' },
		{ type: "html", ...box, html: '<div style="height: 80px; background: teal"></div>' },
		{
			type: "group",
			x: 100,
			y: 60,
			layers: [
				{ type: "rect", width: 30, height: 30 },
				{ type: "rect", y: 50, width: 9, height: 9 },
			],
		},
	];
	for (const layer of kinds) {
		const still = await pixelsOf(
			(await createRenderer({ ...STAGE, format: "png", layers: [layer] }).render([])).data,
		);
		const rest = inkOf(still);
		const moving = {
			...layer,
			enter: steady({ x: 100 }, { duration: 500 }),
			exit: steady({ y: 40, opacity: 0 }, { duration: 500 }),
		};
		near(t, (await inkAt(250, moving)).left, rest.left + 50);
		t.is(difference(await frameAt(1000, { layers: [moving] }), still).largest, 0, layer.type);
		near(t, (await inkAt(1750, moving)).top, rest.top + 20);
		t.is(await inkAt(2000, moving), undefined);
		near(t, (await inkAt(500, { ...layer, loop: steady({ x: -60 }) })).left, rest.left - 60);
	}
});

test("an effect object moves, scales, rotates and skews a layer around its centre", async (t) => {
	const wide = { ...SQUARE, x: 160, width: 80 };
	const cases = [
		[{ scale: 3 }, [120, 65, 280, 145]],
		[{ rotate: 180 }, [180, 65, 220, 145]],
		[{ x: -40, y: 20, scale: 0 }, [160, 105, 200, 125]],
		[{ skew: 80 }, [143, 85, 257, 125]],
	];
	for (const [effect, expected] of cases) {
		const found = edges(await inkAt(500, { ...wide, enter: steady(effect) }));
		for (const [index, edge] of expected.entries()) near(t, found[index], edge);
	}
	assertColor(
		t,
		(await frameAt(250, { layers: [{ ...SQUARE, enter: steady("fade") }] })).at(200, 100),
		[191, 191, 191],
		1,
	);
	const offCard = { ...SQUARE, x: -100, exit: steady({ x: 300 }) };
	t.deepEqual(edges(await inkAt(1500, offCard)), [50, 85, 90, 125], "what starts off the card is whole");
	const doubled = await frameAt(500, { scale: 2, layers: [{ ...SQUARE, enter: steady({ x: 100 }) }] });
	t.deepEqual(edges(inkOf(doubled)), [460, 170, 540, 250]);
});

test("a slide keeps its direction, and every named effect changes the picture", async (t) => {
	for (const [effect, edge, sign] of [
		["slide-up", "top", 1],
		["slide-down", "top", -1],
		["slide-left", "left", 1],
		["slide-right", "left", -1],
	]) {
		const layer = { ...SQUARE, enter: steady(effect), exit: steady(effect) };
		const rest = edge === "top" ? SQUARE.y : SQUARE.x;
		t.deepEqual(
			[Math.sign((await inkAt(500, layer))[edge] - rest), Math.sign((await inkAt(1500, layer))[edge] - rest)],
			[sign, -sign],
			effect,
		);
	}
	const rest = await frameAt(0, { layers: [SQUARE] });
	for (const effect of ["fade", "scale", "bounce", "spin", "pulse", "float"]) {
		t.is(await inkAt(0, { ...SQUARE, enter: effect }), undefined, effect);
		t.true(
			difference(await frameAt(800, { layers: [{ ...SQUARE, loop: effect }] }), rest).largest > 100,
			effect,
		);
	}
});

test("easings follow CSS, and a spring overshoots and settles", async (t) => {
	const wayAt = async (time, easing, duration = 1000) =>
		((await inkAt(time, { ...SQUARE, x: 200, enter: { effect: { x: -200 }, easing, duration } })).right -
			40) /
		200;
	const expected = {
		ease: 0.802,
		"ease-in": 0.315,
		"ease-out": 0.685,
		"cubic-bezier(0, 1, 0, 1)": 0.991,
		"steps(3)": 1 / 3,
		"steps(3, jump-start)": 2 / 3,
		"step-end": 0,
	};
	for (const [easing, way] of Object.entries(expected)) near(t, await wayAt(500, easing), way, 0.006);
	t.true((await wayAt(400, "spring")) > 1.03);
	near(t, await wayAt(990, "spring"), 1, 0.006);
	for (const damping of [20, 60]) {
		const ways = await Promise.all([200, 500, 990].map((time) => wayAt(time, { stiffness: 100, damping })));
		t.true(ways[0] < ways[1] && ways[1] < ways[2] && Math.abs(ways[2] - 1) < 0.006, String(ways));
	}
	// Without a duration, a spring runs at its natural speed: this one peaks after about a third of a second.
	const own = await inkAt(316, {
		...SQUARE,
		x: 100,
		enter: { effect: { x: -100 }, easing: { stiffness: 100, damping: 8 } },
	});
	near(t, own.left, 124, 2);
});

test("stagger brings a text's words in reading order, and a group's layers in drawing order", async (t) => {
	const enter = { effect: "fade", duration: 20, stagger: 300 };
	const lay = async (text) => {
		const layer = { text, fontSize: 30, x: 10, y: 20, maxWidth: 380 };
		return [
			await inkAt(2000, layer),
			...(await Promise.all([100, 400, 700].map((time) => inkAt(time, { ...layer, enter })))),
		];
	};
	const [whole, ...steps] = await lay("Don't, <b>re</b>do well-known");
	t.deepEqual(
		steps.map(({ left }) => left),
		Array(3).fill(whole.left),
	);
	near(t, steps[0].right, (await lay("Don't,"))[0].right);
	near(t, steps[1].right, (await lay("Don't, <b>re</b>do"))[0].right);
	t.deepEqual(steps[2], whole);
	const [hebrew, first] = await lay("שלום עולם יפה");
	t.true(first.right === hebrew.right && first.left > hebrew.left + 80);
	const long = { text: "a ".repeat(30), fontSize: 20 };
	t.deepEqual(await inkAt(2000, { ...long, enter }), await inkAt(2000, long), "a long text is in on time");

	const layers = [0, 100, 200].map((x) => ({ ...SQUARE, x }));
	const rights = await Promise.all(
		[100, 400, 700].map(async (time) => (await inkAt(time, { type: "group", layers, enter })).right),
	);
	t.deepEqual(rights, [40, 140, 240]);
});

test("a group fades as one picture, and turns around its box or else its layers", async (t) => {
	const stacked = { type: "group", layers: [SQUARE, { ...SQUARE, fill: "red" }], enter: steady("fade") };
	assertColor(t, (await frameAt(500, { layers: [stacked] })).at(200, 100), [255, 127, 127], 1);
	const turned = { type: "group", layers: [{ ...SQUARE, x: 0, y: 0 }], enter: steady({ rotate: 360 }) };
	t.deepEqual(edges(await inkAt(500, turned)), [0, 0, 40, 40]);
	t.deepEqual(edges(await inkAt(500, { ...turned, width: 200, height: 100 })), [160, 60, 200, 100]);
});

test("a stroke draws itself along its length, with its own dashes, and its fill comes late", async (t) => {
	const drawn = (markup, time) => frameAt(time, { layers: [{ type: "svg", markup, enter: steady("draw") }] });
	const shapes = [
		'<path d="M20 20H380"/>',
		'<line x1="20" y1="20" x2="380" y2="180"/>',
		'<circle cx="200" cy="100" r="80"/>',
		'<ellipse cx="200" cy="100" rx="80" ry="80"/>',
		'<rect x="20" y="20" width="300" height="150" rx="30"/>',
		'<polygon points="20,20 380,20 380,190 20,190"></polygon>',
		'<svg viewBox="0 0 4 2.1" stroke-width=".04"><path d="M.2 1q.9-1.5 1.8 0t1.8 0"/></svg>',
		'<path d="M20 20H380" stroke-dasharray="10 10"/>',
	];
	for (const shape of shapes) {
		const markup = `<g fill="none" stroke="black" stroke-width="4">${shape}</g>`;
		const [part, whole] = await Promise.all(
			[500, 1000].map(async (time) => inkOf(await drawn(markup, time)).count),
		);
		near(t, part / whole, 0.5, 0.04);
	}
	const filled = await drawn('<rect width="200" height="200" fill="black" stroke="red"/>', 300);
	t.true(filled.at(100, 100)[0] > 240);
	const border = { ...SQUARE, border: { color: "black", width: 4 }, enter: steady("draw") };
	t.deepEqual(edges(await inkAt(240, border)).slice(1, 4), [85, 217, 89]);
});

test("orbit moves a text once around its path", async (t) => {
	const layer = {
		text: "Round",
		fontSize: 24,
		path: { circle: { cx: 200, cy: 105, r: 70 } },
		align: "center",
		startOffset: 0,
	};
	for (const share of [0.25, 0.5, 0.9]) {
		const orbited = await frameAt(2000 * share, { layers: [{ ...layer, loop: "orbit" }] });
		const placed = await frameAt(0, { layers: [{ ...layer, startOffset: share }] });
		const inGroup = await frameAt(2000 * share, {
			layers: [{ type: "group", layers: [layer], loop: "orbit" }],
		});
		t.is(difference(inGroup, orbited).largest, 0);
		t.true(inkPoints(placed).length > 200);
		t.true(difference(orbited, placed).mean < 0.05, String(share));
	}
});

test("HTML follows its keyframes", async (t) => {
	const html = (animation) =>
		`<style>@keyframes go { from { margin-left: 0 } to { margin-left: 200px } } div { width: 40px; height: 40px; background: black; animation: ${animation} }</style><div></div>`;
	const leftAt = async (time, animation) => inkOf(await frameAt(time, { html: html(animation) })).left;
	t.is(await leftAt(750, "go 1s linear 500ms both"), 50);
	t.is(await leftAt(1900, "go 1s linear 500ms both"), 200);
	t.is(await leftAt(1750, "go .5s linear infinite"), 100);
	t.is(await leftAt(1250, "go .5s linear 3"), 100);
});

test("keyframes play where a value between two of them is not valid CSS", async (t) => {
	const frames = "from { width: 0px; z-index: 0 } to { width: 50px; z-index: 3 }";
	const html = `<style>@keyframes go { ${frames} } p { animation: go 1s cubic-bezier(.3, -3, .7, 4) }</style><p>a`;
	const card = await createRenderer({
		...STAGE,
		html,
		format: "gif",
		animation: { duration: 1000, fps: 4 },
	}).render([]);
	t.like(card, { format: "gif", warnings: [] });
});

test("keyframes that cannot play get a warning", async (t) => {
	const cases = {
		"to { transform: rotateY(90deg) }": /"transform: rotateY\(90deg\)" in "@keyframes \w+" is not drawn/,
		"to { --a: 2 }": /"@keyframes go" cannot change --a/,
		"from { padding: 1px } to { padding: 1px 9px }": /makes padding jump/,
		"from { opacity: 0; animation-timing-function: linear(0, 1) }":
			/cannot follow the easing "linear\(0, 1\)"/,
	};
	for (const [frames, message] of Object.entries(cases)) {
		const html = `<style>@keyframes go { ${frames} } @keyframes idle { to { columns: 2 } } p { animation: go 1s }</style><p>a`;
		const { warnings } = await createRenderer({ ...STAGE, html }).render([]);
		t.is(warnings.length, 1, frames);
		t.regex(warnings[0], message);
	}
});

test("template, svg and html functions are told the time", async (t) => {
	const designs = [
		{ layers: [{ type: "svg", markup: ({ time }) => `<rect width="${time / 10}" height="9"/>` }] },
		{
			html: ({ progress }) =>
				`<div style="width: ${progress * 200}px; height: 9px; background: black"></div>`,
		},
		{ template: ({ progress }) => ({ layers: [{ type: "rect", width: 1 + progress * 199, height: 9 }] }) },
	];
	for (const design of designs) {
		near(t, inkOf(await frameAt(500, design)).right, 50);
		const still = await createRenderer({ ...STAGE, ...design, animation: { duration: 2000 } }).render([]);
		near(t, inkOf(await pixelsOf(still.data), (red) => red < 128).right, 200);
	}
	const own = ({ time }) => ({ animation: { duration: 1000 }, layers: [{ type: "rect", width: time / 10 }] });
	const { layers } = await createRenderer({ ...STAGE, template: own }).render([]);
	t.is(layers[0].box.width, 100, "also the end of a duration that the template sets");
});

test("a frame looks the same as SVG and as pixels", async (t) => {
	const layers = [
		{ ...SQUARE, fill: "teal", enter: steady({ rotate: 60, scale: 3, opacity: 0 }) },
		{ text: "One two", fontSize: 40, enter: steady("slide-right", { stagger: 300 }) },
	];
	t.true(
		difference(await frameAt(600, { layers }), await frameAt(600, { layers, format: "svg" })).mean < 0.3,
	);
});

test("a wrong motion option is named in the error, and motion that cannot show gets a warning", async (t) => {
	const refused = [
		[{ animation: { duration: 61_000 } }, /animation.duration: expected at most the limit of 60,000 ms/],
		[{ animation: { duration: 3 } }, /animation.duration: expected a time in milliseconds/],
		[{ animation: { duration: 60_000, fps: 31 } }, /1,860 frames are over the limit of 1,800/],
		[{ animation: { poster: 4000 } }, /animation.poster: expected a time within the duration of 3000 ms/],
		[{ layers: [{ ...SQUARE, enter: "slide" }] }, /layers\[0\].enter: expected one of "fade", "slide-up"/],
		[
			{ layers: [{ ...SQUARE, exit: { easing: "cubic-bezier(2,0,0,1)" } }] },
			/layers\[0\].exit.easing: expected a CSS easing/,
		],
		[
			{ layers: [{ type: "group", layers: [SQUARE], enter: "orbit" }] },
			/layers\[0\].enter: "orbit" is for text on a path/,
		],
		[{ layers: [{ ...SQUARE, loop: "orbit" }] }, /layers\[0\].loop: "orbit" is for text on a path/],
	];
	for (const [design, message] of refused) t.throws(() => createRenderer(design), { message });

	const warned = [
		[{ layers: [SQUARE] }, /nothing in this design moves/],
		[{ layers: [{ ...SQUARE, enter: "fade" }], animation: false }, /Set animation: true/],
		[{ layers: [{ ...SQUARE, enter: { efect: "spin" } }] }, /enter.efect: unknown option.*"effect"/],
		[
			{ layers: [{ ...SQUARE, enter: { start: 400, duration: 400 } }] },
			/layers\[0\].enter: it runs past the animation's end at 500 ms/,
		],
		[
			{
				layers: [
					{ ...SQUARE, enter: { duration: 400 } },
					{ ...SQUARE, exit: { start: 100 } },
				],
			},
			/never finished.*animation.poster/,
		],
	];
	for (const [design, message] of warned) {
		const { warnings } = await createRenderer({
			...STAGE,
			format: "gif",
			animation: { duration: 500 },
			...design,
		}).render([]);
		t.is(warnings.length, 1, String(warnings));
		t.regex(warnings[0], message);
	}
});
