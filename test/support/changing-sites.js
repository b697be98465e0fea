// Small sites, each with a table of changes to its inputs. Each change alters a card, a tag or a message, and its name
// ends in "(fails)" if it fails the build. `EVERY=1` checks both.
import { readFileSync } from "node:fs";
import path from "node:path";
import { MONO, ROOT } from "./files.js";
import { plain } from "./pixels.js";
import {
	config,
	env,
	flag,
	frontMatter,
	install,
	move,
	options,
	remove,
	replace,
	savedNow,
	together,
	uninstall,
	write,
} from "./source-edits.js";

/** Uncompressed, so that pictures of one size have one length. */
const png = (color, width = 240, height = 120) =>
	plain(color, width, height).png({ compressionLevel: 0 }).toBuffer();
const [RED, GREEN, BLUE] = await Promise.all(["red", "green", "blue"].map((color) => png(color)));
const [TALL, TINY] = await Promise.all([png("red", 120, 240), png("red", 40, 20)]);
/** The plugin saves the digest of a file this large. */
const [LARGE_PINK, LARGE_GOLD] = await Promise.all(["pink", "gold"].map((color) => png(color, 400, 210)));

const svg = (color) =>
	`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64" width="64" height="64"><circle cx="32" cy="32" r="30" fill="${color}"/></svg>`;

const oswald = (subset, weight = 400) =>
	readFileSync(
		path.join(ROOT, `node_modules/@fontsource/oswald/files/oswald-${subset}-${weight}-normal.woff2`),
	);
const [NARROW, NARROW_BOLD, NARROW_CYRILLIC] = [oswald("latin"), oswald("latin", 700), oswald("cyrillic")];
const MONOSPACED = readFileSync(MONO);

const json = JSON.stringify;
const markdown = (lines, body = "") => `---\n${lines.join("\n")}\n---\n${body}\n`;
const afterBuild = (code) => `config.on("eleventy.after", () => { ${code} });`;

const [KILN, GLAZE, CLAY] = ["kiln", "glaze", "clay"].map((name) => `src/posts/${name}.md`);
const [HOME, LAYOUT, CSS] = ["src/index.njk", "src/_includes/base.njk", "src/css/site.css"];
const [SITE_DATA, POST_DATA] = ["src/_data/site.json", "src/posts/posts.json"];
const FONT = "src/fonts/brand-latin-400-normal.woff2";

/** No page shows its date, its author, its summary or its cover. */
const BLOG = together(
	write({
		[LAYOUT]: `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{{ title }}</title>
<link rel="stylesheet" href="/css/site.css"><!--head--></head>
<body><header><!--header--></header><main><h1>{{ title }}</h1>{{ content | safe }}<!--main--></main></body></html>`,
		[HOME]: markdown(["layout: base.njk", "title: Home"], "<p>Notes from a small pottery by the river.</p>"),
		[KILN]: markdown(
			["title: Firing the kiln", "date: 2024-03-05T20:30:00-08:00", "author: jo", "cover: /img/cover.png"],
			"The first firing took all night, and nothing cracked.",
		),
		[GLAZE]: markdown(
			["title: Glaze, глазурь", "date: 2024-04-01", "summary: Ash and feldspar."],
			"A glaze is glass that has been persuaded to stay put.",
		),
		[CLAY]: markdown(["title: Digging clay", "date: 2024-05-01"], "The best clay lies under the old bridge."),
		[POST_DATA]: json({ layout: "base.njk", tags: ["posts"] }),
		[SITE_DATA]: json({ title: "Pot Notes" }),
		"src/_data/authors.json": json({ jo: { name: "Jo March" }, al: { name: "Al Reed" } }),
		[CSS]: `@import "tokens.css";
@font-face { font-family: Brand; src: url(../fonts/brand-latin-400-normal.woff2) }
body { background: #faf3e3; color: #33261c } h1 { font-family: Brand; color: var(--heading) }`,
		"src/css/tokens.css": ":root { --heading: #111111 }",
		[FONT]: NARROW,
		"src/img/cover.png": RED,
		"src/img/other.png": GREEN,
		"src/img/logo.svg": svg("#cc3300"),
	}),
	config({ copy: 'for (const name of ["css", "fonts", "img"]) config.addPassthroughCopy("src/" + name);' }),
	options({ siteUrl: "https://example.com" }),
);

