import test from "ava";
import { pixelsOf } from "../../support/pixels.js";
import { ELEVENTY, page, Site, SMALL, titledPages } from "../../support/site.js";

const COUNT = 40;
const manyCards = (prefix) =>
	`{% for n in range(${COUNT}) %}{{ ("${prefix} " + n) | shareCard("${prefix}-" + n) }}{% endfor %}`;

/** Loaded before Eleventy: kills the build when it is about to move a file, which it has written, into place. */
const killAt = (pattern, occurrence) => `import fs from "node:fs";
	import { syncBuiltinESMExports } from "node:module";
	const { renameSync } = fs;
	let seen = 0;
	fs.renameSync = (from, to) => {
		if (${pattern}.test(to) && ++seen === ${occurrence}) process.kill(process.pid, "SIGKILL");
		renameSync(from, to);
	};
	syncBuiltinESMExports();`;

/** Windows has no signals, so a killed process has an exit code there. */
const KILLED = process.platform === "win32" ? 1 : null;

for (const [moment, killer, holdsLock] of [
	["while it writes a card", killAt(/card-\d+\.jpg$/, 20), false],
	["while it holds the lock", killAt(/share-cards\.json$/, 1), true],
]) {
	test(`after a build is killed ${moment}, the next one leaves only whole cards`, async (t) => {
		const site = new Site(t, SMALL, { "src/a.njk": manyCards("card"), "kill.js": killer });
		t.is((await site.node(["--import", "./kill.js", ELEVENTY])).code, KILLED);
		const leftovers = () =>
			[...site.files("_site"), ...site.files("_cache")].filter((file) => file.endsWith(".tmp"));
		t.is(leftovers().length, 1);
		t.is(site.has("_cache/share-cards.json.lock"), holdsLock);

		await site.build();
		t.deepEqual(leftovers(), []);
		t.false(site.has("_cache/share-cards.json.lock"));
		t.is(site.files().length, COUNT);
		for (const file of site.files())
			t.is((await pixelsOf(site.bytes(`_site/share-cards/${file}`))).width, 400);
	});
}

test("three builds at once on one cache file all succeed, and lose no entry", async (t) => {
	const names = ["one", "two", "three"];
	// Each build waits in mid-flush for the others, so all three have read the cache before any writes it.
	const meet = `async () => {
		const fs = await import("node:fs");
		fs.writeFileSync("arrived/" + process.pid, "");
		while (fs.readdirSync("arrived").length < 4) await new Promise((resolve) => setTimeout(resolve, 5));
	}`;
	const files = Object.fromEntries(names.map((name) => [`${name}/index.njk`, manyCards(name)]));
	const site = new Site(t, `{ ...${JSON.stringify(SMALL)}, onCard: ${meet} }`, {
		...files,
		"arrived/none": "",
	});
	const buildAll = () =>
		Promise.all(names.map((name) => site.build(`--input=${name}`, `--output=out/${name}`)));
	await buildAll();
	t.is(Object.keys(site.cache).length, 3 * COUNT + 1);
	site.remove("out");
	for (const { counts } of await buildAll()) t.deepEqual(counts, { drawn: 0, cached: COUNT });
});

test("an output or cache path that cannot be written is named", async (t) => {
	const site = new Site(
		t,
		{ ...SMALL, outputDir: "taken/cards" },
		{ ...titledPages({ a: "A" }), taken: "a file" },
	);
	const { code, output } = await site.tryBuild();
	t.is(code, 1);
	t.true(output.includes(`cannot write ${site.path("taken/cards/a.jpg")}`), output);

	site.configure({ ...SMALL, cacheFile: "taken/cache.json" });
	t.true((await site.tryBuild()).output.includes(`cannot write ${site.path("taken/cache")}`));
	t.deepEqual(site.files(), ["a.jpg"]);
});

