import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { AUTO, follow, inHead, LAYOUT, SITE, tagsAt, tagsOf, withLayout } from "../../support/html.js";
import { assertColor, BLUE, pixelsOf, plain, RED } from "../../support/pixels.js";
import { page, Site, SMALL } from "../../support/site.js";

const expected = async (texts, design) =>
	(await createRenderer({ siteName: "example.com", ...design }).render(texts)).data;

test("auto gives each page its card and tags, and leaves the rest of it byte for byte", async (t) => {
	const post = {
		title: 'Tom & "Jerry" <script>',
		description: "A chase.",
		author: "The editors",
		tags: ["posts", "cats"],
	};
	const files = {
		...withLayout(),
		"src/index.md": page({ title: "Home" }, "<ul><li>Hi $& $1</li></ul>"),
		"src/post.md": page({ ...post, date: "2026-03-01" }, "[cats](/tags/cats/)"),
		"src/minified.html": page(
			{ layout: false },
			"<!doctype html><html lang=en><meta charset=utf-8><title>Small &amp; &lt;b&gt;tight&lt;/b&gt;</title><meta name=description content=Short><p>Hi",
		),
		"src/windows.html": page(
			{ layout: false },
			"<HTML>\r\n<HEAD><!-- <meta property='og:image' content='x'> --><TITLE>Loud</TITLE>\r\n<META PROPERTY='og:title' CONTENT='Own title'></HEAD><BODY><svg><title>No</title></svg>",
		),
	};
	const [site, bare] = [new Site(t, { ...AUTO, template: "default" }, files), new Site(t, undefined, files)];
	const { output } = await site.build();
	await bare.build();
	t.notRegex(output, /Warning/);
	for (const file of bare.files("_site")) {
		t.is(
			site.text(`_site/${file}`).replace(/\n<meta (property="og|name="twitter):[^>]*>/g, ""),
			bare.text(`_site/${file}`),
		);
	}

	const tags = tagsAt(site, "post");
	t.like(tags, {
		"og:title": post.title,
		"og:description": "A chase.",
		"og:url": `${SITE}/post/`,
		"og:type": "article",
		"og:image:alt": post.title,
	});
	t.regex(tags["og:image"], /\/share-cards\/post\.jpg\?v=[\da-f]+$/);
	t.deepEqual(
		await follow(t, site, tags),
		await expected({ ...post, date: new Date("2026-03-01"), tags: "cats" }),
	);
	t.like(tagsAt(site, ""), { "og:url": `${SITE}/`, "og:type": "website" });
	t.deepEqual(await follow(t, site, tagsAt(site, "")), await expected(["example.com"], { siteName: false }));
	t.like(tagsAt(site, "minified"), { "og:title": "Small & <b>tight</b>", "og:description": "Short" });
	t.deepEqual(
		await follow(t, site, tagsAt(site, "minified")),
		await expected(["Small & &lt;b>tight&lt;/b>", "Short"]),
	);
	t.deepEqual(await follow(t, site, tagsAt(site, "windows")), await expected("Own title"));
});

test("auto leaves feeds, sitemaps, redirects, fragments and pages with a picture alone", async (t) => {
	const pages = {
		"feed.xml": "<feed><title>Feed</title><head></head></feed>",
		"sitemap.xml": "<urlset></urlset>",
		"moved.html": inHead('<meta http-equiv="refresh" content="0; url=/new/">'),
		"fragment.html": "<li><svg><title>Icon</title></svg></li>",
		"own.html": inHead("<meta content=/mine.png property=og:image>"),
	};
	const files = Object.entries(pages).map(([permalink, body]) => [
		`src/${permalink}.njk`,
		page({ title: "T", permalink }, body),
	]);
	const site = new Site(t, AUTO, Object.fromEntries(files));
	await site.build();
	for (const [name, body] of Object.entries(pages))
		t.is(site.text(`_site/${name}`), body.replace("{{ title }}", "T"));
	t.deepEqual(site.files(), []);
});