const inHead = (html) => replace(LAYOUT, "<!--head-->", `${html}<!--head-->`);
const inMain = (html) => replace(LAYOUT, "<!--main-->", `${html}<!--main-->`);

const PAGE_CHANGES = {
	"a title changes": replace(KILN, "Firing", "Fixing"),
	"a page is added": write({
		"src/posts/wheel.md": markdown(["title: The wheel", "date: 2024-06-01"], "It turns."),
	}),
	"a page is removed": remove(CLAY),
	"a page is renamed": move(CLAY, "src/posts/mud.md"),
	"two pages swap their addresses": together(
		frontMatter(KILN, "permalink: /posts/glaze/"),
		frontMatter(GLAZE, "permalink: /posts/kiln/"),
	),
	"a summary that no page shows changes": replace(GLAZE, "Ash", "Tin"),
};

const OUTPUT_CHANGES = {
	"format changes": options({ format: "png" }),
	"jpegQuality changes": options({ jpegQuality: 60 }),
	"outputUrlPath changes": options({ outputUrlPath: "/og-cards" }),
	"an option is misspelt": options({ jpegQualty: 60 }),
};

const TAG_CHANGES = {
	"siteUrl changes": options({ siteUrl: "https://example.org" }),
	"siteUrl goes": options({ siteUrl: undefined }),
	"a pathPrefix is given": flag("--pathprefix=/pots/"),
	"twitterCard changes": options({ twitterCard: "summary" }),
};

/** For a site whose cards show the author, the date and the cover. */
const DATA_CHANGES = {
	"a page names another author": frontMatter(KILN, "author: al"),
	"an author's name changes in the global data": replace("src/_data/authors.json", "Jo March", "Jo Marsh"),
	"directory data gives an author": replace(POST_DATA, "{", '{"author":"Sam Hill",'),
	"a date changes": frontMatter(GLAZE, "date: 2024-04-02"),
	"the same instant is typed with another offset": replace(KILN, "05T20:30:00-08:00", "06T04:30:00+00:00"),
	"timeZone is set": options({ timeZone: "Asia/Tokyo" }),
	"a summary appears": frontMatter(CLAY, "summary: Bring a spade."),
	"computed data gives a description": write({
		"src/posts/clay.11tydata.js":
			'export default { eleventyComputed: { description: (data) => "On " + data.title } };',
	}),
	"the config adds global data": config({ data: 'config.addGlobalData("description", "All about pots.");' }),
	"a page names another cover": frontMatter(KILN, "cover: /img/other.png"),
	"a cover gets other bytes of the same length": write({ "src/img/cover.png": BLUE }),
	"a cover gets another shape": write({ "src/img/cover.png": TALL }),
	"a cover goes": remove("src/img/cover.png"),
	"a cover is damaged": write({ "src/img/cover.png": RED.subarray(0, 20) }),
};

