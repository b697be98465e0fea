// What only a site's pages together can tell: its name, its tagline, its home pages and its lists.
import test from "ava";
import { assertCard } from "../support/cards.js";
import { AUTO, tagsAt, tagsOf, withLayout } from "../support/html.js";
import { column, inFolder, meta, pageOf, SpiedSite, saidOfPages } from "../support/said.js";
import { ELEVENTY, page, Site } from "../support/site.js";

const TAGLINE = "Pots, glazes and the odd failure.";
const entry = (url, title) =>
	`<article><time datetime="2025-01-02">2 January</time><h1><a href="${url}">${title}</a></h1><p>The start of ${title}, at length.</p></article>`;

const LAYOUT = `<!doctype html><html lang="en"><head><meta charset="utf-8">
<title>{{ title or metadata.title }}</title><meta name="description" content="{{ description or metadata.description }}">
</head><body><header><nav><a href="/">Home</a></nav></header><main>{{ content | safe }}</main></body></html>`;

const BLOG = {
	...withLayout(LAYOUT),
	"src/_data/metadata.json": JSON.stringify({ title: "Clay Works", description: TAGLINE }),
	"src/index.njk": page({ title: "Home" }, entry("/kiln/", "A new kiln")),
	"src/kiln.md": page(
		{ title: "A new kiln", tags: "posts" },
		"It came on a *lorry*. Nobody was home.\n\nMore.",
	),
	"src/slip.md": page({ title: "Slip", description: "Clay, but wetter.", tags: "posts" }),
	"src/bare.md": page({ title: "Bare", description: "bare.", tags: "posts" }),
	"src/blog.njk": page(
		{ title: "Blog", pagination: { data: "collections.posts", size: 2 } },
		'{% for post in pagination.items %}<h2><a href="{{ post.url }}">{{ post.data.title }}</a></h2><p>Its text is here.</p>{% endfor %}',
	),
};

test("the home page has the site's name and tagline, and no other page has the tagline", async (t) => {
	const { cards, warnings } = await new SpiedSite(t, BLOG).said();
	const siteName = "Clay Works";
	t.deepEqual(cards, {
		index: { title: siteName, description: TAGLINE, siteName },
		kiln: { title: "A new kiln", description: "It came on a lorry. Nobody was home.", siteName },
		slip: { title: "Slip", description: "Clay, but wetter.", siteName },
		bare: { title: "Bare", siteName },
		blog: { title: "Blog", siteName },
		"blog/1": { title: "Blog · Page 2", siteName },
	});
	t.deepEqual(warnings, []);
});

test("a description that a generator prints for an unset variable counts as none", async (t) => {
	const cards = await saidOfPages(t, {
		"/": pageOf("Clay Works", `<main><p>${TAGLINE}</p></main>`, meta("description", "None")),
		"/a/": pageOf("A | Clay Works", "", meta("og:description", "undefined")),
		"/b/": pageOf("B | Clay Works", "", meta("description", "None of the pots broke.")),
	});
	t.deepEqual(column(cards, "description"), { index: TAGLINE, a: undefined, b: "None of the pots broke." });
});

test("a built-in template shows the name once on the home page, and an excerpt that is cut gets no warning", async (t) => {
	const design = { template: "default", scale: 0.25 };
	const long = `${"Wide words WWW MMM WWW ".repeat(8)}end.`;
	const site = new Site(
		t,
		{ ...AUTO, ...design },
		{ ...BLOG, "src/long.md": page({ title: "A long title ".repeat(6) }, long) },
	);
	t.notRegex((await site.build()).output, /Warning/);
	t.is(tagsAt(site, "long")["og:description"], long);
	await assertCard(t, site, "index", ["Clay Works", TAGLINE], design);
	await assertCard(t, site, "slip", ["Slip", "Clay, but wetter."], { ...design, siteName: "Clay Works" });
});

test("the name is what ends or starts most titles, and only that is taken off them", async (t) => {
	const kinds = {
		suffix: [(title) => `${title} | Clay Works`, "Clay Works"],
		prefix: [(title) => `Clay Works » ${title}`, "Clay Works"],
		hyphen: [(title) => `${title} - Clay Works`, "Welcome"],
		motto: [(title) => `${title} — Clay Works – Pots and more`, "Clay Works – Pots and more"],
		section: [(title) => `${title} · Notes · Clay Works`, "Clay Works"],
	};
	for (const [kind, [titled, home]] of Object.entries(kinds)) {
		const titles = { faq: "FAQ", flags: "Flags - advanced", tides: "Why *tides* `matter`" };
		const pages = Object.entries(titles).map(([name, title]) => [
			`/${name}/`,
			pageOf(titled(title), "", meta("og:title", titled(title))),
		]);
		const cards = await saidOfPages(t, { "/": pageOf(home), ...Object.fromEntries(pages) });
		t.deepEqual(
			column(cards, "title"),
			{ ...titles, index: "Clay Works", tides: "Why <em>tides</em> <code>matter</code>" },
			kind,
		);
		t.deepEqual([...new Set(Object.values(column(cards, "siteName")))], ["Clay Works"], kind);
		t.is(cards.index.description, kind === "motto" ? "Pots and more" : undefined, kind);
	}
});

