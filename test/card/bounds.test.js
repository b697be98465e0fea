import { readFileSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import sharp from "sharp";
import { assertSameCard, drawLayers, drawText, render } from "../support/cards.js";
import { svgOf } from "../support/costly.js";
import { interFile, ROOT, temporaryFile } from "../support/files.js";
import { drawHtml, heading } from "../support/html-cards.js";
import { assertColor, blankPng, difference, pixelsOf, RED } from "../support/pixels.js";
import { startProcess } from "../support/processes.js";

async function inNewProcess(t, script) {
	const source = `import { createRenderer } from "eleventy-plugin-share-card";\n${script}`;
	const run = startProcess(t, process.execPath, ["--input-type=module", "-e", source], {
		cwd: ROOT,
	});
	return Object.assign(run, { code: await run.ended });
}

test("the process survives lengths, counts and sizes at and past the engines' limits", async (t) => {
	// The timeout stops what runs in a subprocess, where only a crash of this process would matter.
	const { code, output } = await inNewProcess(
		t,
		`import { createHandler } from "eleventy-plugin-share-card/handler";
		import fc from "fast-check";
		import { seeded } from "./test/support/cards.js";
		import { ENGINE_PANICS, extremeDesign } from "./test/support/extreme-designs.js";
		const designs = [...fc.sample(extremeDesign, { ...seeded(100), unbiased: true }), ...ENGINE_PANICS];
		const card = ({ url }) => ({ texts: [], overrides: designs[url.pathname.slice(1)] });
		const handler = createHandler({ card, imageWidth: 400, imageHeight: 210, timeout: 400 });
		console.error = console.warn = () => {};
		for (const [index, design] of designs.entries()) {
			console.log(JSON.stringify(design));
			console.log((await handler(new Request("http://localhost/" + index))).status);
		}`,
	);
	t.is(code, 0, output.slice(-1500));
	t.regex(output, /^200$/m);
});

test("a panic of the engine fails only its card, with an error that says what to do", async (t) => {
	await t.throwsAsync(drawHtml('<div style="height: 90px; border: 1e9px dashed red">'), {
		code: "engine-failed",
		message: /^html is more than the engine can draw\. Use fewer or smaller/,
	});
	assertColor(t, (await drawHtml('<div style="border: 20000px solid red">')).pixels.at(5, 5), RED);
});

test("SVG that takes too much memory fails its card", async (t) => {
	const markup = `<mask id="m"/>${'<g opacity=".9"><path d="M0 0H1200V630z"/>'.repeat(200)}${"</g>".repeat(200)}`;
	await t.throwsAsync(render({ layers: [{ type: "svg", markup }] }), {
		code: "over-limit",
		message: /^layers\[0\]\.markup takes over the limit of 250 MB to draw/,
	});
});

test("pictures inside an SVG file or layer count toward the limit for a picture", async (t) => {
	const markup = `<image href="data:image/png;base64,${blankPng(8000).toString("base64")}"/>`.repeat(2);
	for (const layer of [
		{ type: "svg", markup },
		{ type: "image", src: temporaryFile(t, "a.svg", svgOf(markup)) },
	])
		await t.throwsAsync(drawLayers([layer]), {
			code: "over-limit",
			message: /embeds 128 megapixels of pictures/,
		});
});

test("no built-in template or look starts a subprocess", async (t) => {
	const { output } = await inNewProcess(
		t,
		`import { subscribe } from "node:diagnostics_channel";
		import { readdirSync } from "node:fs";
		subscribe("child_process", () => console.log("started"));
		const looks = readdirSync("dist/templates").map((file) => file.replace(".liquid", ""));
		const renderer = createRenderer({ siteName: "Site" });
		for (const template of ["default", "minimal", "photo", "seal", "cover", "site", "dist/starters/html.liquid", ...looks])
			await renderer.render({ title: "A title", description: "Words", tags: ["a"], date: new Date(0) }, { template });
		console.log(looks.length);`,
	);
	t.is(output, "6\n");
});

test("where no subprocess can start, the card is drawn all the same, with a warning", async (t) => {
	const { output } = await inNewProcess(
		t,
		`process.execPath += "-missing";
		const markup = '<path d="M0 9H90" stroke="red" stroke-dasharray="4"/>';
		console.log((await createRenderer({ layers: [{ type: "svg", markup }] }).render()).width);`,
	);
	t.regex(output, /cannot start a subprocess/);
	t.regex(output, /^1200$/m);
});

test("a very wide filter on a large card is drawn at a lower scale, and looks the same", async (t) => {
	const blurred =
		'<filter id="f"><feGaussianBlur stdDeviation="9"/></filter><circle cx="30" cy="40" r="20" filter="url(#f)"/>';
	const file = temporaryFile(t, "a.svg", svgOf(blurred));
	const html = '<div style="height: 250px; background: navy; filter: blur(300px)"></div>';
	for (const [layer, warnings] of [
		[{ type: "svg", markup: blurred }, /^$/],
		[{ type: "image", src: file }, /^$/],
		[{ type: "html", html }, /a filter is too wide for this scale, so the HTML is drawn at scale 2\.0/],
	]) {
		const design = { imageWidth: 600, imageHeight: 600, layers: [layer] };
		const [large, usual] = [await render({ ...design, scale: 4 }), await render(design)];
		const shrunk = await pixelsOf(await sharp(large.data).resize(600).png().toBuffer());
		t.is(large.width, 2400);
		t.true(difference(shrunk, await pixelsOf(usual.data)).mean < 1.5, layer.type);
		t.regex(large.warnings.join(), warnings);
	}
});

test("a text that is far too long to show gives the same card as its beginning, with a warning", async (t) => {
	const words = "aא1ب word ";
	const [long, short] = [await drawText(words.repeat(9000)), await drawText(words.repeat(100))];
	t.true(long.data.equals(short.data));
	t.regex(long.warnings.join(), /the text was cut short/);

	const hidden = await drawText(`A${"\u200d".repeat(5000)}B`);
	t.regex(hidden.lines[0], /^A\u200d+…$/);
	t.regex(hidden.warnings.join(), /the text was cut short/);

	const small = await drawText("word ".repeat(1000), { fontSize: 6 });
	t.deepEqual([small.lines.join(" ").length, small.warnings], [4999, []]);
});

test("in HTML, too many lines or characters are cut before layout, with a warning", async (t) => {
	const html = heading("font-size: 20px");
	for (const [piece, enough] of [
		["a\n", 40],
		["<b>a</b> <i>b</i> ", 240],
		["word ", 400],
	]) {
		const long = await drawHtml(html, piece.repeat(Math.floor(100_000 / piece.length)));
		t.deepEqual(long.lines.slice(0, 9), (await drawHtml(html, piece.repeat(enough))).lines.slice(0, 9));
		t.regex(long.warnings.join(), /far longer than the card can show/);
		t.true(long.lines.join().length < 4000);
	}
});

test("a selector that would take too long to match is refused, and the error quotes it", async (t) => {
	for (const [selector, body] of [
		[".z ~ div ~ div", "<div></div>".repeat(1000)],
		[".z div div div div div div", "<div>".repeat(50)],
		["div:has(.z div div div div div)", "<div>".repeat(80)],
		[":is(.z div div div div div div)", "<div>".repeat(50)],
	]) {
		const { code, message } = await t.throwsAsync(
			drawHtml(`<style>${selector} { color: red }</style>${body}`),
		);
		t.true(code === "over-limit" && message.includes(JSON.stringify(selector)), message);
	}
	const striped = `<style>div:nth-child(odd), div ~ div { background: red; height: 1px }</style>${"<div></div>".repeat(500)}`;
	assertColor(t, (await drawHtml(striped)).pixels.at(5, 5), RED);
});

test("an animation with too many pixels over all frames is refused, but its still card is drawn", async (t) => {
	const design = { scale: 2, animation: { duration: 60_000, fps: 30 } };
	await t.throwsAsync(render({ ...design, format: "gif" }, "A"), {
		code: "over-limit",
		message: /^animation: 1,800 frames of 2400×1260 px are over the limit of 4,000 megapixels/,
	});
	t.is((await createRenderer(design).render("A")).width, 2400);
});

test("a large WOFF2 font, which is unpacked in a subprocess, draws the same card as when it is unpacked in process", async (t) => {
	const small = interFile("latin-400-normal.woff2");
	const large = readFileSync(small);
	// The header states the unpacked size.
	large.writeUInt32BE(4 * 2 ** 20, 16);
	const fontPath = temporaryFile(t, "large.woff2", large);
	await assertSameCard(t, drawText("Hello", { fontPath }), drawText("Hello", { fontPath: small }));
});

test("a subprocess works under node --watch, whose children report what they import", async (t) => {
	const { output } = await inNewProcess(
		t,
		`process.env.WATCH_REPORT_DEPENDENCIES = "1";
		const markup = '<path d="M0 9H90" stroke="red" stroke-dasharray="4"/>';
		console.log((await createRenderer({ layers: [{ type: "svg", markup }] }).render()).width);`,
	);
	t.is(output, "1200\n");
});
