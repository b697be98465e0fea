import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { assertCard } from "../support/cards.js";
import { ROOT } from "../support/files.js";
import { AUTO, follow, inHead, LAYOUT, tagsAt, withLayout } from "../support/html.js";
import { assertColor, halves, pixelsOf, plain, RED, WHITE } from "../support/pixels.js";
import { ELEVENTY, page, Site, SMALL } from "../support/site.js";

const yaml = (lines, body = "") => `---\n${lines}\n---\n${body}`;
const showing = (...names) => ({
	...SMALL,
	layers: names.map((name, index) => ({ name, fontSize: 20, y: index * 30 })),
});
const pagesOf = (cases, write) =>
	Object.fromEntries(Object.entries(cases).map(([name, [given]]) => [`src/${name}.md`, write(given)]));
const warningsIn = ({ output }) => output.replaceAll(path.sep, "/").match(/(?<=Warning: ).*/g) ?? [];

test("shareCard is read as a boolean, a template's name or a picture, and never gives a dead URL", async (t) => {
	const design = { template: "default", scale: 0.25, siteName: false };
	const off = {
		no: ["shareCard: no"],
		text: ['shareCard: "False"'],
		computed: ['draft: true\neleventyComputed:\n  shareCard: "{{ draft != true }}"'],
	};
	const on = {
		yes: ["shareCard: yes"],
		blank: ["shareCard:"],
		typo: ["shareCard: /img/typo.jpg"],
		word: ["shareCard: minimall"],
		written: ["shareCard: data:image/png;base64,AAAA"],
	};
	const others = {
		minimal: ["shareCard: minimal"],
		"near/index": ["shareCard: cover.png"],
		deep: ["shareCard: /flat/deep.png"],
	};
	const png = await plain("red").png().toBuffer();
	const site = new Site(
		t,
		{ ...AUTO, ...design, defaultImage: "/lost.png" },
		{
			...withLayout(),
			...pagesOf({ ...off, ...on, ...others }, (lines) => yaml(`title: A\n${lines}`)),
			"src/near/cover.png": png,
			"art/a/b/deep.png": png,
			"src/untitled.md": "",
		},
		'config.addPassthroughCopy({ "art/**/*.png": "flat" });',
	);
	const warnings = warningsIn(await site.build());
	for (const name of [...Object.keys(off), "untitled"]) t.deepEqual(tagsAt(site, name), {}, name);
	for (const name of Object.keys(on)) await assertCard(t, site, name, "A", design);
	await assertCard(t, site, "minimal", "A", { ...design, template: "minimal" });
	for (const name of ["near", "deep"]) t.deepEqual(await follow(t, site, tagsAt(site, name)), png);
	t.deepEqual(await follow(t, site, tagsAt(site, "typo")), site.card("typo"));
	t.is(warnings.length, 4);
	t.regex(warnings[0], /card "typo": shareCard: "\/img\/typo.jpg" was not found at .*src\/img\/typo.jpg/);
	t.regex(warnings[1], /card "word": shareCard: "minimall" .*Did you mean "minimal"/);
	t.regex(warnings[2], /card "written": .* is no URL that a network can fetch/);
	t.regex(warnings[3], /^defaultImage: "\/lost.png" was not found/);

	const changed = await plain("blue", 500, 200).png().toBuffer();
	site.write({ "src/near/cover.png": changed });
	await site.build();
	t.deepEqual(await follow(t, site, tagsAt(site, "near")), changed);
});

test("a date shows the day that was typed, or the day in timeZone, and a page without one shows none", async (t) => {
	const design = showing("title", "date");
	// What is typed; the day in March 2024 that it shows; and the day in Tokyo.
	const cases = {
		evening: ["date: 2024-03-05T20:30:00-08:00", 5, 6],
		quoted: ['date: "2024-03-05T20:30:00-08:00"', 5, 6],
		midnight: ["date: 2024-03-05 16:00:00 -8", 5, 6],
		morning: ["date: 2024-03-05T00:30:00.250+10:00", 5, 4],
		plain: ["date: 2024-03-05", 5, 5],
		local: ["date: 2024-03-05T23:30:00", 5, 5],
		own: ["shareCard:\n  date: 2024-03-05T20:30:00-08:00", 5, 6],
		computed: ['day: "2024-03-05"\neleventyComputed:\n  date: "{{ day }}"', 5, 5],
		"2024-03-05-trip/index": ["date:", 5, 5],
		blank: ["date:"],
		off: ["date: false"],
		modified: ["date: last modified"],
		created: ["date: CREATED"],
		sorted: ["date: 9999-12-31"],
	};
	const site = new Site(
		t,
		{ ...design, ...AUTO },
		{
			...withLayout(),
			...pagesOf(cases, (lines) => yaml(`title: A\n${lines}`)),
			"src/filter.njk": yaml(cases.evening[0], "{{ ['A', page.date] | shareCard('by-filter') }}"),
		},
	);
	for (const [timeZone, column] of [
		[undefined, 1],
		["Asia/Tokyo", 2],
	]) {
		site.configure({ ...design, ...AUTO, timeZone });
		t.like(await site.node([ELEVENTY], { TZ: "America/Lima" }), { code: 0 });
		for (const [name, row] of Object.entries(cases)) {
			const slug = name.replace("/index", "");
			await assertCard(t, site, slug, ["A", row[column] && `March ${row[column]}, 2024`], design);
			if (name !== "own") t.is(tagsAt(site, slug)["og:type"], row[column] ? "article" : "website", name);
		}
		await assertCard(t, site, "by-filter", ["A", `March ${cases.evening[column]}, 2024`], design);
	}
});

