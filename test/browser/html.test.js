import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { compile } from "tailwindcss";
import { MONO, ROOT, temporaryFolder } from "../support/files.js";
import { difference, edgeAgreement, pixelsOf } from "../support/pixels.js";
import { launch } from "./chromium.js";

const CARDS = path.join(ROOT, "test/browser/cards");
const AGREEMENT = 0.97;
/** Out of 255. Edges alone would pass a card in the wrong colours. */
const MEAN_DIFFERENCE = 4;

const inPackage = (file) => path.join(ROOT, "node_modules", file);
const inter = [400, 600, 700, 800, 900].flatMap((weight) => [`${weight}`, `${weight}-italic`]);
const FONT_SHEETS = [
	...inter.map((style) => `@fontsource/inter/${style}.css`),
	...["arabic", "hebrew", "jp", "thai", "devanagari"].flatMap((script) =>
		[400, 700].map((weight) => `@fontsource/noto-sans-${script}/${weight}.css`),
	),
	...["source-serif-4/wght", "source-serif-4/wght-italic", "jetbrains-mono/wght"].map(
		(name) => `@fontsource-variable/${name}.css`,
	),
];
const fontRules = (sheet) =>
	readFileSync(inPackage(sheet), "utf8")
		.replaceAll(" Variable'", "'")
		.replaceAll("url(./", `url(${pathToFileURL(path.dirname(inPackage(sheet)))}/`);

/** What the manual says that a card starts with: its fonts, and for a fragment the size of the card. */
const DEFAULTS = `${FONT_SHEETS.map(fontRules).join("")}
	@font-face { font-family: Emoji; src: url(${pathToFileURL(path.join(ROOT, "fonts/twemoji.woff2"))}); font-weight: 1 1000 }
	@layer defaults {
		html { font-family: Inter, "Noto Sans Hebrew", "Noto Sans Thai", "Noto Sans Devanagari", Emoji; text-rendering: geometricPrecision; overflow: hidden }
		code, kbd, pre { font-family: "JetBrains Mono" }
	}`;
const FRAGMENT =
	"@layer defaults { html, body { height: 100%; margin: 0 } *, ::before, ::after { box-sizing: border-box } }";

let browser;
test.before(async () => {
	browser = await launch();
});
test.after.always(() => browser?.close());

async function tailwindFor(html, parts) {
	const css = `${parts.map((part) => `@layer ${part} {${readFileSync(inPackage(`tailwindcss/${part}.css`), "utf8")}}`).join("")} @tailwind utilities;`;
	const classes = Array.from(html.matchAll(/class="([^"]+)"/g), ([, list]) => list.split(" ")).flat();
	return (await compile(css)).build(classes.filter((name) => !html.includes(`.${name} {`)));
}

/** A card's file in a folder with all that it links to. */
async function staged(t, name) {
	const folder = temporaryFolder(t);
	for (const from of [CARDS, path.join(ROOT, "example-site/src/img")])
		cpSync(from, folder, { recursive: true });
	cpSync(MONO, path.join(folder, "mono.ttf"));
	const file = path.join(folder, name);
	if (name === "tailwind-compiled.html")
		writeFileSync(
			path.join(folder, "tailwind.css"),
			await tailwindFor(readFileSync(file, "utf8"), ["theme", "preflight"]),
		);
	return file;
}

async function screenshot(file, deviceScaleFactor = 1) {
	const page = await browser.newPage({ viewport: { width: 1200, height: 630 }, deviceScaleFactor });
	await page.goto(pathToFileURL(file).href);
	await page.evaluate(() => document.fonts.ready);
	const pixels = await pixelsOf(await page.screenshot({ animations: "disabled" }));
	await page.close();
	return pixels;
}

async function inChromium(file, scale) {
	const html = readFileSync(file, "utf8");
	const css =
		DEFAULTS +
		(/<(!doctype|html|body)/i.test(html) ? "" : FRAGMENT) +
		(file.includes("utilities") ? await tailwindFor(html, ["theme"]) : "");
	writeFileSync(`${file}.html`, `<!doctype html><meta charset="utf-8"><style>${css}</style>${html}`);
	return screenshot(`${file}.html`, scale);
}

function assertAgree(t, one, other) {
	const [share, { mean }] = [edgeAgreement(one, other), difference(one, other)];
	t.log(`${(share * 100).toFixed(1)}% of the edges agree, and colours differ by ${mean.toFixed(1)}`);
	t.true(share >= AGREEMENT && mean < MEAN_DIFFERENCE);
}

for (const name of readdirSync(CARDS).filter((each) => each.endsWith(".html"))) {
	test.serial(`${name} is drawn as Chromium draws it, with no warning`, async (t) => {
		const template = await staged(t, name);
		const [card, theirs] = await Promise.all([
			createRenderer({ template, format: "png" }).render(),
			inChromium(template),
		]);
		assertAgree(t, await pixelsOf(card.data), theirs);
		t.deepEqual(card.warnings, []);
	});
}

test.serial("a card at twice the scale, and one as SVG, are the same picture", async (t) => {
	for (const name of ["flex-byline.html", "photo-overlay.html", "gradient-text.html", "transforms.html"]) {
		const template = await staged(t, name);
		const draw = async (design) =>
			(await createRenderer({ template, format: "png", ...design }).render()).data;
		assertAgree(t, await pixelsOf(await draw({ scale: 2 })), await inChromium(template, 2));
		writeFileSync(`${template}.svg`, await draw({ format: "svg" }));
		assertAgree(t, await pixelsOf(await draw()), await screenshot(`${template}.svg`));
	}
});

test.serial("the comparison fails on a card that is 5 px off", async (t) => {
	const template = await staged(t, "plain-flow.html");
	const { data } = await createRenderer({
		format: "png",
		layers: [{ type: "html", template, y: 5, height: 630 }],
	}).render();
	t.true(edgeAgreement(await pixelsOf(data), await inChromium(template)) < 0.9);
});
