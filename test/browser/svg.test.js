import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import sharp from "sharp";
import { bundledFont, interFile, ROOT, temporaryFolder, writeFiles } from "../support/files.js";
import { pixelsOf } from "../support/pixels.js";
import { launch } from "./chromium.js";
import { FILES, CASES as MARKUP_CASES } from "./markup-cases.js";
import { CASES as SVG_CASES } from "./svg-cases.js";

const [SIDE, COLUMNS] = [60, 20];
/** Of the 3,600 pixels of a case, how many may have no match in the other picture. */
const MAX_UNMATCHED = 12;
/** Out of 255, in any channel. */
const MAX_DIFFERENCE = 32;

const MONO = path.join(
	ROOT,
	"node_modules/@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2",
);
const fontFace = (family, file, more = "") =>
	`@font-face { font-family: "${family}"; src: url(${pathToFileURL(file)}); ${more} }`;
const interFaces = [400, 700, 900].flatMap((weight) =>
	["normal", "italic"].map((style) =>
		fontFace(
			"Inter",
			interFile(`latin-${weight}-${style}.woff2`),
			`font-weight: ${weight}; font-style: ${style}`,
		),
	),
);
/** The fonts that a card starts with. */
const FONTS = `<style>
	${interFaces.join("")}${fontFace("JetBrains Mono", MONO)}${fontFace("Emoji", bundledFont("twemoji.woff2"))}
	html, button { font-family: Inter, Emoji; text-rendering: geometricPrecision }
	code, kbd, samp, tt, pre, xmp, listing { font-family: "JetBrains Mono" }
</style>`;

let browser;
test.before(async () => {
	browser = await launch();
});
test.after.always(() => browser?.close());

const asSvg = (content) =>
	`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="60" height="60">${content}</svg>`;

/** Each way to show a case. It returns the case's HTML, and may write files into `folder`. */
const SHOW = {
	html: (content) => content,
	inline: asSvg,
	file(content, name, folder) {
		writeFileSync(path.join(folder, `${name}.svg`), asSvg(content));
		return `<img src="${name}.svg">`;
	},
};

/** Writes a page with all the cases in a grid. Without `hasFeatures`, each lacks what it has between « and ». */
function writeSheet(t, cases, show, hasFeatures = true) {
	const folder = temporaryFolder(t);
	const cells = cases.map(([, content], index) => {
		const own = content.replace(/«(.*?)»/gs, hasFeatures ? "$1" : "").replaceAll("$", `case${index}`);
		return `<div style="overflow: hidden; position: relative">${show(own, `case${index}`, folder)}</div>`;
	});
	const grid = `margin: 0; display: grid; grid-template-columns: repeat(${COLUMNS}, ${SIDE}px); grid-auto-rows: ${SIDE}px`;
	const html = `<!doctype html><meta charset="utf-8"><body style="${grid}">${cells.join("")}`;
	writeFiles(folder, { ...FILES, "card.html": html, "page.html": html + FONTS });
	return { folder, width: COLUMNS * SIDE, height: Math.ceil(cases.length / COLUMNS) * SIDE };
}

function drawCard({ folder, width, height }, scale = 1) {
	const template = path.join(folder, "card.html");
	return createRenderer({ template, format: "png", imageWidth: width, imageHeight: height, scale }).render();
}

/** The blur evens out the two engines' antialiasing. */
const softened = async (picture) =>
	pixelsOf(await sharp(picture).blur(0.8).png({ compressionLevel: 0 }).toBuffer());

async function screenshot({ folder, width, height }, deviceScaleFactor = 1) {
	const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor });
	await page.goto(pathToFileURL(path.join(folder, "page.html")).href);
	await page.evaluate(() => document.fonts.ready);
	const pixels = await softened(await page.screenshot({ animations: "disabled" }));
	await page.close();
	return pixels;
}

/** Whether the colour of a pixel is among, or between, those within 1 px of it in the other picture. */
function hasMatch({ data, width }, other, pixel) {
	for (let at = pixel * 3; at < pixel * 3 + 3; at++) {
		if (Math.abs(data[at] - other.data[at]) <= MAX_DIFFERENCE) continue;
		const near = [-width, 0, width].flatMap((row) =>
			[-1, 0, 1].map((column) => other.data[at + 3 * (row + column)] ?? other.data[at]),
		);
		if (data[at] < Math.min(...near) - MAX_DIFFERENCE || data[at] > Math.max(...near) + MAX_DIFFERENCE)
			return false;
	}
	return true;
}

function isAlike(one, other, index) {
	const side = one.width / COLUMNS;
	const corner = (Math.floor(index / COLUMNS) * one.width + (index % COLUMNS)) * side;
	let unmatched = 0;
	for (let y = 0; y < side; y++)
		for (let pixel = corner + y * one.width; pixel < corner + y * one.width + side; pixel++)
			if (!hasMatch(one, other, pixel) || !hasMatch(other, one, pixel)) unmatched++;
	return unmatched <= MAX_UNMATCHED * (side / SIDE) ** 2;
}

const namesWhere = (cases, isWanted) => cases.filter((_case, index) => isWanted(index)).map(([name]) => name);

const warningsFor = (way) => SVG_CASES.map(([name, content, warnings]) => [name, content, warnings?.[way]]);

for (const [subject, cases, show] of [
	["an inline <svg>", warningsFor("inline"), SHOW.inline],
	["an SVG file", warningsFor("file"), SHOW.file],
	["HTML's markup", MARKUP_CASES, SHOW.html],
]) {
	test(`what ${subject} draws with no warning is drawn as Chromium draws it`, async (t) => {
		const alike = cases.filter(([, , warning]) => !warning);
		const sheet = writeSheet(t, alike, show);
		const [card, theirs, lacking] = await Promise.all([
			drawCard(sheet),
			screenshot(sheet),
			// The files have the same cases as the inline SVGs, and Chromium is slow to load them.
			show !== SHOW.file && screenshot(writeSheet(t, alike, show, false)),
		]);
		const ours = await softened(card.data);
		t.deepEqual(card.warnings, []);
		t.deepEqual(
			namesWhere(alike, (index) => !isAlike(ours, theirs, index)),
			[],
			"these differ",
		);
		t.deepEqual(
			namesWhere(alike, (index) => lacking && isAlike(lacking, theirs, index)),
			[],
			"these would pass without their feature",
		);
	});

	test(`what ${subject} cannot draw gets a warning`, async (t) => {
		const warned = cases.filter(([, , warning]) => warning);
		const { warnings } = await drawCard(writeSheet(t, warned, show));
		const isWarnedOf = (index) =>
			warnings.some(
				(text) => warned[index][2].test(text) && (show !== SHOW.file || text.includes(`case${index}.svg`)),
			);
		t.deepEqual(
			namesWhere(warned, (index) => !isWarnedOf(index)),
			[],
			"these get no warning",
		);
		t.deepEqual(
			warnings.filter((text) => !warned.some(([, , warning]) => warning.test(text))),
			[],
		);
	});
}

test("at twice the scale, pictures are chosen and drawn as on a screen of that density", async (t) => {
	const cases = MARKUP_CASES.filter(
		([, content, warning]) => !warning && /srcset|image-set|svg/.test(content),
	);
	const sheet = writeSheet(t, cases, SHOW.html);
	const [card, theirs] = await Promise.all([drawCard(sheet, 2), screenshot(sheet, 2)]);
	const ours = await softened(card.data);
	t.deepEqual(
		namesWhere(cases, (index) => !isAlike(ours, theirs, index)),
		[],
	);
});
