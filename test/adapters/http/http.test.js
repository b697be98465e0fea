import { createHmac } from "node:crypto";
import { writeFileSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { createHandler, signCardUrl } from "eleventy-plugin-share-card/handler";
import sharp from "sharp";
import { temporaryFile } from "../../support/files.js";
import { bytesOf, DESIGN, refusalOf, SECRET, serveHandler, withFile } from "../../support/handler.js";
import { assertColor, BLUE, pixelsOf, plain } from "../../support/pixels.js";
import { Site, until } from "../../support/site.js";

const SIGNED = { secret: SECRET, ...DESIGN };
const hmac = (body) => createHmac("sha256", SECRET).update(body).digest("hex");
const post = (origin, body, signature = hmac(body)) =>
	fetch(`${origin}/card.png`, { method: "POST", body, headers: { "x-signature": signature } });

const TEXTS = {
	title: "Łódź &amp; <em>more</em> 🚀 → مرحبا",
	description: "A + b = 100%",
	author: "Field Notes",
	tags: ["one", "two"],
};
for (const [name, design] of Object.entries({
	"a template": { theme: "dark", siteName: "Site", lang: "pl" },
	layers: { ...DESIGN, scale: 2, jpegQuality: 70 },
	HTML: {
		liquid:
			'<h1 class="text-6xl">{{ title }}</h1>{% for tag in tags %}<b>{{ tag }}</b>{% endfor %}{{ date }}',
	},
})) {
	test(`with ${name}, each format has the bytes that a build writes`, async (t) => {
		const formats = { jpeg: "jpg", png: "png", webp: "webp", svg: "svg" };
		const texts = name === "layers" ? { title: TEXTS.title } : { ...TEXTS, date: new Date("2026-03-04") };
		const site = new Site(t, withFile(t, design), {
			"src/a.11ty.js": `const texts = ${JSON.stringify(texts)};
				export default function () {
					const card = (format) => this.shareCard({ ...texts, date: texts.date && new Date(texts.date) }, "a", { format });
					return ${JSON.stringify(Object.keys(formats))}.map(card).join(" ");
				}`,
		});
		await site.build();
		const files = site.text("_site/a/index.html").split(" ");
		const { urlOf } = await serveHandler(t, { secret: SECRET, ...design });
		for (const [index, [format, extension]] of Object.entries(formats).entries()) {
			const response = await fetch(urlOf(texts, `/og/card.${extension}`));
			t.regex(response.headers.get("content-type"), new RegExp(`^image/${format}`));
			t.true((await bytesOf(response)).equals(site.bytes(`_site${files[index]}`)), format);
		}
	});
}

test("a card has its length, lifetime and ETag, and answers HEAD and If-None-Match", async (t) => {
	const { get, events } = await serveHandler(t, { ...SIGNED, maxAge: 60 });
	const response = await get({ title: "A" });
	const { length } = await bytesOf(response);
	const etag = response.headers.get("etag");
	const headers = { etag, "cache-control": "public, max-age=60, s-maxage=60" };
	const head = await get({ title: "A" }, { method: "HEAD" });
	t.like(Object.fromEntries(head.headers), {
		...headers,
		"content-length": `${length}`,
		"content-type": "image/png",
	});
	t.is(await head.text(), "");

	for (const known of [etag, `"other", W/${etag}`, "*"]) {
		const again = await get({ title: "A" }, { headers: { "if-none-match": known } });
		t.is(again.status, 304);
		t.like(Object.fromEntries(again.headers), headers);
	}
	t.is((await get({ title: "B" }, { headers: { "if-none-match": etag } })).status, 200);
	t.like(events, [{ cached: false, bytes: length, warnings: [] }, { cached: true }]);
});

test("two handlers with the same design agree on an ETag, which changes with the design and its files", async (t) => {
	const baseImagePath = temporaryFile(t, "base.png", await plain("red").png().toBuffer());
	const start = async (more) => (await serveHandler(t, { ...SIGNED, baseImagePath, ...more })).get;
	const etagOf = async (get) => (await get({ title: "A" })).headers.get("etag");
	const get = await start();
	const etag = await etagOf(get);
	t.is(await etagOf(await start()), etag);
	t.not(await etagOf(await start({ layers: [{ name: "title", fontSize: 33 }] })), etag);

	writeFileSync(baseImagePath, await plain("blue").png().toBuffer());
	await until(async () => (await etagOf(get)) !== etag);
	assertColor(t, (await pixelsOf(await bytesOf(get({ title: "A" })))).at(399, 119), BLUE);
});

test("a signature survives reordering, re-encoding and tracking parameters, but no other change", async (t) => {
	const { origin, urlOf, events } = await serveHandler(t, { ...SIGNED, secret: ["new", SECRET] });
	const sig = new URL(urlOf({ title: "A b", theme: "dark" })).searchParams.get("sig");
	const ask = (query) => fetch(`${origin}/card.png?${query}`);
	for (const query of [
		"title=A+b&theme=dark&sig=&x",
		`title=A+c&theme=dark&sig=${sig}`,
		`title=A+b&sig=${sig}`,
		`title=A+b&theme=dark&title=c&sig=${sig}`,
		`title=A+b&theme=dark&sig=${"é".repeat(64)}`,
		"theme=no-such-theme",
	])
		t.is(await refusalOf(ask(query)), "403 sig: the signature is missing or wrong.", query);
	t.deepEqual(events, []);
	t.is((await ask(`sig=${sig}&theme=%64ark&fbclid=1&title=A+b&utm_source=x&gclid=2`)).status, 200);
	t.is((await fetch(signCardUrl(`${origin}/card`, { title: "A" }, "new"))).status, 200);
});

test("a POST takes the query as JSON, with the signature of its body", async (t) => {
	const { origin, get } = await serveHandler(t, { secret: SECRET });
	const query = { title: "A", tags: ["b", 2], theme: "dark", description: null };
	const body = JSON.stringify(query, null, 1);
	const card = await bytesOf(get(query));
	t.true(card.equals(await bytesOf(post(origin, body))));
	t.true(card.equals(await bytesOf(post(origin, `\ufeff${body}`))));
	t.regex(await refusalOf(post(origin, body, hmac("{}"))), /^403 X-Signature/);
	for (const wrong of ["", "{", "[]", '"A"'])
		t.is(await refusalOf(post(origin, wrong)), "400 body: expected a JSON object.");
	t.regex(await refusalOf(post(origin, '{"title":{"a":1}}')), /^400 "title": expected a text/);
	t.regex(
		await refusalOf(post(origin, JSON.stringify({ title: "a".repeat(100_001) }))),
		/^400 .*over the limit/,
	);
});

test("a wrong method, path or size is refused", async (t) => {
	const { origin, urlOf, get } = await serveHandler(t, SIGNED);
	const put = await get({ title: "A" }, { method: "PUT" });
	t.is(put.headers.get("allow"), "GET, HEAD, POST");
	t.regex(await refusalOf(put), /^405/);
	t.regex(await refusalOf(fetch(urlOf({ title: "A" }, "/card.bmp"))), /^404/);
	t.regex(await refusalOf(fetch(`${origin}/card?title=${"a".repeat(8200)}`)), /^414 .* 8 KB/);

	const body = " ".repeat(256 * 1024 + 1);
	t.regex(await refusalOf(post(origin, body)), /^413 .* 256 KB/);
	const values = JSON.stringify({ tags: Array(1001).fill("a") });
	t.is(await refusalOf(post(origin, values)), "413 body: over the limit of 1,000 values.");
	const streamed = { method: "POST", body: new Blob([body]).stream(), duplex: "half" };
	t.regex(await refusalOf(fetch(`${origin}/card`, streamed)), /^413/);
	t.is(await (await fetch(`${origin}/og/health`)).text(), "ok\n");
});

test("a 400 names the parameter", async (t) => {
	const { origin } = await serveHandler(t, {
		unsigned: true,
		...DESIGN,
		layers: [...DESIGN.layers, { type: "qr", name: "code", size: 50 }],
	});
	const answers = {
		"title=A&theme=drak": /^400 theme: expected one of "light", "dark", "site"\. Did you mean "dark"/,
		"title=A&theme=dark&theme=light": /^400 theme: expected one value, got 2/,
		"title=A&size=9000x9000": /^400 size: expected one of "og"/,
		"title=A&template=card.liquid": /^400 template: expected one of "default"/,
		"title=A&lang=zzz": /^400 lang: /,
		"titel=A": /^400 "titel": no layer has this name\. Did you mean "title"/,
		"title=A&__proto__=b": /^400 "__proto__": /,
		"title=A&baseImagePath=a.png": /^400 baseImagePath: a request cannot set this option/,
		"title=A&html=b": /^400 html: a request cannot set/,
		"title=A&texts=b": /^400 texts: /,
		"title=": /^400 title: the card has no text/,
		[`code=${"a".repeat(5000)}`]: /^400 code: it does not fit in a QR code/,
	};
	for (const [query, answer] of Object.entries(answers))
		t.regex(await refusalOf(fetch(`${origin}/card?${query}`)), answer);
});

test("a query picks among templates, themes, sizes and languages, and fills layers by position", async (t) => {
	const templates = { own: { ...DESIGN, layers: [{ fontSize: 20 }, { fontSize: 20, y: 50 }] } };
	const { get } = await serveHandler(t, { secret: SECRET, templates });
	const renderer = createRenderer({ templates, format: "png" });
	const date = new Date("2026-05-06");
	for (const [query, texts, overrides] of [
		[
			{ title: "A", date },
			{ title: "A", date },
			{ template: "minimal", theme: "dark", size: "square", lang: "de" },
		],
		[{ texts: ["", "B"] }, ["", "B"], { template: "own" }],
		[{ title: "A", description: "B" }, ["A", "B"], { template: "own" }],
	]) {
		const { data } = await renderer.render(texts, overrides);
		t.true(data.equals(await bytesOf(get({ ...query, ...overrides }))), JSON.stringify(query));
	}
});

test("size=auto goes by the crawler, from a table that can be replaced", async (t) => {
	const sizeFor = async (options, agent) => {
		const { get } = await serveHandler(t, { secret: SECRET, ...options });
		const response = await get({ title: "A", size: "auto" }, { headers: { "user-agent": agent } });
		t.is(response.headers.get("vary"), "User-Agent");
		const { width, height } = await sharp(await bytesOf(response)).metadata();
		return `${width}×${height}`;
	};
	t.is(await sizeFor({}, "Mozilla/5.0 (compatible; Pinterestbot/1.0)"), "1080×1350");
	t.is(await sizeFor({}, "WhatsApp/2.22.20.72 A"), "1200×1200");
	t.is(await sizeFor({}, "WhatsApp/2"), "1200×630", "that is Signal");
	t.is(await sizeFor({ crawlerSizes: { Signal: "tall" } }, "WhatsApp/2"), "630×1200");
	t.is(await sizeFor({}, "Twitterbot/1.0"), "1200×630");
	t.is(await sizeFor({ crawlerSizes: { twitter: "tall" } }, "Twitterbot/1.0"), "630×1200");
});

test("the card function draws from the site's own data, and null is a 404", async (t) => {
	const image = temporaryFile(t, "a.png", await plain("blue").png().toBuffer());
	const posts = {
		"/a.png": { title: "A" },
		"/b.png": { texts: { title: "B", image }, overrides: { scale: 2 } },
	};
	const card = async ({ url, request }) =>
		request.method === "POST" ? request.json() : (posts[url.pathname] ?? null);
	const { origin } = await serveHandler(t, { card, ...DESIGN });
	const { data } = await createRenderer({ ...DESIGN, format: "png" }).render({ title: "A" });
	t.true(data.equals(await bytesOf(fetch(`${origin}/a.png?title=Other`))));
	t.true(data.equals(await bytesOf(post(origin, '{"title":"A"}'))));
	assertColor(t, (await pixelsOf(await bytesOf(fetch(`${origin}/b.png`)))).at(790, 230), BLUE);
	t.regex(await refusalOf(fetch(`${origin}/c.png`)), /^404/);

	posts["/a.png"] = { title: "Changed" };
	t.false(data.equals(await bytesOf(fetch(`${origin}/a.png`))));
});

test("a handler that anyone could use by accident is refused", (t) => {
	t.throws(() => createHandler({}), { message: /Set secret .* card .* unsigned: true/ });
	t.throws(() => createHandler(), { message: /Set secret/ });
	for (const secret of [undefined, "", []])
		t.throws(() => createHandler({ secret, card: () => null }), { message: /environment variable/ });
	t.throws(() => createHandler({ unsigned: true, allowedHosts: ["*"] }), { message: /^allowedHosts/ });
	t.throws(() => createHandler({ unsigned: true, layers: [{ fontSize: "big" }] }), {
		message: /^layers\[0\]\.fontSize/,
	});
});