test("without a name in the titles, the header's link names the site, and else its host without www", async (t) => {
	const header = '<header><a href="/">Clay Works</a></header>';
	const pages = (body) => ({
		"/": pageOf("Home", body),
		"/a/": pageOf("Wheels - Part 1", `${body}<h1>Wheels - Part 1</h1>`),
		"/b/": pageOf("Kilns - Part 1", `${body}<h1>Kilns - Part 1</h1>`),
	});
	t.like(await saidOfPages(t, pages(header)), {
		index: { title: "Clay Works" },
		a: { title: "Wheels - Part 1", siteName: "Clay Works" },
	});
	t.like(await saidOfPages(t, pages(""), 'siteUrl: "https://www.clay.example"'), {
		index: { title: "clay.example" },
		b: { title: "Kilns - Part 1", siteName: "clay.example" },
	});
});

test("each language has its own home page, name and tagline", async (t) => {
	const inLanguage = (lang, root, name, tagline, home) => {
		const described = meta("description", tagline);
		return {
			[root]: pageOf(`${home} | ${name}`, entry(`${root}a/`, "A"), described, lang),
			[`${root}a/`]: pageOf(`A | ${name}`, "", described, lang),
			[`${root}page/2/`]: pageOf(`${home} | ${name}`, entry(`${root}b/`, "B"), described, lang),
		};
	};
	const cards = await saidOfPages(t, {
		...inLanguage("en", "/", "Clay Works", TAGLINE, "Home"),
		...inLanguage("de", "/de/", "Tonwerk", "Töpfe und Glasuren.", "Startseite"),
		"/cv/": pageOf("CV | Clay Works"),
	});
	t.deepEqual(cards, {
		index: { title: "Clay Works", description: TAGLINE, siteName: "Clay Works" },
		a: { title: "A", siteName: "Clay Works" },
		cv: { title: "CV", siteName: "Clay Works" },
		"page/2": { title: "Clay Works · Page 2", siteName: "Clay Works" },
		de: { title: "Tonwerk", description: "Töpfe und Glasuren.", siteName: "Tonwerk" },
		"de/a": { title: "A", siteName: "Tonwerk" },
		"de/page/2": { title: "Tonwerk · Seite 2", siteName: "Tonwerk" },
	});
});

test("a lone page at /cv/ is no language's home page, although it has the site's title", async (t) => {
	const cards = await saidOfPages(t, {
		"/": pageOf("Clay Works"),
		"/cv/": pageOf("Clay Works", "<h1>My work so far</h1>"),
		"/a/": pageOf("A | Clay Works"),
		"/b/": pageOf("B | Clay Works"),
	});
	t.deepEqual(cards.cv, { title: "My work so far", siteName: "Clay Works" });
});

test("a list takes nothing from its entries, however they are marked up, and only a list's pages get a page number", async (t) => {
	const three = (write) => [1, 2, 3].map(write).join("");
	const lists = {
		headings: entry("/x/", "X"),
		overlay: three(
			(n) =>
				`<article><h2>Post ${n}</h2><p>The text of post ${n}.</p><time datetime="2025-01-0${n}"></time><a href="/${n}/x/"></a></article>`,
		),
		tiles: three(
			(n) =>
				`<div class="tile"><a href="/${n}/x/">Post ${n}</a><div>The text of post ${n}.</div><img src="/a.png"></div>`,
		),
		lines: '<article><a href="/x/">Is it dry?</a> <span>March 5, 2025</span></article>',
		banner: `</main><header><img src="/me.png"><h1>Site</h1><p>Thoughts of mine.</p><nav></nav></header><main>${entry("/x/", "X")}`,
		rows: '<p>Everything that I wrote.</p><ol><li><a href="/x/">X</a> <time datetime="2025-01-02">2 January</time></li></ol>',
	};
	const pages = Object.entries(lists).map(([name, body]) => [
		`/${name}/`,
		pageOf(`The ${name} | Site`, `<main>${body}</main>`),
	]);
	const cards = await saidOfPages(t, {
		...Object.fromEntries(pages),
		"/headings/page/2/": pageOf("The headings | Site", entry("/y/", "Y")),
		"/headings/page/3/": pageOf("The headings, page 3 | Site", entry("/z/", "Z")),
		"/news.html": pageOf("News | Site", `${entry("/x/", "X")}<h1>Other posts</h1>`),
		"/2024/": pageOf("Archive | Site", entry("/x/", "X")),
		"/2024/11/": pageOf("Archive | Site", entry("/x/", "X")),
		"/news2.html": pageOf("News | Site", entry("/y/", "Y")),
		"/comic/": pageOf("Comic | Site"),
		"/comic/2/": pageOf("The second strip | Site"),
	});
	const siteName = "Site";
	t.deepEqual(cards, {
		headings: { title: "The headings", siteName },
		overlay: { title: "The overlay", siteName },
		tiles: { title: "The tiles", siteName },
		lines: { title: "The lines", siteName },
		banner: { title: "The banner", siteName },
		rows: { title: "The rows", description: "Everything that I wrote.", siteName },
		"headings/page/2": { title: "The headings · Page 2", siteName },
		"headings/page/3": { title: "The headings, page 3", siteName },
		"news.html": { title: "News", siteName },
		"news2.html": { title: "News · Page 2", siteName },
		2024: { title: "Archive", siteName },
		"2024/11": { title: "Archive", siteName },
		comic: { title: "Comic", siteName },
		"comic/2": { title: "The second strip", siteName },
	});
});

