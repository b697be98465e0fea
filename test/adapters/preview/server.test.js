import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { inHead, withLayout } from "../../support/html.js";
import { noise, plain } from "../../support/pixels.js";
import { bytesOf, edited, getJson, optionsIn, postEdit } from "../../support/preview.js";
import { startServer } from "../../support/server.js";
import { page, Site, SMALL, titledPages, until } from "../../support/site.js";

const OPTIONS = { auto: true, siteUrl: "https://example.com", template: "default" };
const ID = "/share-cards/a.jpg";
const FILES = { ...withLayout(), "src/a.md": page({ title: "Hello", description: "There" }) };

test("the preview lists cards with their page, size and warnings, and follows rebuilds", async (t) => {
	const own = `config.setServerOptions({ middleware: [(request, response, next) => request.url === "/own" ? response.end("own") : next()] });`;
	const site = new Site(
		t,
		OPTIONS,
		{
			...FILES,
			"src/cut.md": page({ title: "word ".repeat(200) }),
			"src/off.md": page({ title: "Off", shareCard: false }),
			"src/own.njk": page({ layout: false }, inHead('<meta property="og:image" content="/site.png">')),
			"src/ribbon.md": page({ title: "Ribbon", shareCard: { imageWidth: 1200, imageHeight: 290 } }),
			"src/wrong.md": page({ title: "Wrong", shareCard: { scale: "big" } }),
			"src/glyph.md": page({ title: "日本" }),
			"src/heavy.md": page({ title: "Heavy", shareCard: { baseImagePath: "noise.png", jpegQuality: 100 } }),
			"noise.png": await noise(1200, 630).png({ compressionLevel: 0 }).toBuffer(),
		},
		own,
	);
	const server = await site.serve("--pathprefix=/blog/");
	const { revision, cards, withoutCard } = await getJson(server, "api/cards");
	t.like(cards[0], {
		id: ID,
		page: "/a/",
		title: "Hello",
		warnings: [],
		file: { bytes: site.card("a").length },
	});
	for (const [index, pattern] of [
		/cut short/,
		/no font can draw the title/,
		/over the limit of WhatsApp/,
	].entries())
		t.regex(cards[index + 1].warnings[0], pattern);
	t.regex(cards[4].warnings.at(-1), /WhatsApp needs a picture at least 300 px wide, and at most 4 times/);
	t.deepEqual(
		withoutCard.map(({ pages }) => pages.map(({ url }) => url)),
		[["/own/"], ["/off/"], ["/glyph/"], ["/wrong/"]],
	);
	t.regex(withoutCard[0].text, /1 page without a card.*set replace: "\/site.png"/);
	t.regex(withoutCard[3].pages[0].detail, /shareCard.scale: expected a number/);
	const { tags, sources } = await getJson(server, `api/card?id=${ID}`);
	t.true(
		tags.includes("og:image") && (await (await fetch(`${server.origin}/blog/a/`)).text()).includes(tags),
	);
	t.deepEqual(sources, { title: "data.title", description: "data.description", siteName: "siteUrl" });
	t.deepEqual(
		Buffer.from(await (await fetch(`${server.preview}api/image?id=${ID}`)).arrayBuffer()),
		site.card("a"),
	);
	t.regex(await (await fetch(`${server.origin}/blog/__share-cards`)).text(), /<h1>Share cards/);
	t.is(await (await fetch(`${server.origin}/own`)).text(), "own", "the site's own middleware still runs");

	await server.rebuild({ "src/a.md": page({ title: "Changed" }) });
	t.like((await getJson(server, `api/cards?revision=${revision}`)).cards[0], {
		title: "Changed",
		warnings: [],
	});
	await server.rebuild({
		"eleventy.config.js": site.text("eleventy.config.js").replace('{"auto"', '{format:"png","auto"'),
	});
	t.truthy(
		await until(
			async () => (await getJson(server, "api/cards").catch(() => {}))?.cards[0].id === "/share-cards/a.png",
		),
	);
});

