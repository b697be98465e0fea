// A card's template file gets what the same file would get as a page.
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { withEmptyComments } from "../../../compiled/html/comments.js";
import { temporaryFolder, writeFiles } from "../../support/files.js";
import { AUTO, tagsAt, withLayout } from "../../support/html.js";
import { assertColor, BLUE, isNear, pixelsOf, plain, RED } from "../../support/pixels.js";
import { page, Site, until } from "../../support/site.js";

const SIZE = { imageWidth: 400, imageHeight: 120 };
const OPTIONS = { ...AUTO, ...SIZE };
const cardOf = async (html) => (await createRenderer({ ...SIZE, html }).render()).data;
const cornerOf = async (bytes) => (await pixelsOf(bytes)).at(395, 115);
const OG_IMAGE = `config.addPlugin((await import("eleventy-plugin-share-card/og-image")).default, {
	satoriOptions: { width: 400, height: 120 },
});`;
const ogImageAt = (site, name) => site.bytes(`_site${tagsAt(site, name)["og:image"]}`);

/** For each template, a page that has it as its card and is named like it. */
const pagesWith = (templates, data = {}, body = "") =>
	Object.fromEntries(
		Object.entries(templates).flatMap(([name, source]) => [
			[`src/_includes/${name}`, source],
			[`src/${name.split(".")[0]}.html`, page({ title: "T", shareCard: name, ...data }, body)],
		]),
	);

async function assertCards(t, site, expected) {
	for (const [slug, html] of Object.entries(expected))
		t.true(site.card(slug).equals(await cardOf(html)), slug);
}

test("a card gets its own bundles, and neither it nor its page gets the other's CSS", async (t) => {
	const INLINE = '<style>{% getBundle "css" %}</style>';
	const site = new Site(
		t,
		OPTIONS,
		{
			...withLayout(`<!doctype html><head>${INLINE}</head>{{ content | safe }}`),
			...pagesWith(
				{
					"inline.njk": `${INLINE}{% include "part.njk" %}{{ page.url }}`,
					"file.liquid":
						'<link rel="stylesheet" href="{% getBundleFileUrl "css" "b" %}">{% css "b" %}p::after{content:"{{ texts.title }}";color:BRAND}{% endcss %}{% css %}p{margin:0}{% endcss %}<p>',
					"code.11ty.js":
						'export const bundle = { css: "p{margin:0}" }; export function render() { this.css("p{color:BRAND}"); return "<p>A"; }',
					"named.njk":
						'<style>{% getBundle "skin" %}</style>{% paint %}p{color:red}{% endpaint %}<p>A<!-- built at {% now %} -->',
					"plucked.njk": `<style>p{color:BRAND}</style>${INLINE}{% css %}p{color:blue}{% endcss %}<p>A`,
				},
				{ title: '"a" & }b' },
				"{% css %}body{background:blue}{% endcss %}",
			),
			"src/_includes/part.njk": "{% css %}body{color:BRAND}{% endcss %}",
			"src/card.og.njk": `${INLINE}{% css %}div{width:400px;height:120px;background:BRAND}{% endcss %}<div></div>`,
			"src/og.njk": page(
				{ shareCard: false },
				'{% css %}div{opacity:0}{% endcss %}{% ogImage "card.og.njk" %}',
			),
		},
		`config.addBundle("css", { bundleHtmlContentFromSelector: "style", transforms: [(css) => css.replace("BRAND", "red")] });
		config.addShortcode("now", () => String(Date.now()));
		config.addBundle("skin", { shortcodeName: "paint" });
		${OG_IMAGE}`,
	);
	t.notRegex((await site.build()).output, /Warning/);
	await assertCards(t, site, {
		inline: "<style>body{color:red}</style>/inline/",
		file: '<p style="color:red">"a" &amp; }b',
		code: '<p style="color:red;margin:0">A',
		named: '<p style="color:red">A',
		plucked: '<p style="color:red">A',
	});
	assertColor(t, await cornerOf(ogImageAt(site, "og")), RED);
	t.regex(site.text("_site/og/index.html"), /<style>div\{opacity:0\}<\/style>/);
	t.notRegex(site.files("_site").join(), /\.css/);

	site.write({ "src/_includes/part.njk": "{% css %}body{color:blue}{% endcss %}" });
	t.regex((await site.build()).output, /1 drawn, 4 cached/, "a changed comment redraws no card");
});

