import { chmodSync, readdirSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import sharp from "sharp";
import { Project } from "../../support/cli.js";
import { temporaryFile, temporaryFolder } from "../../support/files.js";
import { frameAt, framesOf, SQUARE, STAGE, steady } from "../../support/motion.js";
import { difference, inkOf, pixelsOf } from "../../support/pixels.js";
import { onPosix } from "../../support/windows.js";

const TEXTS = { title: "Cards that move a little", description: "And then stand still", date: new Date(0) };
const BACKGROUND = "linear-gradient(90deg, #1020c0, #c02060)";
const draw = async (design, texts = []) => (await createRenderer({ ...STAGE, ...design }).render(texts)).data;
const isDark = (red, green, blue) => red + green + blue < 90;

for (const format of ["gif", "webp"]) {
	test(`a ${format}'s frames show the card at their times, starting with the finished card`, async (t) => {
		const layers = [{ ...SQUARE, enter: steady({ x: -170 }), exit: steady({ y: 80 }, { duration: 500 }) }];
		const design = { layers, background: BACKGROUND, animation: { duration: 2500, fps: 10 } };
		const { frames, duration, loop } = await framesOf(await draw({ ...design, format }));
		t.deepEqual([duration, loop, frames.length], [2500, 0, 15]);
		for (const frame of frames) {
			const { mean, largest } = difference(frame, await frameAt((1000 + frame.time) % 2500, design));
			t.true(mean < 1.5 && (format === "webp" || largest < 40), `at ${frame.time}: ${mean}, ${largest}`);
			// No flicker: what is away from the square is never touched.
			t.true(frame.data.subarray(0, 400 * 60 * 3).equals(frames[0].data.subarray(0, 400 * 60 * 3)));
		}
		const counted = { ...design, format, animation: { ...design.animation, loop: 2 } };
		const last = (await framesOf(await draw(counted))).frames.at(-1);
		t.true(
			difference(last, frames[0]).mean < (format === "gif" ? 0.001 : 0.5),
			"it ends finished, with no trail",
		);
	});

	test(`a ${format} plays as often as it is told, starts with its poster, and ends finished`, async (t) => {
		const layers = [{ ...SQUARE, enter: steady({ x: -100 }) }];
		const leftsWith = async (animation) => {
			const read = await framesOf(
				await draw({ format, layers, animation: { duration: 1000, fps: 4, ...animation } }),
			);
			return [read.loop, ...read.frames.map((frame) => inkOf(frame, isDark).left)];
		};
		t.deepEqual(await leftsWith({}), [0, 180, 105, 130, 155]);
		t.deepEqual(await leftsWith({ loop: false }), [1, 180, 105, 130, 180]);
		t.deepEqual(await leftsWith({ loop: 3, poster: 500 }), [3, 130, 155, 80, 105]);
		const odd = await framesOf(await draw({ format, layers, animation: { duration: 2000, fps: 30 } }));
		t.is(odd.duration, 2000);
	});
}

test("a loop ends where it began, whatever its duration, start and stagger", async (t) => {
	const loops = [
		{ effect: "spin", duration: 1700 },
		{ effect: { x: 30 }, duration: 700 },
		{ effect: { x: 30 }, start: 300, duration: 900 },
		{ effect: { y: 30 }, stagger: 250 },
	];
	for (const loop of loops) {
		const layers = [
			{ type: "group", layers: [SQUARE, { ...SQUARE, x: 100 }], loop },
			{ ...SQUARE, y: 0, width: 1, exit: "fade" },
		];
		const [end, start, middle] = await Promise.all(
			[1999, 0, 900].map((time) => frameAt(time, { layers: layers.slice(0, 1) })),
		);
		t.true(difference(end, start).mean < 0.1 && difference(middle, start).mean > 1, JSON.stringify(loop));
		if (loop.stagger) continue;
		const [first] = (
			await framesOf(await draw({ format: "gif", layers, animation: { duration: 2000, fps: 5 } }))
		).frames;
		t.true(
			difference(first, await pixelsOf(await draw({ format: "png", layers }))).mean < 0.1,
			"its first frame is at rest",
		);
	}
});

test("a GIF has no bands in a gradient, and a photograph's noise survives its compression", async (t) => {
	const design = {
		background: "linear-gradient(135deg, #0c1122, #9d174d, #fbbf24)",
		layers: [{ ...SQUARE, loop: "float" }],
	};
	const blurred = async (file) => pixelsOf(await sharp(file).blur(3).png().toBuffer());
	const gif = await draw({ ...design, format: "gif", animation: { duration: 300 } });
	t.true(difference(await blurred(gif), await blurred(await draw({ ...design, format: "png" }))).mean < 0.5);

	const grains = Buffer.from(
		Array.from({ length: 400 * 210 }, (_, at) => (Math.imul(at * at, 0x9e3779b1) >>> 26) * 4),
	);
	const noise = await sharp(grains, { raw: { width: 400, height: 210, channels: 1 } })
		.png()
		.toBuffer();
	const noisy = { baseImagePath: temporaryFile(t, "noise.png", noise), layers: design.layers };
	const [first] = (await framesOf(await draw({ ...noisy, format: "gif", animation: { duration: 300 } })))
		.frames;
	t.true(difference(first, await pixelsOf(await draw({ ...noisy, format: "png" }))).largest <= 4);
});

for (const template of ["default", "minimal", "photo", "seal"]) {
	test(`${template} has an entrance, holds the finished card first, and loops without a jump`, async (t) => {
		const design = { template, siteName: "Field Notes" };
		const still = await draw({ ...design, format: "png" }, TEXTS);
		t.true(still.equals(await draw({ ...design, format: "png", animation: true }, TEXTS)));
		const { data, warnings } = await createRenderer({
			...STAGE,
			...design,
			format: "gif",
			animation: true,
		}).render(TEXTS);
		const { frames } = await framesOf(data);
		t.deepEqual(warnings, []);
		t.true(difference(frames[0], await pixelsOf(still)).mean < 1);
		t.true(frames[1].time >= 1000, `held for ${frames[1].time} ms`);
		const reach = Math.max(...frames.map((frame) => difference(frame, frames[0]).mean));
		const steps = frames.map((frame, index) => difference(frame, frames.at(index - 1)).mean);
		t.true(reach > 2 && Math.max(...steps) < 0.6 * reach && steps[0] < 0.15 * reach, `${reach}: ${steps}`);
	});
}

test("the seal's lettering turns", async (t) => {
	const design = { template: "seal", siteName: "Field Notes", animation: { duration: 3000 } };
	const [half, whole] = await Promise.all([1000, 2500].map((time) => frameAt(time, design, { title: "A" })));
	const lettersIn = (frame) =>
		inkOf(
			{ ...frame, data: frame.data.map((value, at) => ((at / 3) % 400 < 240 ? 255 : value)) },
			(...rgb) => Math.max(...rgb) < 110,
		);
	t.true(lettersIn(whole).bottom < 100 && lettersIn(half).top > 100);
	t.true(Math.abs(lettersIn(whole).top + lettersIn(half).bottom - 200) <= 2, "around its middle");
});

test("a template that reads the time may change its layers", async (t) => {
	const template = ({ progress }) => ({
		layers: [
			...(progress < 0.5 ? [{ name: "early", fontSize: 30, y: 150 }] : []),
			{ name: "title", fontSize: 30, x: 200 },
		],
	});
	const file = await draw(
		{ template, format: "gif", animation: { duration: 1000, fps: 10 } },
		{ title: "A", early: "B" },
	);
	const { frames } = await framesOf(file);
	t.deepEqual(
		frames.map((frame) => [frame.time, inkOf(frame).bottom > 150]),
		[
			[0, false],
			[100, true],
			[500, false],
		],
	);
});

test("a template may also change only a movement with the time", async (t) => {
	const template = ({ time }) => ({ layers: [{ ...SQUARE, enter: steady({ x: time < 500 ? -100 : 100 }) }] });
	const { frames } = await framesOf(
		await draw({ template, format: "gif", animation: { duration: 1000, fps: 4 } }),
	);
	t.deepEqual(
		frames.map((frame) => inkOf(frame).left),
		[180, 105, 230, 205],
	);
});

test("a GIF's steps are even, and none is so short that browsers would slow it down", async (t) => {
	const layers = [
		{ ...SQUARE, loop: { effect: { x: 100 }, easing: "linear" } },
		{ ...SQUARE, y: 0, width: 1, exit: { duration: 130 } },
	];
	const { frames } = await framesOf(
		await draw({ layers, format: "gif", animation: { duration: 1000, fps: 10 } }),
	);
	t.deepEqual(
		frames.map((frame) => inkOf(frame).right - 220),
		[0, 20, 40, 60, 80, 100, 80, 60, 40, 20],
	);
	const { delay } = await sharp(
		await draw({ layers, format: "gif", animation: { duration: 230, fps: 60 } }),
	).metadata();
	t.is(Math.min(...delay), 20);
});

/** Checks that drawing an MP4 fails with `message`, and leaves neither a video nor a temporary folder behind. */
async function assertMp4Fails(t, project, env, message) {
	const temporary = temporaryFolder(t);
	const { code, stderr } = await project.attempt(["render", "--title", "A", "--out", "a.mp4"], {
		env: { ...env, TMPDIR: temporary, TEMP: temporary },
	});
	t.is(code, 1);
	t.regex(stderr, message);
	t.false(project.files(".").some((file) => file.endsWith(".mp4")));
	t.deepEqual(
		readdirSync(temporary).filter((name) => name.startsWith("share-card-")),
		[],
	);
}

test("without an ffmpeg that starts, the error says how to get one", async (t) => {
	const project = new Project(t, { "package.json": "{}" });
	const cases = [
		[
			{ PATH: project.folder, FFMPEG_PATH: "" },
			/needs ffmpeg, and it is not on the PATH.*apt install ffmpeg.*FFMPEG_PATH/,
		],
		[{ FFMPEG_PATH: project.path("gone") }, /FFMPEG_PATH names ".*gone", which cannot be run/],
		// `spawn` throws for this path: on Windows for its extension, and elsewhere because its folder is a file.
		[{ FFMPEG_PATH: project.path("package.json/ffmpeg.cmd") }, /FFMPEG_PATH names .*, which cannot be run/],
	];
	for (const [env, message] of cases) await assertMp4Fails(t, project, env, message);
});

// Windows runs no script by its `#!` line.
onPosix("if ffmpeg lacks libx264, the error quotes ffmpeg and says to use another build", async (t) => {
	const project = new Project(t, {
		broken: `#!${process.execPath}\nconsole.error("Unknown encoder 'libx264'"); process.exitCode = 1;`,
		"package.json": "{}",
	});
	chmodSync(project.path("broken"), 0o755);
	const message = /ffmpeg ended with 1: Unknown encoder 'libx264' Use a build/;
	await assertMp4Fails(t, project, { FFMPEG_PATH: project.path("broken") }, message);
});

test("a file past a network's limit gets a warning", async (t) => {
	const specks = ({ random }) =>
		Array.from(
			{ length: 1500 },
			() =>
				`<circle cx="${random() * 400}" cy="${random() * 210}" r="4" fill="hsl(${random() * 360},90%,50%)"/>`,
		).join("");
	const layers = [{ type: "svg", markup: specks, loop: "spin" }];
	const { warnings } = await createRenderer({
		...STAGE,
		layers,
		format: "gif",
		animation: { duration: 800 },
	}).render([]);
	t.regex(String(warnings), /over the limit of WhatsApp \(600 KB\).*animation\.fps/);
});
