import { readFileSync } from "node:fs";
import test from "ava";
import { filesIn } from "../../support/files.js";
import { bytesOf, SECRET, serveHandler, withFile } from "../../support/handler.js";
import { elementsOf, follow, tagsAt, withLayout } from "../../support/html.js";
import { inkOf, pixelsOf, plain } from "../../support/pixels.js";
import { startServer } from "../../support/server.js";
import { page, Site, SMALL } from "../../support/site.js";

const LAYOUT = `<!doctype html><html lang="{{ lang or 'en' }}"><head><title>{{ title }} | Field Notes</title>
<meta property="og:site_name" content="Field Notes"><meta name="theme-color" content="#9d174d">
<link rel="icon" href="/img/icon.png"></head><body>{{ content | safe }}</body></html>`;

/** A site that is served on loopback, and a handler with the same options. `build({ onDemand })` leaves the cards to the handler. */
async function publish(t, design, files) {
	const site = new Site(t, undefined, {
		...withLayout(LAYOUT),
		"src/img/icon.png": await plain("green", 128, 128).png().toBuffer(),
		"src/img/cover.png": await plain("blue").png().toBuffer(),
		...files,
	});
	const { origin: siteUrl } = await startServer(t, ({ url }, response) => {
		const file = `_site${url.split("?")[0].replace(/\/$/, "/index.html")}`;
		response.writeHead(site.has(file) ? 200 : 404).end(site.has(file) ? site.bytes(file) : "");
	});
	const options = { auto: true, siteUrl, ...withFile(t, design) };
	const handler = await serveHandler(t, { ...options, onDemand: { url: "/", secret: SECRET } });
	const onDemand = { url: `${handler.origin}/card.jpg`, secret: SECRET };
	function build(more) {
		site.configure({ ...options, ...more }, 'config.addPassthroughCopy("src/img");');
		return site.build();
	}
	return { site, siteUrl, onDemand, build };
}

const POSTS = {
	"src/plain.md": page(
		{ title: "A &amp; <b>b</b> + 100% 🚀", date: "2026-03-04", tags: ["one", "two"] },
		"A first paragraph.",
	),
	"src/cover.md": page({ title: "Cover", image: "/img/cover.png", shareCard: { template: "photo" } }),
	"src/arabic.md": page({
		title: "مرحبا بالعالم",
		lang: "ar",
		author: "Field Notes",
		shareCard: { theme: "dark", size: "square" },
	}),
};

for (const [name, design] of Object.entries({
	"the default design": {},
	"unnamed layers": { ...SMALL, templates: { photo: SMALL } },
	HTML: {
		liquid: '<img src="{{ logo }}"><h1>{{ title }}</h1>{{ siteName }} {{ tags | join: "/" }} {{ date }}',
	},
})) {
	test(`with ${name}, one option moves a site to a handler, which draws the same cards`, async (t) => {
		const { site, siteUrl, onDemand, build } = await publish(t, design, POSTS);
		const names = ["plain", "cover", "arabic"];
		await build();
		const built = await Promise.all(
			names.map(async (each) => {
				const tags = tagsAt(site, each);
				return { tags, card: await follow(t, site, tags, siteUrl) };
			}),
		);

		const { output } = await build({ onDemand, prune: true });
		t.regex(output, /0 drawn, 0 cached, 3 on demand, 3 pruned/);
		t.deepEqual(site.files(), []);
		for (const [index, { tags, card }] of built.entries()) {
			const served = tagsAt(site, names[index]);
			const url = served["og:image"];
			t.deepEqual(served, { ...tags, "og:image": url, "twitter:image": url });
			t.true(card.equals(await bytesOf(fetch(url))), url);
		}
	});
}

