import test from "ava";
import { AUTO, elementsOf, follow, inHead, tagsAt, tagsOf, withLayout } from "../../support/html.js";
import { assertColor, pixelsOf, plain, RED, WHITE } from "../../support/pixels.js";
import { page, Site, SMALL } from "../../support/site.js";

const OPTIONS = { ...SMALL, ...AUTO };
const ADD = `config.addPlugin(shareCard, ${JSON.stringify(OPTIONS)});`;
const SEQUENTIAL = 'config.setEventEmitterMode("sequential");';
const VITE =
	'config.addPlugin((await import("@11ty/eleventy-plugin-vite")).default, { viteOptions: { logLevel: "error" } });';
const MINIFY = `config.addTransform("minify", async (html) => (await import("html-minifier-terser")).minify(html, {
	collapseWhitespace: true, removeComments: true, removeAttributeQuotes: true, removeOptionalTags: true, sortAttributes: true,
}));`;
const copyOn = (event, folder) =>
	`config.on("${event}", () => process.getBuiltinModule("fs").cpSync("_site", "${folder}", { recursive: true }));`;

for (const [order, code] of Object.entries({
	"before Vite": ADD + VITE,
	"after Vite": VITE + ADD,
	"after Vite, with an upload after both": `${SEQUENTIAL + VITE + ADD} config.addPlugin(() => { ${copyOn("eleventy.after", "uploaded")} });`,
})) {
	test(`added ${order}, every build ends with its cards and ready pictures`, async (t) => {
		const site = new Site(
			t,
			undefined,
			{
				...withLayout(),
				"src/index.md": page({ title: "Home" }),
				"src/ready.md": page({ title: "Ready", shareCard: "/img/ready.png" }),
				"src/img/ready.png": await plain("red").png().toBuffer(),
			},
			`${code} config.addPassthroughCopy("src/img");`,
		);
		site.install("@11ty/eleventy-plugin-vite");
		for (const drawn of [1, 0]) {
			t.like(await site.build(), { counts: { drawn } });
			for (const name of ["", "ready"]) await follow(t, site, tagsAt(site, name));
			if (!code.includes("uploaded")) continue;
			t.deepEqual(site.files("uploaded"), site.files("_site"));
			site.remove("uploaded");
		}
	});
}

for (const mode of ["", SEQUENTIAL]) {
	test(`a site's own handlers find the cards, keep what they change, and can ask for more${mode && ", when they run sequentially"}`, async (t) => {
		const late = `const generate = createGenerator(${JSON.stringify({ ...SMALL, outputUrlPath: "/late" })}, config);
			config.on("eleventy.after", () => generate("Late", "late"));
			config.on("eleventy.after", () => process.getBuiltinModule("fs").writeFileSync("_site/share-cards/a.jpg", "optimised"));`;
		const site = new Site(
			t,
			undefined,
			{ ...withLayout(), "src/a.md": page({ title: "A" }) },
			mode + copyOn("afterBuild", "first") + copyOn("eleventy.after", "second") + late + ADD,
		);
		await site.build();
		for (const folder of ["first", "second"])
			t.is(site.bytes(`${folder}/share-cards/a.jpg`).length, site.cache.a.bytes);
		t.is(site.text("_site/share-cards/a.jpg"), "optimised");
		t.deepEqual(site.files("_site/late"), ["late.jpg"]);
	});
}

test("Eleventy Image's transform passes over cards, and still takes the site's pictures", async (t) => {
	const body = `<img src="{{ 'B' | shareCard('b') }}" alt=""><picture><img src="/share-cards/other.jpg" alt=""></picture><img src="/photo.png" alt="">`;
	const site = new Site(
		t,
		OPTIONS,
		{
			"src/index.njk": page({ title: "Home" }, inHead("", body)),
			"src/other.njk": page({ title: "Other" }, inHead("")),
			"src/photo.png": await plain("red").png().toBuffer(),
		},
		'config.addPlugin((await import("@11ty/eleventy-img")).eleventyImageTransformPlugin, { formats: ["webp"] });',
	);
	site.install("@11ty/eleventy-img");
	await site.build();
	const html = site.text("_site/index.html");
	const sources = elementsOf(html).flatMap(({ attributes }) => attributes.src ?? []);
	t.regex(sources.join(" "), /^\/share-cards\/b.jpg \/share-cards\/other.jpg \/img\/\S+\.webp$/);
	for (const src of sources) t.true(site.has(`_site${src}`));
	t.notRegex(html, /eleventy:/);
	await follow(t, site, tagsOf(html));
});

