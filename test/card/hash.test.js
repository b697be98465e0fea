import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { createGenerator, createRenderer } from "eleventy-plugin-share-card";
import fc from "fast-check";
import { seeded } from "../support/cards.js";
import { MONO, temporaryFile, temporaryFolder } from "../support/files.js";
import { halves, plain } from "../support/pixels.js";

/** Whatever the cache holds, the file must be the card that drawing afresh gives. */
function cachedRenderer(t) {
	// Each flush prints a summary.
	const { log, warn } = console;
	console.log = console.warn = () => {};
	t.teardown(() => Object.assign(console, { log, warn }));
	const outputDir = temporaryFolder(t);
	const seen = [];
	const generate = createGenerator(
		{ outputDir, cacheFile: path.join(outputDir, "cache.json"), onCard: (card) => seen.push(card) },
		{ on() {} },
	);
	return async (texts, design, slug = "card") => {
		await generate(texts, slug, design);
		await generate.flush();
		return { cached: seen.at(-1).cached, data: readFileSync(seen.at(-1).path) };
	};
}

test("any change to a design or text that changes the pixels changes the hash", async (t) => {
	const [one, other] = [
		temporaryFile(t, "a.png", await halves().png().toBuffer()),
		temporaryFile(t, "a.png", await plain("gold", 90, 70).png().toBuffer()),
	];
	const changes = {
		design: {
			background: "pink",
			baseImagePath: one,
			imageWidth: 260,
			imageHeight: 130,
			scale: 1.5,
			jpegQuality: 50,
			optimize: true,
			lang: "tr",
		},
		texts: { title: "Another <b>title</b>", note: "<u>note</u>", photo: other, link: "b" },
		title: {
			font: "Source Serif 4",
			fontPath: MONO,
			fontSize: 17,
			fontWeight: 800,
			fontStyle: "italic",
			color: "red",
			x: 9,
			y: { from: "center" },
			maxWidth: 90,
			maxHeight: 30,
			maxLines: 1,
			minFontSize: 9,
			lineSpacing: 7,
			align: "end",
			wrap: "balance",
			direction: "rtl",
			letterSpacing: 2,
			transform: "uppercase",
			opacity: 0.5,
			stroke: { color: "red" },
			shadow: {},
			background: "gold",
			markup: false,
			scaleX: 0.8,
			fontFeatures: "ss02",
			fontVariations: { opsz: 32 },
			hyphens: "none",
			minLineGap: 12,
		},
		note: {
			y: { below: "title", value: 20 },
			path: (u) => ({ x: 200 * u, y: 90 }),
			side: "right",
			range: [0.2, 1],
			startOffset: 0.3,
			text: "fixed",
		},
		photo: {
			src: other,
			fit: "contain",
			position: "left",
			radius: 9,
			border: { color: "red" },
			opacity: 0.4,
		},
		rect: { fill: "linear-gradient(red, blue)", width: 50, radius: 5 },
		link: { size: 70, color: "navy", errorCorrection: "H" },
		art: { markup: ({ texts }) => `<circle r="${texts.title.length}"/>`, x: 30 },
		group: { x: 12, y: 7, width: 120 },
	};
	const all = Object.entries(changes).flatMap(([part, options]) =>
		Object.entries(options).map(([name, value]) => ({ part, name, value })),
	);
	const cardOf = (chosen) => {
		const to = (part) =>
			Object.fromEntries(
				chosen.filter((change) => change.part === part).map(({ name, value }) => [name, value]),
			);
		const layers = [
			{ type: "rect", height: 10, ...to("rect") },
			{ type: "svg", markup: '<circle r="9"/>', ...to("art") },
			{ type: "image", name: "photo", x: 150, width: 40, height: 40, ...to("photo") },
			{ type: "qr", name: "link", x: 170, y: 50, size: 60, ...to("link") },
			{
				type: "group",
				...to("group"),
				layers: [
					{ name: "title", fontSize: 20, ...to("title") },
					{ name: "note", fontSize: 12, y: { below: "title" }, ...to("note") },
				],
			},
		];
		return [
			{
				title: "This <i>title</i> is in two short lines",
				note: "note",
				photo: one,
				link: "a",
				...to("texts"),
			},
			{ imageWidth: 240, imageHeight: 120, layers, ...to("design") },
		];
	};
	const render = cachedRenderer(t);
	const assertNoticed = async (before, change) => {
		await render(...cardOf(before));
		const [texts, design] = cardOf([...before, change]);
		t.true(
			(await render(texts, design)).data.equals(
				(await createRenderer(design).render(texts, undefined, "card")).data,
			),
			`${change.part}.${change.name}`,
		);
	};
	for (const change of all) await assertNoticed([], change);
	await fc.assert(
		fc.asyncProperty(fc.subarray(all, { maxLength: 10 }), fc.constantFrom(...all), assertNoticed),
		seeded(30),
	);
});

test("a path function is hashed by its result, not its source", async (t) => {
	const render = cachedRenderer(t);
	const isCached = async (path) =>
		(await render("Text", { imageWidth: 300, layers: [{ fontSize: 20, path }] })).cached;
	const at = (y) => (u) => ({ x: 300 * u, y });
	t.deepEqual(
		[await isCached(at(50)), await isCached((v) => ({ y: 50, x: v * 300 })), await isCached(at(60))],
		[false, true, false],
	);
});
