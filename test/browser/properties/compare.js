import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createRenderer } from "eleventy-plugin-share-card";
import sharp from "sharp";
import { halves } from "../../support/pixels.js";
import { CELL, COLUMNS, pageOf } from "./page.js";

const ROWS = 8;
const WINDOW = { width: COLUMNS * CELL.width, height: ROWS * CELL.height };

export async function writePictures(folder) {
	const corner = {
		input: { create: { width: 6, height: 6, channels: 3, background: "#fff" } },
		gravity: "north",
	};
	const picture = (width, height) => halves(width, height).composite([corner]).png();
	await picture(48, 32).toFile(path.join(folder, "picture.png"));
	await picture(22, 14).toFile(path.join(folder, "small.png"));
	await halves(2, 2).png().toFile(path.join(folder, "tiny.png"));
}

/** The cells of a picture, as RGB bytes at half the size, which evens out antialiasing. */
async function cellsOf(picture, count) {
	const [width, height] = [CELL.width / 2, CELL.height / 2];
	const data = await sharp(picture)
		.removeAlpha()
		.resize(WINDOW.width / 2, WINDOW.height / 2, { kernel: "linear" })
		.raw()
		.toBuffer();
	return Array.from({ length: count }, (_, index) => {
		const [left, top] = [(index % COLUMNS) * width, Math.floor(index / COLUMNS) * height];
		const rowAt = (y) => ((top + y) * COLUMNS * width + left) * 3;
		return Buffer.concat(
			Array.from({ length: height }, (_, y) =>
				data.subarray(rowAt(y), rowAt(y + 1) - (COLUMNS - 1) * width * 3),
			),
		);
	});
}

/** Counts the channel values of `one` that are outside the range of the neighbouring pixels in `other`. */
function straysIn(one, other) {
	const row = (CELL.width / 2) * 3;
	let count = 0;
	for (let at = row + 3; at < one.length - row - 3; at++) {
		if (Math.abs(one[at] - other[at]) <= 16) continue;
		let [least, most] = [255, 0];
		for (let line = at - row; line <= at + row; line += row)
			for (let near = line - 3; near <= line + 3; near += 3)
				[least, most] = [Math.min(least, other[near]), Math.max(most, other[near])];
		if (one[at] < least - 16 || one[at] > most + 16) count++;
	}
	return count;
}

/** How far two cells differ. A shift of a pixel or two counts for nothing. */
export const distance = (one, other) => straysIn(one, other) + straysIn(other, one);

/** A warning names only the first few of the rules that have its declaration. */
function isAbout(warning, { group, declaration }, index) {
	const [, unnamed] = /: "(.+?)" in .* and \d+ more /.exec(warning) ?? [];
	const own = `${group.own ?? ""}; ${declaration}`.split("; ");
	return warning.includes(`"#c${index} `) || own.includes(unnamed);
}

/** Returns the cases, each with its cell as we draw it, its cell in Chromium, and its warnings. */
export async function drawCases(cases, browser, folder) {
	const page = await browser.newPage({ viewport: WINDOW });
	const renderer = createRenderer({ imageWidth: WINDOW.width, imageHeight: WINDOW.height, format: "png" });
	const drawn = [];
	for (let start = 0; start < cases.length; start += COLUMNS * ROWS) {
		const some = cases.slice(start, start + COLUMNS * ROWS);
		const template = path.join(folder, "page.html");
		writeFileSync(template, pageOf(some));
		const [card, screenshot] = await Promise.all([
			renderer.render({}, { template }),
			page.goto(pathToFileURL(template).href).then(() => page.screenshot()),
		]);
		const [ours, theirs] = await Promise.all(
			[card.data, screenshot].map((each) => cellsOf(each, some.length)),
		);
		for (const [index, each] of some.entries()) {
			const warnings = card.warnings.filter((warning) => isAbout(warning, each, index));
			drawn.push({ ...each, ours: ours[index], theirs: theirs[index], warnings });
		}
	}
	await page.close();
	return drawn;
}
