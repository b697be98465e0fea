import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseXml } from "@rgrove/parse-xml";
import test from "ava";
import { temporaryFile, temporaryFolder } from "../../support/files.js";
import {
	bytesOf,
	catchLog,
	DESIGN,
	refusalOf,
	SECRET,
	serveHandler,
	servePictures,
} from "../../support/handler.js";
import { assertColor, BLUE, inkOf, isNear, pixelsOf, plain, RED } from "../../support/pixels.js";
import { startServer } from "../../support/server.js";

const SMALL = { imageWidth: 400, imageHeight: 120 };
/** Each makes a picture of a request's `image`, in its own way. */
const DESIGNS = {
	"an image layer": DESIGN,
	"a template": { template: "photo" },
	"an <img>": { ...SMALL, liquid: '<img src="{{ image }}" style="width: 100%">' },
	"a filtered text": { ...SMALL, liquid: '<img src="{{ image | strip | append: "" }}" style="width: 100%">' },
	"a CSS url()": { ...SMALL, liquid: '<body style="height: 120px; background: url({{ image }})">' },
	"an HTML function": { ...SMALL, html: ({ texts }) => `<img src="${texts.image}" style="width: 100%">` },
};
const colorAtRight = async (reply) => {
	const pixels = await pixelsOf(await bytesOf(reply));
	return pixels.at(pixels.width - 60, 60);
};

for (const [name, design] of Object.entries(DESIGNS)) {
	test(`through ${name}, a request reaches allowed hosts, and no other host or file`, async (t) => {
		const [allowed, other] = [await servePictures(t), await servePictures(t)];
		const file = temporaryFile(t, "private.png", await plain("red").png().toBuffer());
		const { get } = await serveHandler(t, { secret: SECRET, allowedHosts: allowed.origin, ...design });
		// Every address below holds this title, which must not get the blame.
		const ask = (image) => get({ title: "e", image });
		assertColor(t, await colorAtRight(ask(`${allowed.origin}/blue.png`)), BLUE);
		assertColor(t, await colorAtRight(ask(`${allowed.origin}/?to=/red.png`)), RED);

		const embedded = `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg"><image href="${file}"/></svg>`)}`;
		for (const image of [
			file,
			path.relative("", file),
			pathToFileURL(file).href,
			`${file}.missing`,
			String.raw`C:\Users\RUNNER~1\AppData\private.png`,
			embedded,
		])
			t.is(await refusalOf(ask(image)), "400 image: expected an http(s) URL.", image);
		t.regex(
			await refusalOf(ask(`${other.origin}/red.png`)),
			/^400 image: the host .* is not in allowedHosts/,
		);
		t.regex(
			await refusalOf(ask(`${allowed.origin}/?to=${other.origin}/red.png`)),
			/^400 image: it redirects/,
		);
		t.regex(await refusalOf(ask(`${allowed.origin}/?to=${pathToFileURL(file)}`)), /^400 image: it redirects/);
		t.deepEqual(other.requests, []);
	});
}

test("a path in a request is one on the site, even if a file has that name", async (t) => {
	const site = await servePictures(t);
	const file = temporaryFile(t, "blue.png", await plain("red").png().toBuffer());
	for (const design of Object.values(DESIGNS)) {
		const { get } = await serveHandler(t, { secret: SECRET, siteUrl: site.origin, ...design });
		assertColor(t, await colorAtRight(get({ title: "A", image: pathToFileURL(file).pathname })), BLUE);
	}
});

test("a text cannot pick a file by being part of its name, while the design's own files are drawn", async (t) => {
	const file = temporaryFile(t, "own.png", await plain("blue").png().toBuffer());
	writeFileSync(path.join(path.dirname(file), "private.png"), await plain("red").png().toBuffer());
	const liquid = `<img src="${file}" style="width: 100%">{% if title != "A" %}<img src="${path.dirname(file)}/{{ title }}.png">{% endif %}`;
	const { get } = await serveHandler(t, { secret: SECRET, ...SMALL, liquid });
	assertColor(t, await colorAtRight(get({ title: "A" })), BLUE);
	t.is(await refusalOf(get({ title: "private" })), "400 title: expected an http(s) URL.");
});

test("an SVG from an allowed host brings in no file and no other host", async (t) => {
	const other = await servePictures(t);
	const file = temporaryFile(t, "private.png", await plain("red").png().toBuffer());
	const links = [file, pathToFileURL(file), `${other.origin}/red.png`];
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="120" height="120"><rect width="120" height="120" fill="blue"/>${links.map((href) => `<image href="${href}" width="120" height="120"/>`).join("")}</svg>`;
	const allowed = await startServer(t, (_request, response) => response.end(svg));
	for (const design of [DESIGN, DESIGNS["an <img>"]]) {
		const { get } = await serveHandler(t, { secret: SECRET, allowedHosts: allowed.origin, ...design });
		assertColor(t, await colorAtRight(get({ title: "A", image: `${allowed.origin}/a.svg` })), BLUE);
	}
	t.deepEqual(other.requests, []);
});

