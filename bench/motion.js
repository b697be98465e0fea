// The card in motion: node motion.js NAME FORMAT COUNT DURATION
// Its title slides up, its summary fades in, and both fade out at the end.
import { readFileSync } from "node:fs";
import sharp from "sharp";
import { HEIGHT, OPTIONS, post, QUALITY, WIDTH } from "./card.js";
import { inCheckout } from "./checkout.js";
import { inLanes } from "./lanes.js";
import { takumi as takumiPeer } from "./peers.js";

const [name, format] = process.argv.slice(2);
const [count, duration] = process.argv.slice(4).map(Number);
const FPS = 20;
const MOVEMENTS = [
	{ enter: { effect: { y: 40, opacity: 0 }, duration: 600, easing: "ease-out" } },
	{ enter: { effect: "fade", start: 300, duration: 600, easing: "ease-out" } },
];

const textsOf = (index) => [post(index).title, post(index).summary];
const designWith = (more) => ({
	...{ baseImagePath: OPTIONS.baseImagePath, format, animation: { duration, fps: FPS } },
	layers: OPTIONS.layers.map((layer, index) => ({ ...layer, ...MOVEMENTS[index], exit: "fade", ...more })),
});

async function ours(more) {
	const renderer = (await import(inCheckout("dist/index.js"))).createRenderer(designWith(more));
	return async (index) => (await renderer.render(textsOf(index))).data;
}

/** Draws every frame of the cards in advance. An unchanged frame is `undefined`, as the encoders normally get it. */
async function finishedAnimations() {
	const modules = [
		"card/asset-library",
		"card/layout",
		"card/plan",
		"card/design/variants",
		"card/motion/animated-card",
		"card/motion/draw",
	];
	const own = Object.assign(
		{},
		...(await Promise.all(modules.map((file) => import(inCheckout(`compiled/${file}.js`))))),
	);
	const variants = new own.DesignVariants({ value: designWith(), warnings: [] });
	const animations = [];
	for (let index = 0; index < count; index++) {
		const card = await own.planCard(variants.card(textsOf(index)), new own.AssetLibrary().snapshot(), {
			slug: "",
		});
		const layout = await own.layOut(card);
		const source = own.frameSourceOf(new own.AnimatedCard(card, layout, card.design.animation), format);
		const frames = [];
		while (frames.length < source.count) frames.push(await source.draw(frames.length));
		const draw = async (frame) => frames[frame];
		animations.push({ frames, encode: () => own.encodeFrames({ ...source, draw }, card) });
	}
	return animations;
}

async function floor() {
	const animations = await finishedAnimations();
	return (index) => animations[index].encode();
}

async function bySharp() {
	const strips = (await finishedAnimations()).map(({ frames }) =>
		Buffer.concat(frames.map((_, at) => frames.slice(0, at + 1).findLast(Boolean).data)),
	);
	return (index) => {
		const raw = { width: WIDTH, height: strips[index].length / 3 / WIDTH, pageHeight: HEIGHT, channels: 3 };
		return sharp(strips[index], { raw })
			.toFormat(format, { delay: Array(raw.height / HEIGHT).fill(1000 / FPS), quality: QUALITY, effort: 2 })
			.toBuffer();
	};
}

async function takumi() {
	const css = [
		"@keyframes title { 0% { opacity: 0; transform: translateY(40px) } 20%, 86.7% { opacity: 1; transform: none } 100% { opacity: 0 } }",
		"@keyframes summary { 0%, 10% { opacity: 0 } 30%, 86.7% { opacity: 1 } 100% { opacity: 0 } }",
	];
	const draw = await takumiPeer({
		styles: ["title", "summary"].map((each) => ({ animation: `${each} ${duration}ms ease-out both` })),
		draw: (renderer, node, options) =>
			renderer.renderAnimation({
				...options,
				format,
				css,
				fps: FPS,
				scenes: [{ node, durationMs: duration }],
			}),
	});
	return (index) => draw(post(index));
}

/** Polls the peak memory of the ffmpeg child process. Linux only. */
function watchFfmpeg() {
	const peak = { kilobytes: 0 };
	const read = (file) => readFileSync(`/proc/${file}`, "utf8");
	setInterval(() => {
		try {
			const [child] = read(`self/task/${process.pid}/children`).split(" ");
			if (/ffmpeg/.test(read(`${child}/comm`)))
				peak.kilobytes = Number(/VmHWM:\s*(\d+)/.exec(read(`${child}/status`))[1]);
		} catch {
			// No child process is running.
		}
	}, 50).unref();
	return peak;
}

const endless = () => ours({ loop: { effect: "float", duration: 1500 } });
const draw = await { ours, floor, sharp: bySharp, takumi, endless }[name]();
const ffmpeg = name === "endless" ? watchFfmpeg() : { kilobytes: 0 };
if (name !== "endless" && name !== "sharp") await draw(0);
const cards = await inLanes(draw, count);
for (const card of format === "mp4" ? [] : cards) {
	const { pages, delay } = await sharp(card).metadata();
	const length = delay.reduce((sum, each) => sum + each, 0);
	if (pages < 20 || Math.abs(length - duration) > 100)
		throw new Error(`${name}: ${pages} frames in ${length} ms`);
}
console.log(
	`mean-kb ${cards.reduce((sum, card) => sum + card.length, 0) / count / 1000}\nffmpeg-kb ${ffmpeg.kilobytes}`,
);