for (const [order, code] of Object.entries({
	before: MINIFY,
	after: `config.addPlugin(() => { ${MINIFY} });`,
})) {
	test(`with a minifier that runs ${order} the plugin, pages get their tags, and keep their own if the card fails`, async (t) => {
		const own = '<meta property="og:image" content="/site.png"><meta name="twitter:card" content="summary">';
		const broken = { layers: [{ type: "svg", markup: "<g>" }] };
		const site = new Site(
			t,
			{ ...OPTIONS, replace: true, failOnError: false },
			{
				"src/auto.njk": page({ title: "Tom & 'Jerry'" }, inHead(own, "<p>Hi</p>")),
				"src/coded.njk": page({ title: "Coded" }, inHead("{% shareCardMeta %}")),
				"src/fails.njk": page({ title: "Fails", shareCard: broken }, inHead(own)),
			},
			code,
		);
		site.install("html-minifier-terser");
		t.regex((await site.build()).output, /2 drawn, 0 cached, 1 failed/);
		for (const name of ["auto", "coded"]) await follow(t, site, tagsAt(site, name));
		t.notRegex(site.text("_site/auto/index.html"), /<\/head>|<\/p>/);
		t.is(tagsAt(site, "auto")["og:image:alt"], "Tom & 'Jerry'");
		t.deepEqual(tagsAt(site, "fails"), { "og:image": "/site.png", "twitter:card": "summary" });
	});
}

test("a site's pictures are not taken for cards, even in the cards' own folder", async (t) => {
	const red = await plain("red").png().toBuffer();
	const layers = [
		{ type: "image", name: "image", width: 20, height: 20 },
		{ name: "title", fontSize: 20, x: 50 },
	];
	const images = { shared: "/img/photo.png", deeper: "/blog/img/other.png", beside: "./img/photo.png" };
	const body = `${Object.values(images)
		.map((src) => `<img src="${src}" alt="">`)
		.join("")}<img src="/img/shared.jpg" alt="">`;
	const site = new Site(
		t,
		{ ...OPTIONS, layers, outputDir: "src/img", outputUrlPath: "/img" },
		{
			...Object.fromEntries(
				Object.entries(images).map(([name, image]) => [
					`src/${name}.njk`,
					page({ title: name, image }, inHead("")),
				]),
			),
			"src/own.njk": page({ title: "Own", image: "/img/own.jpg" }, inHead("")),
			"src/index.njk": page({ title: "Home" }, inHead("", body)),
			"src/img/photo.png": red,
			// The card of an earlier build, whose cache is gone.
			"src/img/own.jpg": await plain("red").jpeg().toBuffer(),
			"src/blog/img/other.png": red,
		},
		'config.addPlugin((await import("@11ty/eleventy-img")).eleventyImageTransformPlugin, { formats: ["webp"] });',
	);
	site.install("@11ty/eleventy-img");
	for (let build = 0; build < 2; build++) {
		t.notRegex((await site.build()).output, /Warning/);
		const corner = async (name) => (await pixelsOf(site.bytes(`_site/img/${name}.jpg`))).at(5, 5);
		for (const name of Object.keys(images)) assertColor(t, await corner(name), RED);
		assertColor(t, await corner("own"), WHITE);
		const sources = elementsOf(site.text("_site/index.html")).flatMap(
			({ attributes }) => attributes.src ?? [],
		);
		t.regex(sources.join(" "), /^(\S+\.webp ){3}\/img\/shared\.jpg$/);
	}
});