test("timeZone moves a moment but never a day, and must be a zone", async (t) => {
	const renderer = createRenderer({ ...showing("date"), timeZone: "America/Los_Angeles" });
	for (const date of ["2024-03-05", "2024-03-06T04:30Z"])
		t.deepEqual((await renderer.render(new Date(date))).layers[0].lines, ["March 5, 2024"]);
	t.throws(() => createRenderer({ timeZone: "Pacific" }), { message: /timeZone: expected a time zone/ });
});

test("authors are found in lists, objects, a data file and the head", async (t) => {
	const design = showing("author");
	const both = ["Ada Lovelace", "Grace Hopper"];
	const cases = {
		list: [{ author: both }, both],
		objects: [{ author: [{ name: both[0] }, { firstName: "Grace", lastName: "Hopper" }] }, both],
		key: [{ author: "ada" }, both[0]],
		keys: [{ author: ["ada", "grace"] }, both],
		guest: [{ author: "constructor" }, "constructor"],
		stated: [{ author: "ada", shareCard: { author: "grace" } }, both[1]],
		head: [{}, "R &amp; D"],
	};
	const site = new Site(
		t,
		{ ...design, ...AUTO },
		{
			...withLayout(inHead('<meta name="author" content="R &amp; D">')),
			"src/_data/authors.json": JSON.stringify({ ada: { name: both[0] } }),
			"src/_data/team.json": JSON.stringify([{ key: "grace", name: both[1] }]),
			...pagesOf(cases, page),
		},
	);
	t.deepEqual(warningsIn(await site.build()), []);
	for (const [name, [, author]] of Object.entries(cases)) await assertCard(t, site, name, { author }, design);
});

