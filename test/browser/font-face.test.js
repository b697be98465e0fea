import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { bundledFont, MONO, ROOT, temporaryFolder } from "../support/files.js";
import { inkAgreement, inkOf, pixelsOf } from "../support/pixels.js";
import { launch } from "./chromium.js";

const url = (file) => `url("${pathToFileURL(path.resolve(ROOT, "node_modules", file))}")`;
const inter = (name) => url(`@fontsource/inter/files/inter-${name}.woff2`);
const variable = (id, axes) => url(`@fontsource-variable/${id}/files/${id}-latin-${axes}-normal.woff2`);
const REGULAR = `src: ${inter("latin-400-normal")}`;
const BOLD = `src: ${inter("latin-700-normal")}`;
const ITALIC = `src: ${inter("latin-400-italic")}`;
const NARROW = `src: ${url("@fontsource/oswald/files/oswald-latin-400-normal.woff2")}`;
const CFF = `src: ${url(bundledFont("SourceCodePro-Regular.otf"))}`;
const WEIGHTS = `src: ${variable("source-serif-4", "wght")}`;
const WIDTHS = `src: ${variable("noto-sans-hebrew", "wdth")}`;
const SIZES = `src: ${variable("fraunces", "opsz")}`;
const AXES = `src: ${variable("recursive", "full")}`;
const RANGES = JSON.parse(
	readFileSync(path.join(ROOT, "node_modules/@fontsource/inter/unicode.json"), "utf8"),
);
const SUBSETS = ["vietnamese", "latin-ext", "latin"].map(
	(name) => `src: ${inter(`${name}-700-normal`)}; unicode-range: ${RANGES[name]}`,
);

