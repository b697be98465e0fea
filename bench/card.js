// The card that every contender draws.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

export const WORK = fileURLToPath(new URL(".work/", import.meta.url));
export const BASE_IMAGE = `${WORK}base.jpg`;
export const [WIDTH, HEIGHT, QUALITY] = [1280, 669, 90];

export const fontFile = (weight, format = "woff2") =>
	createRequire(import.meta.url).resolve(`@fontsource/inter/files/inter-latin-${weight}-normal.${format}`);

/** Both this plugin and @aarongustafson/eleventy-plugin-share-card get these options. */
export const OPTIONS = {
	baseImagePath: BASE_IMAGE,
	outputDir: "_site/cards",
	outputUrlPath: "/cards",
	jpegQuality: QUALITY,
	layers: [
		{
			font: "Inter",
			fontPath: fontFile(700),
			fontSize: 72,
			fontWeight: 700,
			color: "ffffff",
			x: 420,
			y: { from: "bottom", value: 220 },
			maxWidth: 780,
			lineSpacing: -12,
		},
		{ font: "Inter", fontPath: fontFile(400), fontSize: 34, color: "e8ecf5", x: 420, y: 490, maxWidth: 780 },
	],
};

/** The two layers in CSS, for the contenders that lay out boxes. */
const column = { position: "absolute", left: "420px", width: "780px", fontFamily: "Inter" };
export const TITLE_STYLE = {
	...column,
	bottom: "209px",
	fontSize: "72px",
	fontWeight: 700,
	lineHeight: 1.033,
	color: "#ffffff",
};
export const SUMMARY_STYLE = {
	...column,
	top: "491px",
	fontSize: "34px",
	fontWeight: 400,
	lineHeight: 1.2,
	color: "#e8ecf5",
};

const css = (style) =>
	Object.entries(style)
		.map(([name, value]) => `${name.replace(/[A-Z]/g, "-$&").toLowerCase()}:${value}`)
		.join(";");

export const cardHtml = (src, title, summary) =>
	`<div style="display:flex;width:100%;height:100%"><img src="${src}" style="width:${WIDTH}px;height:${HEIGHT}px"><div style="${css(TITLE_STYLE)}">${title}</div><div style="${css(SUMMARY_STYLE)}">${summary}</div></div>`;

export const PHOTO_LAYERS = [{ type: "image", name: "image", width: 1200, height: 630 }, ...OPTIONS.layers];

export const HTML_OPTIONS = {
	...{ imageWidth: WIDTH, imageHeight: HEIGHT, jpegQuality: QUALITY },
	html: ({ texts }) => cardHtml(BASE_IMAGE, texts.title, texts.description),
};

export const SECRET = "only-for-the-benchmark";

export function seededRandom(seed) {
	let state = seed + 1;
	return () => {
		state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) >>> 0;
		return state / 2 ** 32;
	};
}

const WORDS = `a the of on with from why how your every without before static build faster site fonts images
	layout cache deploy browser markup testing simple guide notes query design Eleventy JavaScript CSS HTML web
	quick better small accessible workflow pixel zero keeping moving lessons year project plugin`.split(/\s+/);

/** A generated post: a unique title, a summary, and five paragraphs. */
export function post(index) {
	const random = seededRandom(index);
	const words = (least, most) => {
		const text = Array.from(
			{ length: least + Math.floor(random() * (most - least + 1)) },
			() => WORDS[Math.floor(random() * WORDS.length)],
		).join(" ");
		return text[0].toUpperCase() + text.slice(1);
	};
	const paragraph = () => `${words(20, 30)}, *${words(2, 3)}* and [${words(2, 3)}](/). ${words(20, 30)}.`;
	return {
		title: `${words(5, 8)} ${index + 1}`,
		summary: words(8, 13),
		body: Array.from({ length: 5 }, paragraph).join("\n\n"),
	};
}