const IN_ITS_LOOK = {
	start: together(
		BLOG,
		options({ auto: true, replace: "shared", scale: 0.25 }),
		inHead('<meta property="og:image" content="https://example.com{{ social or "/img/default.png" }}">'),
		inHead('<link rel="icon" href="/img/icon.svg"><link rel="manifest" href="/img/app.webmanifest">'),
		inHead('<link rel="stylesheet" href="/extra.css">'),
		replace(LAYOUT, "<!--header-->", '<a href="/"><img src="/img/logo.svg" alt=""></a>'),
		replace(CSS, "color: #33261c", "color: #33261c; font-family: Oswald, serif"),
		// With no colour in a link or a heading, the accent comes from the manifest.
		replace(CSS, "body {", "a { color: black } body {"),
		write({
			"src/img/default.png": BLUE,
			"src/img/icon.svg": svg("#0033cc"),
			"src/img/app.webmanifest": json({ theme_color: "#007744" }),
			"src/own.md": markdown(
				["layout: base.njk", "title: Own", "social: /img/other.png"],
				"It has a picture.",
			),
			"src/thai.md": markdown(["layout: base.njk", "title: เครื่องปั้นดินเผา"], "No font has this title."),
		}),
	),
	changes: {
		...PAGE_CHANGES,
		...DATA_CHANGES,
		...TAG_CHANGES,
		...OUTPUT_CHANGES,
		"the text of a page changes": replace(CLAY, "old bridge", "new bridge"),
		"the site's title changes in the global data": replace(SITE_DATA, "Pot Notes", "Pot Tales"),
		"the layout names the site": inHead('<meta property="og:site_name" content="Kiln Club">'),
		"the layout's language changes": replace(LAYOUT, 'lang="en"', 'lang="de"'),
		"a page's data gives a language": frontMatter(GLAZE, "lang: fr"),
		"the layout runs right to left": replace(LAYOUT, "<body", '<body dir="rtl"'),
		"the layout gets a canonical link": inHead(
			'<link rel="canonical" href="https://example.com/x{{ page.url }}">',
		),
		"a page gets a picture at the top": replace(CLAY, "The best", "![](/img/other.png)\n\nThe best"),
		"other pages make a page's own picture a shared one": together(
			frontMatter(GLAZE, "social: /img/other.png"),
			frontMatter(CLAY, "social: /img/other.png"),
		),
		"pages go, and the default picture is no longer shared": remove(HOME, GLAZE, CLAY, "src/thai.md"),
		"other pages repeat a page's opening": write(
			Object.fromEntries(
				["a", "b", "c"].map((name) => [
					`src/${name}.md`,
					markdown(["layout: base.njk", `title: Copy ${name}`], "The best clay lies under the old bridge."),
				]),
			),
		),
		"a page for a tag makes it a topic": write({
			"src/tag.md": markdown(
				["layout: base.njk", "title: Posts", "permalink: /tags/posts/"],
				"[posts](/tags/posts/)",
			),
		}),
		"a page turns its card off": frontMatter(CLAY, "shareCard: false"),
		"a page picks a template": frontMatter(CLAY, "shareCard: minimal"),
		"a page gives alt text": frontMatter(CLAY, "shareCard: { alt: A spade }"),
		"a page becomes a redirect": replace(
			CLAY,
			/^---\n[\s\S]*/,
			'---\nlayout: false\n---\n<meta http-equiv="refresh" content="0; url=/">',
		),
		"the stylesheet changes": replace(CSS, "#faf3e3", "#e3f3fa"),
		"an imported stylesheet changes": replace("src/css/tokens.css", "#111111", "#555555"),
		"the stylesheet goes": remove(CSS),
		"the layout gets a style element": inHead("<style>header { background: #203040 }</style>"),
		"a template writes the missing stylesheet": write({
			"src/extra.njk": markdown(["permalink: /extra.css"], "body { background: #ddffdd }"),
		}),
		"a passthrough rule supplies the missing stylesheet": together(
			write({ "styles/night.css": "body { background: #101020; color: #eeeeee }" }),
			config({ extra: 'config.addPassthroughCopy({ "styles/night.css": "extra.css" });' }),
		),
		"the manifest's colour changes": replace("src/img/app.webmanifest", "#007744", "#770044"),
		"the layout gets a theme-color": inHead('<meta name="theme-color" content="#aa00aa">'),
		"the logo changes": write({ "src/img/logo.svg": svg("#00cc33") }),
		"the logo goes, which leaves the icon": remove("src/img/logo.svg"),
		"the site's font file is swapped": write({ [FONT]: NARROW_BOLD }),
		"the site's font file goes": remove(FONT),
		"the package of the site's font is installed": install("@fontsource/oswald"),
		"a font package for a title's script is installed": install("@fontsource/noto-sans-thai"),
		"replace covers every picture": options({ replace: true }),
		"replace goes": options({ replace: undefined }),
		"siteName is set": options({ siteName: "Clay Days" }),
		"logo is turned off": options({ logo: false }),
		"template is set": options({ template: "default" }),
		"a theme corrects the look": options({ template: "site", theme: { from: "site", accent: "#c2410c" } }),
		"adjust is set": options({ template: "site", adjust: { title: { dy: -20 } } }),
		"size is set": options({ size: "square" }),
		"scale changes": options({ scale: 0.2 }),
		"optimize is set": options({ optimize: true }),
		"lang is set": options({ lang: "es" }),
		"direction is set": options({ direction: "rtl" }),
		"verbose is set": options({ verbose: true }),
		"onDemand is set": options({
			onDemand: {
				url: "https://example.com/cards/card.jpg",
				secret: "a-secret-of-enough-length-for-the-test",
			},
		}),
	},
};

