// What engine: "browser" and screenshots do before a browser starts. The rest is in test/browser.
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { createHandler } from "eleventy-plugin-share-card/handler";
import { CLI, htmlPage, Project } from "../../support/cli.js";
import { catchLog, refusalOf, SECRET, serveHandler } from "../../support/handler.js";
import { drawHtml } from "../../support/html-cards.js";
import { ELEVENTY, page, Site, SMALL } from "../../support/site.js";

const IN_BROWSER = { engine: "browser", html: "<p>A</p>" };
const screenshot = (options) => ({ layers: [{ type: "screenshot", ...options }] });

test("a wrong engine or screenshot is an error that names the option", async (t) => {
	for (const [design, code, option] of [
		[{ ...IN_BROWSER, engine: "chrome" }, "invalid-option", "engine"],
		[{ ...IN_BROWSER, dialect: "satori" }, "invalid-option", "html"],
		[screenshot({ selector: "" }), "invalid-option", "layers[0].selector"],
		[screenshot({ viewport: 800 }), "invalid-option", "layers[0].viewport"],
		[screenshot({ viewport: { width: 0 } }), "invalid-option", "layers[0].viewport.width"],
		// A renderer has no page to take a screenshot of.
		[screenshot(), "not-found", "layers[0]"],
	]) {
		const error = await t.throwsAsync(async () => createRenderer(design).render({ title: "A" }));
		t.like(error, { code, option });
	}
});

test("a handler refuses a browser when it is created, wherever the options ask for one", (t) => {
	for (const design of [
		IN_BROWSER,
		{ template: "screenshot" },
		{ layers: [{ type: "group", ...screenshot() }] },
		{ templates: { chart: IN_BROWSER } },
		{ routes: [{ match: "/blog/**", template: "screenshot" }] },
	])
		t.throws(() => createHandler({ secret: SECRET, ...design }), { code: "not-servable" });
});

test("a handler refuses a browser that a request or its card function asks for", async (t) => {
	const log = catchLog(t);
	const signed = await serveHandler(t, { secret: SECRET });
	t.regex(await refusalOf(signed.get({ title: "A", template: "screenshot" })), /^400 template/);
	const own = await serveHandler(t, { card: () => ({ texts: { title: "A" }, overrides: IN_BROWSER }) });
	t.regex(await refusalOf(fetch(`${own.origin}/a.png`)), /^500/);
	t.regex(log.join(), /starts no browser/);
});

test("a warning suggests the browser engine only where it is available", async (t) => {
	const html = "<canvas></canvas>";
	t.regex((await drawHtml(html)).warnings.join(), /engine: "browser"/);
	const { events, get } = await serveHandler(t, { secret: SECRET, html });
	await get({ title: "A" });
	const { warnings } = await drawHtml(html, undefined, { dialect: "satori" });
	for (const each of [warnings, events[0].warnings])
		t.deepEqual(each, ["html: <canvas> is not drawn. Use a picture of it."]);
});

test("without Playwright and a browser, the error says to install both", async (t) => {
	const hide = `const [Module, fs] = [require("node:module"), require("node:fs")];
		const [{ _resolveFilename }, { statSync }] = [Module, fs];
		Module._resolveFilename = (name, ...rest) => _resolveFilename(name.replace("playwright-core", "absent"), ...rest);
		fs.statSync = (file, ...rest) => statSync(/chrom(e|ium)[^/\\\\]*$/i.test(file) ? "absent" : file, ...rest);
		Module.syncBuiltinESMExports();`;
	const project = new Project(t, { "hide.cjs": hide }, IN_BROWSER);
	const command = ["--require", "./hide.cjs", CLI, "render", "--title", "A", "--out", "a.png"];
	const { code, output } = await project.node(command, { CHROMIUM: "" });
	t.is(code, 1);
	t.regex(
		output,
		/it needs a browser.*npm install --save-dev playwright-core.*Install Chrome or Chromium, or set CHROMIUM/s,
	);
});

test("a wrong CHROMIUM fails only the cards that need a browser", async (t) => {
	const site = new Site(
		t,
		{ ...SMALL, auto: true, siteUrl: "https://example.com" },
		{
			"src/plain.njk": page({ title: "Plain" }, htmlPage("Plain")),
			"src/shot.njk": page({ shareCard: "screenshot" }, htmlPage("Shot")),
		},
	);
	const { code, output } = await site.script([ELEVENTY, "--quiet"], { CHROMIUM: "no-such-program" });
	t.not(code, 0);
	t.regex(output, /CHROMIUM is "no-such-program", which is no file/);
	t.deepEqual(site.files(), ["plain.jpg"]);
});
