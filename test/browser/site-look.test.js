// Compares the theme that we read from a site's CSS with what Chromium makes of the same site.
import test from "ava";
import sharp from "sharp";
import { AUTO, SITE } from "../support/html.js";
import { Site } from "../support/site.js";
import { launch } from "./chromium.js";
import * as sites from "./styled-sites.js";

/** For each channel, out of 255. */
const TOLERANCE = 2;
const NEAR_BLACK = 48;
const HEADING_CONTRAST = 3;

const OPTIONS = `{ ...${JSON.stringify(AUTO)}, theme: "site", imageWidth: 60, imageHeight: 40, template: ({ theme }) => {
	console.error("THEME", JSON.stringify(theme));
	return { layers: [{ name: "title", fontSize: 4, maxWidth: 2000 }] };
} }`;

let browser;
/** The tests share one tab, because opening one takes longer than building a site. */
let page;
test.before(async () => {
	browser = await launch();
	page = await browser.newPage({
		viewport: { width: 1200, height: 630 },
		colorScheme: "light",
		javaScriptEnabled: false,
	});
});
test.after.always(() => browser?.close());

const hexOf = (channels) => `#${Buffer.from(channels).toString("hex")}`;
const channelsOf = (hex) => [...Buffer.from(hex.slice(1), "hex")];

const isClose = (found, expected) =>
	/^#[\da-f]{6}$/.test(found) &&
	channelsOf(found).every((value, index) => Math.abs(value - channelsOf(expected)[index]) <= TOLERANCE);

function contrastOf(...colors) {
	const [darker, lighter] = colors
		.map((color) => {
			const [red, green, blue] = channelsOf(color)
				.map((value) => value / 255)
				.map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
			return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
		})
		.sort((a, b) => a - b);
	return (lighter + 0.05) / (darker + 0.05);
}

/** Builds the site. The template is first called before the site is read, so only its last call counts. */
async function themeOf(site) {
	const { output } = await site.build();
	return JSON.parse(output.match(/(?<=^THEME ).*/gm).at(-1));
}

const outputFile = (url) => `_site${new URL(url, SITE).pathname.replace(/\/$/, "/index.html")}`;

/** Opens the built site from the disk, and resolves to the web fonts that Chromium loaded. */
async function open(t, site) {
	await page.goto("about:blank");
	const missing = [];
	await page.route("**", (route) => {
		const file = outputFile(route.request().url());
		if (site.has(file)) return route.fulfill({ path: site.path(file) });
		missing.push(file);
		return route.fulfill({ status: 404 });
	});
	const fonts = [];
	const devTools = await page.context().newCDPSession(page);
	t.teardown(() => Promise.all([devTools.detach(), page.unrouteAll()]));
	devTools.on("CSS.fontsUpdated", ({ font }) => font && fonts.push(font));
	await devTools.send("DOM.enable");
	await devTools.send("CSS.enable");
	await page.goto(`http://localhost${sites.ORDINARY_PAGE}`);
	await page.evaluate(() => document.fonts.ready);
	// Without this check, a mistyped path would only make the site plainer for both sides.
	t.deepEqual(missing, []);
	return fonts;
}

/** The painted colour in a corner of each element, where no letter is. */
async function backgroundsOf(selectors) {
	const screenshot = await page.screenshot();
	return Promise.all(
		selectors.map(async (selector) => {
			const { x, y } = await page.locator(selector).first().boundingBox();
			const pixel = { left: Math.ceil(x), top: Math.ceil(y), width: 1, height: 1 };
			return hexOf(await sharp(screenshot).extract(pixel).removeAlpha().raw().toBuffer());
		}),
	);
}

/** Runs in the page. A canvas turns each colour into sRGB, and lays a translucent one over the background. */
function computedStyles(background) {
	const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
	const painted = (color) => {
		for (const fill of [background, color]) {
			context.fillStyle = fill;
			context.fillRect(0, 0, 1, 1);
		}
		return [...context.getImageData(0, 0, 1, 1).data].slice(0, 3);
	};
	const styleOf = (selector) => {
		const style = getComputedStyle(document.querySelector(selector));
		return {
			color: painted(style.color),
			families: style.fontFamily.split(", ").map((name) => name.replaceAll('"', "")),
			weight: Number(style.fontWeight),
			letterSpacing: (Number.parseFloat(style.letterSpacing) || 0) / Number.parseFloat(style.fontSize),
			transform: style.textTransform,
		};
	};
	return {
		paragraph: styleOf("main p"),
		heading: styleOf("h1"),
		link: styleOf("main p a"),
		defaultLinkColor: painted("LinkText"),
		hasCss: document.styleSheets.length > 0,
	};
}

