import { createRenderer } from "eleventy-plugin-share-card";
import { inkOf, pixelsOf } from "./pixels.js";

/**
 * Add this to a design to draw it with a renderer that all such tests share. A new renderer reads the lists of characters of
 * every font package in the checkout before it draws its first letter that Inter lacks, which is too slow for a test of many texts.
 */
export const SHARED_FONTS = { sharesFonts: true };
const sharedRenderer = createRenderer();

export function render({ sharesFonts, ...design }, texts, slug) {
	return sharesFonts
		? sharedRenderer.render(texts, design, slug)
		: createRenderer(design).render(texts, undefined, slug);
}

/** Layers on a white 600×300 PNG, with its pixels and the box around its ink. */
export async function drawLayers(layers, texts, design, slug) {
	const card = await render(
		{ imageWidth: 600, imageHeight: 300, format: "png", layers, ...design },
		texts,
		slug,
	);
	if (card.format === "svg") return { ...card, svg: card.data.toString() };
	const pixels = await pixelsOf(card.data);
	return {
		...card,
		pixels,
		get ink() {
			return inkOf(pixels);
		},
	};
}

/** Draws one text layer. The result also has that layer's `lines`, `box` and `fontSize`. */
export async function drawText(text, layer, design) {
	const card = await drawLayers([{ fontSize: 40, x: 20, y: 20, maxWidth: 560, ...layer }], [text], design);
	return Object.assign(card, card.layers[0]);
}

export async function assertSameCard(t, one, other) {
	const [first, second] = await Promise.all([one, other]);
	t.truthy(first.ink, "the card is blank");
	t.true(first.data.equals(second.data), "the cards differ");
}

export async function assertOtherCard(t, one, other) {
	const [first, second] = await Promise.all([one, other]);
	t.false(first.data.equals(second.data), "the cards are the same");
}

/** The families of the font files that draw a text, read from its SVG. */
export async function familiesIn(text, layer) {
	const { svg } = await drawText(text, layer, { format: "svg" });
	return [...new Set(Array.from(svg.matchAll(/font-family:"([^"]+) \w{8}"/g), ([, family]) => family))];
}

/** Options for fast-check. The seed is fixed, so that every machine gets the same cases. `SEED` changes it, and `RUNS` multiplies the runs. */
export const seeded = (numRuns) => ({
	seed: Number(process.env.SEED ?? 2049),
	numRuns: numRuns * Number(process.env.RUNS ?? 1),
});

/** Asserts that a site's card is the one that these texts give. */
export async function assertCard(t, site, slug, texts, design) {
	const { data } = await createRenderer(design).render(texts);
	t.true(site.card(slug).equals(data), `card "${slug}" does not show ${JSON.stringify([texts, design])}`);
}
