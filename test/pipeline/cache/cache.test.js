import { cpSync, readFileSync, statSync, truncateSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { Project } from "../../support/cli.js";
import { interFile, MONO, ROOT } from "../../support/files.js";
import { withLayout } from "../../support/html.js";
import { assertColor, pixelsOf, plain, RED } from "../../support/pixels.js";
import * as releasedSite from "../../support/released-site.js";
import { ELEVENTY, page, Site, SMALL, titledPages } from "../../support/site.js";

const CACHE = "_cache/share-cards.json";
const STORE = "_cache/share-cards.files";
const PAGES = titledPages({ b: "B", a: "A" });
const storedFile = (site, slug) => `${STORE}/${site.cache[slug].hash}.card`;

test("an unchanged build draws nothing, rewrites nothing, and loads neither sharp nor a font library", async (t) => {
	const site = new Site(
		t,
		{ auto: true, siteUrl: "https://example.com", logo: "logo.png" },
		{
			...withLayout(),
			"logo.png": await plain("red").png().toBuffer(),
			"src/a.md": page({ title: "Łódź <em>and</em> 🇧🇷" }),
			"hooks.js": `export function resolve(name, context, next) {
			if (/^(sharp|harfbuzzjs|woff2-encoder)/.test(name)) throw new Error("loaded " + name);
			return next(name, context);
		}`,
			"forbid.js": `import { register } from "node:module"; register("./hooks.js", import.meta.url);`,
		},
	);
	const buildWithout = () => site.node(["--import", "./forbid.js", ELEVENTY]);
	t.regex((await buildWithout()).output, /loaded (sharp|harfbuzzjs)/);

	await site.build();
	const stamps = () =>
		["_site/share-cards/a.jpg", CACHE].map((file) => statSync(site.path(file), { bigint: true }).ctimeNs);
	const before = stamps();
	t.like(await buildWithout(), { code: 0, counts: { drawn: 0, cached: 1 } });
	t.deepEqual(stamps(), before);
});

test("a changed text, option, font file or base image redraws exactly the cards that it touches", async (t) => {
	const withFont = { layers: [{ fontSize: 30, fontPath: "font.bin" }] };
	const site = new Site(
		t,
		{ ...SMALL, verbose: true },
		{
			...PAGES,
			"font.bin": readFileSync(MONO),
			"base.png": await plain("red").png().toBuffer(),
			"src/font.njk": page({ design: withFont }, "{{ 'Font' | shareCard(page, design) }}"),
			"src/base.njk": "{{ 'Base' | shareCard(page, { baseImagePath: 'base.png' }) }}",
		},
	);
	const redrawn = async (files) => {
		site.write(files);
		return Array.from(
			(await site.build()).output.matchAll(/cache miss for "(\w+)"/g),
			([, slug]) => slug,
		).sort();
	};
	await site.build();
	t.deepEqual(await redrawn(titledPages({ a: "Other" })), ["a"]);
	t.deepEqual(await redrawn({ "font.bin": readFileSync(interFile("latin-400-normal.woff")) }), ["font"]);
	t.deepEqual(await redrawn({ "base.png": await plain("blue").png().toBuffer() }), ["base"]);
	site.configure({ ...SMALL, layers: [{ ...SMALL.layers[0], color: "navy" }], verbose: true });
	t.deepEqual(await redrawn({}), ["a", "b", "base"]);
	t.is(
		site.files(STORE).filter((file) => file.endsWith(".card")).length,
		4,
		"bytes that no entry names are removed",
	);
});

test("the cache folder alone, or the cache file with the cards, serves a fresh clone elsewhere", async (t) => {
	const options = { ...SMALL, baseImagePath: "base.png", outputDir: "cards" };
	const files = { ...PAGES, "base.png": await plain("pink").png().toBuffer() };
	const first = new Site(t, options, files);
	await first.build();
	t.false(first.text(CACHE).includes(path.basename(first.folder)));
	for (const kept of [["_cache"], [CACHE, "cards"]]) {
		const clone = new Site(t, options, files);
		for (const name of kept) cpSync(first.path(name), clone.path(name), { recursive: true });
		t.deepEqual((await clone.buildInNewProcess()).counts, { drawn: 0, cached: 2 });
		t.deepEqual(clone.card("a"), first.card("a"));
		t.is(clone.text(CACHE), first.text(CACHE));
	}
});

test("a card or its cached copy is repaired after it is deleted, truncated or overwritten", async (t) => {
	const site = new Site(t, SMALL, titledPages({ a: "A", b: "B", c: "C", d: "D", e: "E" }));
	await site.build();
	const slugs = [..."abcde"];
	const originals = slugs.map((slug) => site.card(slug));
	site.remove("_site/share-cards/a.jpg", storedFile(site, "e"));
	for (const file of ["_site/share-cards/b.jpg", storedFile(site, "c"), "_site/share-cards/e.jpg"])
		truncateSync(site.path(file), 100);
	site.write({ "_site/share-cards/d.jpg": Buffer.alloc(originals[3].length) });

	t.deepEqual((await site.build()).counts, { drawn: 1, cached: 4 });
	t.deepEqual(
		slugs.map((slug) => site.card(slug)),
		originals,
	);
	t.deepEqual(
		slugs.map((slug) => site.bytes(storedFile(site, slug))),
		originals,
	);
});

test("the cache file names its version, and is sorted by slug", async (t) => {
	const site = new Site(t, SMALL, {
		"src/a.njk":
			"{% for slug in ['z', '10', '$version', '9', '__proto__'] %}{{ slug | shareCard(slug) }}{% endfor %}",
	});
	await site.build();
	t.deepEqual(site.text(CACHE).match(/(?<=^\t")[^"]+/gm), [
		"$$version",
		"$version",
		"10",
		"9",
		"__proto__",
		"z",
	]);
	t.like(site.cache, { $version: 3, z: { url: "/share-cards/z.jpg" } });
	t.regex(site.cache.z.hash, /^[\da-f]{24}$/);
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 5 });
});

