import { readFileSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { interFile } from "../../support/files.js";
import { assertColor, inkOf, pixelsOf, plain } from "../../support/pixels.js";
import { page, Site, SMALL, titledPages } from "../../support/site.js";

const expected = async (texts, design = SMALL) => (await createRenderer(design).render(texts)).data;
const computed = (body) => `export default { eleventyComputed: { async image(data) { ${body} } } };`;
const BY_FILE_SLUG = computed(
	"return this.generateShareCard([data.title, data.summary], data.page.fileSlug);",
);

const BLOG = {
	baseImagePath: "./src/_images/card.jpg",
	outputDir: "./src/static/i/cards",
	outputUrlPath: "/i/cards",
	layers: [
		{
			font: "Inter",
			fontPath: "node_modules/@fontsource/inter/files/inter-latin-700-normal.woff2",
			fontSize: 72,
			fontWeight: 700,
			color: "1d2433",
			x: 420,
			y: { from: "bottom", value: 220 },
			maxWidth: 780,
			lineSpacing: -12,
		},
		{ font: "Inter", fontSize: 34, color: "#56607a", x: 420, y: 490, maxWidth: 780 },
	],
};

for (const [way, options, code] of [
	["addPlugin", BLOG, ""],
	["createGenerator", undefined, `createGenerator(${JSON.stringify(BLOG)}, config);`],
]) {
	test(`${way}: the first build ships a card that is written inside the input folder`, async (t) => {
		const files = {
			"src/_images/card.jpg": await plain("#ffeedd", 1280, 669).jpeg().toBuffer(),
			"src/posts/posts.11tydata.js": BY_FILE_SLUG,
			"src/posts/hello.njk": page({ title: "HELLO THERE", summary: "THE SUMMARY" }, "{{ image }}"),
		};
		const site = new Site(t, options, files, `${code} config.addPassthroughCopy({ "src/static": "." });`);
		site.install("@fontsource/inter");
		const { output } = await site.build();

		t.is(site.text("_site/posts/hello/index.html"), "/i/cards/hello.jpg");
		t.deepEqual(site.files("_site/i"), ["cards/hello.jpg"]);
		t.deepEqual(site.files("src/static"), ["i/cards/hello.jpg"]);
		t.deepEqual(
			output.match(/\[share-card\].*/g).map((line) => line.replace(/[\d.]+ s.*/, "")),
			["[share-card] 1 drawn, 0 cached in "],
		);

		const card = await pixelsOf(site.bytes("_site/i/cards/hello.jpg"));
		t.like(card, { width: 1280, height: 669 });
		assertColor(t, card.at(5, 5), [255, 238, 221]);
		const title = inkOf(card, (red) => red < 45);
		t.is(title.bottom, 669 - 220);
		t.true(title.left >= 420 && title.left < 430);
		t.is(inkOf(card, (red) => red < 140).bottom, 490 + 34);

		t.deepEqual((await site.build()).counts, { drawn: 0, cached: 1 });
	});
}

test("the function works when it is registered again by hand, and from a shared module", async (t) => {
	const files = {
		"shared.js": "export const cards = {};",
		"src/hand.11tydata.js": BY_FILE_SLUG,
		"src/hand.njk": page({ title: "By hand" }, "{{ image }}"),
		"src/shared.11tydata.js": `import { cards } from "../shared.js"; ${computed("return cards.generate([data.title], data.page);")}`,
		"src/shared.njk": page({ title: "Shared" }, "{{ image }}"),
	};
	const code = `const generate = createGenerator(${JSON.stringify(SMALL)}, config);
		config.addJavaScriptFunction("generateShareCard", generate);
		(await import("./shared.js")).cards.generate = generate;`;
	const site = new Site(t, undefined, files, code);
	await site.build();
	t.deepEqual(site.files(), ["hand.jpg", "shared.jpg"]);
	t.deepEqual(site.card("hand"), await expected("By hand"));
	t.deepEqual(site.card("shared"), await expected("Shared"));
});

test("the filter works in Nunjucks, its macros and looped includes, Liquid and 11ty.js", async (t) => {
	const site = new Site(t, SMALL, {
		"src/_includes/item.njk": "{{ name | shareCard(name) }}",
		"src/njk.njk": "{{ ['njk'] | shareCard }}",
		"src/macro.njk":
			"{% macro card(text) %}{{ text | safe | shareCard('macro') }}{% endmacro %}{{ card('macro') }}",
		"src/loop.njk": "{% for name in ['loop'] %}{% include 'item.njk' %}{% endfor %}",
		"src/liquid.liquid": "{{ 'liquid' | shareCard: page.fileSlug }}",
		"src/js.11ty.js": "export default function (data) { return this.shareCard(['js'], data.page); }",
	});
	await site.build();
	for (const name of ["njk", "macro", "loop", "liquid", "js"]) {
		t.is(site.text(`_site/${name}/index.html`), `/share-cards/${name}.jpg`);
		t.deepEqual(site.card(name), await expected(name));
	}
});

test("each size of a card gets its own file, whether an object or a named argument sets it", async (t) => {
	const site = new Site(t, SMALL, {
		"src/a.njk":
			"{{ 'A' | shareCard }} {{ 'A' | shareCard(page, { size: 'square' }) }} {{ 'A' | shareCard(size='tall') }}",
		"src/b.liquid": "{{ 'B' | shareCard: page, size: 'portrait' }}",
	});
	await site.build();
	const sizes = await Promise.all(
		site.files().map(async (file) => [file, (await pixelsOf(site.bytes(`_site/share-cards/${file}`))).width]),
	);
	t.deepEqual(Object.fromEntries(sizes), {
		"a.jpg": 400,
		"a~square.jpg": 1200,
		"a~tall.jpg": 630,
		"b~portrait.jpg": 1080,
	});
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 4 });
});