test("a WebC card gets its own styles, its components' and its layout's, and not its page's", async (t) => {
	const site = new Site(
		t,
		OPTIONS,
		{
			"_components/red-text.webc": "<slot></slot><style webc:scoped>:host{color:red}</style>",
			"src/_includes/frame.webc":
				'<!doctype html><html><head><style webc:keep @raw="getBundle(\'css\')"></style></head><body @raw="content"></body></html>',
			"src/_includes/bare.webc": '<red-text @text="title"></red-text><style>body{background:yellow}</style>',
			"src/_includes/framed.webc": '---\nlayout: frame\n---\n<red-text @text="title + where()"></red-text>',
			"src/c.webc": page({ title: "C", layout: "frame", shareCard: "framed.webc" }),
			"src/a.webc": page(
				{ title: "A", layout: "frame", shareCard: "bare.webc" },
				"<style>body{opacity:.5}</style>",
			),
			"src/b.webc": page({ title: "B", layout: "frame", shareCard: "framed.webc" }),
		},
		`config.addPlugin((await import("@11ty/eleventy-plugin-webc")).default);
		config.addFilter("where", function () { return this.page.url; });`,
	);
	site.install("@11ty/eleventy-plugin-webc");
	t.notRegex((await site.build()).output, /Warning/);
	await assertCards(t, site, {
		a: "<style>body{background:yellow;color:red}</style>A",
		b: '<!doctype html><body style="color:red">B/b/',
		c: '<!doctype html><body style="color:red">C/c/',
	});
});

