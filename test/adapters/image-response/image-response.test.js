import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { ImageResponse } from "eleventy-plugin-share-card/image-response";
import sharp from "sharp";
import { interFile, MONO, temporaryFile } from "../../support/files.js";
import { servePictures } from "../../support/handler.js";
import { h } from "../../support/html-cards.js";
import { rectangleFont } from "../../support/made-fonts.js";
import { assertColor, BLUE, inkOf, pixelsOf, plain, RED, WHITE } from "../../support/pixels.js";

const SMALL = { width: 300, height: 100 };
const bytesFor = async (element, options) =>
	Buffer.from(await new ImageResponse(element, { ...SMALL, ...options }).arrayBuffer());
const draw = async (element, options) => pixelsOf(await bytesFor(element, options));
const picture = (src) => h("img", { src, width: 50, height: 50 });

function catchWarnings(t) {
	const [lines, { warn }] = [[], console];
	console.warn = (line) => lines.push(line);
	t.teardown(() => Object.assign(console, { warn }));
	return lines;
}

function inDevelopment(t) {
	const { NODE_ENV } = process.env;
	process.env.NODE_ENV = "development";
	t.teardown(() => Object.assign(process.env, { NODE_ENV }));
}

test.serial(
	"an ImageResponse is a 1200×630 PNG that is cached for a year, except in development",
	async (t) => {
		const response = new ImageResponse(h("p", null, "A"));
		t.true(response instanceof Response);
		t.deepEqual(Object.fromEntries(response.headers), {
			"content-type": "image/png",
			"cache-control": "public, immutable, no-transform, max-age=31536000",
		});
		const metadata = await sharp(Buffer.from(await response.arrayBuffer())).metadata();
		t.like(metadata, { format: "png", width: 1200, height: 630 });
		inDevelopment(t);
		t.is(new ImageResponse("", SMALL).headers.get("cache-control"), "no-cache, no-store");
	},
);

test.serial("a route's status and headers replace the defaults, in any case and form", (t) => {
	const own = { "Cache-Control": "max-age=5" };
	for (const headers of [own, new Headers(own), Object.entries(own)]) {
		const response = new ImageResponse("", { ...SMALL, status: 404, statusText: "Gone", headers });
		t.like(response, { status: 404, statusText: "Gone" });
		t.deepEqual([...response.headers.values()], ["max-age=5", "image/png"]);
	}
});

test.serial(
	"each format is transparent where the element has no background, but JPEG is white",
	async (t) => {
		const element = h("div", { style: { width: 100, height: 100, background: "rgb(255 0 0 / 50%)" } });
		for (const format of ["png", "webp", "svg"]) {
			const rgba = await sharp(await bytesFor(element, { format }))
				.raw()
				.toBuffer();
			assertColor(t, [...rgba.subarray(40, 44)], [...RED, 128]);
			t.is(rgba.at(-1), 0, format);
		}
		const jpeg = new ImageResponse(element, { ...SMALL, format: "jpeg" });
		t.is(jpeg.headers.get("content-type"), "image/jpeg");
		assertColor(t, (await pixelsOf(Buffer.from(await jpeg.arrayBuffer()))).at(200, 50), WHITE);
	},
);

test.serial("an element is laid out as in Satori, where tw counts and className does not", async (t) => {
	const box = (props) => h("div", { style: { width: 50, height: 50, background: "red" }, ...props });
	t.like(inkOf(await draw(h("div", null, box(), box()))), { width: 100, height: 50 });
	t.like(inkOf(await draw(h("div", { tw: "flex-col" }, box(), box({ className: "hidden" })))), {
		width: 50,
		height: 100,
	});
});

test.serial(
	"fonts may be WOFF2 or TTF, as a Buffer or an ArrayBuffer, and each request gets its own",
	async (t) => {
		const widthIn = async (data) =>
			inkOf(await draw(h("div", { style: { fontSize: 40 } }, "iiiiii"), { fonts: [{ name: "Own", data }] }))
				.width;
		const mono = readFileSync(MONO);
		t.true((await widthIn(mono)) > 120);
		t.true((await widthIn(readFileSync(interFile("latin-400-normal.woff2")))) < 70);
		t.true((await widthIn(new Uint8Array(mono).buffer)) > 120);
	},
);

test.serial(
	"a route that brings a new font with each request draws with each font, and can use the first again",
	async (t) => {
		const letterIn = (subset) => {
			const data = rectangleFont(`Subset ${subset}`, { A: [1000, 0, 0, 500, 500] });
			return bytesFor("A", { width: 16, height: 16, fonts: [{ name: "Own", data }] });
		};
		const first = await letterIn(0);
		t.like(inkOf(await pixelsOf(first)), { width: 8, height: 8 });
		// That is more fonts than one engine holds.
		const others = await Promise.all(Array.from({ length: 505 }, (_, index) => letterIn(index + 1)));
		t.true([...others, await letterIn(0)].every((picture) => picture.equals(first)));
	},
);