test("a damaged cache file costs a warning and a redraw, but CRLF and a byte-order mark cost nothing", async (t) => {
	const site = new Site(t, SMALL, PAGES);
	await site.build();
	const good = site.text(CACHE);
	for (const damaged of [
		"",
		"null",
		good.slice(0, 60),
		`<<<<<<< HEAD\n${good}=======\n${good}>>>>>>> theirs\n`,
	]) {
		site.write({ [CACHE]: damaged });
		t.regex((await site.build()).output, /Warning: .*share-cards\.json is not a readable cache.*2 drawn/s);
		t.is(site.text(CACHE), good);
	}
	const fromWindows = `\ufeff${good.replaceAll("\n", "\r\n")}`;
	site.write({ [CACHE]: fromWindows, [`${STORE}/facts.txt`]: "damaged" });
	t.notRegex((await site.build()).output, /Warning|[1-9] drawn/);
	t.is(site.text(CACHE), fromWindows);
});

test("the cache of @aarongustafson/eleventy-plugin-share-card is taken over", async (t) => {
	const site = new Site(t, SMALL, {
		...PAGES,
		[CACHE]: JSON.stringify({ a: { hash: "0123456789ab", url: "/share-cards/a.jpg" } }),
		[`${CACHE}.lock`]: "",
		"_site/share-cards/a.jpg": "their card",
	});
	t.notRegex((await site.build()).output, /Warning/);
	t.is(site.card("a").length, site.cache.a.bytes);
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 2 });
});

test("a warning from layout is printed when the card is drawn, and kept in its entry", async (t) => {
	const site = new Site(t, SMALL, titledPages({ a: "word ".repeat(100) }));
	t.regex((await site.build()).output, /card "a": layers\[0\]: the text was cut short/);
	t.regex(site.cache.a.warnings[0], /cut short/);
});

test("a cache file of format version 1 is read whole, and its entries are written back as they were", async (t) => {
	const released = [
		'\t"$$price": {"bytes":10,"digest":"000000000000000000000001","hash":"00000000000000000000000a","url":"/share-cards/price~0123456789ab.jpg"},',
		'\t"$version": 1,',
		'\t"old": {"bytes":20,"digest":"000000000000000000000002","hash":"00000000000000000000000b","more":[{"bytes":30,"digest":"000000000000000000000003","hash":"00000000000000000000000c","url":"/share-cards/old~square.jpg"}],"url":"/share-cards/old.jpg","warnings":["cut"]}',
	];
	const stored = `${STORE}/00000000000000000000000c.jpg`;
	const site = new Site(t, SMALL, {
		...PAGES,
		[CACHE]: `{\n${released.join("\n")}\n}\n`,
		[stored]: "a card",
	});
	t.notRegex((await site.build()).output, /warning/i);
	t.truthy(site.cache.a);
	for (const line of released.with(1, '"$version": 3')) t.true(site.text(CACHE).includes(line), line);
	t.is(site.text(stored.replace(".jpg", ".card")), "a card");
});