test("an edit gives the card that its config draws, and writes no file", async (t) => {
	const site = new Site(t, OPTIONS, FILES);
	const server = await site.serve();
	const before = [site.files("_site"), site.files("src"), site.cache];
	const untouched = await edited(server, { id: ID });
	t.deepEqual(bytesOf(untouched.image), site.card("a"));
	t.deepEqual(untouched.pastes, []);
	const choices = { template: "seal", theme: "dark", size: "square" };
	const pictures = new Set([untouched.image]);
	for (const [edit, config] of [
		[choices, choices],
		...[
			[{ dx: 48 }, { dx: 48 }],
			[
				{ dy: -30, dw: -800 },
				{ dy: -30, dw: -800 },
			],
			[{ fontSize: 50 }, { fontSize: 50 }],
			[{ color: "#ff0000" }, { color: "#ff0000" }],
			[{ curve: 60 }, { align: "center" }],
		].map(([values, change]) => [
			{ layers: { title: { base: {}, ...values } } },
			{ adjust: { title: change } },
		]),
	]) {
		const result = await edited(server, { id: ID, texts: { title: "Edited title" }, ...edit });
		t.like(optionsIn(result), config);
		const { data } = await createRenderer({ siteName: "example.com", ...optionsIn(result) }).render({
			title: "Edited title",
			description: "There",
		});
		t.true(bytesOf(result.image).equals(data), JSON.stringify(edit));
		pictures.add(result.image);
	}
	t.is(pictures.size, 7);
	t.deepEqual([site.files("_site"), site.files("src"), site.cache], before);
});

test("an edit adds to the site's own adjust, and puts any layer where it was dragged to, right to left too", async (t) => {
	const adjust = { title: { dx: 10, fontWeight: 900 }, author: { color: "red" } };
	const layers = [
		{ type: "rect", y: 100, fill: "teal" },
		{ type: "qr", value: "A", size: 80 },
		{ fontSize: 20, y: { from: "bottom", value: 30 } },
		{ fontSize: 20, text: "On a path", path: "M40 80Q140 30 240 80" },
	];
	const site = new Site(
		t,
		{ ...OPTIONS, adjust },
		{
			...withLayout(),
			"src/a.md": page({ title: "مرحبا", dir: "rtl" }),
			"src/own.md": page({
				title: "Own",
				shareCard: { ...SMALL, layers: [{ type: "group", x: 20, layers }] },
			}),
		},
	);
	const server = await site.serve();
	for (const id of [ID, "/share-cards/own.jpg"]) {
		for (const { key, label, base, area } of (await edited(server, { id })).layers) {
			const moved = await edited(server, { id, layers: { [key]: { base, dx: -15, dy: 5 } } });
			const now = moved.layers.find((layer) => layer.key === key).area;
			const gaps = [
				now.x - area.x + 15,
				now.y - area.y - 5,
				label === "text: Own" ? 0 : now.width - area.width,
			];
			t.true(Math.max(...gaps.map(Math.abs)) < 0.6, `${label}: ${gaps}`);
			if (label === "title")
				t.deepEqual(optionsIn(moved), {
					adjust: { ...adjust, title: { dx: 25, dy: 5, fontWeight: 900 } },
				});
		}
	}
	const pulled = { "text#2": { base: {}, pulls: { 1: { x: 5, y: 40 } } } };
	const { pastes } = await edited(server, { id: "/share-cards/own.jpg", layers: pulled });
	t.like(JSON.parse(`{ ${pastes[0].code.slice(0, -1)} }`).shareCard, {
		adjust: { "text#2": { path: "M40 80Q145 70 240 80" } },
	});
});

