import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import test from "ava";
import sharp from "sharp";
import { svgOf } from "../../support/costly.js";
import { MONO } from "../../support/files.js";
import {
	bytesOf,
	catchLog,
	DESIGN,
	refusalOf,
	SECRET,
	serveHandler,
	servePictures,
} from "../../support/handler.js";
import { assertColor, BLUE, blankPng, pixelsOf, plain, RED } from "../../support/pixels.js";
import { startServer } from "../../support/server.js";

const UNDRAWABLE = "400 image: it cannot be drawn. Check the file.";
const colorOf = async (reply) => (await pixelsOf(await bytesOf(reply))).at(340, 60);

test("a busy or broken upstream is a 502, with its cause in the log", async (t) => {
	const log = catchLog(t);
	const { origin } = await startServer(t, ({ url, socket }, response) => {
		if (url === "/busy") response.writeHead(429).end();
		else if (url === "/reset") socket.resetAndDestroy();
		else response.writeHead(200, { "content-length": 900 }).write("a", () => socket.destroy());
	});
	const { get } = await serveHandler(t, { secret: SECRET, siteUrl: origin, ...DESIGN });
	t.is(await refusalOf(get({ image: "/busy" })), "502 image: its server answered 429.");
	t.is(await refusalOf(get({ image: "/reset" })), "502 image: the connection to its server failed.");
	t.is(await refusalOf(get({ url: "/half" })), "502 url: the connection to its server failed.");
	t.regex(log[0], /\/busy" answered 429/);
	t.regex(log[1], /\/reset" could not be fetched \(.*ECONNRESET/);
	t.regex(log[2], /could not be fetched \(other side closed/);
});

test("a picture that would take too much memory is refused, also inside an SVG", async (t) => {
	const embedded = (bytes, type = "png") =>
		`<image href="data:image/${type};base64,${bytes.toString("base64")}"/>`;
	const [huge, large] = [blankPng(11_000), blankPng(8000)];
	const files = {
		"/alone.png": huge,
		"/inside.svg": svgOf(embedded(huge)),
		"/together.svg": svgOf(embedded(large).repeat(2)),
		"/nested.svg": svgOf(embedded(Buffer.from(svgOf(embedded(huge))), "svg+xml")),
		"/whole.svg": svgOf(embedded(large)),
		"/zipped.svg": gzipSync(svgOf(" ".repeat(70e6)), { level: 1 }),
		"/small.svg": svgOf(embedded(await plain("blue", 120, 120).png().toBuffer())),
	};
	t.is((await sharp(large).metadata()).width, 8000);
	const { origin } = await startServer(t, ({ url }, response) => response.end(files[url]));
	const { get } = await serveHandler(t, { secret: SECRET, siteUrl: origin, ...DESIGN });
	for (const image of Object.keys(files).slice(0, -1))
		t.is(await refusalOf(get({ image })), UNDRAWABLE, image);
	assertColor(t, await colorOf(get({ image: "/small.svg" })), BLUE);
});

test("a request cannot put a picture of its own into an inline SVG", async (t) => {
	const red = `data:image/png;base64,${(await plain("red", 8, 8).png().toBuffer()).toString("base64")}`;
	const image = (href) => `<image href="${href}" x="280" width="120" height="120"/>`;
	const liquid = `<svg width="400" height="120">${image(red)}${image("{{ title }}")}</svg>`;
	const { get } = await serveHandler(t, { secret: SECRET, imageWidth: 400, imageHeight: 120, liquid });
	assertColor(t, await colorOf(get({ title: "A" })), RED);
	t.is(await refusalOf(get({ title: `${red}AA` })), "400 title: expected an http(s) URL.");
});

test("downloads go through HTTP_PROXY and HTTPS_PROXY, except to this machine", async (t) => {
	catchLog(t);
	const [asked, blue] = [[], await plain("blue").png().toBuffer()];
	const proxy = createServer(({ url }, response) => asked.push(url) && response.end(blue))
		.on("connect", ({ url }, socket) => asked.push(url) && socket.end("HTTP/1.1 403 Forbidden\r\n\r\n"))
		.listen(0, "127.0.0.1");
	await once(proxy, "listening");
	const address = `127.0.0.1:${proxy.address().port}`;
	const before = process.env;
	process.env = { ...before, http_proxy: address, https_proxy: "", HTTPS_PROXY: `http://${address}` };
	t.teardown(() => {
		process.env = before;
		proxy.close().closeAllConnections();
	});

	const near = await servePictures(t);
	const { get } = await serveHandler(t, {
		secret: SECRET,
		allowedHosts: ["cdn.test", near.origin],
		...DESIGN,
	});
	assertColor(t, await colorOf(get({ image: "http://cdn.test/a.png" })), BLUE);
	t.regex(await refusalOf(get({ image: "https://cdn.test/a.png" })), /^502/);
	assertColor(t, await colorOf(get({ image: `${near.origin}/red.png` })), RED);
	t.deepEqual(asked, ["http://cdn.test/a.png", "cdn.test:443"]);
});

test("one card's downloads share a limit, both its pictures and the fonts of its look", async (t) => {
	const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(20 * 2 ** 20)]);
	const [picture, font] = [padded(await plain("blue").jpeg().toBuffer()), padded(readFileSync(MONO))];
	const { origin, requests } = await startServer(t, ({ url }, response) => {
		response.end(url.endsWith(".ttf") ? font : url.endsWith(".png") ? blankPng(3000 + url.length) : picture);
	});
	const liquid = '{% for src in photos %}<img src="{{ src }}">{% endfor %}';
	const { get } = await serveHandler(t, { secret: SECRET, siteUrl: origin, liquid });
	const files = (extension) => [1, 22, 333, 4444, 55555].map((name) => `/${name}.${extension}`);
	t.is(await refusalOf(get({ photos: files("jpg") })), "400 photos: it is over the limit for a download.");
	t.is(
		await refusalOf(get({ title: "A", "site.look": JSON.stringify({ theme: { fontPath: files("ttf") } }) })),
		"400 site.look: it is over the limit for a download.",
	);
	t.is(requests.length, 6);
	t.regex(await refusalOf(get({ photos: files("png") })), /^400 photos: it cannot be drawn/);
});
