// Redraws the pictures of Getting started and the recipes, by following those pages.
import path from "node:path";
import sharp from "sharp";
import { launch } from "../test/browser/chromium.js";
import { ROOT } from "../test/support/files.js";
import { cardsShownIn, followGuide, RECIPES, TUTORIAL } from "../test/support/guides.js";
import { stopWarmProcesses } from "../test/support/processes.js";

// The test sites clean up through ava's `t.teardown`, so this stands in for `t`.
const teardowns = [];
const t = { teardown: (step) => teardowns.unshift(step) };

async function save(picture, file) {
	// Full colour resolution keeps thin coloured text sharp.
	await sharp(picture)
		.resize(800)
		.jpeg({ quality: 82, mozjpeg: true, chromaSubsampling: "4:4:4" })
		.toFile(file);
	console.log(path.relative(ROOT, file));
}

async function saveScreenshots(site) {
	const server = await site.serve();
	const browser = await launch();
	t.teardown(() => browser.close());
	const page = await browser.newPage({ viewport: { width: 680, height: 357 }, deviceScaleFactor: 2 });
	await page.goto(`${server.origin}/posts/ridge/`);
	await save(await page.screenshot(), path.join(ROOT, "docs/pictures/page.jpg"));

	await page.setViewportSize({ width: 1280, height: 900 });
	await page.goto(server.preview);
	await page.locator('a:has(img[src*="ridge"])').click();
	const link = page.locator("#networks li:has(.slack)");
	// A message in a chat is wider than the preview's column, and has room around it.
	await link.evaluate((item) => {
		Object.assign(item.style, { gridColumn: "1 / -1", width: "480px", padding: "20px", background: "white" });
		item.querySelector("h4").remove();
	});
	await link.locator("img").evaluate((image) => image.decode());
	await save(await link.screenshot(), path.join(ROOT, "docs/pictures/chat.jpg"));
}

try {
	for (const { text, steps } of [{ text: TUTORIAL }, ...RECIPES]) {
		const site = followGuide(t, steps);
		await site.build();
		for (const { card, picture } of cardsShownIn(text, site)) await save(card, picture);
	}
	await saveScreenshots(followGuide(t));
} finally {
	for (const step of teardowns) await step();
	await stopWarmProcesses();
}