test("the editor leaves out a page's lost image, as the build does, and keeps one that is there", async (t) => {
	const site = new Site(
		t,
		{ ...OPTIONS, template: "photo" },
		{
			...withLayout(),
			"src/red.png": await plain("red").png().toBuffer(),
			"src/found.md": page({ title: "Found", image: "./red.png" }),
			"src/lost.md": page({ title: "Lost", image: "./lost.png" }),
		},
	);
	const server = await site.serve();
	const opened = async (slug) => {
		const result = await edited(server, { id: `/share-cards/${slug}.jpg` });
		t.is(result.error, undefined);
		t.true(bytesOf(result.image).equals(site.card(slug)), slug);
		return result;
	};
	t.deepEqual((await opened("found")).warnings, []);
	t.regex((await opened("lost")).warnings.join(), /the page's image is left out.*lost\.png/);
});

test("the editor takes no file, URL or code: a bad request gets a 400 that says why", async (t) => {
	const remote = await startServer(t, (_request, response) => response.end());
	const site = new Site(t, OPTIONS, {
		...FILES,
		"src/named.md": page({
			title: "Named",
			shareCard: { layers: ["title", "logo", "html"].map((name) => ({ name, fontSize: 20 })) },
		}),
		"private.png": await plain("red").png().toBuffer(),
	});
	const server = await site.serve();
	for (const [body, why, type] of [
		["{", /expected JSON/],
		["null", /expected an object/],
		[{ id: ID }, /expected application\/json/, "text/plain"],
		[{ id: "../private.png" }, /id: expected the URL of one of the site's cards/],
		[{ id: ID, baseImagePath: "private.png" }, /baseImagePath: not something that the editor can change/],
		[{ id: ID, texts: { image: "private.png" } }, /cannot choose a picture/],
		[{ id: ID, template: "photo", texts: { image: `${remote.origin}/a.png` } }, /cannot choose a picture/],
		[{ id: ID, template: { layers: [] } }, /template: expected a string/],
		[{ id: ID, template: "constructor" }, /template: expected one of/],
		[{ id: ID, theme: { font: "x" } }, /theme: expected one of/],
		[{ id: ID, layers: { title: { base: {}, markup: "<g/>" } } }, /markup: not something/],
		[{ id: ID, layers: { title: { base: { fontPath: "private.png" } } } }, /base.fontPath: not something/],
		[{ id: ID, layers: { title: { base: { path: "private.png" } } } }, /expected a well-formed path/],
		[
			{ id: ID, layers: { title: { base: {}, fontSize: 1e9 } } },
			/fontSize: expected a number from 1 to 1000/,
		],
		[{ id: ID, place: "private.png" }, /place: expected one of/],
		[{ id: ID, texts: { title: "x".repeat(100_001) } }, /limit of 100,000 characters/],
		[{ id: ID, texts: { title: "x".repeat(2 ** 21) } }, /limit of 1 MB/],
	]) {
		const response = await postEdit(server, body, type);
		t.is(response.status, 400, String(why));
		t.regex((await response.json()).error, why);
	}
	// Under a page's `shareCard`, these names would be options, and the texts their values.
	const texts = { logo: "private.png", html: `<img src="${remote.origin}/a.png">` };
	const { pastes, error } = await edited(server, { id: "/share-cards/named.jpg", texts });
	t.is(error, undefined);
	t.deepEqual(JSON.parse(`{ ${pastes[0].code.slice(0, -1)} }`).shareCard.texts, [
		"Named",
		...Object.values(texts),
	]);
	t.deepEqual(remote.requests, []);
	t.is((await fetch(`${server.preview}..%2Fserver.js`)).status, 404);
	t.is((await postEdit(server, { id: ID })).status, 200);
});

test("the dev server answers in the middle of a flush", async (t) => {
	// The first card prints a line, at which the test sends a request. The last card prints whether that was served.
	const code = `let served = false;
		config.setServerOptions({ middleware: [(request, response, next) => { served ||= request.url === "/ping"; next(); }] });
		config.addPlugin(shareCard, { ...${JSON.stringify(SMALL)}, onCard({ slug }) {
			if (slug === "n0") console.log("flush began");
			if (slug.startsWith("n") && !served) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
			if (slug === "n299") console.log("served:", served);
		} });`;
	const site = new Site(t, undefined, titledPages({ a: "A" }), code);
	const server = await site.serve();
	const rebuilt = server.rebuild({
		"src/a.njk": "{% for n in range(300) %}{{ 'A' | shareCard('n' + n) }}{% endfor %}",
	});
	await until(() => server.output.includes("flush began"));
	await fetch(`${server.origin}/ping`);
	t.regex(await rebuilt, /served: true/);
});

test("preview: false turns the preview off, and a build never contains it", async (t) => {
	const site = new Site(t, OPTIONS, FILES);
	await site.build();
	t.deepEqual(site.files("_site"), ["a/index.html", "share-cards/a.jpg"]);
	t.notRegex(site.text("_site/a/index.html"), /__share-cards/);
	site.configure({ ...OPTIONS, preview: false });
	t.is((await fetch((await site.serve()).preview)).status, 404);
});