test("front matter and layouts apply, under the card's texts and over the page's data", async (t) => {
	const site = new Site(
		t,
		{ ...OPTIONS, failOnError: false },
		{
			...withLayout(),
			"src/_includes/outer.liquid":
				"---\nmood: outer\nlist: [1]\nmore: { a: A }\n---\n[{{ content }}|{{ mood }}]",
			"src/_includes/inner.njk": "---\nlayout: outer\nmood: inner\n---\n({{ content | safe }})",
			"src/_includes/broken.njk": "---\na: 1\n---\n{{ 1 | nonesuch }}",
			...pagesWith(
				{
					"chain.njk":
						"---\nlayout: alias\ntitle: No\ndescription: Yes\nlist: [2]\nmore: { b: B }\n---\n{{ title }} {{ description }} {{ list }} {{ more.a + more.b + more.c }}",
					"computed.njk":
						'---js\nconst eleventyComputed = { last: "{{ first }}?", first({ title }) { return this.slugify(title); } };\n---\n{{ last }}',
					"code.11ty.js":
						'export const data = { layout: "outer", mood: "own" }; export const render = () => "A";',
					"other.md": "---\ntemplateEngineOverride: njk\n---\n*{{ 1 + 1 }}*",
					"paged.njk": "---\npagination: { data: collections.all }\n---\nA",
					"line.njk": "---\na: 1\n---\n{% if %}",
					"yaml.njk": "---\na: 1\na: 2\n---\n",
					"bad.njk": "---\nlayout: broken\n---\n",
					"lost.njk": "---\nlayout: gone\n---\n",
					"round.njk": "---\nlayout: round\n---\n",
				},
				{ mood: "page", more: { c: "C" } },
			),
		},
		'config.addLayoutAlias("alias", "inner.njk");',
	);
	const { output } = await site.build();
	await assertCards(t, site, {
		chain: "[(T Yes 1,2 ABC)|inner]",
		computed: "t?",
		code: "[A|own]",
		other: "*2*",
	});
	t.regex(output, /Warning: card "paged": template "paged.njk": its pagination is not applied/);
	t.regex(output, /"line.njk": \[Line 4/);
	t.regex(output, /"yaml.njk": its front matter cannot be read: duplicated mapping key \(3:1\)/);
	t.regex(output, /"bad.njk": layout ".\/src\/_includes\/broken.njk": line 4: .*nonesuch/);
	t.regex(output, /"lost.njk": layout "gone" was not found in .\/src\/_includes\./);
	t.regex(output, /"round.njk": its layouts form a circle/);
});

test("a card can use the site's own layout, although that asks for a card", async (t) => {
	const card = (body) => `---\nlayout: base\n---\n${body}`;
	const site = new Site(
		t,
		{ ...OPTIONS, auto: false, template: "card.liquid" },
		{
			...withLayout(
				'<head>{% shareCardMeta %}<link href="{{ title | shareCard("own") }}"><!--{% ogImage "card.og.njk" %}--></head>{{ content | safe }}',
			),
			"src/_includes/card.liquid": card("{{ title }}"),
			"src/card.og.njk": card("<div>B</div>"),
			"src/a.njk": page({ title: "A & B" }),
		},
		`${OG_IMAGE} config.on("eleventy.after", () => {});`,
	);
	t.deepEqual((await site.build()).output.match(/\d drawn, \d cached|Warning.*/g), [
		"2 drawn, 0 cached",
		"1 drawn, 0 cached",
	]);
	await assertCards(t, site, { a: "A &amp; B", own: "A &amp; B" });
});

test("outside Eleventy, a Liquid file gets its front matter and layouts too", async (t) => {
	const folder = temporaryFolder(t);
	writeFiles(folder, {
		"card.liquid": "---\nlayout: frame\nday: 2024-03-05\ntitle: No\n---\n{{ title }} {{ day | date: '%Y' }}",
		"frame.html": '---json\n{ "color": "red" }\n---\n<pre style="color: {{ color }}">[{{ content }}]</pre>',
		"code.liquid": "---js\nconst a = 1;\n---\nA",
		"bad.liquid": "---\na: 1\nb: c: d\n---\n",
	});
	const render = (name) => createRenderer({ ...SIZE, template: `${folder}/${name}.liquid` }).render("T");
	t.true((await render("card")).data.equals(await cardOf('<pre style="color: red">[T 2024]</pre>')));
	t.regex((await render("code")).warnings.join(), /front matter in "js" is not read/);
	await t.throwsAsync(render("bad"), { message: /bad.liquid:3:4: this is not YAML/ });
});

test("text that only looks like a comment stays in a card's hash", (t) => {
	for (const html of ['<style>p::after{content:"<!--1-->"}</style>', '<p title="> <!--1-->">', "<!-->1-->"])
		t.regex(withEmptyComments(html), /1-->/);
});

test("--serve --incremental: a changed layout shows, with the CSS that it adds to a bundle", async (t) => {
	const layout = (color) => `{% css %}body{background:${color}}{% endcss %}{{ content }}`;
	const site = new Site(
		t,
		OPTIONS,
		{
			...withLayout(),
			...pagesWith({ "a.njk": "---\nlayout: frame\n---\nA" }),
			"src/_includes/frame.njk": layout("red"),
		},
		'config.addBundle("css");',
	);
	const server = await site.serve("--incremental");
	assertColor(t, await cornerOf(site.card("a")), RED);
	site.write({ "src/_includes/frame.njk": layout("blue") });
	await until(
		async () => isNear(await cornerOf(site.card("a")), BLUE),
		() => server.output,
	);
});

test("a card gets the stylesheet that a visitor gets, whenever it is written, in a clean build as in the next", async (t) => {
	const names = ["extension", "before", "after", "copied", "only", "importer"];
	const link = (name) => `<link rel="stylesheet" href="/css/${name}.css"><div></div>`;
	const RAW = "div { width: 400px; height: 120px; background: BRAND }";
	const site = new Site(
		t,
		OPTIONS,
		{
			...withLayout(),
			...pagesWith(Object.fromEntries(names.map((name) => [`${name}.njk`, link(name)]))),
			"brand.txt": "red",
			"src/css/extension.css": RAW,
			"css/before.css": RAW,
			"css/after.css": `@import "a-package"; ${RAW}`,
			"public/css/copied.css": RAW,
			"public/css/importer.css": '@import "after.css"; div { background-image: url(dot.png) }',
			"public/css/dot.png": await plain("#0000", 1, 1).png().toBuffer(),
			"src/card.og.njk": link("extension"),
			"src/late.og.njk": link("only"),
			"src/og.njk": page({ shareCard: false }, '{% ogImage "card.og.njk" %}'),
			"src/og-late.njk": page({ shareCard: false }, '{% ogImage "late.og.njk" %}'),
		},
		`const fs = await import("node:fs");
		const compiled = () => ${JSON.stringify(RAW)}.replace("BRAND", fs.readFileSync("brand.txt", "utf8"));
		const write = (name) => {
			fs.mkdirSync("_site/css", { recursive: true });
			fs.writeFileSync("_site/css/" + name + ".css", compiled());
		};
		config.addTemplateFormats("css");
		config.addExtension("css", { outputFileExtension: "css", useLayouts: false, compile: () => compiled });
		config.addPassthroughCopy({ public: "/" });
		config.on("eleventy.before", () => write("before"));
		config.on("eleventy.after", () => {
			["after", "copied", "only"].forEach(write);
			fs.appendFileSync("_site/only/index.html", "<!-- changed -->");
			fs.renameSync("_site/css/before.css", "_site/css/moved.css");
		});
		${OG_IMAGE}`,
	);
	const build = async (color) => {
		const { output } = await site.build();
		const cards = [
			...names.map((name) => site.card(name)),
			ogImageAt(site, "og"),
			ogImageAt(site, "og-late"),
		];
		for (const card of cards) assertColor(t, await cornerOf(card), color);
		for (const name of names) t.true(tagsAt(site, name)["og:image"].endsWith(site.cache[name].hash), name);
		return { output, files: site.files("_site").map((file) => [file, site.bytes(`_site/${file}`)]) };
	};
	const clean = await build(RED);
	for (const gone of [[], ["_site"]]) {
		site.remove(...gone);
		const { output, files } = await build(RED);
		t.notRegex(output, /[1-9] drawn|Warning/);
		t.deepEqual(files, clean.files);
	}
	site.write({ "brand.txt": "blue" });
	await build(BLUE);

	site.write({ "src/_includes/only.njk": link("never") });
	const { code, output } = await site.tryBuild();
	t.not(code, 0);
	t.regex(output, /card "only": template "only.njk": "\/css\/never.css" was not found/);
});
