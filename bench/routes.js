// A route's card as an element, and the libraries that answer with it as a PNG.
import { readFileSync } from "node:fs";
import { BASE_IMAGE, fontFile, HEIGHT, SUMMARY_STYLE, TITLE_STYLE, WIDTH } from "./card.js";
import { inCheckout } from "./checkout.js";

const div = (style, children) => ({ type: "div", props: { style, children } });

export const satoriFonts = () =>
	[400, 700].map((weight) => ({ name: "Inter", weight, data: readFileSync(fontFile(weight, "woff")) }));

/** Returns a function from a post to its element, on the base image or on a gradient. */
export function elementOn(ground) {
	const src = `data:image/jpeg;base64,${readFileSync(BASE_IMAGE, "base64")}`;
	const picture = ground === "photo" && { type: "img", props: { src, width: WIDTH, height: HEIGHT } };
	const gradient = !picture && { backgroundImage: "linear-gradient(135deg, #1e3a8a, #9d174d)" };
	return ({ title, summary }) =>
		div({ display: "flex", width: "100%", height: "100%", ...gradient }, [
			picture,
			div(TITLE_STYLE, title),
			div(SUMMARY_STYLE, summary),
		]);
}

async function imageResponse(options) {
	const { ImageResponse } = await import(inCheckout("dist/image-response.js"));
	return async (element) => Buffer.from(await new ImageResponse(element, options).arrayBuffer());
}

// Satori gives an SVG. `@vercel/og` 1.0 draws it with sharp if that is installed, and otherwise with resvg in WebAssembly.

async function nativeResvg() {
	const { renderAsync } = await import("@resvg/resvg-js");
	return async (svg) => (await renderAsync(svg, { font: { loadSystemFonts: false } })).asPng();
}

async function wasmResvg() {
	const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
	await initWasm(readFileSync(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"))));
	return (svg) => {
		const resvg = new Resvg(svg);
		const picture = resvg.render();
		const png = picture.asPng();
		picture.free();
		resvg.free();
		return png;
	};
}

async function sharpPng() {
	const { default: sharp } = await import("sharp");
	return (svg) => sharp(Buffer.from(svg)).png().toBuffer();
}

const satoriWith = (load) => async (options) => {
	const [{ default: satori }, toPng] = await Promise.all([import("satori-0.33"), load()]);
	return async (element) => toPng(await satori(element, options));
};

const LIBRARIES = {
	ours: imageResponse,
	resvg: satoriWith(nativeResvg),
	wasm: satoriWith(wasmResvg),
	sharp: satoriWith(sharpPng),
};

export async function route(library, ground) {
	// `checkCards` expects the base image in any card of its width, so the gradient card gets another width.
	const size = { width: ground === "photo" ? WIDTH : 1200, height: HEIGHT };
	const draw = await LIBRARIES[library]({ ...size, fonts: satoriFonts() });
	const elementFor = elementOn(ground);
	return (post) => draw(elementFor(post));
}
