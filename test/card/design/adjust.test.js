import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertSameCard, drawLayers } from "../../support/cards.js";

const boxOf = async (design, texts, overrides) =>
	(await createRenderer({ scale: 0.1, ...design }).render(texts, overrides)).layers.find(
		({ name }) => name === "title",
	).box;

test("adjust overrides a layer's options, by the layer's name or else its type", async (t) => {
	const layers = [
		{ type: "rect", width: 40, height: 40 },
		{ type: "rect", x: 100, width: 40, height: 40 },
		{ name: "title", fontSize: 30, y: { from: "bottom", value: 50 } },
	];
	const adjust = { "rect#2": { fill: "red", dx: 5, dh: 10 }, title: { dy: 20, fontWeight: 900 } };
	const byHand = [
		layers[0],
		{ ...layers[1], fill: "red", x: 105, height: 50 },
		{ ...layers[2], fontWeight: 900, y: { from: "bottom", value: 30 } },
	];
	await assertSameCard(t, drawLayers(layers, ["Hi"], { adjust }), drawLayers(byHand, ["Hi"]));
});

test("dx and dy move a layer from where the template puts it on each card, and mirror for right to left", async (t) => {
	const adjust = { title: { dx: 30, dw: -100, dy: 12 } };
	for (const [texts, across] of [
		[["Hi"], 30],
		[["Hi", "There", "Me"], 30],
		[["مرحبا"], -30],
	]) {
		const [before, after] = await Promise.all([boxOf({}, texts), boxOf({ adjust }, texts)]);
		t.deepEqual([after.x - before.x, after.y - before.y].map(Math.round), [across, 12]);
	}
});

test("overrides add to the adjustments, and another template drops them", async (t) => {
	const adjust = { title: { dy: 12 } };
	const adjusted = await boxOf({ adjust }, "Hi");
	t.deepEqual(
		await boxOf({ adjust }, "Hi", { template: "default", adjust: { author: { dx: 1 } } }),
		adjusted,
	);
	t.deepEqual(await boxOf({ templates: { own: { adjust } }, template: "own" }, "Hi"), adjusted);
	t.deepEqual(await boxOf({ adjust }, "Hi", { template: "photo" }), await boxOf({ template: "photo" }, "Hi"));
});

test("a message about a wrong adjustment gives its path in adjust", async (t) => {
	for (const [adjust, message] of [
		[{ title: { dx: "far" } }, /^adjust.title.dx: expected a number/],
		[{ title: { fontSize: "big" } }, /^adjust.title.fontSize: expected a number/],
		[{ title: { type: "group" } }, /^adjust.title.type: expected no other type/],
		[{ title: 3 }, /^adjust.title: expected an object/],
		[{ rect: { dw: 5 } }, /^adjust.rect.dw: the layer has no width to add to/],
	])
		t.throws(() => createRenderer({ adjust }), { message });
	const adjust = { titel: { dx: 1 }, title: { colour: "red" }, author: { dx: 1 }, logo: { dx: 1 } };
	t.deepEqual((await createRenderer({ adjust, scale: 0.1 }).render("Hi")).warnings, [
		'adjust.title.colour: unknown option, ignored. Did you mean "color"?',
		'adjust.titel: no layer has this name. Did you mean "title"?',
	]);
});

test("false hides a layer, and the template closes up around it", async (t) => {
	const design = { scale: 0.25, siteName: "Clay Works" };
	const hidden = await createRenderer({ ...design, adjust: { tags: false, "rect#3": false } }).render([
		"Hi",
		"",
		"",
		"",
		"kiln",
	]);
	const without = await createRenderer(design).render("Hi");
	t.deepEqual(hidden.warnings, []);
	t.deepEqual(
		hidden.layers,
		without.layers.filter(({ index }) => index !== 3),
	);
});

test("an adjustment of a type or a number that no layer has gets a warning", async (t) => {
	const adjust = { qr: { dx: 1 }, "rect#9": false, "title#2": {}, "rect#2": {}, siteName: {} };
	const { warnings } = await createRenderer({ adjust, scale: 0.1 }).render("Hi");
	t.deepEqual(
		warnings.map((warning) => warning.split(":")[0]),
		["adjust.qr", "adjust.rect#9", "adjust.title#2"],
	);
});
