import { jsx } from "eleventy-plugin-share-card/jsx-runtime";
import { render } from "./cards.js";
import { inkOf, pixelsOf } from "./pixels.js";

export const WINDOW = { imageWidth: 600, imageHeight: 300, format: "png" };

/** The end of a warning about something that only a browser draws. */
export const BROWSER_ADVICE = ' To have Chrome draw the card, set engine: "browser".';

/** HTML on a 600×300 PNG, with its lines of text, its pixels and the box around its ink. */
export async function drawHtml(html, texts, design) {
	const card = await render({ ...WINDOW, html, ...design }, texts);
	const pixels = await pixelsOf(card.data);
	return {
		...card,
		lines: card.layers[0].lines,
		pixels,
		get ink() {
			return inkOf(pixels);
		},
	};
}

export const heading =
	(style = "") =>
	({ texts }) =>
		`<h1 style="margin: 0; font-size: 40px; ${style}">${texts.title}</h1>`;

/** A JSX element, for tests that have no transpiler. */
export const h = (type, props, ...children) => jsx(type, { ...props, children });