test("generators with different designs share a site, a slug and a cache file", async (t) => {
	const second = { ...SMALL, background: "gold", functionName: "goldCard", outputUrlPath: "/gold" };
	const files = {
		"src/a.11ty.js":
			"export default async function () { return this.shareCard('A', 'a') + await this.goldCard('A', 'a'); }",
	};
	const site = new Site(
		t,
		{ ...SMALL, prune: true },
		files,
		`createGenerator(${JSON.stringify({ ...second, prune: true })}, config);`,
	);
	await site.build();
	t.deepEqual(site.card("a"), await expected("A"));
	assertColor(t, (await pixelsOf(site.bytes("_site/gold/a.jpg"))).at(1, 1), [255, 215, 0]);
	t.is((await site.build()).output.match(/0 drawn, 1 cached in/g).length, 2);
});

test("the latest request for a slug wins, and is drawn once", async (t) => {
	const site = new Site(
		t,
		{ ...SMALL, verbose: true },
		{ "src/a.njk": "{{ 'First' | shareCard('a') }}{{ 'Second' | shareCard('a') }}" },
	);
	const { output, counts } = await site.build();
	t.deepEqual(site.card("a"), await expected("Second"));
	t.deepEqual(counts, { drawn: 1, cached: 0 });
	t.notRegex(output, /Warning/);
	t.regex(
		output,
		/queued share-card for "a".*flushing 1 queued share-card\(s\)\.\.\..*cache miss for "a" \(generating\.\.\.\)/s,
	);
	t.regex((await site.build()).output, /file cache hit for "a"/);
});

test("calls with proxy data leave no card and no warning, whatever slug they lead to", async (t) => {
	const site = new Site(t, SMALL, {
		"src/a.11tydata.js": `export default { eleventyComputed: {
			title: (data) => data.name + "!",
			async image(data) { await 0; return this.generateShareCard([data.title || "Untitled"], "post-" + data.title.length); },
			other(data) { return this.generateShareCard(["By " + data.title], "by-" + data.title.length); },
		} };`,
		"src/a.njk": page({ name: "Real" }, "{{ image }}"),
		"src/b.njk": page(
			{
				name: "Njk",
				eleventyComputed: {
					title: "{{ name }}!",
					image: "{{ ['On ' + title] | shareCard('on-' + title.length) }}",
				},
			},
			"{{ image }}",
		),
	});
	const { output } = await site.build();
	t.deepEqual(site.files(), ["by-5.jpg", "on-4.jpg", "post-5.jpg"]);
	t.deepEqual(site.card("post-5"), await expected("Real!"));
	t.notRegex(output, /Warning/);
});

test("two pages with different cards on one slug get a warning that names both", async (t) => {
	const site = new Site(t, SMALL, {
		"src/src.11tydata.js": BY_FILE_SLUG,
		"src/en/about.md": page({ title: "About" }),
		"src/fr/about.md": page({ title: "À propos" }),
		"src/en/same.md": page({ title: "Same" }),
		"src/fr/same.md": page({ title: "Same" }),
	});
	const warnings = (await site.build()).output.match(/Warning.*/g);
	t.is(warnings.length, 1);
	for (const part of ["en/about.md", "fr/about.md", "Pass page"]) t.true(warnings[0].includes(part));
});

test("`page` as the slug names the home page and each paginated page, and gives no card without a permalink", async (t) => {
	const site = new Site(t, SMALL, {
		"src/src.11tydata.js": computed("return this.generateShareCard([data.title ?? data.item], data.page);"),
		"src/index.md": page({ title: "Home" }),
		"src/list.md": page({ items: ["One", "Two"], pagination: { data: "items", size: 1, alias: "item" } }),
		"src/draft.md": page({ title: "Draft", permalink: false }),
	});
	t.notRegex((await site.build()).output, /Warning/);
	t.deepEqual(site.files(), ["index.jpg", "list.jpg", "list/1.jpg"]);
	t.deepEqual(site.card("list/1"), await expected("Two"));
});