/** A site whose stylesheet is compiled after the build. It has no logo, so its cards show an icon. */
const WITH_LATE_CSS = {
	start: together(
		BLOG,
		options({ auto: true, scale: 0.25 }),
		inHead('<link rel="stylesheet" href="/late.css"><link rel="icon" href="/img/logo.svg">'),
		write({ "styles/late.css": "body { background: #ffeedd }" }),
		config({
			late: afterBuild(
				'writeFileSync("_site/late.css", readFileSync("styles/late.css", "utf8") + (process.env.MORE_CSS ?? ""));',
			),
		}),
	),
	changes: {
		"the source of the late stylesheet changes": replace("styles/late.css", "#ffeedd", "#ddeeff"),
		"a variable changes the late stylesheet": env({ MORE_CSS: "h1 { color: #880000 }" }),
		"the handler no longer writes the stylesheet": config({ late: afterBuild("") }),
		"the handler goes": config({ late: "" }),
		"an early stylesheet changes": replace("src/css/tokens.css", "#111111", "#555555"),
		"the icon changes": write({ "src/img/logo.svg": svg("#00cc33") }),
		"the icon goes": remove("src/img/logo.svg"),
		"a touch icon appears that no page links to": together(
			remove("src/img/logo.svg"),
			write({ "src/apple-touch-icon.png": TALL }),
			config({ icon: 'config.addPassthroughCopy("src/apple-touch-icon.png");' }),
		),
		"a transform changes the pages": config({
			transform: 'config.addTransform("words", (html) => html.replace("old bridge", "old mill"));',
		}),
		...PAGE_CHANGES,
	},
};

const line = (name, y, more) => ({ name, fontSize: 14, x: 4, y, maxWidth: 390, ...more });
const SIZE = { imageWidth: 400, imageHeight: 120 };

