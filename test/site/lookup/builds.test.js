import test from "ava";
import { AUTO, tagsAt } from "../../support/html.js";
import { DARK_CSS, OSWALD, postWith, STYLESHEET } from "../../support/looks.js";
import { plain } from "../../support/pixels.js";
import { bytesOf, edited, getJson } from "../../support/preview.js";
import { startServer } from "../../support/server.js";
import { ELEVENTY, page, Site, titledPages } from "../../support/site.js";

// test/pipeline compares cached builds with clean ones. These tests show that a cached build does skip its work.

const OPTIONS = { ...AUTO, scale: 0.25 };
const COPY = 'config.addPassthroughCopy({ public: "/" });';
const post = (title) => postWith(STYLESHEET, undefined, title);
const POSTS = {
	"src/a.html": post("Wedging"),
	"src/b.html": post("Centring"),
	"public/css/site.css": DARK_CSS,
};

/** Prints the names of the parsers that a build loads. */
const SPY = {
	"hooks.js": `import { writeSync } from "node:fs";
	export async function load(url, context, next) {
		const loaded = await next(url, context);
		for (const [, name] of String(loaded.source).matchAll(/^(?:async )?function (parsePage|readDocument)\\(/gm))
			writeSync(1, "loaded " + name + "\\n");
		return loaded;
	}`,
	"spy.js": 'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
};
const spiedBuild = (site) => site.node(["--import", "./spy.js", ELEVENTY]);

test("a build in which no page has changed parses none, and gives the same tags", async (t) => {
	const data = 'config.addGlobalData("site", { title: "Clay Works", builtAt: new Date() });';
	const site = new Site(t, OPTIONS, { ...POSTS, ...SPY }, COPY + data);
	t.regex((await spiedBuild(site)).output, /loaded parsePage/);
	const tagged = site.text("_site/a/index.html");

	site.remove("_site");
	const again = await spiedBuild(site);
	t.deepEqual(again.counts, { drawn: 0, cached: 2 });
	t.notRegex(again.output, /loaded/);
	t.is(site.text("_site/a/index.html"), tagged);
	t.deepEqual(site.files(), ["a.jpg", "b.jpg"]);
});

test("an HTML card's template is rendered in every build, and its HTML is parsed only if it has changed", async (t) => {
	const site = new Site(
		t,
		{ template: "card.njk", scale: 0.25 },
		{ ...titledPages({ a: "A" }), "src/_includes/card.njk": "<h1>{{ title | marked }}</h1>", ...SPY },
		'config.addFilter("marked", (title) => title + (process.env.MARK ?? ""));',
	);
	t.regex((await spiedBuild(site)).output, /loaded readDocument/);
	const again = await spiedBuild(site);
	t.deepEqual(again.counts, { drawn: 0, cached: 1 });
	t.notRegex(again.output, /loaded/);
	t.deepEqual((await site.script([ELEVENTY], { MARK: "!" })).counts, { drawn: 1, cached: 0 });
});

test("the preview shows and edits the card of a page that its build only looked up", async (t) => {
	const site = new Site(t, OPTIONS, POSTS, COPY);
	await site.build();
	const server = await site.serve();
	const { cards } = await getJson(server, "api/cards");
	t.deepEqual(
		cards.map(({ title }) => title),
		["Wedging", "Centring"],
	);
	const { id } = cards[0];
	const { tags, sources, isEditable } = await getJson(server, `api/card?id=${id}`);
	t.true(site.text("_site/a/index.html").includes(tags) && tags.includes("og:image"));
	t.truthy(sources.title);
	t.true(isEditable);
	t.true(bytesOf((await edited(server, { id })).image).equals(site.card("a")));
});

test("--incremental: a changed logo reaches the cards of pages that were looked up and are not rendered again", async (t) => {
	const options = { ...OPTIONS, logo: "art/logo.png" };
	const png = (color) => plain(color, 64, 64).png().toBuffer();
	const site = new Site(t, options, { ...POSTS, "art/logo.png": await png("red") }, COPY);
	await site.build();
	const watcher = await site.watch("--watch", "--incremental");
	t.regex(await watcher.rebuild({ "src/a.html": post("Trimming") }), /1 drawn, 1 cached/);
	await watcher.rebuild({ "art/logo.png": await png("blue") });

	const clean = new Site(
		t,
		options,
		{ ...POSTS, "src/a.html": post("Trimming"), "art/logo.png": await png("blue") },
		COPY,
	);
	await clean.build();
	for (const slug of ["a", "b"]) t.true(site.card(slug).equals(clean.card(slug)), watcher.output);
});

test("a page may show the card of an earlier page, in a clean build and in a cached one", async (t) => {
	const borrowing = page({ shareCard: "/share-cards/a.jpg" }, post("Glazing"));
	const site = new Site(t, OPTIONS, { ...POSTS, "src/c.html": borrowing }, COPY);
	for (const build of ["clean", "cached"]) {
		t.notRegex((await site.build()).output, /Warning/, build);
		t.is(tagsAt(site, "c")["og:image"], "https://example.com/share-cards/a.jpg", build);
	}
});

test("a page that is looked up downloads nothing, and gets the new picture once its download is deleted", async (t) => {
	let color = "red";
	const { origin, requests } = await startServer(t, async (_request, response) =>
		response.end(await plain(color, 400, 300).png().toBuffer()),
	);
	const site = new Site(
		t,
		OPTIONS,
		{ ...POSTS, "src/c.html": page({ image: `${origin}/c.png` }, post("Glazing")) },
		COPY,
	);
	await site.build();
	const before = tagsAt(site, "c")["og:image"];
	color = "blue";
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 3 });
	t.deepEqual(requests, ["/c.png"]);

	site.remove("_cache/share-cards.files/downloads");
	t.deepEqual((await site.build()).counts, { drawn: 1, cached: 2 });
	t.not(tagsAt(site, "c")["og:image"], before);
});

test("a font that is installed on the system reaches the cards that were drawn without it", async (t) => {
	const site = new Site(t, { ...OPTIONS, theme: { font: "Oswald" } }, POSTS);
	const home = site.path("home");
	const build = () => site.node([ELEVENTY], { HOME: home, USERPROFILE: home, LOCALAPPDATA: home });
	t.regex((await build()).output, /2 drawn/);
	t.regex((await build()).output, /"Oswald" is not installed.*0 drawn/s);

	const folder = { darwin: "Library/Fonts", win32: "Microsoft/Windows/Fonts" }[process.platform] ?? ".fonts";
	site.write({ [`home/${folder}/Oswald-Bold.ttf`]: OSWALD });
	const { output, counts } = await build();
	t.deepEqual(counts, { drawn: 2, cached: 0 });
	t.notRegex(output, /not installed/);
});