test("onCard is awaited for each written card, and one that throws is reported with its slug", async (t) => {
	const onCard = `async (card) => {
		if (card.slug === "b") throw new Error("upload refused");
		const { existsSync } = await import("node:fs");
		console.log("CARD", JSON.stringify({ ...card, exists: existsSync(card.path) }));
	}`;
	const site = new Site(
		t,
		`{ ...${JSON.stringify(SMALL)}, onCard: ${onCard} }`,
		titledPages({ a: "A", b: "B" }),
	);
	for (const cached of [false, true]) {
		const { code, output } = await site.tryBuild();
		t.is(code, 1);
		t.regex(output, /card "b": onCard threw: upload refused/);
		const path = site.path("_site/share-cards/a.jpg");
		t.deepEqual(JSON.parse(/CARD (.*)/.exec(output)[1]), {
			slug: "a",
			url: "/share-cards/a.jpg",
			path,
			cached,
			exists: true,
		});
	}
});

test("awkward slugs each get their own file, inside the output, where their URL points", async (t) => {
	const site = new Site(t, SMALL);
	const slugs = [
		"2026/notes",
		"crème brûlée",
		"what?#",
		"CON",
		"x".repeat(400),
		"Case",
		"case",
		"../../escaped",
		site.path("escaped"),
		"__proto__",
		"a.jpg/b",
		"a",
	];
	site.write({
		"src/index.njk": page(
			{ slugs },
			"{% for slug in slugs %}{{ loop.index | shareCard(slug) }} {% endfor %}",
		),
	});
	await site.build();
	const reached = site
		.text("_site/index.html")
		.trim()
		.split(" ")
		.map((url) => decodeURIComponent(new URL(url, "https://example.com").pathname));
	t.deepEqual(
		reached.toSorted(),
		site.files().map((file) => `/share-cards/${file}`),
	);
	t.is(new Set(reached.map((url) => url.toLowerCase())).size, slugs.length);
	t.is(reached[0], "/share-cards/2026/notes.jpg");
	t.false(site.has("escaped.jpg"));
});

test("onCard is told that a card is cached only once it has succeeded for that URL", async (t) => {
	const onCard = `({ slug, cached }) => {
		if (process.env.DOWN) throw new Error("offline");
		console.log("CARD", slug, cached);
	}`;
	const site = new Site(t, `{ ...${JSON.stringify(SMALL)}, onCard: ${onCard} }`, titledPages({ a: "A" }));
	t.is((await site.script([ELEVENTY], { DOWN: "1" })).code, 1);
	t.regex((await site.build()).output, /CARD a false/);
	site.write(titledPages({ copy: "A" }));
	t.deepEqual((await site.build()).output.match(/CARD.*/g).sort(), ["CARD a true", "CARD copy false"]);
});

test("a rename that a virus scanner holds up is tried again, and one that stays refused is an error", async (t) => {
	const site = new Site(t, SMALL, {
		...titledPages({ a: "A" }),
		"scanner.js": `import fs from "node:fs";
			import { syncBuiltinESMExports } from "node:module";
			const { renameSync } = fs;
			const tries = new Map();
			fs.renameSync = (from, to) => {
				const count = tries.set(to, (tries.get(to) ?? 0) + 1).get(to);
				if (count <= process.env.REFUSALS) throw Object.assign(new Error(), { code: count % 2 ? "EPERM" : "EBUSY" });
				renameSync(from, to);
			};
			syncBuiltinESMExports();`,
	});
	site.configure(SMALL, 'await import("./scanner.js");');
	// After it gives up once, the plugin stops retrying for a while, so this build must not run in a warm process.
	t.regex((await site.node([ELEVENTY], { REFUSALS: "1000" })).output, /cannot write .*a\.jpg \(EBUSY\)/);
	t.like(await site.script([ELEVENTY], { REFUSALS: "3" }), { code: 0, counts: { drawn: 1 } });
	t.is(site.card("a").length, site.cache.a.bytes);
});
