import test from "ava";
import sharp from "sharp";
import { inkOf, pixelsOf, plain } from "../../support/pixels.js";
import { page, Site } from "../../support/site.js";

const img = (more) => `<img src="./wide.png" ${more}>`;
const svg = (more) => `<svg viewBox="0 0 80 40" ${more}><rect width="80" height="40" fill="red"/></svg>`;

/** An 80×40 picture in a 360×260 flex container, and the size that Satori 0.33 gives it in a row and in a column. */
const SIZES = [
	[img(""), "360×180", "360×180"],
	[img('style="height: 60px"'), "120×60", "120×60"],
	[img('style="width: 120px"'), "120×60", "120×60"],
	[img('height="60"'), "120×60", "120×60"],
	[img('width="120" height="90" style="height: 30px"'), "120×30", "120×30"],
	[img('style="width: 50%"'), "180×90", "180×90"],
	[img('style="height: 25%"'), "130×65", "130×65"],
	[img('style="max-width: 100%"'), "360×180", "360×180"],
	[img('style="max-height: 50px"'), "360×50", "100×50"],
	[img('style="width: 200px; max-width: 100px"'), "100×100", "100×100"],
	[svg(""), "80×40", "80×40"],
	[svg('height="60"'), "120×60", "120×60"],
];

test("pictures are sized as Satori sizes them", async (t) => {
	const boxes = (picture) =>
		["row", "column"]
			.map((way) => `<div style="width: 360px; height: 260px; flex-direction: ${way}">${picture}</div>`)
			.join("");
	const site = new Site(t, undefined, {
		"eleventy.config.js": `import ogImage from "eleventy-plugin-share-card/og-image";
			export default function (config) {
				config.addPlugin(ogImage, { satoriOptions: { width: 720, height: ${260 * SIZES.length} }, outputFileSlug: () => "card" });
				return { dir: { input: "src" } };
			}`,
		"src/wide.png": await plain("red", 80, 40).png().toBuffer(),
		"src/card.og.njk": `<div style="flex-wrap: wrap">${SIZES.map(([picture]) => boxes(picture)).join("")}</div>`,
		"src/a.njk": page({ title: "A" }, '{% ogImage "./card.og.njk" %}'),
	});
	t.notRegex((await site.build()).output, /Warning/);
	const card = sharp(site.bytes("_site/og-images/card.png"));
	async function sizeAt(left, top) {
		const ink = inkOf(
			await pixelsOf(await card.clone().extract({ left, top, width: 360, height: 260 }).toBuffer()),
		);
		return `${ink?.width}×${ink?.height}`;
	}
	for (const [row, [picture, ...sizes]] of SIZES.entries())
		t.deepEqual([await sizeAt(0, row * 260), await sizeAt(360, row * 260)], sizes, picture);
});