test("filters and the function give signed URLs", async (t) => {
	const { site, onDemand, build } = await publish(
		t,
		{},
		{
			"src/a.njk": page(
				{ title: "A" },
				`<img src="{{ ['B', 'C'] | shareCard('b', format='png') }}"><img src="{{ card }}"><img src="{{ collections.all[0] | shareCardOf }}">`,
			),
			"src/a.11tydata.js":
				"export default { eleventyComputed: { card() { return this.generateShareCard({ title: 'D' }, 'd'); } } };",
		},
	);
	const sources = () =>
		elementsOf(site.text("_site/a/index.html")).flatMap(({ attributes }) => attributes.src ?? []);
	await build();
	const built = sources().map((src) => site.bytes(`_site${src}`));
	t.regex((await build({ onDemand })).output, /0 drawn, 0 cached, 3 on demand/);
	for (const [index, src] of sources().entries()) t.true(built[index].equals(await bytesOf(fetch(src))), src);
});

test("a card's URL changes with the design, its files and its picture, and with nothing else", async (t) => {
	const { site, onDemand, build } = await publish(
		t,
		{ logo: "./logo.png" },
		{ ...POSTS, "logo.png": await plain("red").png().toBuffer() },
	);
	const urlAfter = async (files, more) => {
		site.write(files);
		await build({ onDemand, ...more });
		return tagsAt(site, "cover")["og:image"];
	};
	const urls = [await urlAfter({})];
	t.is(await urlAfter({ "src/new.md": "# New" }, { verbose: true }), urls[0]);
	urls.push(await urlAfter({}, { theme: { accent: "teal" } }));
	urls.push(await urlAfter({ "logo.png": await plain("black").png().toBuffer() }));
	urls.push(await urlAfter({ "src/img/cover.png": await plain("black").png().toBuffer() }));
	t.is(new Set(urls).size, 4);
});

test("a look is served by its name, at a URL that changes with the logo's file", async (t) => {
	const { site, siteUrl, onDemand, build } = await publish(
		t,
		{ logo: "/img/icon.png", scale: 0.2, texts: { version: "version" } },
		{
			"src/a.md": page({ title: "A", version: "2.0", shareCard: "release" }),
		},
	);
	await build();
	const built = await follow(t, site, tagsAt(site, "a"), siteUrl);
	t.regex((await build({ onDemand })).output, /0 drawn, 0 cached, 1 on demand/);
	const url = tagsAt(site, "a")["og:image"];
	t.true(built.equals(await bytesOf(fetch(url))));

	site.write({ "src/img/icon.png": await plain("black").png().toBuffer() });
	t.regex((await build({ onDemand })).output, /1 on demand/);
	t.not(tagsAt(site, "a")["og:image"], url);
});

test("a card that a URL cannot express is drawn in the build, which says why", async (t) => {
	const { site, siteUrl, onDemand, build } = await publish(
		t,
		{},
		{
			"src/served.md": page({ title: "A" }),
			"src/styled.md": page({ title: "A", shareCard: { theme: { accent: "teal" } } }),
			"src/beside.md": page({ title: "A", shareCard: { template: "photo", image: "./beside.png" } }),
			"src/beside.png": await plain("red").png().toBuffer(),
			"src/long.md": page({ title: "A", shareCard: { description: "é ".repeat(1000) } }),
			"src/nunjucks.md": page({ title: "A", shareCard: "card.njk" }),
			"src/_includes/card.njk": "<h1>{{ title }} {{ page.url }}</h1>",
		},
	);
	const { output } = await build({ onDemand });
	t.regex(output, /4 drawn, 0 cached, 1 on demand/);
	for (const why of [
		/styled.*override of theme/,
		/beside.*: image: .*passthrough copy/,
		/long.*over the limit/,
		/nunjucks.*template/,
	])
		t.regex(output, why);
	for (const name of ["styled", "beside", "long", "nunjucks"])
		await follow(t, site, tagsAt(site, name), siteUrl);
});

test("a page's template file is served once it has a name, and a path from the project's root", async (t) => {
	const { onDemand, build } = await publish(
		t,
		{},
		{
			"src/_includes/card.liquid": "<h1>{{ title }}</h1>",
			"src/file.md": page({ title: "A", shareCard: "card.liquid" }),
			"src/included.md": page({ title: "B", shareCard: { template: "included" } }),
			"src/rooted.md": page({ title: "C", shareCard: { template: "rooted" } }),
		},
	);
	const templates = { included: "card.liquid", rooted: "./src/_includes/card.liquid" };
	const { output } = await build({ onDemand, templates });
	t.regex(output, /2 drawn, 0 cached, 1 on demand/);
	t.regex(output, /"file".*a name in templates/);
	t.regex(output, /"included".*not found at \.\/card\.liquid/);
});

