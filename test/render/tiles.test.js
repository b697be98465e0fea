import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import fc from "fast-check";
import { AssetLibrary } from "../../compiled/card/asset-library.js";
import { DesignVariants } from "../../compiled/card/design/variants.js";
import { draw } from "../../compiled/card/draw.js";
import { layOut } from "../../compiled/card/layout.js";
import { planCard } from "../../compiled/card/plan.js";
import { sceneSvg } from "../../compiled/render/svg/document.js";
import { suitsTiles } from "../../compiled/render/tiles.js";
import { optional, title } from "../support/arbitraries.js";
import { seeded } from "../support/cards.js";
import { temporaryFile } from "../support/files.js";
import { difference, halves, pixelsOf } from "../support/pixels.js";
import { SAMPLES } from "../support/samples.js";
import { page, Site } from "../support/site.js";
import { withSharpCalls } from "./sharp-calls.js";

const library = new AssetLibrary();
const style = optional({
	fontSize: fc.integer({ min: 12, max: 90 }),
	x: fc.double({ min: 0, max: 50, noNaN: true }),
	fontWeight: fc.constant(700),
	fontStyle: fc.constant("italic"),
	color: fc.constantFrom("white", "#ffd700"),
	letterSpacing: fc.constant(1.3),
	scaleX: fc.constant(0.8),
	background: fc.constant("teal"),
});

test("glyph tiles give the picture that the card's SVG gives, within antialiasing", async (t) => {
	const src = temporaryFile(t, "logo.png", await halves().png().toBuffer());
	const fixed = [
		{ type: "rect", fill: "linear-gradient(90deg, #999, #9cf)" },
		{ type: "image", src, x: 300, y: 100, width: 80, radius: 12, opacity: 0.7 },
	];
	await fc.assert(
		fc.asyncProperty(title, style, fc.constantFrom(1, 1.5), async (text, layer, scale) => {
			const value = {
				imageWidth: 400,
				imageHeight: 200,
				format: "png",
				scale,
				layers: [...fixed, { fontSize: 40, y: 10, ...layer }],
			};
			const assets = library.snapshot();
			const card = await planCard(new DesignVariants({ value, warnings: [] }).card(text), assets, {
				slug: "",
			});
			const { scene } = await layOut(card);
			t.true(suitsTiles(scene.items.at(-1), scale));
			const { mean, largest } = difference(
				await pixelsOf((await draw(card)).data),
				await pixelsOf(Buffer.from(await sceneSvg(scene))),
			);
			t.true(mean < 1 && largest < 90, JSON.stringify({ text, layer, scale, mean, largest }));
		}),
		seeded(40),
	);
});

test("a card whose glyphs and fixed layers were drawn before needs sharp only to encode it", async (t) => {
	const rect = { type: "rect", fill: "linear-gradient(90deg, #999, #9cf)" };
	const layers = [rect, { fontSize: 40, lineSpacing: 2 }, { ...rect, y: 190 }];
	const renderer = createRenderer({ imageWidth: 400, imageHeight: 200, format: "png", layers });
	// A layer's pixels are cached only once a second card has shown it.
	await renderer.render("Upper");
	await renderer.render("Upper<br>Lower");
	const [, calls] = await withSharpCalls("toBuffer", () => renderer.render("Lower<br>Upper"));
	t.is(calls.length, 1);
});

test("a card's bytes depend neither on concurrency nor on the cards before it", async (t) => {
	const titles = [
		...Object.values(SAMPLES)
			.slice(0, 3)
			.map(({ text }) => text),
		"Office 🇧🇷",
		...Array.from({ length: 16 }, (_, n) => `${"i".repeat(n)} the same words`),
	];
	const cards = titles.map((text, slug) => ({ text, slug }));
	const body = "{% for card in cards %}{{ card.text | shareCard(card.slug) }}{% endfor %}";
	const sites = [
		[1, cards],
		[16, cards.toReversed()],
		[1, [cards[10]]],
	].map(([concurrency, list]) => new Site(t, { concurrency }, { "src/a.njk": page({ cards: list }, body) }));
	// In one process, the builds would share their tiles.
	await Promise.all(sites.map((site, index) => (index === 0 ? site.build() : site.buildInNewProcess())));
	for (const { slug } of cards) t.true(sites[0].card(slug).equals(sites[1].card(slug)));
	t.true(sites[0].card(10).equals(sites[2].card(10)));
});