test("a text reaches no header, and stays text in HTML and SVG", async (t) => {
	const other = await servePictures(t);
	const title = `marker\r\nx-marker: 1</text></title><script>1</script>"><img src="${other.origin}/red.png"><style>*{background:red}</style>{{ 1 }}`;
	for (const design of [{}, { ...SMALL, liquid: '<p title="{{ title }}">{{ title | raw }}</p>' }]) {
		const { urlOf, get } = await serveHandler(t, { secret: SECRET, ...design });
		const svg = await fetch(urlOf({ title }, "/marker.svg"));
		const refused = await get({ [title]: "a", theme: title });
		t.notRegex(JSON.stringify([...svg.headers, ...refused.headers]), /marker/);
		t.regex(await refusalOf(refused), /^400/);
		t.regex(svg.headers.get("content-security-policy"), /default-src 'none'/);
		const markup = await svg.text();
		t.notThrows(() => parseXml(markup));
		t.notRegex(markup, /<script|<img/);
		const pixels = await pixelsOf(await bytesOf(get({ title })));
		t.truthy(inkOf(pixels));
		t.falsy(inkOf(pixels, (...color) => isNear(color, RED)));
	}
	t.deepEqual(other.requests, []);
});

test("a failed download is a 400 or a 502, and is tried again", async (t) => {
	catchLog(t);
	const picture = await plain("blue").png().toBuffer();
	const answers = [[404], [500], [200, "<html>"], [200, picture.subarray(0, 100)], [200, picture]];
	const { origin } = await startServer(t, (_request, response) => {
		const [status, body] = answers.shift();
		response.writeHead(status).end(body);
	});
	const { get } = await serveHandler(t, { secret: SECRET, allowedHosts: origin, ...DESIGN });
	const ask = () => get({ image: `${origin}/a.png` });
	t.is(await refusalOf(ask()), "400 image: its server answered 404.");
	t.is(await refusalOf(ask()), "502 image: its server answered 500.");
	t.is(await refusalOf(ask()), "400 image: it cannot be drawn. Check the file.");
	t.is(await refusalOf(ask()), "400 image: it cannot be drawn. Check the file.");
	assertColor(t, await colorAtRight(ask()), BLUE);
});

test.serial(
	"the server's own fault is logged with its path, answered without the path, and not cached",
	async (t) => {
		const log = catchLog(t);
		const baseImagePath = path.join(temporaryFolder(t), "base.png");
		const onCard = () => Promise.reject(new Error("no counter"));
		const { get } = await serveHandler(t, { secret: SECRET, ...DESIGN, baseImagePath, onCard });
		t.is(await refusalOf(get({ title: "A" })), "500 The card could not be drawn. The server's log says why.");
		t.true(log[0].includes(baseImagePath));

		writeFileSync(baseImagePath, await plain("blue").png().toBuffer());
		assertColor(t, await colorAtRight(get({ title: "A" })), BLUE);
		t.regex(log[1], /onCard threw.*no counter/);

		const { origin } = await serveHandler(t, { card: () => Promise.reject(new Error("password")) });
		t.notRegex(await refusalOf(fetch(origin)), /password/);
		t.regex(log[2], /password/);
	},
);

test("a card cannot show another card from the same handler", async (t) => {
	const { origin } = await serveHandler(t, {
		unsigned: true,
		...DESIGN,
		allowedHosts: "127.0.0.1",
		concurrency: 1,
	});
	const image = encodeURIComponent(`${origin}/card.png?title=B`);
	t.is(await refusalOf(fetch(`${origin}/card.png?image=${image}`)), "400 image: its server answered 400.");
});