const WITH_LAYERS = {
	start: together(
		BLOG,
		options({
			...SIZE,
			auto: true,
			layers: [
				{ type: "image", name: "image", x: 340, width: 60, height: 40 },
				line("title", 0, { fontPath: `./${FONT}` }),
				line("description", 20),
				line("author", 40),
				line("date", 60),
				line("series", 80),
				line("mood", 100, { font: "Oswald" }),
			],
			texts: { series: "series.name" },
			routes: [{ match: "/list/**", background: "#ddeeff" }],
			defaultImage: "/ready/default.png",
		}),
		frontMatter(KILN, "series: { name: Fire, part: 1 }"),
		frontMatter(KILN, "mood: calm"),
		frontMatter(CLAY, "cover: spade.png"),
		install("@fontsource/oswald"),
		// The plugin copies a ready picture again only if its source is newer than the copy.
		savedNow("src/ready/default.png", "src/ready/shop.png"),
		write({
			"src/ready/default.png": RED,
			"src/ready/shop.png": GREEN,
			"src/shop.md": markdown(["layout: base.njk", "title: Shop", "shareCard: /ready/shop.png"]),
			"src/blank.html": "<!doctype html><html><head></head><body></body></html>",
			"src/_data/wares.json": json([{ name: "Mugs", note: "Six" }]),
			"src/ware.njk": markdown([
				"layout: base.njk",
				"pagination: { data: wares, size: 1, alias: ware }",
				'permalink: "/wares/{{ pagination.pageNumber }}/"',
				'eleventyComputed: { title: "{{ ware.name }}", mood: "{{ ware.note }}" }',
			]),
			"src/list.njk": markdown(
				["layout: base.njk", "title: All posts", "pagination: { data: collections.posts, size: 2 }"],
				'{% for post in pagination.items %}<img src="{{ post | shareCardOf }}" alt="">{% endfor %}',
			),
			"src/meta.njk": markdown(
				["words: By hand", "tint: white"],
				"<!doctype html><html><head><title>Meta</title>{% shareCardMeta { title: words }, background=tint %}</head></html>",
			),
		}),
	),
	changes: {
		...PAGE_CHANGES,
		...DATA_CHANGES,
		...TAG_CHANGES,
		...OUTPUT_CHANGES,
		"nested data that a path of texts names changes": replace(KILN, "name: Fire", "name: Heat"),
		"that path appears on another page": frontMatter(GLAZE, "series: { name: Color }"),
		"no page has that path any more": frontMatter(KILN, "series: { part: 1 }"),
		"data that a layer is named for changes": frontMatter(KILN, "mood: wild"),
		"data that a layer is named for appears": frontMatter(CLAY, "mood: damp"),
		"a paginated item changes where no page shows it": replace("src/_data/wares.json", "Six", "Ten"),
		"a paginated item is put first": replace("src/_data/wares.json", "[", '[{"name":"Jugs","note":"Two"},'),
		"a list gets another size": replace("src/list.njk", "size: 2", "size: 1"),
		"the texts of shareCardMeta change": frontMatter("src/meta.njk", "words: By foot"),
		"the overrides of shareCardMeta change": frontMatter("src/meta.njk", "tint: khaki"),
		"auto goes, which leaves shareCardMeta and shareCardOf": options({ auto: false }),
		"a page that shareCardOf names turns its card off": frontMatter(GLAZE, "shareCard: false"),
		"a page's own design changes": frontMatter(GLAZE, "shareCard: { background: pink }"),
		"a page names a missing picture (fails)": frontMatter(GLAZE, "shareCard: { image: ./none.png }"),
		"a card fails, and failOnError is off": together(
			frontMatter(GLAZE, "shareCard: { image: ./none.png }"),
			options({ failOnError: false }),
		),
		"a missing cover appears beside its page": write({ "src/posts/spade.png": GREEN }),
		"a missing cover appears in a folder far below": write({ "src/media/2024/spade.png": BLUE }),
		"a missing cover appears in other letter case": together(
			// The disks of Windows and macOS cannot hold both names.
			process.platform === "linux" ? together() : remove("src/posts/spade.png"),
			write({ "src/posts/Spade.PNG": RED }),
		),
		"a ready picture gets another size": write({ "src/ready/shop.png": TALL }),
		"a ready picture goes": remove("src/ready/shop.png"),
		"the default picture gets another size": write({ "src/ready/default.png": TINY }),
		"defaultImage changes": options({ defaultImage: "/img/other.png" }),
		"a layer's colour changes": options({ "layers.1.color": "#aa0000" }),
		"a layer's text no longer fits": options({ "layers.2.maxWidth": 60, "layers.2.maxLines": 1 }),
		"a route's design changes": options({ "routes.0.background": "#ffeedd" }),
		"a route matches other pages": options({ "routes.0.match": "/posts/**" }),
		"a route skips pages": options({ "routes.1": { match: "/wares/**", skip: true } }),
		"a path of texts changes": options({ "texts.series": "series.part" }),
		"texts leaves the author out": options({ "texts.author": false }),
		"a layer's font file is swapped": write({ [FONT]: NARROW_BOLD }),
		"a layer's font file goes (fails)": remove(FONT),
		"a file for another script appears beside the font": write({
			"src/fonts/brand-cyrillic-400-normal.woff2": NARROW_CYRILLIC,
		}),
		"the package of a layer's font is removed": uninstall("@fontsource/oswald"),
	},
};

const HOUSE_FONT = "node_modules/@fontsource/house";

