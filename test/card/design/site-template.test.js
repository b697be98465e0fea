import test from "ava";
import sharp from "sharp";
import { drawLayers, render, SHARED_FONTS } from "../../support/cards.js";
import { ROOT, temporaryFile } from "../../support/files.js";
import {
	assertColor,
	BLUE,
	banner,
	inkOf,
	inkPoints,
	noise,
	pixelsOf,
	plain,
	RED,
	WHITE,
} from "../../support/pixels.js";

const SITE = { ...SHARED_FONTS, template: "site", siteName: "Clay Works", format: "png" };
const DARK = { background: "#111", text: "#eee" };
const PHOTO = `${ROOT}/example-site/src/img/ridge.jpg`;
const LONG =
	"How we fire forty mugs at once without losing a single handle, what the kiln log taught us, and why the top shelf is always a little hotter than you think.";

const svg = (width, height, shapes) =>
	`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`;
const pngFile = async (t, picture) => temporaryFile(t, "picture.png", await picture.png().toBuffer());
const layerOf = ({ layers }, name) => layers.find((layer) => layer.name === name);
const isPure =
	(index) =>
	(...rgb) =>
		rgb.every((channel, at) => (at === index ? channel > 220 : channel < 40));

test("the site template brings no colour of its own, and a title alone fills it", async (t) => {
	const card = await render(SITE, {
		title: "Firing a full kiln in one day",
		author: "The studio",
		tags: ["kiln"],
	});
	const isColored = (...rgb) => Math.max(...rgb) - Math.min(...rgb) > 4;
	t.is(inkOf(await pixelsOf(card.data), isColored), undefined);
	t.true(layerOf(card, "title").box.height > 250);
});

test("the home page shows the logo, the name and the tagline, large", async (t) => {
	const logo = temporaryFile(t, "logo.svg", svg(10, 10, '<circle cx="5" cy="5" r="5" fill="teal"/>'));
	for (const theme of [DARK, { headerBackground: "#fed" }]) {
		const home = await render({ ...SITE, logo, theme }, ["Clay Works", "Pots, glazes and the odd failure"]);
		const other = await render({ ...SITE, logo, theme }, ["Wedging", "Pots, glazes and the odd failure"]);
		t.is(layerOf(home, "siteName"), undefined);
		t.true(layerOf(home, "title").fontSize >= 100);
		t.true(layerOf(home, "logo").box.height > 2 * layerOf(other, "logo").box.height);
		t.true(layerOf(home, "description").fontSize > layerOf(other, "description").fontSize);
	}
});

test("a home page with a picture keeps its large logo beside the picture, and shows its name once", async (t) => {
	const logo = temporaryFile(t, "logo.svg", svg(10, 10, '<circle cx="5" cy="5" r="5" fill="teal"/>'));
	const texts = { title: "Clay Works", description: "Pots, glazes and the odd failure", image: PHOTO };
	const home = await render({ ...SITE, logo }, texts);
	const [mark, name, tagline, image] = ["logo", "title", "description", "image"].map((each) =>
		layerOf(home, each),
	);
	t.true(mark.box.height > 120 && name.fontSize >= 100);
	t.true([mark, name, tagline].every(({ box }) => box.x + box.width < image.box.x));
	for (const card of [home, await render({ ...SITE, theme: { headerBackground: "navy" } }, texts)])
		t.is(layerOf(card, "siteName"), undefined);
});

test("the home page's tagline keeps close to the name, however long the name is", async (t) => {
	for (const siteName of ["Clay", "The Clay Works and Glaze Society"]) {
		const home = await render({ ...SITE, siteName }, [siteName, "Pots, glazes and the odd failure"]);
		const [name, tagline] = ["title", "description"].map((each) => layerOf(home, each).box);
		t.true(Math.abs(tagline.y - (name.y + name.height) - 30) < 1);
	}
});

test("a long description beside a picture uses the room that the title leaves", async (t) => {
	const texts = { title: "Firing a full kiln", description: LONG, date: new Date(0), image: PHOTO };
	for (const design of [
		{},
		{ theme: { headerBackground: "navy" } },
		{ template: "default" },
		{ template: "photo" },
	]) {
		const card = await render({ ...SITE, ...design }, texts);
		const [title, description, date] = ["title", "description", "date"].map((name) => layerOf(card, name));
		t.is(description.lines.join(" "), LONG);
		t.deepEqual(card.warnings, []);
		t.true(
			title.box.y + title.box.height < description.box.y &&
				description.box.y + description.box.height < date.box.y,
		);
	}
});