test("shareCardMeta works in Nunjucks, its macros, Liquid and 11ty.js", async (t) => {
	const site = new Site(
		t,
		{ ...SMALL, siteUrl: SITE },
		{
			"src/njk.njk": page({ title: "njk" }, inHead("{% shareCardMeta %}")),
			"src/macro.njk": `{% macro head() %}{% shareCardMeta ["macro"], { format: "png" } %}{% endmacro %}${inHead("{{ head() }}")}`,
			"src/liquid.liquid": inHead('{% shareCardMeta "liquid" %}'),
			"src/js.11ty.js":
				'export default function () { return "<head>" + this.shareCardMeta(["js"], { scale: 2 }) + "</head>"; }',
			"src/without.njk": page({ title: "No tags" }, LAYOUT),
		},
	);
	await site.build();
	for (const [name, overrides] of Object.entries({
		njk: {},
		macro: { format: "png" },
		liquid: {},
		js: { scale: 2 },
	})) {
		const tags = tagsAt(site, name);
		t.is(tags["og:image:alt"], name);
		t.deepEqual(await follow(t, site, tags), await expected(name, { ...SMALL, ...overrides }));
	}
	t.deepEqual(tagsAt(site, "without"), {});
});

test("the shareCard key follows the data cascade, and routes and defaultImage apply", async (t) => {
	const routes = [
		{ match: "/private/**", skip: true },
		{ match: ["/red/*"], background: "red" },
		{ match: "/red/**", background: "green" },
	];
	const site = new Site(
		t,
		{ ...SMALL, ...AUTO, routes, defaultImage: "/img/default.png" },
		{
			...withLayout(),
			"src/img/default.png": await plain("pink", 30, 20).png().toBuffer(),
			"src/img/ready made.webp": await plain("pink", 40, 30).webp().toBuffer(),
			"src/blue/blue.json": JSON.stringify({ shareCard: { background: "blue" } }),
			"src/blue/a.md": page({ title: "Title", shareCard: { title: "Card title", alt: "Words on blue" } }),
			"src/none.md": page({ title: "None", shareCard: false }),
			"src/ready.md": page({ title: "Ready", shareCard: "/img/ready made.webp" }),
			"src/computed.md": page({
				name: "Computed",
				eleventyComputed: { shareCard: { title: "{{ name }}!" } },
			}),
			"src/private/a.md": page({ title: "Private" }),
			"src/red/a.md": page({ title: "Red" }),
			"src/untitled.md": "",
		},
		'config.addPassthroughCopy("src/img");',
	);
	await site.build();
	t.deepEqual(site.files(), ["blue/a.jpg", "computed.jpg", "red/a.jpg"]);
	t.like(tagsAt(site, "blue/a"), { "og:title": "Title", "og:image:alt": "Words on blue" });
	t.deepEqual(site.card("blue/a"), await expected("Card title", { ...SMALL, background: "blue" }));
	t.deepEqual(site.card("computed"), await expected("Computed!", SMALL));
	assertColor(t, (await pixelsOf(site.card("red/a"))).at(1, 1), RED);
	for (const name of ["none", "private/a"]) t.deepEqual(tagsAt(site, name), {});
	t.is(tagsAt(site, "ready")["og:image"], `${SITE}/img/ready%20made.webp`);
	t.deepEqual(await follow(t, site, tagsAt(site, "ready")), site.bytes("src/img/ready made.webp"));
	t.deepEqual(await follow(t, site, tagsAt(site, "untitled")), site.bytes("src/img/default.png"));
});

