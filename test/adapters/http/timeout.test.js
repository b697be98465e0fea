import { once } from "node:events";
import test from "ava";
import { SLOW_SVG, watchChildren } from "../../support/costly.js";
import {
	bytesOf,
	catchLog,
	DESIGN,
	refusalOf,
	SECRET,
	serveHandler,
	servePictures,
} from "../../support/handler.js";
import { startServer } from "../../support/server.js";
import { until } from "../../support/site.js";

const TOO_LONG = "503 The card took too long. Try again shortly.";
const never = () => new Promise(() => {});

/** A busy machine may need longer than a test's timeout even for a plain card, so it may try again. */
const untilDrawn = (get) => until(async () => (await get({ title: "Plain" })).status === 200);

for (const [name, design] of Object.entries({
	"an image layer": DESIGN,
	HTML: { imageWidth: 400, imageHeight: 120, liquid: '<img src="{{ image }}">{{ title }}' },
})) {
	test(`slow SVGs in ${name} get a 503, their processes are killed, and their slots come free`, async (t) => {
		const [log, children] = [catchLog(t), watchChildren(t)];
		const site = await startServer(t, ({ url }, response) => response.end(`${SLOW_SVG}<!--${url}-->`));
		const options = { secret: SECRET, siteUrl: site.origin, concurrency: 2, timeout: 700 };
		const { get, origin } = await serveHandler(t, { ...options, ...design });
		// Five are more than there are subprocesses, so at least one is started here.
		const replies = await Promise.all([1, 2, 3, 4, 5].map((index) => get({ image: `/${index}.svg` })));
		t.is(replies[0].headers.get("retry-after"), "1");
		t.deepEqual(await Promise.all(replies.map(refusalOf)), Array(5).fill(TOO_LONG));
		t.regex(log[0], /longer than the timeout of 700 ms/);
		t.not(children.length, 0);
		await until(() => children.every(({ signalCode }) => signalCode === "SIGKILL"));
		await untilDrawn(get);
		t.is((await fetch(`${origin}/health`)).status, 200);
	});
}

test("the timeout ends a download, of a picture, a stylesheet or a page", async (t) => {
	catchLog(t);
	const closed = [];
	const site = await startServer(t, ({ socket }) => closed.push(once(socket, "close")));
	const options = { secret: SECRET, siteUrl: site.origin, timeout: 300 };
	const layers = await serveHandler(t, { ...options, ...DESIGN });
	const html = await serveHandler(t, { ...options, liquid: '<link rel="stylesheet" href="{{ title }}">' });
	for (const [{ get }, query] of [
		[layers, { image: "/a.png" }],
		[layers, { url: "/a/" }],
		[html, { title: `${site.origin}/a.css` }],
	]) {
		const before = closed.length;
		await until(async () => t.is(await refusalOf(get(query)), TOO_LONG) && closed.length > before);
	}
	await Promise.all(closed);
});

test("a function of the site that never answers gets a 503, and frees its slot", async (t) => {
	catchLog(t);
	const options = { concurrency: 1, maxWaiting: 0, timeout: 200, imageWidth: 400, imageHeight: 120 };
	for (const design of [
		{ html: ({ texts }) => (texts.title === "Plain" ? "A" : never()) },
		{ card: ({ url }) => (url.searchParams.get("title") === "Plain" ? "A" : never()) },
	]) {
		const { get } = await serveHandler(t, { secret: SECRET, ...options, ...design });
		t.is(await refusalOf(get({ title: "Stuck" })), TOO_LONG);
		await untilDrawn(get);
	}
});

test("the timeout stops a moving card between its frames", async (t) => {
	catchLog(t);
	let frames = 0;
	const markup = ({ time }) => `<circle id="${frames++ && ""}" cx="${time / 50}" r="600"/>`;
	const layers = [...DESIGN.layers, { type: "svg", markup }];
	const options = { secret: SECRET, layers, animation: { duration: 60_000, fps: 30 }, timeout: 300 };
	const { urlOf, get } = await serveHandler(t, options);
	t.is(await refusalOf(fetch(urlOf({ title: "A" }, "/card.gif"))), TOO_LONG);
	const [atTimeout, drawn] = [frames, untilDrawn(get)];
	await drawn;
	t.true(frames - atTimeout < 10, `${frames - atTimeout} more frames`);
});

test("by default a card has 10 s, and one that moves has 60 s", async (t) => {
	const log = catchLog(t);
	const { setTimeout } = globalThis;
	globalThis.setTimeout = (call, ms, ...rest) => setTimeout(call, rest[0] >= 10_000 ? 50 : ms, ...rest);
	t.teardown(() => Object.assign(globalThis, { setTimeout }));
	const { urlOf } = await serveHandler(t, {
		secret: SECRET,
		html: never,
		animation: true,
		timeout: undefined,
	});
	for (const path of ["/card.jpg", "/card.gif"])
		t.is(await refusalOf(fetch(urlOf({ title: "A" }, path))), TOO_LONG);
	t.deepEqual(log.join().match(/\d+ ms/g), ["10000 ms", "60000 ms"]);
});

test("/health is a 503 while no slot has come free for longer than the timeout", async (t) => {
	const pictures = await servePictures(t);
	const options = { secret: SECRET, ...DESIGN, allowedHosts: pictures.origin, concurrency: 1 };
	const { urlOf, origin } = await serveHandler(t, {
		...options,
		animation: { duration: 100 },
		timeout: undefined,
	});
	const reply = fetch(urlOf({ image: `${pictures.origin}/held/red.png` }, "/card.gif"));
	await until(() => pictures.requests.length > 0);
	t.is((await fetch(`${origin}/health`)).status, 200);

	const now = performance.now.bind(performance);
	performance.now = () => now() + 11_000;
	t.teardown(() => delete performance.now);
	t.regex(await refusalOf(fetch(`${origin}/health`)), /^503/);
	pictures.release();
	await bytesOf(reply);
	t.is((await fetch(`${origin}/health`)).status, 200);
});