/** A site without automatic tags. Its pages ask for cards by the filter, the function and a second generator. */
const BY_CALLS = {
	start: together(
		BLOG,
		options({
			baseImagePath: "/art/base.png",
			layers: [
				line("title", 0, { fontPath: "/fonts/brand-latin-400-normal.woff2" }),
				line("description", 20, { font: "House" }),
				{ type: "image", src: "badge.png", x: 340, width: 60, height: 40 },
			],
		}),
		config({
			art: 'config.addPassthroughCopy({ "art/day": "art" });',
			second: `createGenerator(${json({ functionName: "banner", outputUrlPath: "/more-cards", template: "site", scale: 0.2 })}, config);`,
		}),
		inMain(
			'<img src="{{ [title, summary] | shareCard(slug or page, background=tint or "white", size=shape) }}">',
		),
		write({
			"art/day/base.png": LARGE_PINK,
			"art/night/base.png": LARGE_GOLD,
			"src/badge.png": RED,
			"src/posts/kiln.11tydata.js": `export default { eleventyComputed: {
				card(data) { return this.generateShareCard([data.site.title, data.authors.jo.name], "by-function"); },
				wide(data) { return this.banner({ title: data.title, date: data.page.date }, "wide"); },
			} };`,
			"src/thai.njk": markdown(["words: ดินเผา"], '{{ words | shareCard("thai") }}'),
			[`${HOUSE_FONT}/metadata.json`]: json({
				id: "house",
				subsets: ["latin"],
				weights: [400],
				styles: ["normal"],
			}),
			[`${HOUSE_FONT}/files/house-latin-400-normal.woff2`]: NARROW,
		}),
	),
	changes: {
		...PAGE_CHANGES,
		...OUTPUT_CHANGES,
		"global data that the function is given changes": replace(SITE_DATA, "Pot Notes", "Pot Tales"),
		"a date that the function is given changes": frontMatter(KILN, "date: 2024-03-09"),
		"a date is typed with another offset": replace(KILN, "05T20:30:00-08:00", "06T04:30:00+00:00"),
		"a slug changes": frontMatter(CLAY, "slug: earth"),
		"two pages ask for one slug": frontMatter(CLAY, "slug: thai"),
		"an override changes": frontMatter(CLAY, "shape: square"),
		"an override is wrong (fails)": frontMatter(CLAY, "tint: no-colour"),
		"a large base image gets other bytes of the same length": write({ "art/day/base.png": LARGE_GOLD }),
		"a passthrough rule names another folder": config({
			art: 'config.addPassthroughCopy({ "art/night": "art" });',
		}),
		"the base image appears at an earlier search path": write({ "src/art/base.png": LARGE_GOLD }),
		"the base image goes (fails)": remove("art/day/base.png"),
		"a layer's picture changes": write({ "src/badge.png": BLUE }),
		"a layer's picture appears in the working directory": write({ "badge.png": GREEN }),
		"a layer's picture appears beside some pages": write({ "src/posts/badge.png": BLUE }),
		"a font file becomes one of another format": write({ [FONT]: MONOSPACED }),
		"a font file is damaged (fails)": write({ [FONT]: NARROW.subarray(0, 200) }),
		"a file for another script appears beside the font": write({
			"src/fonts/brand-cyrillic-400-normal.woff2": NARROW_CYRILLIC,
		}),
		"a font package is updated in place": write({
			[`${HOUSE_FONT}/files/house-latin-400-normal.woff2`]: NARROW_BOLD,
		}),
		"a font package loses its metadata": remove(`${HOUSE_FONT}/metadata.json`),
		"a font package for a text's script is installed": install("@fontsource/noto-sans-thai"),
		"the stylesheet changes the second generator's look": replace(CSS, "#faf3e3", "#e3f3fa"),
		"a layer's size changes": options({ "layers.0.fontSize": 16 }),
		"a layer is added": options({ "layers.3": { type: "qr", value: "pots", size: 60, y: 100 } }),
		"outputDir is set": options({
			outputDir: "_site/kept-cards",
			outputUrlPath: "https://cdn.example.com/cards",
		}),
	},
};

const [CARD, FRAME, BYLINE] = ["card", "frame", "byline"].map((name) => `src/_includes/${name}.njk`);