test("a config with only `on` drives a generator from a script, and flush() writes on demand", async (t) => {
	const site = new Site(t, undefined, {
		"script.js": `import { existsSync } from "node:fs";
			import { createGenerator } from "eleventy-plugin-share-card";
			const hooks = {};
			const generate = createGenerator({ ...${JSON.stringify(SMALL)}, outputDir: "out" }, { on: (name, hook) => { hooks[name] = hook; } });
			console.log(await generate(["One"], "one"), existsSync("out/one.jpg"));
			await generate.flush();
			console.log(existsSync("out/one.jpg"));
			await generate(["Two"], "two");
			await hooks["eleventy.after"]();`,
	});
	const { output } = await site.script(["script.js"]);
	t.regex(output, /^\/share-cards\/one.jpg false\n.*\ntrue\n/);
	t.deepEqual(site.bytes("out/two.jpg"), await expected("Two"));
	t.false(site.has("_site"));
});

test("a failed card fails the build once the others are written, unless failOnError is off", async (t) => {
	const site = new Site(t, SMALL, {
		...titledPages({ a: "A", z: "Z" }),
		"src/lost.njk": "{{ 'Lost' | shareCard('lost', { baseImagePath: 'gone.jpg' }) }}",
		"src/wrong.njk": "{{ 'Wrong' | shareCard('wrong', { scale: 'big' }) }}",
	});
	const { code, output } = await site.tryBuild();
	t.is(code, 1);
	t.regex(output, /card "lost": baseImagePath: "gone.jpg" was not found at .*gone.jpg\. Check the path/);
	t.regex(output, /card "wrong": overrides.scale: expected a number, got "big"/);
	t.deepEqual(site.files(), ["a.jpg", "z.jpg"]);

	site.configure({ ...SMALL, failOnError: false });
	t.regex((await site.build()).output, /0 drawn, 2 cached, 2 failed.*gone\.jpg/s);
});

test("a wrong option stops the build when the plugin is added, and an unknown one warns", async (t) => {
	const site = new Site(t, { layers: [{ fontSize: 20 }, { fontSize: "big" }] }, titledPages({ a: "A" }));
	t.regex((await site.tryBuild()).output, /layers\[1\]\.fontSize: expected a number, got "big"/);
	site.configure({ ...SMALL, outputdir: "x" });
	t.regex((await site.build()).output, /outputdir: unknown option, ignored\. Did you mean "outputDir"\?/);
});

test("an empty slug means the current page, and a card without text or slug gets a warning", async (t) => {
	const files = {
		"src/empty.njk": "{{ missing | shareCard }}",
		"src/index.11tydata.js": BY_FILE_SLUG,
		"src/index.njk": page({ title: "Home" }, "{{ image }}"),
	};
	const site = new Site(t, SMALL, files, `await createGenerator({}, config)(["No page"], "");`);
	const { output } = await site.build();
	t.regex(output, /card "empty": the card has no text/);
	t.regex(output, /a card has no slug.*Pass page/);
	t.is(site.text("_site/index.html"), "/share-cards/index.jpg");
	t.deepEqual(site.card("index"), await expected("Home"));
});

test("a date is the same calendar day in every time zone", async (t) => {
	const site = new Site(
		t,
		{ layers: [{ fontSize: 30, fontPath: "inter.woff2" }] },
		{
			"inter.woff2": readFileSync(interFile("latin-400-normal.woff2")),
			"src/a.njk": "---\ndate: 2026-03-01\n---\n{{ page.date | shareCard }}",
		},
	);
	// A warm process could hold date formats that were made in another zone.
	for (const TZ of ["Pacific/Honolulu", "Pacific/Kiritimati"]) {
		await site.node(["node_modules/@11ty/eleventy/cmd.cjs"], { TZ });
		t.deepEqual(site.card("a"), await expected("March 1, 2026", { layers: [{ fontSize: 30 }] }));
	}
});

test("dry runs and JSON output write nothing", async (t) => {
	const site = new Site(t, SMALL, {
		...titledPages({ a: "A" }),
		"json.js": `import Eleventy from "@11ty/eleventy"; console.log((await new Eleventy().toJSON())[0].content);`,
		"dry.js": `import Eleventy from "@11ty/eleventy"; await new Eleventy(undefined, undefined, { dryRun: true }).write();`,
	});
	await site.build("--dryrun");
	t.is(JSON.parse((await site.build("--to=json")).output)[0].content, "/share-cards/a.jpg");
	t.is((await site.script(["json.js"])).output, "/share-cards/a.jpg\n");
	t.is((await site.script(["dry.js"])).code, 0);
	t.false(site.has("_site"));
	t.false(site.has("_cache"));
});