test("shareCardOf gives another page's card whichever renders first, and each page of a pagination has one", async (t) => {
	const listing = page(
		{ title: "List", eleventyExcludeFromCollections: true },
		"{% for post in collections.all %}[{{ post | shareCardOf }}]{% endfor %}",
	);
	const site = new Site(
		t,
		{ ...SMALL, ...AUTO },
		{
			...withLayout(),
			"src/a.njk": listing,
			"src/z.njk": listing,
			"src/m.md": page({ title: "Post", shareCard: { format: "png" } }),
			"src/n.md": page({ title: "None", shareCard: false }),
			"src/tags.njk": page({
				items: ["Cats", "Dogs"],
				pagination: { data: "items", size: 1, alias: "item", addAllPagesToCollections: true },
				permalink: "/tags/{{ item | lower }}/",
				eleventyComputed: { title: "All", shareCard: { title: "On {{ item }}" } },
			}),
		},
	);
	t.notRegex((await site.build()).output, /Warning/);
	for (const name of ["a", "z"]) {
		t.deepEqual(
			site
				.text(`_site/${name}/index.html`)
				.match(/\[.*?\]/g)
				.sort(),
			["[/share-cards/m.png]", "[/share-cards/tags/cats.jpg]", "[/share-cards/tags/dogs.jpg]", "[]"],
		);
	}
	t.deepEqual(await follow(t, site, tagsAt(site, "m")), await expected("Post", { ...SMALL, format: "png" }));
	for (const item of ["Cats", "Dogs"])
		t.deepEqual(
			await follow(t, site, tagsAt(site, `tags/${item.toLowerCase()}`)),
			await expected(`On ${item}`, SMALL),
		);
});

const BASE_PLUGIN = 'config.addPlugin((await import("@11ty/eleventy")).HtmlBasePlugin);';

for (const [label, options, code] of [
	["a plain siteUrl", { siteUrl: SITE }, ""],
	[
		"trailing slashes and the <base> plugin",
		{ siteUrl: `${SITE}/`, outputUrlPath: "/share-cards/" },
		BASE_PLUGIN,
	],
	["the prefix in siteUrl too", { siteUrl: `${SITE}/blog/` }, BASE_PLUGIN],
]) {
	test(`the path prefix appears exactly once, with ${label}`, async (t) => {
		const files = {
			...withLayout(),
			"src/crème brûlée.njk": page({ title: "A" }, "<img src=\"{{ 'B' | shareCard('b') }}\">"),
		};
		const site = new Site(t, { ...SMALL, auto: true, ...options }, files, code);
		await site.build("--pathprefix=/blog/");
		const tags = tagsAt(site, "crème brûlée");
		t.is(tags["og:url"], `${SITE}/blog/cr%C3%A8me%20br%C3%BBl%C3%A9e/`);
		t.regex(tags["og:image"], /^https:\/\/example\.com\/blog\/share-cards\/creme-brulee~\w+\.jpg\?v=\w+$/);
		await follow(t, site, tags, `${SITE}/blog`);
		t.true(
			site.text("_site/crème brûlée/index.html").includes(`src="${code ? "/blog" : ""}/share-cards/b.jpg"`),
		);
	});
}

test("a CDN's URL gets neither the site's address nor its prefix, and a missing siteUrl gets a warning", async (t) => {
	const site = new Site(
		t,
		{ ...SMALL, ...AUTO, outputUrlPath: "https://cdn.example.com/my cards/", outputDir: "upload" },
		{ ...withLayout(), "src/a.md": page({ title: "A" }) },
	);
	await site.build("--pathprefix=/blog/");
	t.regex(tagsAt(site, "a")["og:image"], /^https:\/\/cdn\.example\.com\/my%20cards\/a\.jpg\?v=/);
	t.deepEqual([site.files("upload"), site.files("_site")], [["a.jpg"], ["a/index.html"]]);

	site.configure({ ...SMALL, auto: true });
	t.regex((await site.build()).output, /Warning: tags hold relative URLs.*Set siteUrl/);
});

test("?v= changes when the picture does, and only then", async (t) => {
	const site = new Site(t, { ...SMALL, ...AUTO, baseImagePath: "base.png" }, withLayout());
	const urlAfter = async (files) => {
		site.write(files);
		await site.build();
		return tagsAt(site, "a")["og:image"];
	};
	const first = await urlAfter({
		"src/a.md": page({ title: "R & B" }),
		"base.png": await plain("red").png().toBuffer(),
	});
	site.remove("_cache");
	t.is(
		await urlAfter({ "src/a.md": page({ title: "R &amp; B", description: "Not on this card" }, "More") }),
		first,
	);
	t.not(await urlAfter({ "base.png": await plain("blue").png().toBuffer() }), first);
});

