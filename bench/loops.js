// The contenders that run without Eleventy: node loops.js NAME COUNT [FOLDER OF FINISHED CARDS]
// Only the loop is timed. Start-up and writing the files are not.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { HTML_OPTIONS, post, QUALITY } from "./card.js";
import { inLanes } from "./lanes.js";
import { takumi as takumiPeer } from "./peers.js";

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

const posts = Array.from({ length: count }, (_, index) => post(index));

async function takumi() {
	const draw = await takumiPeer();
	return (index) => draw(posts[index]);
}

async function html() {
	const { createRenderer } = await import("../dist/index.js");
	const renderer = createRenderer(HTML_OPTIONS);
	return async (index) => (await renderer.render([posts[index].title, posts[index].summary])).data;
}

const draw = await { floor, takumi, html }[name]();
await draw(0);
const cards = await inLanes(draw, count);

mkdirSync("_site/cards", { recursive: true });
for (const [index, card] of cards.entries()) writeFileSync(`_site/cards/${index}.jpg`, card);