test("a page's image is found in any usual shape, and one that cannot be drawn costs only a warning", async (t) => {
	const design = {
		...SMALL,
		layers: [
			{ type: "image", name: "image" },
			{ type: "image", name: "cover" },
			{ name: "title", fontSize: 20, y: 50 },
		],
	};
	const jpeg = await halves(800, 800).jpeg().toBuffer();
	const drawn = {
		src: [{ image: { src: "/img/a.jpg", alt: "A" } }],
		path: [{ image: { path: "img/a.jpg" } }],
		list: [{ image: [{ url: "/img/a.jpg" }, "/none.jpg"] }],
		full: [{ image: "https://example.com/img/a.jpg" }],
		named: [{ cover: { src: "/img/a.jpg" } }],
		stated: [{ shareCard: { image: { src: "/img/a.jpg" } } }],
	};
	const lost = {
		heic: [{ image: "/img/phone.heic" }, /"heic": the page's image is left out.*HEIC format/],
		cut: [{ image: "/img/cut.jpg" }, /"cut": the page's image is left out.*is damaged/],
		long: [
			{ image: `data:image/png;base64,${"A".repeat(200_000)}` },
			/"long": .*data: URL is over the limit/,
		],
		gone: [
			{ cover: "/img/gone.jpg" },
			/"gone": the page's cover is left out.* not found at \.\/src\/img\/gone.jpg, /,
		],
		odd: [{ image: { id: 7 } }, /cards "odd", "odder": the page's image is left out. Give it as a path/],
		odder: [{ image: 7 }],
		empty: [{ image: { url: "", caption: "" } }],
		off: [{ image: "/img/a.jpg", shareCard: { image: false } }],
		own: [{ image: "https://example.com/share-cards/own.jpg" }],
	};
	const site = new Site(
		t,
		{ ...design, ...AUTO },
		{
			...withLayout(),
			...pagesOf({ ...drawn, ...lost }, (data) => page({ title: "A", ...data })),
			"src/img/a.jpg": jpeg,
			"src/img/cut.jpg": jpeg.subarray(0, jpeg.length / 2),
			"src/img/phone.heic": readFileSync(path.join(ROOT, "test/fixtures/photo.heic")),
		},
		'globalThis.fetch = () => Promise.reject(new Error("offline"));',
	);
	const warnings = warningsIn(await site.build());
	for (const name of Object.keys({ ...drawn, ...lost }))
		assertColor(
			t,
			(await pixelsOf(await follow(t, site, tagsAt(site, name)))).at(2, 2),
			name in drawn ? RED : WHITE,
		);
	const expected = Object.values(lost).flatMap(([, pattern]) => pattern ?? []);
	t.is(warnings.length, expected.length, warnings.join("\n"));
	for (const pattern of expected) t.regex(warnings.join("\n"), pattern);
});

test("a page with no title gets its own heading, and never the site's", async (t) => {
	const banner = '<header><h1><a href="/">My site</a></h1></header>';
	const cases = {
		plain: ["<h1>Archive</h1>", "Archive"],
		bannered: [`${banner}<main><header><h1>Tags</h1></header><h1>Second</h1></main>`, "Tags"],
		anchored: [
			'<h1>A &lt;b&gt;<em>B</em><a href="#a">#</a><span class="visually-hidden">Link</span></h1>',
			"A <b>B",
		],
		unlinked: ["<h1>My site</h1><h1>Contact</h1>", "Contact"],
		none: [banner, "My site"],
	};
	const site = new Site(
		t,
		{ ...SMALL, ...AUTO },
		{
			...withLayout(LAYOUT.replace("{{ title }}", "My site")),
			...pagesOf(cases, String),
			"src/whole.html": page(
				{ layout: false },
				'<title>Contact | Acme</title><meta property="og:site_name" content="Acme"><h1>Welcome</h1>',
			),
		},
	);
	await site.build();
	for (const [name, [, title]] of Object.entries({ ...cases, whole: ["", "Contact"] }))
		t.is(tagsAt(site, name)["og:image:alt"], title);
});

test("prose is styled on the card and plain in the tags, and warnings use the page's own words", async (t) => {
	const design = { scale: 0.25, siteName: false, theme: { font: "No Such Font" } };
	const long = "This sentence is one of two, and by itself it would fit on the card well enough. ".repeat(3);
	const site = new Site(
		t,
		{ ...AUTO, ...design },
		{
			...withLayout(),
			"src/a.md": yaml("title: Using `grid`\ndescription: |\n  A **bold**\n  [link](/a/) & 2 * 3 * 4."),
			"src/b.md": page({ title: "Caf\ufffd", description: long }),
			"src/c.md": page({ title: "One rare letter, ひ", description: long.repeat(1000), author: "C" }),
			"src/d.md": page({ title: "Another rare letter, ら" }),
		},
	);
	const warnings = warningsIn(await site.build());
	await assertCard(t, site, "a", ["Using <code>grid</code>", "A <b>bold</b> link & 2 * 3 * 4."], design);
	t.like(tagsAt(site, "a"), { "og:title": "Using grid", "og:description": "A bold link & 2 * 3 * 4." });
	const expected = [
		/^card "b": title: a character was lost.*U\+FFFD/,
		/^cards "a", "b", "c" and 1 more: theme\.font: "No Such Font" is not installed/,
		/^cards "c", "d": no font has/,
	];
	t.is(warnings.length, expected.length, warnings.join("\n"));
	for (const [index, pattern] of expected.entries()) t.regex(warnings[index], pattern);
	t.notRegex(warnings.join(), /layers|minFontSize|(?<!theme\.)fontPath|fontFallback/);
});

test("a page's dir and lang set its card's direction, unless shareCard does", async (t) => {
	const design = { template: "default", scale: 0.25, siteName: false };
	const title = "CSS چیست؟";
	const cases = {
		dir: [{ html: 'lang="en" dir="RTL"' }, "en", "rtl"],
		lang: [{ html: 'lang="fa"' }, "fa", "rtl"],
		body: [{ html: 'lang="fa" dir="rtl"', body: 'dir="ltr"' }, "fa", "ltr"],
		stated: [{ html: 'lang="fa" dir="rtl"', shareCard: { direction: "ltr" } }, "fa", "ltr"],
	};
	const site = new Site(
		t,
		{ ...AUTO, ...design },
		{
			...withLayout("<html {{ html | safe }}><head></head><body {{ body | safe }}>"),
			...pagesOf(cases, (data) => page({ title, ...data })),
		},
	);
	site.install("@fontsource/noto-sans-arabic");
	t.deepEqual(warningsIn(await site.build()), []);
	for (const [name, [, lang, direction]] of Object.entries(cases))
		await assertCard(t, site, name, title, { ...design, lang, direction });
	t.false(site.card("lang").equals(site.card("stated")));
});

test("page data that is too long for a QR layer costs only a warning", async (t) => {
	const design = {
		...SMALL,
		layers: [
			{ name: "title", fontSize: 20 },
			{ type: "qr", name: "link", x: 280, size: 120 },
		],
	};
	const site = new Site(
		t,
		{ ...design, ...AUTO },
		{
			...withLayout(),
			"src/long.md": page({ title: "A", link: "x".repeat(5000) }),
			"src/short.md": page({ title: "A", link: "x" }),
		},
	);
	const warnings = warningsIn(await site.build());
	t.is(warnings.length, 1);
	t.regex(warnings[0], /card "long": the page's link is left out.*do not fit in a QR code/);
	await follow(t, site, tagsAt(site, "long"));
	await assertCard(t, site, "long", ["A"], design);
	await assertCard(t, site, "short", ["A", "x"], design);
});