test.serial(
	"a route gains right-to-left text, emoji and grid, with no download and no warning",
	async (t) => {
		const warnings = catchWarnings(t);
		const style = { display: "grid", gridTemplateColumns: "1fr 1fr", width: "100%", fontSize: 40 };
		const word = h("div", { dir: "rtl" }, h("span", { style: { color: "blue" } }, "של"), "ום");
		const pixels = await draw(h("div", { style }, word, h("div", null, "🟥")));
		const blue = inkOf(pixels, (red, _green, amount) => red < 50 && amount > 200);
		const black = inkOf(pixels, (...color) => Math.max(...color) < 50);
		t.true(black.right <= blue.left && blue.right > 140, "the first letters are at the right of their cell");
		t.true(Math.abs(inkOf(pixels, (red, green) => red > 200 && green < 80).left - 152) < 5);
		t.deepEqual(warnings, []);
	},
);

test.serial("an option that has no effect warns once, and an invalid one throws", async (t) => {
	const warnings = catchWarnings(t);
	await bytesFor("", { emoji: "twemoji", debug: false, width: "300", height: 99.6 });
	const options = {
		emoji: "noto",
		debug: true,
		embedFont: false,
		fonts: [{ name: "A", data: readFileSync(MONO), lang: "ja" }],
	};
	for (let round = 0; round < 2; round++) await bytesFor("", options);
	t.deepEqual(warnings.map((line) => /Warning: (\w+)/.exec(line)[1]).sort(), [
		"debug",
		"embedFont",
		"emoji",
		"fonts",
	]);
	t.throws(() => new ImageResponse("", { width: 1e5 }), { message: /^width: expected at most the limit/ });
	t.throws(() => new ImageResponse("", { fonts: [{ name: "A", data: "a.ttf" }] }), {
		message: /^fonts\[0\]\.data: expected the bytes/,
	});
	await t.throwsAsync(bytesFor("A", { fonts: [{ name: "A", data: Buffer.from("<html>") }] }), {
		message: /fonts\[0\]\.data/,
	});
});

test.serial("many warnings of one kind leave room for a warning of another kind", async (t) => {
	const warnings = catchWarnings(t);
	for (let index = 0; index < 12; index++)
		await bytesFor(h("div", { style: { marginLeft: 295, width: 200, flexShrink: 0 } }, `Text${index}`));
	t.is(warnings.length, 10);
	await bytesFor(h("div", { style: { zoom: 2 } }, "A"));
	t.regex(warnings[10], /zoom/);
});

test.serial("a picture is never a file of the server", async (t) => {
	const file = temporaryFile(t, "red.png", await plain("red").png().toBuffer());
	for (const element of [
		picture(file),
		picture(pathToFileURL(file)),
		h("div", { style: { backgroundImage: `url(${file})` } }),
	])
		await t.throwsAsync(bytesFor(element), {
			message: /^ImageResponse: expected a picture's whole URL or its bytes/,
		});
});

test.serial(
	"a picture on the server's own machine is refused, unless its host is allowed or in development",
	async (t) => {
		const [server, other] = [await servePictures(t), await servePictures(t)];
		const { host, port } = new URL(server.origin);
		for (const name of ["127.0.0.1", "localhost", "[::ffff:127.0.0.1]"])
			await t.throwsAsync(bytesFor(picture(`http://${name}:${port}/red.png`)), {
				message: /is not a public host/,
			});
		t.deepEqual(server.requests, []);

		const allowedHosts = [host];
		assertColor(t, (await draw(picture(`${server.origin}/red.png`), { allowedHosts })).at(9, 9), RED);
		for (const url of [`${other.origin}/red.png`, `${server.origin}/?to=${other.origin}/red.png`])
			await t.throwsAsync(bytesFor(picture(url), { allowedHosts }), { message: /is not in allowedHosts/ });
		t.deepEqual(other.requests, []);
		await t.throwsAsync(bytesFor(picture(`${server.origin}/red.png`)), { message: /is not a public host/ });

		inDevelopment(t);
		assertColor(t, (await draw(picture(`${other.origin}/blue.png`))).at(9, 9), BLUE);
	},
);

test.serial(
	"a picture that cannot be downloaded is left out with a warning, and the rest is drawn",
	async (t) => {
		const warnings = catchWarnings(t);
		const { origin } = await servePictures(t);
		const row = h("div", null, ...["404", "200", "red.png"].map((name) => picture(`${origin}/${name}`)));
		t.like(inkOf(await draw(row, { allowedHosts: new URL(origin).host })), { left: 100, width: 50 });
		t.is(warnings.length, 2);
		t.regex(warnings[0], /\/404" answered 404 .* It is left out\.$/);
	},
);
