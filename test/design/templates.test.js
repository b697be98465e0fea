import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertSameCard, drawLayers } from "../support/cards.js";
import { ROOT } from "../support/files.js";
import { assertColor, inkOf, pixelsOf } from "../support/pixels.js";
import { SAMPLES } from "../support/samples.js";

const BRAND = { siteName: "Field Notes", logo: `${ROOT}/example-site/src/img/logo.svg` };
const EVERY_FIELD = {
	title: "Walking the ridge before the sun comes up",
	description: "Four hours, one flask of tea, and a view that was worth the climb.",
	author: "The editors",
	date: new Date("2026-09-20"),
	tags: ["hiking", "sky"],
	image: `${ROOT}/example-site/src/img/ridge.jpg`,
};
const CONTENTS = {
	"only a title": [{ title: "Hello" }, {}],
	"every field": [EVERY_FIELD, BRAND],
	"200 characters": [
		{ ...EVERY_FIELD, title: "A title that goes on for far longer than planned. ".repeat(4) },
		BRAND,
	],
	"right to left": [{ ...EVERY_FIELD, title: SAMPLES.Arabic.text }, BRAND],
};

const overlap = (a, b) =>
	a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function luminance(color) {
	const [red, green, blue] = color.map((value) =>
		value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
	);
	return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Between a box's commonest colour, which is its ground, and the colour furthest from that. */
function contrastIn({ at }, { x, y, width, height }) {
	const counts = new Map();
	for (let row = Math.ceil(y); row < y + height; row += 2) {
		for (let column = Math.ceil(x); column < x + width; column++) {
			const level = Math.round(luminance(at(column, row)) * 100) / 100 + 0.05;
			counts.set(level, (counts.get(level) ?? 0) + 1);
		}
	}
	const [[ground]] = [...counts].sort((a, b) => b[1] - a[1]);
	return Math.max(...Array.from(counts.keys(), (level) => Math.max(level / ground, ground / level)));
}

for (const template of ["default", "minimal", "photo", "seal"]) {
	for (const size of ["og", "square", "portrait", "tall"]) {
		test(`${template}, ${size}: text is on the card, apart, legible and under 300 KB`, async (t) => {
			// A theme moves nothing, so one size is enough for the second.
			for (const theme of size === "og" ? ["light", "dark"] : ["light"]) {
				for (const [name, [texts, brand]] of Object.entries(CONTENTS)) {
					const card = await createRenderer({ template, size, theme, ...brand }).render(texts);
					const pixels = await pixelsOf(card.data);
					const boxed = card.layers.filter(({ type }) => type === "text" || type === "image");
					for (const layer of boxed.filter(({ type }) => type === "text")) {
						const label = `${theme}, ${name}: ${layer.lines}`;
						const { x, y, width, height } = layer.box;
						t.true(Math.min(x, y, card.width - x - width, card.height - y - height) >= 36, label);
						// The box of text on a circle takes in the circle's middle, where the picture is.
						const isCurved = layer.baselines.includes("L");
						const others = boxed.filter((other) => other !== layer && !(isCurved && other.type === "image"));
						t.false(
							others.some((other) => overlap(layer.box, other.box)),
							label,
						);
						t.true(contrastIn(pixels, layer.box) >= 4.5, label);
					}
					const title = card.layers.find((layer) => layer.name === "title");
					t.true((title.fontSize * 300) / card.width >= 12, `${name}: the title at 300 px wide`);
					t.true(card.data.length < 300_000);
					if (name === "every field")
						t.deepEqual(
							[
								card.warnings,
								Object.keys(texts).filter((field) => !card.layers.some((layer) => layer.name === field)),
							],
							[[], []],
						);
				}
			}
		});
	}
}

test("an array fills a template's fields in their order", async (t) => {
	for (const template of ["default", "minimal", "photo", "seal"]) {
		await assertSameCard(
			t,
			drawLayers(undefined, Object.values(EVERY_FIELD), { template }),
			drawLayers(undefined, EVERY_FIELD, { template }),
		);
	}
});

test("a theme object restyles a template, and picks readable text for its background", async (t) => {
	const theme = { background: "#003300", accent: "#ff0000", font: "Source Serif 4" };
	const { pixels, layers } = await drawLayers(undefined, "Title", { template: "minimal", theme });
	assertColor(t, pixels.at(2, 2), [0, 51, 0]);
	t.truthy(inkOf(pixels, (red, green) => red === 255 && green === 0));
	t.true(contrastIn(pixels, layers.find(({ name }) => name === "title").box) >= 7);
	t.regex(
		(await drawLayers(undefined, "Title", { theme, format: "svg" })).svg,
		/font-family:"Source Serif 4/,
	);
});