/** Each case has the descriptors of one family's rules, the style of its text, and perhaps a text of its own. */
const ALIKE = [
	[[`${REGULAR}; size-adjust: 130%`]],
	[[`${REGULAR}; size-adjust: 70%`], "line-height: 1.5"],
	[[`${CFF}; size-adjust: 120%`]],
	[[`${WEIGHTS}; size-adjust: 125%; font-weight: 200 900`], "font-weight: 800"],
	[[`${SIZES}; size-adjust: 140%`]],
	[[REGULAR, `${NARROW}; size-adjust: 150%; unicode-range: U+30-39`]],
	[[REGULAR, `${NARROW}; size-adjust: 150%; unicode-range: U+30-39`], "line-height: 1"],
	[[`${REGULAR}; ascent-override: 150%`]],
	[[`${REGULAR}; ascent-override: 60%`], "line-height: 1.4"],
	[[`${WEIGHTS}; descent-override: 80%`]],
	[[`${REGULAR}; line-gap-override: 60%`]],
	[[`${NARROW}; size-adjust: 120%; ascent-override: 90%; descent-override: 10%; line-gap-override: 0%`]],
	[[`${REGULAR}; ascent-override: normal; size-adjust: 100%`]],

	[[`${REGULAR}; font-feature-settings: "tnum"`]],
	[[`${REGULAR}; font-feature-settings: "tnum", "frac"`], 'font-feature-settings: "tnum" off'],
	[[`${AXES}; font-variation-settings: "MONO" 1, "CASL" 1`]],
	[[`${AXES}; font-variation-settings: "MONO" 1, "wght" 900`], 'font-variation-settings: "MONO" 0'],
	[[`${SIZES}; font-variation-settings: "opsz" 144`]],

	[[REGULAR, `${NARROW}; font-stretch: condensed`]],
	[[`${NARROW}; font-stretch: 75%`, REGULAR], "font-stretch: semi-condensed"],
	[[`${NARROW}; font-stretch: condensed`, BOLD], "font-stretch: condensed; font-style: italic"],
	[[`${WIDTHS}; font-stretch: 62.5% 100%`], "font-stretch: 70%"],
	[[`${WIDTHS}; font-stretch: 85% 100%`], "font-stretch: 62.5%"],
	[[`${WIDTHS}; font-stretch: 75%`]],
	[[WIDTHS], "font-stretch: condensed"],
	[[REGULAR, `${NARROW}; font-width: condensed`]],

	[[REGULAR, `${ITALIC}; font-style: italic`], "font-style: italic"],
	[[`${NARROW}; font-style: oblique`, REGULAR], "font-style: italic"],
	[[`${NARROW}; font-style: oblique 10deg`, REGULAR], "font-style: oblique 10deg"],
	[[REGULAR, `${NARROW}; font-style: oblique 10deg 20deg`]],
	[[`${NARROW}; font-style: italic`]],
	[[`${REGULAR}; font-style: normal`], "font-style: italic"],
	[[`${AXES}; font-style: oblique 0deg 15deg`]],
	[[`${AXES}; font-style: oblique 0deg 15deg`], "font-style: italic"],
	[[`${AXES}; font-style: oblique 0deg 15deg`], "font-style: oblique 6deg"],
	[[`${AXES}; font-style: oblique 0deg 5deg`], "font-style: oblique 14deg"],
	[[`${AXES}; font-style: oblique 15deg`]],
	[[AXES], "font-style: italic"],
	[[`${AXES}; font-style: normal`], "font-style: italic"],
	[[`${AXES}; font-style: italic`], "font-style: italic"],
	[[`${AXES}; font-style: oblique`]],
	[[REGULAR], "font-style: oblique 8deg"],
	[[`${SIZES}; size-adjust: 130%`], 'font-variation-settings: "opsz" 20'],
	[[`${WEIGHTS}; font-weight: 400`], 'font-variation-settings: "wght" 900'],
	[[`${AXES}; font-weight: 400; font-variation-settings: "wght" 900`]],
	[[`${WEIGHTS}; font-weight: 300 500`], "font-weight: 900"],
	[[`${WEIGHTS}; font-weight: 300`, `${AXES}; font-weight: 300; unicode-range: U+30-39`]],
	[[`${REGULAR}; font-feature-settings: "tnum"`], "font-variant-numeric: proportional-nums"],
	[[`${REGULAR}; size-adjust: 130%`], "width: 20ch"],
	[
		[`${REGULAR}; font-feature-settings: "tnum"`],
		"text-decoration: underline; letter-spacing: 2px; text-shadow: 2px 2px red",
	],
	[
		[`${REGULAR}; font-feature-settings: "tnum"`],
		"display: flex; width: 300px; background: linear-gradient(red, blue) text; color: transparent",
	],
	[[`${REGULAR}; font-feature-settings: "tnum"`], "width: 300px; overflow: hidden; text-overflow: ellipsis"],

	[[`${WEIGHTS}; font-weight: 200 900`], "font-weight: 850"],
	[[`${WEIGHTS}; font-weight: 700 300`], "font-weight: 900"],
	[[`${WEIGHTS}; font-weight: 800`]],
	[[`${WEIGHTS}; font-weight: 400`], "font-weight: 700"],
	[[`${WEIGHTS}; font-weight: auto`], "font-weight: 900"],
	[[WEIGHTS], "font-weight: 900"],
	[[`${REGULAR}; font-weight: 100 900`], "font-weight: 700"],
	[[`${REGULAR}; font-weight: normal`], "font-weight: 700"],
	[[`${BOLD}; font-weight: normal`], "font-weight: 700"],
	[[`${NARROW}; font-weight: BOLD`, REGULAR], "font-weight: 600"],

	[[REGULAR, `${NARROW}; unicode-range: U+3?, U+61`]],
	[SUBSETS, "", "Đường phố, người được"],
	[[`${REGULAR}; font-display: swap; font-named-instance: "Bold"; font-language-override: "TRK"`]],

	[[`src: local("No Such Font"), ${url(MONO)}`]],
	[[`src: url(old.eot?#iefix) format("embedded-opentype"), ${url(MONO)} format("truetype")`]],
	[[`${NARROW} format("unknown"), ${url(MONO)} format(truetype)`]],
	[[`${NARROW} format("woff2"), ${url(MONO)}`]],
	[[`${WEIGHTS} format("woff2-variations"), ${url(MONO)}`]],
	[[`${WEIGHTS} format(woff2) tech(variations), ${url(MONO)}`]],
	[[`${NARROW} tech(color-SVG), ${url(MONO)}`]],
];