/** The site's own font and the files that Chromium loaded for it, or else the bundled font of the same class. */
function fontOf(families, loaded) {
	const files = loaded
		.filter(({ fontFamily }) => fontFamily === families[0])
		.map(({ src }) => outputFile(src));
	if (files.length > 0) return { name: families[0], files };
	// Only the browser's default font, which is a serif, comes without a generic family.
	const generic = families.find((name) => /^(serif|sans-serif|monospace)$/.test(name)) ?? "serif";
	return { name: { serif: "Source Serif 4", "sans-serif": "Inter", monospace: "JetBrains Mono" }[generic] };
}

async function lookInChromium(t, site) {
	const fonts = await open(t, site);
	const [background, behindHomeLink] = await backgroundsOf(["main p", 'header a[href="/"]']);
	const { paragraph, heading, link, defaultLinkColor, hasCss } = await page.evaluate(
		computedStyles,
		background,
	);
	const [text, headingColor, linkColor] = [paragraph, heading, link].map(({ color }) => hexOf(color));
	t.true(contrastOf(text, background) > 4.5, "the site's text needs no correction");
	return {
		hasCss,
		colors: {
			background,
			text,
			headingColor: contrastOf(headingColor, background) < HEADING_CONTRAST ? text : headingColor,
			accent: linkColor === hexOf(defaultLinkColor) ? text : linkColor,
			headerBackground: behindHomeLink === background ? undefined : behindHomeLink,
		},
		heading,
		fonts: { font: fontOf(paragraph.families, fonts), headingFont: fontOf(heading.families, fonts) },
	};
}

function compareColors(t, theme, { colors, hasCss }) {
	const expected = { ...colors };
	if (!hasCss) {
		const brightest = Math.max(...channelsOf(theme.text));
		t.true(brightest > 0 && brightest <= NEAR_BLACK, `${theme.text} is near black`);
		for (const key of Object.keys(colors)) if (colors[key] === colors.text) expected[key] = theme.text;
	}
	const found = { ...theme, headingColor: theme.headingColor ?? theme.text };
	// A colour within the tolerance is replaced by Chromium's, so that a failure shows only the wrong ones.
	const rounded = Object.entries(expected).map(([key, color]) => [
		key,
		color && isClose(found[key], color) ? color : found[key],
	]);
	t.deepEqual(Object.fromEntries(rounded), expected);
}

function compareFonts(t, site, theme, { heading, fonts }) {
	t.is(theme.headingWeight, heading.weight);
	t.is(theme.headingTransform ?? "none", heading.transform);
	t.true(
		Math.abs((theme.headingLetterSpacing ?? 0) - heading.letterSpacing) < 0.001,
		`headingLetterSpacing is ${theme.headingLetterSpacing}, and Chromium has ${heading.letterSpacing}`,
	);
	for (const [key, { name, files }] of Object.entries(fonts)) {
		t.is(theme[key], name, key);
		const listed = (theme[`${key}Path`] ?? []).map(outputFile);
		if (!files) t.deepEqual(listed, [], `${key}Path`);
		// The list may also have weights that this page does not use, which Chromium does not load.
		for (const file of files ?? []) t.true(listed.includes(file), `${key}Path has ${file}`);
		for (const file of listed) t.true(site.has(file), `${file} exists`);
	}
}

const SITES = {
	"a site with custom properties and modern colours": sites.customProperties,
	"a site with cascade layers, imports and nesting": sites.cascadeLayers,
	"a Tailwind site": sites.tailwind,
	"a Bootstrap site with a dark navbar": sites.bootstrap,
	"a site whose template writes compressed Sass output": sites.sass,
	"a site with an inline CSS bundle": sites.inlineBundle,
	"a site with a CSS bundle in a file": sites.bundleFile,
	"a white site with its heading on a dark banner": sites.banner,
	"a dark site": sites.dark,
	"a site with no CSS": sites.unstyled,
};

for (const [name, make] of Object.entries(SITES)) {
	test.serial(`the theme of ${name} is what Chromium shows`, async (t) => {
		const { files, config } = await make();
		const site = new Site(t, OPTIONS, files, config);
		const theme = await themeOf(site);
		const look = await lookInChromium(t, site);
		compareColors(t, theme, look);
		compareFonts(t, site, theme, look);
	});
}
