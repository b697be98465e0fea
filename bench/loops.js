// The contenders that run without Eleventy: node loops.js NAME COUNT [FOLDER OF FINISHED CARDS]
// Only the loop is timed. Start-up and writing the files are not.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import {
	BASE_IMAGE,
	cardHtml,
	fontFile,
	HEIGHT,
	post,
	QUALITY,
	SUMMARY_STYLE,
	TITLE_STYLE,
	WIDTH,
} from "./card.js";

const IN_FLIGHT = 4;
const [name, count, finished] = process.argv.slice(2);

async function floor() {
	const { default: sharp } = await import("sharp");
	const files = readdirSync(finished).slice(0, 20);
	const cards = await Promise.all(
		files.map((file) => sharp(path.join(finished, file)).raw().toBuffer({ resolveWithObject: true })),
	);
	return (index) => {
		const { data, info } = cards[index % cards.length];
		const { width, height, channels } = info;
		return sharp(data, { raw: { width, height, channels } }).jpeg({ quality: QUALITY }).toBuffer();
	};
}

async function takumi() {
	const { Renderer } = await import("@takumi-rs/core");
	const renderer = new Renderer();
	for (const weight of [400, 700])
		await renderer.registerFont({ name: "Inter", weight, data: readFileSync(fontFile(weight)) });
	// The renderer keeps the decoded picture between cards.
	const images = [{ src: "base", data: readFileSync(BASE_IMAGE) }];
	const posts = Array.from({ length: count }, (_, index) => post(index));
	return (index) => {
		const children = [
			{ type: "image", src: "base", width: WIDTH, height: HEIGHT, style: { position: "absolute" } },
			{ type: "text", text: posts[index].title, style: TITLE_STYLE },
			{ type: "text", text: posts[index].summary, style: SUMMARY_STYLE },
		];
		const node = { type: "container", style: { width: "100%", height: "100%" }, children };
		return renderer.render(node, { width: WIDTH, height: HEIGHT, format: "jpeg", quality: QUALITY, images });
	};
}

async function html() {
	const { createRenderer } = await import("../dist/index.js");
	const renderer = createRenderer({
		...{ imageWidth: WIDTH, imageHeight: HEIGHT, jpegQuality: QUALITY },
		html: ({ texts }) => cardHtml(BASE_IMAGE, texts.title, texts.description),
	});
	const posts = Array.from({ length: count }, (_, index) => post(index));
	return async (index) => (await renderer.render([posts[index].title, posts[index].summary])).data;
}

const draw = await { floor, takumi, html }[name]();
await draw(0);
const cards = [];
let next = 0;
const start = performance.now();
const lanes = Array.from({ length: IN_FLIGHT }, async () => {
	while (next < count) cards.push(await draw(next++));
});
await Promise.all(lanes);
console.log(`loop-ms ${performance.now() - start}`);

mkdirSync("_site/cards", { recursive: true });
for (const [index, card] of cards.entries()) writeFileSync(`_site/cards/${index}.jpg`, card);
