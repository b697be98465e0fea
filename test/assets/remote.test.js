import test from "ava";
import { download } from "../../compiled/assets/download.js";
import { assertColor, halves, pixelsOf, plain, RED } from "../support/pixels.js";
import { startServer } from "../support/server.js";
import { Site, SMALL } from "../support/site.js";

const DESIGN = { ...SMALL, layers: [{ type: "image" }, { fontSize: 20, x: 50 }] };
const cardWith = (url, slug) => `{{ ["${url}", "${slug}"] | shareCard("${slug}") }}`;

test("a remote picture is fetched once, and later builds draw with it from disk", async (t) => {
	const png = await plain("red").png().toBuffer();
	const { origin, requests } = await startServer(t, (_request, response) => response.end(png));
	const site = new Site(t, DESIGN, {
		"src/a.njk": cardWith(`${origin}/a.png`, "a") + cardWith(`${origin}/a.png`, "b"),
	});
	await site.build();
	site.write({ "src/a.njk": cardWith(`${origin}/a.png`, "c") });
	t.deepEqual((await site.buildInNewProcess()).counts, { drawn: 1, cached: 0 });
	t.deepEqual(requests, ["/a.png"]);
	assertColor(t, (await pixelsOf(site.card("c"))).at(5, 5), RED);
});

test("a 404, an HTML page and an over-long reply name the URL and the card, and are not kept", async (t) => {
	const answers = {
		"/missing": (response) => response.writeHead(404).end(),
		"/page": (response) => response.end("<!doctype html><title>Sign in</title>"),
		"/declared": (response) => response.writeHead(200, { "content-length": 30 * 2 ** 20 }).write("x"),
		"/streamed": (response) => response.write(Buffer.alloc(26 * 2 ** 20)),
	};
	const png = await plain("red").png().toBuffer();
	let isMended = false;
	const { origin } = await startServer(t, ({ url }, response) =>
		isMended ? response.end(png) : answers[url](response),
	);
	const site = new Site(t, DESIGN, {
		"src/a.njk": Object.keys(answers)
			.map((url) => cardWith(origin + url, url.slice(1)))
			.join(""),
	});
	const { code, output } = await site.tryBuild();
	t.is(code, 1);
	const tooLong = "is over the download limit of 25 MB";
	for (const [slug, cause] of Object.entries({
		missing: "answered 404",
		page: "is an HTML page",
		declared: tooLong,
		streamed: tooLong,
	})) {
		t.true(output.includes(`card "${slug}": layers[0]: "${origin}/${slug}" ${cause}`), output);
	}
	isMended = true;
	t.deepEqual((await site.build()).counts, { drawn: 4, cached: 0 });
});

test("a server that stalls, before or during its reply, times out", async (t) => {
	const { origin } = await startServer(t, ({ url }, response) => url === "/during" && response.write("x"));
	for (const url of [`${origin}/before`, `${origin}/during`]) {
		await t.throwsAsync(download(url, url, { seconds: 0.2 }), { message: new RegExp(`^${url} timed out`) });
	}
});

test("a download that was cut off is not kept, and a URL may leave out its scheme", async (t) => {
	const jpeg = await halves(800, 800).jpeg().toBuffer();
	let length = jpeg.length / 2;
	const { origin } = await startServer(t, (_request, response) => response.end(jpeg.subarray(0, length)));
	const site = new Site(t, DESIGN, { "src/a.njk": cardWith(`${origin.replace("http:", "")}/a.jpg`, "a") });
	t.regex((await site.tryBuild()).output, /a\.jpg" is damaged/);
	length = jpeg.length;
	await site.build();
	assertColor(t, (await pixelsOf(site.card("a"))).at(5, 5), RED);
});
