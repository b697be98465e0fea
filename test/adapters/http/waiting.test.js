import test from "ava";
import { bytesOf, DESIGN, refusalOf, SECRET, serveHandler, servePictures } from "../../support/handler.js";
import { until } from "../../support/site.js";

/** A card with a held picture keeps its slot until `release`. */
async function start(t, options) {
	const pictures = await servePictures(t);
	const server = await serveHandler(t, {
		secret: SECRET,
		...DESIGN,
		allowedHosts: pictures.origin,
		...options,
	});
	/** Resolves once the handler has the request, which is before it answers a later one. */
	async function send(name, init) {
		const before = server.requests.length;
		const reply = server.get({ title: name, image: `${pictures.origin}/held/${name}/red.png` }, init);
		reply.catch(() => {});
		await until(() => server.requests.length > before);
		await fetch(`${server.origin}/health`);
		return { reply };
	}
	return { ...server, pictures, send };
}

test("equal requests in flight share one drawing, and take no place in the queue", async (t) => {
	const { send, pictures, events } = await start(t, { concurrency: 1, maxWaiting: 0, maxCacheBytes: 0 });
	const sent = [];
	while (sent.length < 10) sent.push(await send("a"));
	pictures.release();
	const [first, ...others] = await Promise.all(sent.map(({ reply }) => bytesOf(reply)));
	t.true(others.every((card) => card.equals(first)));
	t.is(pictures.requests.length, 1);
	t.is(events.filter(({ cached }) => !cached).length, 1);
});

test("a request past maxWaiting gets a 503, while /health and finished cards still answer", async (t) => {
	const { send, get, origin, pictures } = await start(t, { concurrency: 1, maxWaiting: 2 });
	await bytesOf(get({ title: "Finished" }));
	const sent = [await send("a"), await send("b"), await send("c")];
	const refused = await get({ title: "New" });
	t.is(refused.headers.get("retry-after"), "1");
	t.regex(await refusalOf(refused), /^503/);
	t.is((await fetch(`${origin}/health`)).status, 200);
	t.is((await get({ title: "Finished" })).status, 200);

	pictures.release();
	await Promise.all(sent.map(({ reply }) => bytesOf(reply)));
	t.is((await get({ title: "New" })).status, 200);
});

test("an aborted request leaves the queue, unless another request wants its card", async (t) => {
	const { send, pictures } = await start(t, { concurrency: 1, maxWaiting: 2 });
	const leaving = new AbortController();
	const kept = [await send("first")];
	await send("dropped", { signal: leaving.signal });
	await send("shared", { signal: leaving.signal });
	kept.push(await send("shared"));
	leaving.abort();

	// A request that finds a place gets no answer for now.
	await until(async () => {
		const last = await send("last");
		return !(await Promise.race([last.reply, send("first").then(() => undefined)])) && kept.push(last);
	});
	pictures.release();
	await Promise.all(kept.map(({ reply }) => bytesOf(reply)));
	t.deepEqual(
		pictures.requests.map((url) => url.split("/")[2]),
		["first", "shared", "last"],
	);
});

test("calls of the card function are limited too", async (t) => {
	const lookups = [];
	const card = () => new Promise((resolve) => lookups.push(resolve));
	const { origin } = await serveHandler(t, { card, ...DESIGN, concurrency: 1, maxWaiting: 1 });
	const replies = ["a", "b"].map((name) => fetch(`${origin}/${name}`));
	await until(() => lookups.length === 2);
	t.regex(await refusalOf(fetch(`${origin}/c`)), /^503/);
	for (const resolve of lookups) resolve("A");
	await Promise.all(replies.map(bytesOf));
});

test("finished cards are kept up to maxCacheBytes, and the least recently used go first", async (t) => {
	const { get, events } = await serveHandler(t, { secret: SECRET, ...DESIGN, maxCacheBytes: 30_000 });
	const isCached = async (title) => (await bytesOf(get({ title }))) && events.at(-1).cached;
	await isCached("Old");
	await isCached("Popular");
	for (let index = 0; index < 30; index++) {
		t.false(await isCached(`Card ${index}`));
		t.true(await isCached("Popular"));
	}
	t.false(await isCached("Old"));
});