test("beside a picture, a description gives way before a title is cut", async (t) => {
	const pictures = [PHOTO, await pngFile(t, banner(1200, 630))];
	const titles = [
		"Rebuilding the <fieldset> element and its <legend>",
		"Measuring temperatures throughout an overnight stoneware firing",
	];
	const themes = [
		{},
		{ headerBackground: "navy" },
		{ headingTransform: "uppercase" },
		{ font: "JetBrains Mono" },
	];
	for (const theme of themes)
		for (const image of pictures)
			for (const title of titles) {
				const texts = { title, description: LONG.slice(0, 70), date: new Date(0), image };
				const { lines } = layerOf(await render({ ...SITE, theme, scale: 0.1 }, texts), "title");
				t.is(lines.join(" ").toLowerCase(), title.toLowerCase());
			}
});

test("a text with a totalHeight grows only if it would be cut, and the centred text above makes way", async (t) => {
	const draw = async (text, totalHeight) => {
		const below = { fontSize: 20, maxWidth: 300, maxHeight: 24, y: { below: "top", value: 10, totalHeight } };
		return (await drawLayers([{ name: "top", fontSize: 40, y: { from: "center" } }, below], ["Top", text]))
			.layers;
	};
	t.deepEqual(await draw("Short", 150), await draw("Short"));
	const [[top, grown], [topBefore, cut]] = [await draw(LONG, 150), await draw(LONG)];
	t.deepEqual([cut.lines.length, grown.lines.length], [1, 4]);
	t.is(topBefore.box.y - top.box.y, Math.round((grown.box.height - 24) / 2));
	t.true(Math.abs(grown.box.y - (top.box.y + top.box.height + 10)) < 1);
});

test("with a totalHeight, the upper text grows before it is cut, and leaves the lower text a line", async (t) => {
	const draw = async (text) => {
		const top = { name: "top", fontSize: 20, maxWidth: 400, maxHeight: 24, y: { from: "center" } };
		const below = {
			fontSize: 20,
			maxWidth: 400,
			maxHeight: 96,
			y: { below: "top", value: 0, totalHeight: 120 },
		};
		const { layers } = await drawLayers([top, below], [text, LONG]);
		return { top: layers[0].box.y, lines: layers.map(({ lines }) => lines.length) };
	};
	const { top, lines } = await draw("Short");
	t.deepEqual(lines, [1, 4]);
	t.deepEqual(await draw(LONG.slice(0, 60)), { top, lines: [2, 3] });
	t.deepEqual(await draw(LONG.repeat(2)), { top, lines: [4, 1] });
});

test("a banner is shown whole by every template that would crop it through its words", async (t) => {
	const [wide, strip] = [await pngFile(t, banner(1200, 630)), await pngFile(t, banner(1600, 300))];
	const cases = [
		...["site", "default", "minimal", "photo", "seal"].map((template) => [{ template }, wide]),
		[{}, strip],
		[{ size: "tall" }, wide],
	];
	for (const [design, image] of cases) {
		const pixels = await pixelsOf(
			(await render({ ...SITE, theme: { accent: "green" }, ...design }, { title: "Kilns", image })).data,
		);
		const [left, right] = [inkOf(pixels, isPure(0)), inkOf(pixels, isPure(2))];
		const shape = (right.right - left.left) / left.height;
		t.true(Math.abs(shape / (image === wide ? 1200 / 630 : 1600 / 300) - 1) < 0.15, JSON.stringify(design));
	}
});

test("a photograph stands beside the text, cropped around its subject, and mirrors for right to left", async (t) => {
	const grain = await noise(900, 500).greyscale().linear(0.08, 110).png().toBuffer();
	const subject = {
		input: Buffer.from(svg(120, 120, '<circle cx="60" cy="60" r="60" fill="#f00"/>')),
		left: 20,
		top: 190,
	};
	const image = await pngFile(t, sharp(grain).composite([subject]));
	for (const [direction, x] of [
		["ltr", 732],
		["rtl", 0],
	]) {
		const card = await render({ ...SITE, direction }, { title: "Kilns", image });
		t.deepEqual(layerOf(card, "image").box, { x, y: 0, width: 468, height: 630 });
		t.true(inkOf(await pixelsOf(card.data), isPure(0)).width > 140);
	}
});