test("the cache that the first release wrote gives all its cards and downloads, and is migrated", async (t) => {
	const fixture = path.join(ROOT, "test/fixtures/cache-v1");
	const offline = 'globalThis.fetch = () => Promise.reject(new Error("offline"));';
	const site = new Site(
		t,
		releasedSite.OPTIONS,
		releasedSite.FILES,
		`${offline} config.addPassthroughCopy("_cache/**/*.jpg");`,
	);
	cpSync(fixture, site.path("_cache"), { recursive: true });
	const before = site.cache;

	const { output, counts } = await site.build();
	t.notRegex(output, /Warning|pruned/);
	t.deepEqual(counts, { drawn: 0, cached: 6 });
	t.deepEqual(site.cache, { ...before, $version: 3 });
	const entries = Object.values(before).flatMap((entry) => (entry.url ? [entry, ...(entry.more ?? [])] : []));
	for (const { url, hash } of entries)
		t.deepEqual(
			site.bytes(`_site${url}`),
			readFileSync(`${fixture}/share-cards.files/${hash}${path.extname(url)}`),
		);
	t.deepEqual(site.files("_site/_cache"), []);

	site.write({ "src/index.njk": releasedSite.FILES["src/index.njk"].replace("Remote", "Changed") });
	t.deepEqual((await site.build()).counts, { drawn: 1, cached: 5 });
	assertColor(t, (await pixelsOf(site.card("remote"))).at(5, 5), RED);
});

test("the cache and the tagged page that the second release wrote are taken over, but for cards that are now drawn differently", async (t) => {
	const fixture = path.join(ROOT, "test/fixtures/cache-v2");
	const tagged = readFileSync(path.join(ROOT, "test/fixtures/tagged-v2.html"));
	const offline = 'globalThis.fetch = () => Promise.reject(new Error("offline"));';
	const site = new Project(t, { ...releasedSite.FILES_2, "public/auto/index.html": tagged }, null);
	site.configure(releasedSite.OPTIONS_2, offline);
	cpSync(fixture, site.path("_cache"), { recursive: true });
	const { moving, html, ...before } = site.cache;

	// That release had another `VERSIONS.motion` and `VERSIONS.html`, so its GIF and its HTML card are drawn again.
	t.deepEqual((await site.build()).counts, { drawn: 2, cached: 7 });
	const { moving: newMoving, html: newHtml, ...kept } = site.cache;
	t.not(newMoving.hash, moving.hash);
	t.not(newHtml.hash, html.hash);
	t.is(newHtml.url, html.url);
	t.deepEqual(kept, { ...before, $version: 3 });
	const entries = Object.values(before).flatMap((entry) => (entry.url ? [entry, ...(entry.more ?? [])] : []));
	for (const { url, hash } of entries)
		t.deepEqual(site.bytes(`_site${url}`), readFileSync(`${fixture}/share-cards.files/${hash}.card`));
	t.is(site.text("_site/auto/index.html"), tagged.toString().replaceAll(' data-share-card=""', ""));

	site.write({ "share-card.config.json": JSON.stringify({ ...releasedSite.OPTIONS_2, prune: false }) });
	t.like((await site.run(["site", "public", "--json"])).json, { changed: [], cards: [{ cached: true }] });
});

test("a draft's cached card is not published by a glob for pictures", async (t) => {
	const site = new Site(
		t,
		SMALL,
		titledPages({ a: "A", draft: "Secret" }),
		'config.addPassthroughCopy("{_cache,src}/**/*.{jpg,png,webp,svg}");',
	);
	await site.build("--input=.");
	site.remove("src/draft.njk", "_site");
	await site.build("--input=.");
	t.deepEqual(site.files("_site"), ["share-cards/a.jpg", "src/a/index.html"]);
});
