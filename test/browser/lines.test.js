import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { inkPoints, pixelsOf } from "../support/pixels.js";
import { SAMPLES } from "../support/samples.js";
import { launch } from "./chromium.js";

let browser;
let page;
test.before(async () => {
	browser = await launch();
	page = await browser.newPage({ viewport: { width: 1200, height: 630 } });
});
test.after.always(() => browser?.close());

/** In the browser: leaves only the text, and prints neighbouring lines in different inks, a little thickened. */
async function separateLines() {
	for (const shape of document.querySelectorAll("svg > :is(rect, svg, path, image, circle)")) shape.remove();
	const lines = [...document.querySelectorAll("text")].sort(
		(a, b) => a.getAttribute("y") - b.getAttribute("y"),
	);
	for (const [index, line] of lines.entries()) {
		const ink = ["cyan", "magenta", "yellow"][index % 3];
		line.style.cssText += `fill:${ink}; stroke:${ink}; stroke-width:1; mix-blend-mode:multiply`;
	}
	document.body.getBoundingClientRect();
	await document.fonts.ready;
	return lines.length;
}

async function linesOf(design, texts) {
	const card = await createRenderer({ format: "svg", ...design }).render(texts);
	await page.setContent(`<body style="margin:0">${card.data}`);
	const count = await page.evaluate(separateLines);
	const pixels = await pixelsOf(await page.screenshot());
	const twoInks = (red, green, blue) => (red < 200) + (green < 200) + (blue < 200) > 1;
	return { count, shared: inkPoints(pixels, twoInks).length };
}

for (const [script, { text, lang, font }] of Object.entries(SAMPLES)) {
	test.serial(`no two lines of ${script} touch in a built-in template`, async (t) => {
		const short = [...text].slice(0, 9).join("");
		const texts = { title: text, description: `${text} ${text}`, author: short, date: short };
		for (const template of ["default", "minimal", "photo", "seal"]) {
			const { count, shared } = await linesOf({ template, lang, siteName: short, theme: { font } }, texts);
			t.true(count >= 6, template);
			t.is(shared, 0, template);
		}
	});
}

test.serial("the check fails where a layer sets its lines too close", async (t) => {
	const { text, font } = SAMPLES.Nastaliq;
	t.true((await linesOf({ layers: [{ font, fontSize: 80, lineSpacing: -3 }] }, text)).shared > 100);
});
