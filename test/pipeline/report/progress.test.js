import test from "ava";
import { Progress } from "../../../compiled/pipeline/report/progress.js";
import { configWith, ELEVENTY, Site, SMALL } from "../../support/site.js";

/** What is written while 100 cards take `each` milliseconds apiece. */
function shown(isTTY, each) {
	const writes = [];
	const progress = new Progress(100, { isTTY, write: (text) => writes.push(text) }, 0);
	for (let done = 1; done <= 100; done++) progress.step(done * each);
	progress.finish();
	return writes;
}

test.serial("a terminal gets a bar with the count and the time left, which is then cleared", (t) => {
	const { env } = process;
	t.teardown(() => {
		process.env = env;
	});
	process.env = { ...env, CI: "", TERM: "xterm" };
	const writes = shown(true, 100);
	t.true(writes.includes(`\r\x1b[K[share-card] ${"█".repeat(12)}${"░".repeat(12)} 50/100 cards, 5 s left`));
	t.is(writes.at(-1), "\r\x1b[K");
	t.deepEqual(shown(true, 10), [], "a short flush shows nothing");
});

test("a log gets a plain line now and then", (t) => {
	t.deepEqual(shown(false, 200), [
		"[share-card] 8/100 cards, 19 s left\n",
		"[share-card] 58/100 cards, 9 s left\n",
	]);
});

test("a long flush shows progress in a build, but not under --quiet", async (t) => {
	// The first card moves the clock on, and so seems to take 1.6 seconds.
	const slowClock = `const now = performance.now.bind(performance);
		let skipped = 0;
		Performance.prototype.now = () => now() + skipped;`;
	const options = `{ ...${JSON.stringify(SMALL)}, concurrency: 1, onCard() { skipped = 1600; } }`;
	const site = new Site(t, undefined, {
		"src/a.njk": "{{ 'A' | shareCard('a') }}{{ 'B' | shareCard('b') }}",
		"eleventy.config.js": slowClock + configWith(options),
	});
	t.regex((await site.script([ELEVENTY])).output, /\[share-card\] 1\/2 cards, \d+ s left/);
	t.notRegex((await site.build()).output, /s left/);
});