const IN_HTML = {
	start: together(
		BLOG,
		options({ ...SIZE, auto: true, template: "card.njk" }),
		config({
			filter: 'config.addFilter("stamped", (text) => text + readFileSync("stamp.txt", "utf8"));',
			shortcode: 'config.addShortcode("edition", () => process.env.EDITION ?? "first");',
		}),
		write({
			"stamp.txt": "!",
			[FRAME]: `<link rel="stylesheet" href="/css/site.css"><link rel="stylesheet" href="/card.css">
<style>h1, p { margin: 0; font-size: 14px } img { width: 30px; height: 20px }</style>{{ content | safe }}`,
			[CARD]: markdown(
				["layout: frame.njk", "label: Read"],
				`<h1>{{ title | stamped }}</h1><p>{{ description }}</p>{% include "byline.njk" %}
<p class="mark">{{ label }} {{ site.title }} {{ shelf.row }} {% edition %} {{ collections.posts.length }}</p>
<img src="{{ image }}"><img src="/img/logo.svg"><img src="seal.png">`,
			),
			[BYLINE]: "<p>{{ author }} {{ texts.date }}</p>",
			"src/card-css.njk": markdown(
				["permalink: /card.css", "ink: teal"],
				".mark { color: {{ ink }}; background: url(/img/other.png) }",
			),
			"seal.png": RED,
			"src/_includes/plain.liquid": "<p>{{ title }}</p>",
		}),
		frontMatter(CLAY, "shelf: { row: 1 }"),
	),
	changes: {
		...PAGE_CHANGES,
		...DATA_CHANGES,
		"the template changes": replace(CARD, "<p>", '<p style="color: red">'),
		"the template's front matter changes": frontMatter(CARD, "label: Look"),
		"the template's layout changes": replace(FRAME, "14px", "12px"),
		"an include changes": replace(BYLINE, "<p>", "<p>By "),
		"an include goes (fails)": remove(BYLINE),
		"a template of the same name appears at an earlier search path": write({
			"card.njk": "<p>{{ title }}</p>",
		}),
		"the template uses what a card cannot draw": replace(FRAME, "</style>", "h1 { columns: 2 }</style>"),
		"the template gets a Tailwind class": replace(BYLINE, "<p", '<p class="underline"'),
		"a page picks another template file": frontMatter(CLAY, "shareCard: plain.liquid"),
		"a page picks a bundled look": frontMatter(CLAY, "shareCard: { template: quote }"),
		"global data that only the template reads changes": replace(SITE_DATA, "Pot Notes", "Pot Tales"),
		"nested data that only the template reads changes": frontMatter(CLAY, "shelf: { row: 2 }"),
		"data that the template looked for appears": frontMatter(GLAZE, "shelf: { row: 3 }"),
		"a page joins a collection that the template counts": frontMatter(HOME, "tags: posts"),
		"a file that a filter reads changes": write({ "stamp.txt": "?" }),
		"a filter's code changes": config({
			filter: 'config.addFilter("stamped", (text) => text.toUpperCase());',
		}),
		"a variable that a shortcode reads changes": env({ EDITION: "second" }),
		"the linked stylesheet changes": replace(CSS, "#faf3e3", "#e3f3fa"),
		"an imported stylesheet changes": replace("src/css/tokens.css", "#111111", "#555555"),
		"an imported stylesheet goes (fails)": remove("src/css/tokens.css"),
		"a stylesheet that a template writes changes": frontMatter("src/card-css.njk", "ink: navy"),
		"the site's own handler rewrites a stylesheet": config({
			late: afterBuild('writeFileSync("_site/card.css", ".mark { color: purple }");'),
		}),
		"the file of a font face is swapped": write({ [FONT]: NARROW_BOLD }),
		"a picture in the stylesheet changes": write({ "src/img/other.png": BLUE }),
		"an SVG in the template changes": write({ "src/img/logo.svg": svg("#00cc33") }),
		"a picture appears beside the template": write({ "src/_includes/seal.png": BLUE }),
		"a picture in the template goes (fails)": remove("seal.png"),
		"a font for the cards' text is set": options({ theme: { font: "serif" } }),
		"dialect is set": options({ dialect: "satori" }),
	},
};