test("a black logo or a transparent diagram gets a plate on a dark theme, and only there", async (t) => {
	const logo = temporaryFile(t, "logo.svg", svg(10, 10, '<path d="M0 10L5 0L10 10z"/>'));
	const image = await pngFile(
		t,
		sharp(
			Buffer.from(svg(400, 400, '<path d="M20 20H380L20 380z" fill="none" stroke="#000" stroke-width="8"/>')),
		),
	);
	for (const template of ["site", "default", "photo"]) {
		for (const [theme, hasPlate] of [
			[DARK, true],
			[{ background: "#fed" }, false],
		]) {
			const card = await render({ ...SITE, template, logo, theme }, { title: "Kilns", image });
			const pixels = await pixelsOf(card.data);
			const white = inkPoints(pixels, (...rgb) => rgb.every((channel) => channel === 255));
			for (const name of ["logo", "image"]) {
				const { x, y, width, height } = layerOf(card, name).box;
				const inside = white.filter((at) => at.x >= x && at.x < x + width && at.y >= y && at.y < y + height);
				t.is(inside.length > 0.4 * width * height, hasPlate, `${template} ${name}`);
			}
		}
	}
	const html = ({ logoBackground }) => `<body style="background: ${logoBackground ?? "red"}">`;
	assertColor(t, (await drawLayers(undefined, "", { html, logo, theme: DARK })).pixels.at(5, 5), WHITE);
	assertColor(t, (await drawLayers(undefined, "", { html, logo })).pixels.at(5, 5), RED);
});

test("an image layer's background shows behind a transparent picture, and logoColor paints the logo", async (t) => {
	const logo = temporaryFile(t, "logo.svg", svg(10, 10, '<path d="M0 0h5v10H0z" fill="currentColor"/>'));
	const layer = { type: "image", src: logo, width: 100, height: 100, background: "#00f", padding: 10 };
	const design = { logo, theme: { logoColor: "#f00" } };
	const { at } = (await drawLayers([layer], [], design)).pixels;
	t.deepEqual([at(5, 50), at(30, 50), at(70, 50), at(110, 50)], [BLUE, RED, BLUE, WHITE]);
	const html = (context) => `<img src="${context.logo}" width="100">`;
	assertColor(t, (await drawLayers(undefined, "", { ...design, html })).pixels.at(20, 50), RED);
});

test("the cover template fills the card with the picture, and its title can be read even over white", async (t) => {
	const card = await render(
		{ ...SITE, template: "cover" },
		{ title: "Kilns", image: await pngFile(t, plain("white")) },
	);
	const { at } = await pixelsOf(card.data);
	assertColor(t, at(600, 5), WHITE);
	t.true(at(1100, layerOf(card, "title").box.y)[0] <= 118, "white on this grey has a contrast of 4.5");
});

test("every built-in template sets its title in the theme's heading font, weight, case and colour", async (t) => {
	const theme = {
		headingFont: "Source Serif 4",
		headingWeight: 300,
		headingTransform: "uppercase",
		headingColor: "#aa0000",
	};
	for (const template of ["site", "default", "minimal", "photo", "seal"]) {
		const card = await render({ ...SITE, template, theme, format: "svg" }, ["Kilns", "About them"]);
		t.deepEqual(layerOf(card, "title").lines, ["KILNS"]);
		for (const part of [/font-family:"Source Serif 4/, /font-family:"Inter/, /#aa0000/])
			t.regex(card.data.toString(), part, template);
	}
	// The site's name is set in the heading font too, and must not blame theme.font.
	const { warnings } = await render({ ...SITE, theme: { headingFont: "No Such, serif" } }, "Kilns");
	t.regex(warnings.join(), /^theme\.headingFont: "No Such" is not installed.*set theme\.headingFontPath/);
	t.notRegex(warnings.join(), /theme\.font/);
});

test("the site and cover templates can be animated", async (t) => {
	for (const template of ["site", "cover"]) {
		const design = { ...SITE, template, format: "gif", scale: 0.1, animation: { duration: 1000, fps: 10 } };
		const { data, warnings } = await render(design, { title: "Firing a kiln", image: PHOTO });
		t.deepEqual(warnings, []);
		t.true((await sharp(data).metadata()).pages > 2);
	}
});
