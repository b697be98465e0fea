import { crc32 } from "node:zlib";
import test from "ava";
import sharp from "sharp";
import { render } from "../../support/cards.js";
import { SQUARE } from "../../support/motion.js";
import { halves } from "../../support/pixels.js";

const STILL = { imageWidth: 60, imageHeight: 40, format: "gif" };
const MOVING = { ...STILL, animation: { duration: 200, fps: 10 } };
const FADING = { ...SQUARE, enter: { effect: "fade", duration: 100 } };

const dataUrl = (type, bytes) => `data:image/${type};base64,${Buffer.from(bytes).toString("base64")}`;
const svg = (inside) =>
	dataUrl("svg+xml", `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${inside}</svg>`);
const SPINNER =
	'<rect width="9" height="9"><animate attributeName="x" to="9" dur="1s" repeatCount="indefinite"/></rect>';

/** A PNG whose header says that it has two frames. */
function withFrameCount(png) {
	const chunk = Buffer.from("\0\0\0\x08acTL\0\0\0\x02\0\0\0\0....", "latin1");
	chunk.writeUInt32BE(crc32(chunk.subarray(4, 16)), 16);
	return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]);
}

const warningsOf = async (design) => (await render(design)).warnings;

test("an animated picture gets one warning on a card that moves, and none on a still card", async (t) => {
	const gif = (await render({ ...MOVING, layers: [{ ...FADING, x: 0, y: 0 }] })).data;
	const animated = [
		dataUrl("gif", gif),
		dataUrl("webp", await sharp(gif, { animated: true }).webp().toBuffer()),
		dataUrl("png", withFrameCount(await halves().png().toBuffer())),
		svg(SPINNER),
		svg("<style>@keyframes a { to { opacity: 0 } } svg { animation: a 1s infinite }</style>"),
	];
	const uses = (src) => [
		{ layers: [FADING, { type: "image", src }] },
		{ layers: [FADING], baseImagePath: src },
		{ layers: [FADING, { type: "html", html: `<img src="${src}"><p style="background: url(${src})">` }] },
	];
	for (const design of animated.flatMap(uses)) {
		const warnings = await warningsOf({ ...MOVING, ...design });
		t.regex(warnings.join("\n"), /^.* is animated, but its animation does not play\..*$/);
		t.deepEqual(await warningsOf({ ...design, ...STILL, format: "png" }), []);
	}
	for (const design of uses(dataUrl("gif", await halves().gif().toBuffer())))
		t.deepEqual(await warningsOf({ ...MOVING, ...design }), []);
});

test("an animation inside an svg layer gets a warning on a card that moves", async (t) => {
	const warnings = await warningsOf({ ...MOVING, layers: [FADING, { type: "svg", markup: SPINNER }] });
	t.regex(warnings.join("\n"), /^layers\[1\]\.markup: an animation inside the markup does not play\..*$/);
});