const WARNED = [
	[`${REGULAR}; size-adjust: 1%`, /"size-adjust: 1%" in the @font-face of "Case0" is not drawn/],
	[`${REGULAR}; ascent-override: calc(90% + 5%)`, /"ascent-override: calc\(90% \+ 5%\)" in the @font-face/],
	[`${REGULAR}; font-variant: small-caps`, /"font-variant: small-caps" in the @font-face/],
	['src: local("Arial")', /"Case3" has an @font-face with no file that can be read.*local\(\) is not used/],
	['src: url(old.svg#font) format("svg")', /"Case4" has an @font-face with no file that can be read/],
	[
		`${REGULAR}; font-feature-settings: "tnum"`,
		/are not drawn in an <svg>/,
		'<svg height="50"><text y="40">11</text></svg>',
	],
];

const CELL = { width: 560, height: 110 };
const COLUMNS = 4;
const cornerOf = (index) => [(index % COLUMNS) * CELL.width, Math.floor(index / COLUMNS) * CELL.height];

/** A page with each case in a cell of its own. The rule under a text shows the height of its line. */
function pageOf(cases) {
	const cells = cases.map(([rules, style = "", text = "Hamburgefil 1171 1/2"], index) => {
		const faces = rules.map((rule) => `@font-face { font-family: Case${index}; ${rule} }`).join("");
		const [left, top] = cornerOf(index);
		const own = `left: ${left + 10}px; top: ${top + 10}px; font: 40px Case${index}; ${style}`;
		return `<style>${faces} #case${index} { ${own} }</style><div id="case${index}">${text}</div>`;
	});
	const css =
		"div { position: absolute; white-space: nowrap; border-bottom: 2px solid; text-rendering: geometricPrecision }";
	return `<!doctype html><meta charset="utf-8"><style>${css}</style>${cells.join("")}`;
}

function cellOf({ data, width }, index) {
	const [left, top] = cornerOf(index);
	const rows = Array.from({ length: CELL.height }, (_, y) => 3 * ((top + y) * width + left));
	return { ...CELL, data: Buffer.concat(rows.map((at) => data.subarray(at, at + 3 * CELL.width))) };
}

const sizeFor = (cases) => ({
	width: COLUMNS * CELL.width,
	height: Math.ceil(cases.length / COLUMNS) * CELL.height,
});

function draw(cases) {
	const { width, height } = sizeFor(cases);
	return createRenderer({
		html: pageOf(cases),
		format: "png",
		imageWidth: width,
		imageHeight: height,
	}).render();
}

async function inChromium(t, cases) {
	const file = path.join(temporaryFolder(t), "faces.html");
	writeFileSync(file, pageOf(cases));
	const browser = await launch();
	t.teardown(() => browser.close());
	const page = await browser.newPage({ viewport: sizeFor(cases) });
	await page.goto(pathToFileURL(file).href);
	await page.evaluate(() => document.fonts.ready);
	return page.screenshot();
}

test("each descriptor of @font-face is drawn as Chromium draws it, with no warning", async (t) => {
	const [card, screenshot] = await Promise.all([draw(ALIKE), inChromium(t, ALIKE)]);
	const pictures = await Promise.all([card.data, screenshot].map(pixelsOf));
	const unlike = ALIKE.flatMap(([rules, style = ""], index) => {
		const [ours, theirs] = pictures.map((pixels) => cellOf(pixels, index));
		// Shapes alone would pass a text in the wrong weight.
		const darkness = ({ data }) => data.reduce((sum, value) => sum + 255 - value, 0);
		const [shape, weight] = [inkAgreement(ours, theirs, 1), darkness(ours) / darkness(theirs)];
		if (inkOf(ours) && shape >= 0.97 && Math.abs(weight - 1) < 0.08) return [];
		return `${rules.join(" | ").replace(/file:[^"]+\//g, "")} with ${style}: ${shape.toFixed(2)}, ${weight.toFixed(2)}`;
	});
	t.deepEqual([unlike, card.warnings], [[], []]);
});

test("a descriptor that is not drawn gets a warning, but only if its face is used", async (t) => {
	const { warnings } = await draw(WARNED.map(([rule, , text]) => [[rule], "", text]));
	t.is(warnings.length, WARNED.length);
	for (const [, expected] of WARNED) t.regex(warnings.join("\n"), expected);
	t.deepEqual(
		(await draw(WARNED.map(([rule, , text]) => [[rule], "font-family: Inter", text]))).warnings,
		[],
	);
});