test("a design is served only if a handler can find its own pictures", async (t) => {
	const { site, siteUrl, onDemand, build } = await publish(
		t,
		{ logo: "/img/cover.png" },
		{ "src/a.md": page({ title: "A" }), "src/unpublished.png": await plain("red").png().toBuffer() },
	);
	for (const logo of ["/unpublished.png", "img/cover.png"]) {
		const { output } = await build({ onDemand, logo });
		t.regex(output, new RegExp(`drawn in the build: a handler.*logo: "${logo}" was not found`));
		await follow(t, site, tagsAt(site, "a"), siteUrl);
	}
	await build();
	const built = await follow(t, site, tagsAt(site, "a"), siteUrl);
	t.regex((await build({ onDemand })).output, /1 on demand/);
	t.true(built.equals(await bytesOf(fetch(tagsAt(site, "a")["og:image"]))));

	// A handler knows the prefix only from siteUrl.
	for (const [more, result] of [
		["", /drawn in the build: a handler.*logo: /],
		["/blog/", /1 on demand/],
	]) {
		const options = { auto: true, siteUrl: siteUrl + more, logo: "/img/cover.png", onDemand };
		site.configure(options, 'config.addPassthroughCopy("src/img");');
		t.regex((await site.build("--pathprefix=/blog/")).output, result);
	}
});

test("a layer keeps its text under a name that a signature leaves out", async (t) => {
	const layers = ["title", "sig", "utm_source"].map((name, index) => ({ name, fontSize: 30, y: 40 * index }));
	const { site, siteUrl, onDemand, build } = await publish(
		t,
		{ ...SMALL, layers },
		{ "src/a.md": page({ title: "A", sig: "B", utm_source: "C" }) },
	);
	await build();
	const built = await follow(t, site, tagsAt(site, "a"), siteUrl);
	t.regex((await build({ onDemand })).output, /1 on demand/);
	t.true(built.equals(await bytesOf(fetch(tagsAt(site, "a")["og:image"]))));
});

test("the secret reaches no output, cache, log or preview, and the preview shows the cards", async (t) => {
	const { site, onDemand, build } = await publish(
		t,
		{},
		{
			"src/a.md": page({ title: "A" }),
			"src/b.md": page({ title: "B", shareCard: { theme: { accent: "teal" } } }),
		},
	);
	await build({ onDemand, verbose: true });
	const server = await site.serve();
	const seen = [];
	const read = async (name, init) => {
		seen.push(await bytesOf(fetch(`${server.preview}api/${name}`, init)));
		return seen.at(-1);
	};
	const { cards } = JSON.parse(await read("cards"));
	t.is(cards.length, 2);
	for (const { id, file } of cards) {
		t.like(file, { width: 1200, height: 630 });
		await read(`card?id=${encodeURIComponent(id)}`);
		await read("edit", {
			method: "POST",
			body: JSON.stringify({ id }),
			headers: { "content-type": "application/json" },
		});
		t.truthy(inkOf(await pixelsOf(await read(`image?id=${encodeURIComponent(id)}`))));
	}
	for (const folder of ["_site", "_cache"])
		seen.push(...filesIn(site.path(folder)).map((file) => readFileSync(site.path(`${folder}/${file}`))));
	t.false([...seen, server.output].some((each) => each.includes(SECRET)));
});

test("a missing secret or a wrong URL stops the build, and shows no secret", async (t) => {
	for (const [onDemand, message] of [
		[{ url: "/card.jpg" }, /onDemand\.secret: .*environment variable/],
		[{ url: "cards.test", secret: SECRET }, /onDemand\.url: expected the handler's URL/],
		[[{ url: "/card.jpg", secret: SECRET }], /onDemand: expected an object/],
		[SECRET, /onDemand: expected an object, { url, secret }, got a string/],
	]) {
		const { code, output } = await new Site(t, { onDemand }, { "src/a.md": "A" }).tryBuild();
		t.is(code, 1);
		t.regex(output, message);
		t.false(output.includes(SECRET), output);
	}
});
