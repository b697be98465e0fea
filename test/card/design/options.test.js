import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertSameCard, drawLayers } from "../../support/cards.js";

test("a wrong option throws with its path, what was expected and what came", (t) => {
	const text = (layer) => ({ layers: [{ fontSize: 20, ...layer }] });
	for (const [design, message] of [
		[{ layers: [{}] }, "layers[0].fontSize: expected a number, got nothing"],
		[
			text({ color: "blurple" }),
			'layers[0].color: expected a CSS colour or a gradient, such as "#1d2433" or "linear-gradient(90deg, navy, teal)", got "blurple"',
		],
		[
			text({ y: { from: "left" } }),
			'layers[0].y.from: expected one of "top", "bottom", "center", got "left"',
		],
		[text({ y: { below: "titel" } }), 'layers[0].y: expected the name of another layer, got "titel".'],
		[
			text({ name: "a", y: { below: "a" } }),
			"layers[0].y: these layers follow each other in a circle. Give one of them a fixed y.",
		],
		[
			{ layers: [{ type: "group", layers: [{ type: "rect", width: -1 }] }] },
			"layers[0].layers[0].width: expected a number from 1 to 100000, got -1",
		],
		[
			{ layers: [{ type: "circle" }] },
			'layers[0].type: expected one of "text", "image", "rect", "qr", "svg", "html", "screenshot", "group", got "circle"',
		],
		[{ format: "bmp" }, 'format: expected one of "jpeg", "png", "webp", "svg", "gif", "mp4", got "bmp"'],
		[{ jpegQuality: 0.9 }, "jpegQuality: expected a number from 1 to 100, got 0.9"],
		["dark", 'options: expected an object, got "dark"'],
	]) {
		t.throws(() => createRenderer(design), { name: "ShareCardError", message });
	}
});

test("an unknown option warns, and suggests the nearest name", async (t) => {
	const { warnings } = await drawLayers([{ fontSize: 20, colour: "red" }], ["A"]);
	t.deepEqual(warnings, ['layers[0].colour: unknown option, ignored. Did you mean "color"?']);
});

test("a site's template can be a design or a function, and can build on a built-in one", async (t) => {
	const layers = [{ fontSize: 40, color: "#ff0000", x: 300 }];
	const templates = {
		fixed: { layers },
		made: ({ width, theme }) => ({ layers: [{ fontSize: 40, color: theme.accent, x: width / 2 }] }),
		night: { template: "minimal", theme: "dark" },
	};
	const draw = (template, more) => drawLayers(undefined, ["Title"], { templates, template, ...more });
	await assertSameCard(t, draw("fixed"), drawLayers(layers, ["Title"]));
	await assertSameCard(t, draw("made", { theme: { accent: "red" } }), drawLayers(layers, ["Title"]));
	await assertSameCard(t, draw("night"), draw("minimal", { theme: "dark" }));
});