/** Most of these changes leave the source of the config's functions as it is, and alter only what the functions read. */
const WITH_FUNCTIONS = {
	start: together(
		BLOG,
		options({
			...SIZE,
			auto: true,
			template: "own",
			templates: {
				own: () => ({
					background: readFileSync("inputs/background.txt", "utf8"),
					layers: [
						{ name: "title", fontSize: Number(process.env.TITLE_SIZE ?? 14) },
						{ name: "description", fontSize: 12, y: 20 },
						{ name: "note", fontSize: 12, y: 60 },
					],
				}),
			},
			texts: {
				title: ({ found }) => found + (process.env.SUFFIX ?? ""),
				description: ({ found, url }) => JSON.parse(readFileSync("inputs/texts.json", "utf8"))[url] ?? found,
				note: ({ data, meta }) => data.shelf?.row ?? meta.keywords ?? "",
			},
			routes: [
				{
					match: "/posts/glaze/",
					html: ({ texts }) =>
						`<p style="color: ${process.env.INK ?? "black"}">${texts.title} ${texts.description} ${readFileSync("inputs/footer.txt")}</p>`,
				},
				{
					match: "/posts/clay/",
					layers: [
						{
							type: "svg",
							markup: () => `${readFileSync("inputs/shape.txt")}<circle r="${process.env.RADIUS ?? 9}"/>`,
						},
						{
							name: "title",
							fontSize: 14,
							path: (t) => ({ x: 400 * t, y: 40 + t * Number(process.env.SLOPE ?? 0) }),
						},
					],
				},
			],
			onCard: ({ url }) => {
				if (url.includes(process.env.REFUSED)) throw new Error("no room");
				console.log(`uploaded ${url}`);
			},
		}),
		write({
			"inputs/background.txt": "#ffeedd",
			"inputs/texts.json": "{}",
			"inputs/footer.txt": "one",
			"inputs/shape.txt": '<rect width="20" height="20" x="50" fill="red"/>',
		}),
	),
	changes: {
		...PAGE_CHANGES,
		"a file that a template function reads changes": write({ "inputs/background.txt": "#ddeeff" }),
		"a variable that a template function reads changes": env({ TITLE_SIZE: "16" }),
		"a file that an html function reads changes": write({ "inputs/footer.txt": "two" }),
		"a file that an html function reads goes (fails)": remove("inputs/footer.txt"),
		"a variable that an html function reads changes": env({ INK: "red" }),
		"a file that a markup function reads changes": replace("inputs/shape.txt", "red", "tan"),
		"a variable that a markup function reads changes": env({ RADIUS: "30" }),
		"a variable that a path function reads changes": env({ SLOPE: "40" }),
		"a file that a texts function reads changes": write({ "inputs/texts.json": json({ "/": "Welcome." }) }),
		"a file makes a texts function throw (fails)": write({ "inputs/texts.json": "{" }),
		"a variable that a texts function reads changes": env({ SUFFIX: " (draft)" }),
		"data that a texts function looked for appears": frontMatter(KILN, "shelf: { row: top }"),
		"a meta tag that a texts function looked for appears": inHead('<meta name="keywords" content="pots">'),
		"the source of a function changes": options({ "texts.title": ({ found }) => `${found}?` }),
		"a variable makes onCard throw (fails)": env({ REFUSED: "kiln" }),
	},
};

/** A site whose options are plain data, but a function reaches its cards through the data cascade. */
const WITH_FUNCTIONS_IN_DATA = {
	start: together(
		BLOG,
		options({ ...SIZE, auto: true, layers: [line("title", 0), line("author", 20)] }),
		write({
			"src/posts/kiln.11tydata.js": `export default { shareCard: {
				html: ({ texts }) => "<p>" + texts.title + (process.env.WORD ?? "") + "</p>",
			} };`,
			"src/posts/glaze.11tydata.js": `export default { author: new (class { id = "jo"; get name() { return process.env.NAME ?? "Jo"; } })() };`,
			"src/call.11ty.js": `export function render() {
				const markup = () => '<circle r="' + (process.env.RADIUS ?? 9) + '"/>';
				return this.shareCard("Called", "called", { layers: [{ type: "svg", markup }, { fontSize: 14 }] });
			}`,
		}),
	),
	changes: {
		"a variable that a function in a page's data reads changes": env({ WORD: " again" }),
		"a variable that a getter in a page's data reads changes": env({ NAME: "Al" }),
		"a variable that a function in an override reads changes": env({ RADIUS: "30" }),
		"a title changes": PAGE_CHANGES["a title changes"],
	},
};

/** `start` makes a site's first sources, and each of its `changes` edits them. */
export const SITES = {
	"in the site's look": IN_ITS_LOOK,
	"with CSS from eleventy.after": WITH_LATE_CSS,
	"with layers and routes": WITH_LAYERS,
	"by the filter and the function": BY_CALLS,
	"from HTML templates": IN_HTML,
	"with functions in the config": WITH_FUNCTIONS,
	"with functions in the data": WITH_FUNCTIONS_IN_DATA,
};
