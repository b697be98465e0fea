// The contenders that run without Eleventy: node loops.js NAME COUNT [FOLDER OF PICTURES]
// Only the loop is timed. Start-up and writing the files are not.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { HTML_OPTIONS, PHOTO_LAYERS, post, QUALITY } from "./card.js";
import { inCheckout } from "./checkout.js";
import { inLanes } from "./lanes.js";
import { takumi as takumiPeer } from "./peers.js";
import { route } from "./routes.js";

const [name, count, source] = process.argv.slice(2);

/** The package's own settings, as src/render/encode.ts has them. */
const ENCODERS = {
	jpeg: { quality: QUALITY, optimiseCoding: false, quantisationTable: 3 },
	png: { compressionLevel: 4 },
};

async function floor() {
	const { default: sharp } = await import("sharp");
	const files = readdirSync(source).slice(0, 20);
	const cards = await Promise.all(
		files.map((file) => sharp(path.join(source, file)).raw().toBuffer({ resolveWithObject: true })),
	);
	const format = files[0].endsWith(".png") ? "png" : "jpeg";
	return (index) => {
		const { data, info } = cards[index % cards.length];
		const { width, height, channels } = info;
		return sharp(data, { raw: { width, height, channels } }).toFormat(format, ENCODERS[format]).toBuffer();
	};
}

async function resize() {
	const { default: sharp } = await import("sharp");
	return (index) =>
		sharp(path.join(source, `${index}.jpg`))
			.resize(1200, 630)
			.jpeg(ENCODERS.jpeg)
			.toBuffer();
}

const posts = Array.from({ length: count }, (_, index) => post(index));

async function takumi() {
	const draw = await takumiPeer();
	return (index) => draw(posts[index]);
}

const rendering =
	(design, before = () => []) =>
	async () => {
		const { createRenderer } = await import(inCheckout("dist/index.js"));
		const renderer = createRenderer(design);
		return async (index) =>
			(await renderer.render([...before(index), posts[index].title, posts[index].summary])).data;
	};

const shadowed = (blur) =>
	rendering({ scale: 4, layers: [{ fontSize: 72, x: 80, y: 200, maxWidth: 1040, shadow: { blur } }] });

const LOOPS = {
	...{ floor, resize, takumi },
	html: rendering(HTML_OPTIONS),
	"html-docs": rendering({ template: "docs" }),
	renderer: rendering({}),
	photos: rendering({ layers: PHOTO_LAYERS }, (index) => [path.join(source, `${index}.jpg`)]),
	"shadow-small": shadowed(4),
	"shadow-huge": shadowed(500),
};

/** For a name such as `route-ours-photo`. */
async function routeLoop() {
	const answer = await route(...name.split("-").slice(1));
	return (index) => answer(posts[index]);
}

const draw = await (name.startsWith("route-") ? routeLoop : LOOPS[name])();
await draw(0);
const cards = await inLanes(draw, count);

mkdirSync("_site/cards", { recursive: true });
for (const [index, card] of cards.entries()) writeFileSync(`_site/cards/${index}.jpg`, card);
