import { truncateSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertCard } from "../../support/cards.js";
import { bytesOf, refusalOf, SECRET, serveHandler } from "../../support/handler.js";
import { AUTO, follow, tagsAt } from "../../support/html.js";
import { DARK_CSS, OSWALD, postWith, STYLESHEET, TEXT } from "../../support/looks.js";
import { assertColor, pixelsOf, plain } from "../../support/pixels.js";
import { startServer } from "../../support/server.js";
import { ELEVENTY, page, Site } from "../../support/site.js";

const SCALE = { scale: 0.25 };
const OPTIONS = { ...AUTO, ...SCALE };
const COPY = 'config.addPassthroughCopy({ public: "/" });';
const FILES = { "src/post.html": postWith(), "public/css/site.css": DARK_CSS };
const TEXTS = { title: "Wedging", description: TEXT };
const SERIF = { font: "Source Serif 4", headingWeight: 700, headingLetterSpacing: 0 };
const DARK = { background: "#111", text: "#eee", accent: "#f80", ...SERIF };
const inLook = (theme) => ({ ...SCALE, template: "site", siteName: "Clay Works", theme });
const backgroundOf = async (site, slug) => (await pixelsOf(site.card(slug))).at(290, 150);

test("with no options a card has its site's look, which is read again and announced only when it changes", async (t) => {
	const site = new Site(
		t,
		OPTIONS,
		{
			...FILES,
			"src/post.html": `${postWith()}<!-- built now -->`,
			"hooks.js": `export async function load(url, context, next) {
			const loaded = await next(url, context);
			if (/^.. Bundled here.*(css-select|parse5)/.test(loaded.source)) throw new Error("loaded a CSS engine");
			return loaded;
		}`,
			"forbid.js": 'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
		},
		COPY,
	);
	t.regex((await site.node(["--import", "./forbid.js", ELEVENTY])).output, /loaded a CSS engine/);
	const { output } = await site.build();
	t.regex(
		output,
		/The site's look, from \/post\/ and "\/css\/site.css": #eeeeee on #111111, accent #ff8800, set in Source Serif 4 \(for Georgia\), no logo/,
	);
	t.notRegex(output, /Warning/);
	await assertCard(t, site, "post", TEXTS, inLook(DARK));

	site.write({ "src/post.html": `${postWith()}<!-- built later -->` });
	const again = await site.node(["--import", "./forbid.js", ELEVENTY]);
	t.deepEqual(again.counts, { drawn: 0, cached: 1 });
	t.notRegex(again.output, /look/);

	site.write({
		"src/new.html": postWith(STYLESHEET, undefined, "Centring"),
		"public/css/site.css": `${DARK_CSS} table { color: red }`,
	});
	const added = await site.build();
	t.deepEqual(added.counts, { drawn: 1, cached: 1 });
	t.notRegex(added.output, /look/);

	site.write({
		"public/css/site.css": DARK_CSS.replace("#111", "#024"),
		"_cache/share-cards.files/look.json": "{ damaged",
	});
	t.regex((await site.build()).output, /2 drawn.*#eeeeee on #002244/s);
	await assertCard(t, site, "post", TEXTS, inLook({ ...DARK, background: "#024" }));
});

test("a config, a route or a page with a design of its own keeps the default template", async (t) => {
	const designs = {
		template: { template: "minimal" },
		theme: { theme: { accent: "teal" } },
		layers: { layers: [{ name: "title", fontSize: 80 }] },
		html: { html: "<h1>Hello</h1>" },
		adjust: { adjust: { title: { dy: 9 } } },
		background: { background: "#fed" },
		base: {
			baseImagePath: `data:image/png;base64,${(await plain("#fed", 8, 8).png().toBuffer()).toString("base64")}`,
		},
	};
	const pages = Object.entries(designs).map(([name, shareCard]) => [
		`src/${name}.html`,
		page({ shareCard: { ...shareCard, ...TEXTS } }, postWith()),
	]);
	const site = new Site(t, OPTIONS, { ...FILES, ...Object.fromEntries(pages) }, COPY);
	await site.build();
	for (const [name, design] of Object.entries(designs))
		await assertCard(t, site, name, TEXTS, { ...SCALE, siteName: "Clay Works", ...design });
	assertColor(t, await backgroundOf(site, "post"), [17, 17, 17]);

	for (const own of [
		{ theme: "light" },
		{ routes: [{ match: "/post/", theme: "light" }] },
		{ templates: { default: designs.layers } },
	]) {
		site.configure({ ...OPTIONS, ...own }, COPY);
		t.notRegex((await site.build()).output, /look/);
		t.true((await backgroundOf(site, "post"))[0] > 200, JSON.stringify(own));
	}
});

test("a site's own template that is named site takes the place of the built-in one", async (t) => {
	const site = new Site(
		t,
		{ ...OPTIONS, templates: { site: { background: "red", layers: [] } } },
		FILES,
		COPY,
	);
	await site.build();
	assertColor(t, await backgroundOf(site, "post"), [255, 0, 0]);
});

test("any template can ask for the site's theme, and correct a part of it", async (t) => {
	const html = '({ theme }) => "<body style=background:" + theme.background + ">"';
	const routes = [
		{ match: "/light/", theme: { background: "#fff", headingFont: "Inter" } },
		{ match: "/own/", template: "site" },
	];
	const options = `{ ...${JSON.stringify({ ...OPTIONS, theme: "site", template: "minimal", routes })},
		templates: { html: { html: ${html} }, site: { background: "red", layers: [] } } }`;
	const post = (title, shareCard) =>
		page({ shareCard, description: title.repeat(2) }, postWith(STYLESHEET, undefined, title));
	const site = new Site(
		t,
		options,
		{
			...FILES,
			"src/post.html": post("Ab"),
			"src/light.html": post("Cd"),
			"src/own.html": post("Ef"),
			"src/html.html": post("Gh", "html"),
			"public/css/site.css": `${DARK_CSS} h1 { font-weight: 400; letter-spacing: -0.04em }`,
		},
		COPY,
	);
	await site.build();
	const minimal = (theme) => ({ ...inLook(theme), template: "minimal" });
	await assertCard(
		t,
		site,
		"post",
		["Ab", "AbAb"],
		minimal({ ...DARK, headingWeight: 400, headingLetterSpacing: -0.04 }),
	);
	await assertCard(
		t,
		site,
		"light",
		["Cd", "CdCd"],
		// The site's weight and letter spacing were chosen for its own heading font, so they go with that font.
		minimal({
			background: "#fff",
			text: "#0f172a",
			accent: DARK.accent,
			font: DARK.font,
			headingFont: "Inter",
		}),
	);
	assertColor(t, await backgroundOf(site, "html"), [17, 17, 17]);
	assertColor(t, await backgroundOf(site, "own"), [255, 0, 0]);
});

test("cards from the filter and from createGenerator get the site's look too", async (t) => {
	const generator = `config.addFilter("own", createGenerator({ template: "site", scale: 0.25, outputUrlPath: "/own", cacheFile: "_cache/own.json" }, config));`;
	const asks = postWith().replace("</main>", '{{ "Hi" | shareCard("hi") }}{{ "Ho" | own("ho") }}</main>');
	const site = new Site(
		t,
		OPTIONS,
		{ "public/css/site.css": DARK_CSS, "src/post.njk": asks },
		COPY + generator,
	);
	t.notRegex((await site.build()).output, /Warning/);
	await assertCard(t, site, "hi", "Hi", inLook(DARK));
	const { data } = await createRenderer({ ...inLook(DARK), siteName: false }).render("Ho");
	t.true(site.bytes("_site/own/ho.jpg").equals(data));

	const { warnings } = await createRenderer({ theme: "site", ...SCALE }).render("No site");
	t.regex(warnings.join(), /^theme: there are no built pages to read the site's look from/);
});

test("a stylesheet that eleventy.after writes counts, and one that never appears is named", async (t) => {
	const after = `config.on("eleventy.after", async () => {
		const fs = await import("node:fs");
		fs.cpSync("late.css", "_site/css/site.css");
		const page = "_site/post/index.html";
		fs.writeFileSync(page, fs.readFileSync(page, "utf8").replaceAll("\\n", ""));
	});`;
	const site = new Site(t, OPTIONS, { "src/post.html": postWith(), "late.css": DARK_CSS }, after);
	const { output } = await site.build();
	t.notRegex(output, /Warning|#ffffff/);
	await assertCard(t, site, "post", TEXTS, inLook(DARK));
	const first = site.text("_site/post/index.html");
	t.false(first.includes("\n"), "what the handler did to the page stays");

	for (const gone of [[], ["_site"]]) {
		site.remove(...gone);
		t.notRegex((await site.build()).output, /[1-9] drawn|look/);
		t.is(site.text("_site/post/index.html"), first);
	}
	site.write({ "late.css": DARK_CSS.replace("#111", "#024") });
	await site.build();
	await assertCard(t, site, "post", TEXTS, inLook({ ...DARK, background: "#024" }));
	t.not(site.text("_site/post/index.html"), first);

	site.remove("_site");
	site.configure(OPTIONS, 'config.on("eleventy.after", () => {});');
	const warnings = (await site.build()).output.match(/Warning.*/g);
	t.is(warnings.length, 1);
	t.regex(
		warnings[0],
		/the site's look is read without "\/css\/site.css", as the build wrote no such stylesheet/,
	);
});

const BRANDED = {
	"src/post.html": postWith(STYLESHEET, '<a href="/"><img src="/logo.svg"></a>'),
	"src/note.html": postWith(STYLESHEET, '<a href="/"><img src="/logo.svg"></a>', "").replace(
		"Wedging drives",
		"Slapping gets",
	),
	"public/logo.svg":
		'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 10"><path fill="currentColor" d="M0 0h40L0 10z"/></svg>',
	"public/fonts/head (1).woff2": OSWALD,
	"public/css/site.css": `${DARK_CSS} @font-face { font-family: Head; font-weight: 700; src: url("../fonts/head (1).woff2") }
		h1 { font-family: Head; color: gold; letter-spacing: 0.05em } header { background: #402 }`,
};

test("the theme that the preview gives draws the same cards when it is pasted", async (t) => {
	const site = new Site(t, OPTIONS, BRANDED, COPY);
	const server = await site.serve();
	const { look } = await (await fetch(`${server.preview}api/cards`)).json();
	const pasted = JSON.parse(look);
	t.like(pasted, {
		template: "site",
		theme: { headingFontPath: ["/fonts/head%20%281%29.woff2"], headerBackground: "#440022" },
	});

	const other = new Site(t, { ...OPTIONS, ...pasted }, { ...BRANDED, "public/css/site.css": "" }, COPY);
	await other.build();
	for (const slug of ["post", "note"]) t.true(other.card(slug).equals(site.card(slug)), slug);
});

test("a signed URL carries the site's look, with its fonts and its logo, also if a filter wrote it", async (t) => {
	const forged = `?title=Forged&site.look=1&sig=${"0".repeat(64)}`;
	const feed = page({ permalink: "feed.txt" }, `{{ "Hi" | shareCard("hi") }} ${forged}`);
	const site = new Site(t, undefined, { ...BRANDED, "src/feed.njk": feed });
	const { origin: siteUrl } = await startServer(t, ({ url }, response) => {
		const file = `_site${decodeURIComponent(url.split("?")[0])}`;
		response.writeHead(site.has(file) ? 200 : 404).end(site.has(file) ? site.bytes(file) : "");
	});
	const options = { ...OPTIONS, siteUrl };
	site.configure(options, COPY);
	await site.build();
	const built = await Promise.all(
		["post", "note"].map((name) => follow(t, site, tagsAt(site, name), siteUrl)),
	);

	const filtered = site.card("hi");

	const handler = await serveHandler(t, { ...SCALE, siteUrl, secret: SECRET });
	site.configure({ ...options, onDemand: { url: `${handler.origin}/card.jpg`, secret: SECRET } }, COPY);
	t.regex((await site.build()).output, /0 drawn, 0 cached, 3 on demand/);
	const [url, untouched] = site.text("_site/feed.txt").split(" ");
	t.true((await bytesOf(fetch(url.replaceAll("&amp;", "&")))).equals(filtered));
	t.is(untouched, forged);
	for (const [index, name] of ["post", "note"].entries())
		t.true((await bytesOf(fetch(tagsAt(site, name)["og:image"]))).equals(built[index]), name);

	for (const look of [
		"{",
		{ theme: { font: "a; color: red" } },
		{ theme: { fontPath: [`${siteUrl}/a).woff2`] } },
		{ theme: { fontPath: ["https://other.example/a.woff2"] } },
		{ theme: {}, logo: "file:///logo.svg" },
	]) {
		const query = { title: "A", "site.look": typeof look === "string" ? look : JSON.stringify(look) };
		t.regex(await refusalOf(handler.get(query)), /^40[03] site\.look: /);
	}
});

test("a theme's font may be a URL of the site, also for the headings of an HTML card", async (t) => {
	const html = '<h1>Head</h1><p>Text</p><b style="font-family: Head">Named</b>';
	const pages = {
		"src/a.html": page({ shareCard: { theme: { fontPath: "/fonts/head.woff2" } } }, postWith("")),
		"src/b.html": page(
			{ shareCard: { html, theme: { headingFont: "Head", headingFontPath: "/fonts/head.woff2" } } },
			postWith(""),
		),
	};
	const site = new Site(
		t,
		{ ...OPTIONS, siteName: false },
		{ ...pages, "public/fonts/head.woff2": OSWALD },
		COPY,
	);
	await site.build();
	const file = site.path("public/fonts/head.woff2");
	await assertCard(t, site, "a", TEXTS, { ...SCALE, theme: { fontPath: file } });
	const face = `<style>@font-face { font-family: Head; src: url("${pathToFileURL(file)}") } h1 { font-family: Head }</style>`;
	await assertCard(t, site, "b", "Wedging", { ...SCALE, html: face + html });
});

test("a note without a title is set as a quotation, and a logo that spells the name stands alone", async (t) => {
	const site = new Site(t, { ...AUTO, format: "svg", siteUrl: undefined }, BRANDED, COPY);
	await site.build();
	const [note, post] = ["note", "post"].map((slug) => site.text(`_site/share-cards/${slug}.svg`));
	t.regex(note, /“.*Slapping gets/s);
	t.notRegex(post, /“|Clay Works/);
});

test("adjust can hide the site's logo without a warning, and the name that it spelled comes back", async (t) => {
	const options = { ...AUTO, format: "svg", siteUrl: undefined, template: "site", adjust: { logo: false } };
	const site = new Site(t, options, BRANDED, COPY);
	const { output } = await site.build();
	t.notRegex(output, /adjust/);
	t.regex(site.text("_site/share-cards/post.svg"), /Clay Works/);
});

test("toJSON sees stylesheets and fonts that no build has written yet, and a build of one page keeps the look", async (t) => {
	const imports = page({ permalink: "/css/site.css" }, '@import "copied.css"; h1 { color: {{ "tomato" }} }');
	const { "public/css/site.css": css, ...files } = BRANDED;
	const site = new Site(t, OPTIONS, { ...files, "src/css.njk": imports, "public/css/copied.css": css }, COPY);
	const results = JSON.parse((await site.script([ELEVENTY, "--quiet", "--to=json"])).output);
	t.regex((await site.build()).output, /look, from .*"\/css\/copied.css".*headings in Head/);
	for (const { outputPath, content } of results) t.is(content, site.text(outputPath), outputPath);

	const before = site.text("_site/post/index.html");
	t.deepEqual((await site.build("--input=src/post.html")).counts, { drawn: 0, cached: 1 });
	t.is(site.text("_site/post/index.html"), before);
});

test("a site's theme that no page can give, and a font of the site that is too large, are both named", async (t) => {
	const site = new Site(t, { ...SCALE, theme: "site" }, { "src/a.njk": '{{ "Hi" | shareCard("hi") }}' });
	t.regex((await site.build()).output, /Warning: the site's look cannot be read.*No page has a <head>/);

	site.write({ "src/fonts/big.ttf": "" });
	truncateSync(site.path("src/fonts/big.ttf"), 65 * 2 ** 20);
	site.configure({ ...SCALE, theme: { fontPath: "/fonts/big.ttf" } });
	t.regex((await site.tryBuild()).output, /theme.fontPath: "\/fonts\/big.ttf" .*over the limit of 64 MB/);
});