test("a picture is found by its site URL or relative to the page, and a missing cover only warns", async (t) => {
	const [red, blue] = await Promise.all(["red", "blue"].map((color) => plain(color).jpeg().toBuffer()));
	const design = {
		...SMALL,
		layers: [
			{ type: "image", name: "image" },
			{ name: "title", fontSize: 20, y: 50 },
		],
	};
	const site = new Site(
		t,
		{ ...design, ...AUTO },
		{
			...withLayout(),
			"public/img/a b.jpg": red,
			"src/near/PHOTO.JPG": blue,
			"src/url.md": page({ title: "A", image: "/img/a%20b.jpg" }),
			"src/near/index.md": page({ title: "B", image: "./PHOTO.JPG" }),
			"src/near/computed.11tydata.js":
				'export default { eleventyComputed: { card() { return this.generateShareCard(["PHOTO.JPG"], "computed"); } } };',
			"src/near/computed.md": page({ shareCard: false }),
			"src/lost.md": page({ title: "C", image: "/img/lost.jpg" }),
		},
		'config.addPassthroughCopy({ public: "/" });',
	);
	t.regex((await site.build()).output, /Warning: card "lost": the page's image is left out.*lost\.jpg/);
	for (const [slug, color] of Object.entries({ url: RED, near: BLUE, computed: BLUE }))
		assertColor(t, (await pixelsOf(site.card(slug))).at(2, 2), color);
	await follow(t, site, tagsAt(site, "lost"));
});

test("wrong front matter names its card and key", async (t) => {
	const site = new Site(t, AUTO, {
		...withLayout(),
		"src/a.md": page({ title: "A", shareCard: { template: "photos" } }),
		"src/b.md": page({ title: "B", shareCard: { titel: "X" } }),
	});
	const { output } = await site.tryBuild();
	t.regex(output, /card "a": template: expected one of "default", .*got "photos"\. Did you mean "photo"\?/);
	t.regex(output, /card "b": shareCard\.titel: .*Did you mean "title"\?/);
	t.deepEqual(site.files(), ["b.jpg"]);
});

test("auto says why it did nothing on a site with no layout yet", async (t) => {
	const site = new Site(t, AUTO, { "src/index.md": "# Hello" });
	t.regex((await site.build()).output, /no page has a <head>.+layout/);
	site.write({ "src/whole.njk": page({ title: "Whole" }, LAYOUT) });
	t.notRegex((await site.build()).output, /warning/i);
});

test("a page with no title of its own gets the site's, without the layout's separator", async (t) => {
	const titles = { before: "{{ title }} | My site", after: "My site – {{ title }}", within: "-1 | My site" };
	const pages = Object.entries(titles).map(([name, title]) => [
		`src/${name}.njk`,
		`<head><title>${title}</title></head>`,
	]);
	const site = new Site(t, AUTO, Object.fromEntries(pages));
	await site.build();
	t.deepEqual(
		Object.keys(titles).map((name) => tagsOf(site.text(`_site/${name}/index.html`))["og:title"]),
		["My site", "My site", "-1"],
	);
});

test("?v= is the hash of the card that is written, even for art that differs at each call", async (t) => {
	const art = '{ type: "svg", markup: () => "<circle r=\'" + Math.random() * 99 + "\'/>" }';
	const site = new Site(t, `{ ...${JSON.stringify(AUTO)}, layers: [${art}] }`, {
		"src/a.njk": page({ title: "A" }, LAYOUT),
	});
	await site.build();
	t.is(new URL(tagsAt(site, "a")["og:image"]).searchParams.get("v"), site.cache.a.hash);
});
