// Screenshots, and when a build starts and stops the browser.
import { execFileSync } from "node:child_process";
import test from "ava";
import { semaphore } from "../../compiled/core/semaphore.js";
import { htmlPage, Project, SITE_URL } from "../support/cli.js";
import { temporaryFolder } from "../support/files.js";
import { assertColor, BLUE, GREEN, inkOf, pixelsOf, RED, WHITE } from "../support/pixels.js";
import { startServer } from "../support/server.js";
import { ELEVENTY, page, Site, until } from "../support/site.js";
import { countingChromium } from "./chromium.js";

const OPTIONS = {
	auto: true,
	siteUrl: "https://example.com",
	template: "screenshot",
	imageWidth: 400,
	imageHeight: 200,
};
const STYLED = '<link rel="stylesheet" href="/style.css">';
const COPY = 'config.addPassthroughCopy({ public: "/" });';
const colorOf = async (card, x = 390, y = 190) => (await pixelsOf(card)).at(x, y);

function browserFor(t) {
	const { program, starts } = countingChromium(temporaryFolder(t));
	return { env: { CHROMIUM: program }, starts };
}

/** The processes that are still running in the group that Playwright gives a browser. */
const processesOf = (id) =>
	execFileSync("ps", ["-A", "-o", "pgid=,stat="], { encoding: "utf8" })
		.split("\n")
		.filter((line) => new RegExp(`^\\s*${id} +[^Z ]`).test(line));

// Several browsers at once would bring their pages near the time limit. `test.serial` would hold up the test that waits.
const inTurn = semaphore(1);
const testInTurn = (title, run) => test(title, (t) => inTurn(() => run(t)));

// This test mostly waits, so it runs beside the others.
test("a page that hangs fails only its own card", async (t) => {
	const site = new Site(t, OPTIONS, {
		"src/hangs.njk": htmlPage("Hangs", "<script>shareCardReady = new Promise(() => {})</script>"),
		"src/fine.njk": htmlPage("Fine", "<style>body { background: #00f }</style>"),
	});
	const { code, output } = await site.node([ELEVENTY, "--quiet"], browserFor(t).env);
	t.not(code, 0);
	t.regex(output, /did not settle within 10 s.*hangs/s);
	t.deepEqual(site.files(), ["fine.jpg"]);
	assertColor(t, await colorOf(site.card("fine")), BLUE);
	t.deepEqual(
		["fine", "hangs"].map((name) => site.text(`_site/${name}/index.html`).includes("og:image")),
		[true, false],
	);
});

