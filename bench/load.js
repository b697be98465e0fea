// Measures the servers of servers.js, on loopback.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { post, SECRET, WORK } from "./card.js";
import { inCheckout } from "./checkout.js";
import { checkCards } from "./measure.js";

const { signCardUrl } = await import(inCheckout("dist/handler.js"));

const CONNECTIONS = 16;
const SAMPLES = 5;
const SAMPLE = path.join(WORK, "served/_site/cards/0.jpg");

function pathOf(index) {
	const { title, summary } = post(index);
	return signCardUrl("/card.jpg", [title, summary], SECRET);
}

async function withServer(name, measure) {
	const started = performance.now();
	const child = fork(new URL("servers.js", import.meta.url), [name, SAMPLE]);
	try {
		const [port] = await once(child, "message");
		const origin = `http://127.0.0.1:${port}`;
		const card = async (index) => Buffer.from(await (await fetch(origin + pathOf(index))).arrayBuffer());
		const megabytes = async () => child.send("rss") && (await once(child, "message"))[0];
		return await measure({ origin, card, megabytes, started });
	} finally {
		child.kill();
		await once(child, "exit");
	}
}

/** autocannon would decode each card as text, which takes longer than serving one from memory. */
function dropBodies(client) {
	client.pipelinedRequests.addBody = () => {};
}

/** Requests each path once, and returns the milliseconds until the last response. Throws unless every response is a 2xx. */
async function fire(url, paths) {
	const { default: autocannon } = await import("autocannon");
	let [next, end] = [0, 0];
	const setupRequest = (request) => ({ ...request, path: paths[next++ % paths.length] });
	const start = performance.now();
	const run = autocannon({
		url,
		connections: CONNECTIONS,
		amount: paths.length,
		timeout: 60,
		setupClient: dropBodies,
		requests: [{ setupRequest }],
	});
	// autocannon measures its own duration only in whole seconds.
	run.on("response", () => {
		end = performance.now();
	});
	const result = await run;
	if (result["2xx"] !== paths.length)
		throw new Error(`${result["2xx"]} of ${paths.length} requests got a card`);
	return end - start;
}

const pathsFrom = (first, count) => Array.from({ length: count }, (_, index) => pathOf(first + index));

/** Checks a few of a server's cards, which also warms it up. Returns their mean size in KB. */
async function sample(card) {
	const folder = path.join(WORK, "served");
	rmSync(folder, { recursive: true, force: true });
	mkdirSync(path.dirname(SAMPLE), { recursive: true });
	for (let index = 0; index < SAMPLES; index++)
		writeFileSync(path.join(folder, `_site/cards/${index}.jpg`), await card(index));
	return checkCards(folder, SAMPLES);
}

export const newCards = (name, count) => () =>
	withServer(name, async ({ origin, card, megabytes }) => {
		const kilobytes = await sample(card);
		const ms = await fire(origin, pathsFrom(SAMPLES, count));
		return { count, each: ms / count, kilobytes, megabytes: await megabytes() };
	});

/** Requests one card repeatedly. The "buffer" server sends the handler's card, so that card is drawn first. */
export const oneCard = (name, count) => async () => {
	await withServer("ours", ({ card }) => sample(card));
	return withServer(name, async ({ origin, card }) => {
		const kilobytes = (await card(0)).length / 1000;
		return { count, kilobytes, each: (await fire(origin, Array(count).fill(pathOf(0)))) / count };
	});
};

export const coldStart = (name) => () =>
	withServer(name, async ({ card, started }) => {
		await card(0);
		const each = performance.now() - started;
		return { count: 1, each, kilobytes: await sample(card) };
	});

/** `growth` is the peak memory in the last quarter of the cards, divided by that in the first quarter, which fills the caches. */
export const memoryOver = (name, count) => () =>
	withServer(name, async ({ origin, card, megabytes }) => {
		const kilobytes = await sample(card);
		const [steps, readings] = [20, []];
		let ms = 0;
		for (let step = 0; step < steps; step++) {
			ms += await fire(origin, pathsFrom(SAMPLES + (step * count) / steps, count / steps));
			readings.push(await megabytes());
		}
		const growth = Math.max(...readings.slice(-steps / 4)) / Math.max(...readings.slice(0, steps / 4));
		return { count, each: ms / count, kilobytes, megabytes: Math.max(...readings), growth };
	});
