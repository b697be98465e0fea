import { parseXml } from "@rgrove/parse-xml";
import test from "ava";
import fc from "fast-check";
import { imageTags, tagsMarkup } from "../../compiled/site/tags/markup.js";
import { awkwardText, optional, title } from "../support/arbitraries.js";
import { drawLayers, drawText, SHARED_FONTS, seeded } from "../support/cards.js";
import { elementsOf } from "../support/html.js";

const between = (min, max) => fc.integer({ min, max });
const area = fc.record({
	x: between(0, 300),
	y: between(0, 150),
	maxWidth: between(20, 280),
	maxHeight: between(20, 140),
	fontSize: between(8, 90),
});
const style = optional({
	minFontSize: between(6, 40),
	maxLines: between(1, 5),
	align: fc.constantFrom("start", "end", "center"),
	wrap: fc.constantFrom("balance", "compact"),
	fontStyle: fc.constant("italic"),
	letterSpacing: between(-2, 8),
	lineSpacing: between(-10, 20),
	scaleX: fc.constantFrom(0.7, 1.3),
	stroke: fc.constant({ color: "red", width: 4 }),
});
// A hyphen may be added.
const letters = (text) => text.normalize().replace(/[\s-]/g, "");

test("for any text and box, the ink stays inside, and nothing is lost without an ellipsis", async (t) => {
	await fc.assert(
		fc.asyncProperty(title, area, style, async (text, box, layer) => {
			const { ink, lines } = await drawText(text, { ...box, ...layer }, SHARED_FONTS);
			const { x, y, maxWidth, maxHeight } = box;
			const given = JSON.stringify({ text, ...box, ...layer, ink });
			t.true(
				ink?.left >= x && ink.top >= y && ink.right <= x + maxWidth && ink.bottom <= y + maxHeight,
				given,
			);
			const drawn = letters(lines.join(""));
			t.true(
				drawn.endsWith("…") ? letters(text).startsWith(drawn.slice(0, -1)) : drawn === letters(text),
				given,
			);
		}),
		seeded(100),
	);
});

const names = (node) =>
	(node.children ?? [])
		.filter(({ name }) => name)
		.flatMap((child) => [
			child.name,
			...Object.keys(child.attributes).map((key) => `${child.name}@${key}`),
			...names(child),
		]);

test("any text gives well-formed SVG, and adds no element or attribute", async (t) => {
	const layers = [
		{ fontSize: 12 },
		{ fontSize: 12, path: "M10 200H590" },
		{ type: "svg", markup: ({ texts, slug }) => `<g id="${slug}"><desc>${texts[0]}</desc></g>` },
	];
	const namesFor = async (text) =>
		new Set(
			names(parseXml((await drawLayers(layers, [text, text], { format: "svg", ...SHARED_FONTS }, text)).svg)),
		);
	const known = await namesFor("x שלום 骨 <i>骨</i>");
	await fc.assert(
		fc.asyncProperty(awkwardText, async (text) =>
			[...(await namesFor(text))].every((name) => known.has(name)),
		),
		seeded(30),
	);
	t.true(known.has("textPath") && known.has("desc"));
});

test("any text gives the same meta tags, and reads back from them", (t) => {
	const elementsFor = (alt) => elementsOf(tagsMarkup(imageTags({ url: "/a.jpg", alt }, "summary")));
	const shape = (elements) => elements.map(({ name, attributes }) => [name, Object.keys(attributes)]);
	fc.assert(
		fc.property(awkwardText, (text) => {
			t.deepEqual(shape(elementsFor(text)), shape(elementsFor("x")));
			if (/^[ -~]*$/.test(text)) t.is(elementsFor(text)[1].attributes.content, text);
		}),
		seeded(300),
	);
});