testInTurn(
	"one browser serves a build, a cached build loads no Playwright, and a changed or new file redraws its pages",
	async (t) => {
		const prefixed = STYLED.replace("/", "/blog/");
		const script = `<script>fetch("/blog/color.txt").then((answer) => answer.text()).then((color) => document.body.style.background = color)</script>`;
		const site = new Site(
			t,
			OPTIONS,
			{
				"public/style.css": "body { background: #f00 }",
				"src/a.njk": htmlPage(
					"A",
					`${prefixed}{% shareCardMeta %}`,
					'<img src="/blog/share-cards/a.jpg" alt="">',
				),
				"src/b.njk": page({ shareCard: { engine: "browser", html: `<p></p>${script}` } }, htmlPage("B")),
				"src/c.njk": htmlPage("C", '<link rel="icon" href="/icon.svg"><link rel="prefetch" href="/blog/a/">'),
				"json.js": `import Eleventy from "@11ty/eleventy";
				const pages = await new Eleventy(undefined, undefined, { pathPrefix: "/blog/" }).toJSON();
				console.log(pages.find(({ url }) => url === "/a/").content);`,
			},
			`${COPY} process.on("exit", () => Object.keys(process.getBuiltinModule("module")._cache).some((file) => file.includes("playwright")) && console.log("loaded Playwright"));`,
		);
		const { env, starts } = browserFor(t);
		const build = () => site.node([ELEVENTY, "--quiet", "--pathprefix=/blog/"], env);

		const first = await build();
		t.deepEqual([first.code, first.counts, starts().length], [0, { drawn: 3, cached: 0 }, 1], first.output);
		t.regex(first.output, /color.txt" is not among the site's files/);
		t.regex(first.output, /a.jpg" is a share card/);
		t.regex(first.output, /loaded Playwright/);
		t.notRegex(first.output, /icon.svg/);
		assertColor(t, await colorOf(site.card("a")), RED);
		const html = site.text("_site/a/index.html");

		const second = await build();
		t.deepEqual([second.counts, site.text("_site/a/index.html")], [{ drawn: 0, cached: 3 }, html]);
		t.regex(second.output, /color.txt" is not among the site's files/);
		t.notRegex(second.output, /loaded Playwright/);
		site.remove("_site");
		t.true((await site.node(["json.js"], env)).output.includes(html));
		t.is(starts().length, 1);

		site.write({ "public/style.css": "body { background: #00f }", "public/color.txt": "#00a000" });
		t.deepEqual((await build()).counts, { drawn: 2, cached: 1 });
		assertColor(t, await colorOf(site.card("a")), BLUE);
		assertColor(t, await colorOf(site.card("b")), GREEN);
		t.not(site.text("_site/a/index.html"), html);
	},
);

testInTurn(
	"a screenshot has the stylesheet that the site's own eleventy.after writes, from the first build on",
	async (t) => {
		const after = `config.on("eleventy.after", async () => (await import("node:fs")).writeFileSync("_site/style.css", "body { background: #00f }"));`;
		const site = new Site(t, OPTIONS, { "src/a.njk": htmlPage("A", STYLED) }, after);
		const { env, starts } = browserFor(t);
		const { output } = await site.node([ELEVENTY, "--quiet"], env);
		t.notRegex(output, /style.css/);
		assertColor(t, await colorOf(site.card("a")), BLUE);
		const html = site.text("_site/a/index.html");
		t.true(html.includes(`a.jpg?v=${site.cache.a.hash}`));
		site.remove("_site");
		await site.node([ELEVENTY, "--quiet"], env);
		t.deepEqual([site.text("_site/a/index.html"), site.files(), starts().length], [html, ["a.jpg"], 1]);
	},
);

testInTurn(
	"share-card site takes one element or a wider window, and its own tags redraw nothing",
	async (t) => {
		const body = `<header style="position: fixed; inset: 0 0 50%; background: #f00"></header>
		<div id="far" style="margin-top: 3000px; width: 50px; height: 25px; background: #f00"></div>`;
		const layers = [
			{ type: "screenshot", width: 200, selector: "#far", css: "#far { background: #00f !important }" },
			{
				type: "screenshot",
				x: 200,
				viewport: { width: 800 },
				css: "@media (width: 800px) { body { background: #00a000 } }",
			},
		];
		const project = new Project(
			t,
			{
				"out/index.html": htmlPage("Home", '<meta property="og:image" content="/old.png">', body),
				"out/none/index.html": htmlPage("None"),
			},
			{ layers, imageHeight: 200, format: "png" },
		);
		const { env, starts } = browserFor(t);
		const run = () => project.attempt(["site", "out", ...SITE_URL, "--replace"], { env, newProcess: true });
		t.regex((await run()).stderr, /the selector "#far" matches nothing in \/none\//);
		const pixels = await pixelsOf(project.bytes("out/share-cards/index.png"));
		t.like(
			inkOf(pixels, (red, _green, blue) => red < 128 && blue > 128),
			{ left: 0, top: 50, width: 200, height: 100 },
		);
		t.deepEqual([pixels.at(100, 20), pixels.at(300, 90), pixels.at(300, 110)], [WHITE, RED, GREEN]);

		project.remove("out/none");
		const html = project.text("out/index.html");
		t.regex((await run()).stderr, /0 drawn, 1 cached/);
		t.deepEqual([project.text("out/index.html"), starts().length], [html, 1]);
	},
);

testInTurn("a killed build leaves no browser running, even with a script that never yields", async (t) => {
	const server = await startServer(t, (_request, response) => response.end());
	const script = `<script>fetch("${server.origin}/"); setTimeout(() => { for (;;); }, 50)</script>`;
	const options = { ...OPTIONS, allowedHosts: [new URL(server.origin).host] };
	for (const signal of ["SIGTERM", "SIGKILL"]) {
		const site = new Site(t, options, { "src/a.njk": htmlPage("A", script) });
		const { env, starts } = browserFor(t);
		const run = site.start(process.execPath, [ELEVENTY, "--quiet"], env);
		await until(
			() => server.requests.pop(),
			() => run.output,
		);
		const [id] = starts();
		t.true(processesOf(id).length > 1);
		run.child.kill(signal);
		await run.ended;
		t.is(run.child.signalCode, signal);
		await until(
			() => processesOf(id).length === 0,
			() => `the browser outlived ${signal}`,
		);
	}
});