test("a title or a picture that every page inherits is the site's, and one in a page's own front matter is the page's", async (t) => {
	const { cards, warnings } = await new SpiedSite(t, {
		...withLayout(),
		"src/src.json": JSON.stringify({ title: "Clay Works", image: "/lost.png" }),
		"src/a.md": "# Wedging",
		"src/b.md": "# Centring",
		"src/c.md": page({ title: "Clay Works" }, "# The studio"),
	}).said();
	t.deepEqual(cards, {
		a: { title: "Wedging", siteName: "example.com" },
		b: { title: "Centring", siteName: "example.com" },
		c: { title: "Clay Works", siteName: "example.com" },
	});
	t.deepEqual(warnings, []);
});

test("a clean build, the next one, toJSON and a build of one page give the same bytes, and a new page redraws no other", async (t) => {
	const minify =
		'config.addPlugin(() => config.addTransform("minify", (html) => html.replaceAll("\\n", "")));';
	const site = new SpiedSite(
		t,
		{
			...BLOG,
			"src/coded.njk": page(
				{ title: "Coded", layout: false },
				pageOf("Coded", "", `${meta("description", TAGLINE)}{% shareCardMeta %}`),
			),
		},
		"",
		minify,
	);
	const output = () =>
		site.files("_site").map((file) => [file, site.bytes(`_site/${file}`).toString("latin1")]);
	const asJson = async (to) =>
		(await site.script([ELEVENTY, "--quiet", `--to=${to}`])).output.replace(/^SAID .*\n/gm, "");

	const results = JSON.parse(await asJson("json"));
	t.false(site.has("_cache"));
	await site.build();
	const clean = output();
	for (const { outputPath, content } of results) t.is(content, site.text(outputPath));
	t.is(tagsAt(site, "coded")["og:description"], undefined);
	for (const line of (await asJson("ndjson")).trim().split("\n")) {
		const { outputPath, content } = JSON.parse(line);
		t.deepEqual(tagsOf(content), tagsOf(site.text(outputPath)));
	}

	t.deepEqual((await site.buildInNewProcess()).counts, { drawn: 0, cached: 7 });
	t.deepEqual(output(), clean);
	site.write({ "src/new.md": page({ title: "New" }) });
	t.deepEqual((await site.build()).counts, { drawn: 1, cached: 7 });
});

test("an incremental build uses the profile of the last full one, and a damaged profile costs nothing", async (t) => {
	const titled = (name) => [
		`src/${name}.html`,
		pageOf(`${name} - Clay Works`, "", meta("description", TAGLINE)),
	];
	const site = new SpiedSite(t, {
		...Object.fromEntries(["a", "b", "c"].map(titled)),
		"_cache/share-cards.files/site.json": "{",
	});
	const watcher = await site.watch("--watch", "--incremental");
	const before = site.text("_site/a/index.html");
	t.regex(await watcher.rebuild({ "src/a.html": `${site.text("src/a.html")}\n` }), /Wrote 1 file/);
	t.is(site.text("_site/a/index.html"), `${before}\n`);
	t.like(tagsOf(before), { "og:title": "a", "og:description": undefined });
});

test("the command gives a built site the cards that the plugin gives its source", async (t) => {
	const pages = {
		"/": pageOf("Clay Works", entry("/a/", "A"), meta("description", TAGLINE)),
		"/a/": pageOf(
			"A | Clay Works",
			"<h1>A</h1><p>5 March 2025</p><p>All about a.</p>",
			meta("description", TAGLINE),
		),
		"/b/": pageOf("B | Clay Works"),
	};
	const site = new SpiedSite(t, { ...inFolder("src", pages), ...inFolder("public", pages) });
	const { cards } = await site.said();
	t.deepEqual(cards.a, {
		title: "A",
		description: "All about a.",
		date: "March 5, 2025",
		siteName: "Clay Works",
	});
	t.deepEqual((await site.saidBy("site", "public")).cards, cards);
});
