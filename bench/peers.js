// The libraries that a server or a loop would call. Each resolves to a function that draws a post's card as a JPEG.
import { readFileSync } from "node:fs";
import { BASE_IMAGE, fontFile, HEIGHT, QUALITY, SUMMARY_STYLE, TITLE_STYLE, WIDTH } from "./card.js";
import { elementOn, satoriFonts } from "./routes.js";

/** `draw` replaces the call that makes the JPEG. `styles` are added to the styles of the title and the summary. */
export async function takumi({ draw, styles = [] } = {}) {
	const { Renderer } = await import("@takumi-rs/core");
	const renderer = new Renderer();
	for (const weight of [400, 700])
		await renderer.registerFont({ name: "Inter", weight, data: readFileSync(fontFile(weight)) });
	// The renderer keeps the decoded picture between cards.
	const images = [{ src: "base", data: readFileSync(BASE_IMAGE) }];
	return ({ title, summary }) => {
		const children = [
			{ type: "image", src: "base", width: WIDTH, height: HEIGHT, style: { position: "absolute" } },
			{ type: "text", text: title, style: { ...TITLE_STYLE, ...styles[0] } },
			{ type: "text", text: summary, style: { ...SUMMARY_STYLE, ...styles[1] } },
		];
		const node = { type: "container", style: { width: "100%", height: "100%" }, children };
		const options = { width: WIDTH, height: HEIGHT, format: "jpeg", quality: QUALITY, images };
		return draw ? draw(renderer, node, options) : renderer.render(node, options);
	};
}

export async function satori() {
	const [{ default: layOut }, { renderAsync }, { default: sharp }] = await Promise.all(
		["satori", "@resvg/resvg-js", "sharp"].map((name) => import(name)),
	);
	const [fonts, elementFor] = [satoriFonts(), elementOn("photo")];
	return async (post) => {
		const svg = await layOut(elementFor(post), { width: WIDTH, height: HEIGHT, fonts });
		const { pixels } = await renderAsync(svg, { font: { loadSystemFonts: false } });
		const raw = { width: WIDTH, height: HEIGHT, channels: 4 };
		return sharp(pixels, { raw }).jpeg({ quality: QUALITY }).toBuffer();
	};
}
