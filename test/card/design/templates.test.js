import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertSameCard, drawLayers } from "../../support/cards.js";
import { ROOT } from "../../support/files.js";
import { assertColor, inkOf, pixelsOf } from "../../support/pixels.js";
import { SAMPLES } from "../../support/samples.js";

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

const LINEAR = Array.from({ length: 256 }, (_, value) =>
	value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
);
const luminance = (data, at) =>
	0.2126 * LINEAR[data[at]] + 0.7152 * LINEAR[data[at + 1]] + 0.0722 * LINEAR[data[at + 2]];

/** The contrast between a box's commonest colour, which is its background, and the colour furthest from that. */
function contrastIn({ data, width: stride }, { x, y, width, height }) {
	const counts = new Array(101).fill(0);
	for (let row = Math.ceil(y); row < y + height; row += 2) {
		for (let column = Math.ceil(x); column < x + width; column++)
			counts[Math.round(luminance(data, (row * stride + column) * 3) * 100)]++;
	}
	const ground = counts.indexOf(Math.max(...counts)) + 5;
	const [darkest, lightest] = [counts.findIndex(Boolean) + 5, counts.findLastIndex(Boolean) + 5];
	return Math.max(lightest / ground, ground / darkest);
}

for (const template of ["default", "minimal", "photo", "seal", "site", "cover"]) {
	for (const size of ["og", "square", "portrait", "tall"]) {
		test(`${template}, ${size}: text is in the safe area, apart, legible and under 300 KB`, async (t) => {
			// A theme does not change the layout, so the dark theme is checked at one size only.
			for (const theme of size === "og" ? ["light", "dark"] : ["light"]) {
				for (const [name, [texts, brand]] of Object.entries(CONTENTS)) {
					const card = await createRenderer({ template, size, theme, ...brand }).render(texts);
					const pixels = await pixelsOf(card.data);
					const boxed = card.layers.filter(({ type }) => type === "text" || type === "image");
					for (const layer of boxed.filter(({ type }) => type === "text")) {
						const label = `${theme}, ${name}: ${layer.lines}`;
						const { x, y, width, height } = layer.box;
						t.true(Math.min(x, y, card.width - x - width) >= 46, label);
						t.true(
							card.height - y - height >= Math.max(48, card.width / 15) - 0.5,
							`under X's title: ${label}`,
						);
						// The box of text on a circle takes in the circle's middle, where the picture is.
						const isCurved = layer.baselines.includes("L");
						const isUnder = ({ type, name }) =>
							(isCurved && type === "image") || (template === "cover" && name === "image");
						const others = boxed.filter((other) => other !== layer && !isUnder(other));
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

test("a template function gets the safe area of its card or group, and what a square crop leaves of it", async (t) => {
	let seen;
	const template = ({ safeArea }) => {
		seen = safeArea;
		return { layers: [] };
	};
	createRenderer({ template });
	t.deepEqual(seen, {
		...{ x: 48, y: 48, width: 1104, height: 502 },
		square: { x: 285, y: 48, width: 630, height: 502 },
	});
	createRenderer({ template, size: "tall" });
	t.deepEqual(seen.square, { x: 48, y: 285, width: 534, height: 630 });
	createRenderer({ layers: [{ type: "group", template, x: 1000, y: 500 }] });
	t.like(seen, { x: 0, y: 0, width: 152, height: 50, square: { width: 0 } });
	const { layers } = await createRenderer({
		layers: [{ type: "group", template: "default", y: 540 }],
	}).render("Hi");
	t.deepEqual(layers.at(-1).lines, ["Hi"]);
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
