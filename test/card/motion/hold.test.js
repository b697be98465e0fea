import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { framesOf, SQUARE, STAGE, steady } from "../../support/motion.js";
import { difference, inkOf, pixelsOf } from "../../support/pixels.js";

const draw = async (design) => (await createRenderer({ ...STAGE, ...design }).render([])).data;
const isDark = (red, green, blue) => red + green + blue < 90;
const enter = steady({ x: -100 }, { duration: 500 });
const exit = steady({ x: 100 }, { duration: 500 });
const htmlWith = (animation) => `<style>@keyframes in { from { translate: -100px } }</style>
	<div style="margin: 85px 180px; width: 40px; height: 40px; background: black; animation: ${animation}"></div>`;

/** The file's duration, and for each frame its time and the square's distance from its place. */
async function played({ animation, ...design }, format = "gif") {
	const file = await draw({ ...design, format, animation: { duration: 3000, fps: 4, ...animation } });
	const { frames, duration } = await framesOf(file);
	const steps = frames.map((frame) => `${frame.time}: ${inkOf(frame, isDark).left - SQUARE.x}`);
	return `${steps.join(", ")}, ends ${duration}`;
}

for (const format of ["gif", "webp"]) {
	test(`a ${format} that repeats holds the finished card, then plays, within its duration`, async (t) => {
		t.is(
			await played({ layers: [{ ...SQUARE, enter, exit }] }, format),
			"0: 0, 2250: 50, 2500: -100, 2750: -50, ends 3000",
		);
		t.is(await played({ layers: [{ ...SQUARE, enter }] }, format), "0: 0, 2500: -100, 2750: -50, ends 3000");
		t.is(await played({ layers: [{ ...SQUARE, exit }] }, format), "0: 0, 2750: 50, ends 3000");
		t.is(
			await played({ html: htmlWith("in 500ms linear") }, format),
			"0: 0, 2500: -100, 2750: -50, ends 3000",
		);
	});

	test(`a ${format} whose design never rests pauses for a second on the finished card`, async (t) => {
		t.is(
			await played({ layers: [{ ...SQUARE, enter, exit }], animation: { duration: 1000 } }, format),
			"0: 0, 1000: 50, 1250: -100, 1500: -50, ends 1750",
		);
	});
}

test("a file that only loops never pauses", async (t) => {
	const animation = { duration: 500 };
	const layers = [{ ...SQUARE, loop: { effect: { x: 50 } } }];
	t.is(await played({ layers, animation }), "0: 0, 250: 50, ends 500");
	t.is(
		await played({ html: htmlWith("in 500ms linear infinite"), animation }),
		"0: -100, 250: -50, ends 500",
	);
});

test("a poster is held only if it shows the finished card", async (t) => {
	const layers = [{ ...SQUARE, enter, exit }];
	t.is(
		await played({ layers, animation: { poster: 2500 } }),
		"0: 0, 1000: 50, 1250: -100, 1500: -50, 1750: 0, ends 3750",
	);
	t.is(await played({ layers, animation: { poster: 0 } }), "0: -100, 250: -50, 500: 0, 2750: 50, ends 3000");
});

test("beside an entrance, loops and functions of time leave the first frame finished", async (t) => {
	const other = { ...SQUARE, x: 10, y: 10 };
	const cases = [
		[{ ...other, loop: { effect: { y: 100 } } }, 3000],
		[{ ...other, loop: { effect: { y: 100 }, start: 500 } }, 3000],
		[{ ...other, loop: { effect: { y: 100 }, start: 100 } }, 3750],
		[{ type: "svg", markup: ({ time }) => `<rect width="${Math.min(time, 2000) / 10}" height="40"/>` }, 3750],
	];
	for (const [index, [layer, expected]] of cases.entries()) {
		const design = { layers: [layer, { ...SQUARE, enter, exit }], animation: { duration: 3000, fps: 4 } };
		const { frames, duration } = await framesOf(await draw({ ...design, format: "gif" }));
		const still = await pixelsOf(await draw({ ...design, format: "png" }));
		t.true(difference(frames[0], still).mean < 0.01, `case ${index}`);
		const early = frames.filter(({ time }) => time < 1000);
		t.true(early.every((frame) => isDark(...frame.at(181, 100)) && isDark(...frame.at(218, 100))));
		t.is(duration, expected, `case ${index}`);
	}
});
