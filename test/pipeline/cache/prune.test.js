import test from "ava";
import { configWith, ELEVENTY, Site, SMALL, titledPages } from "../../support/site.js";

const PRUNING = { ...SMALL, prune: true };

test("prune deletes the cards that no page asks for, and no file that someone else wrote", async (t) => {
	const site = new Site(t, SMALL, {
		...titledPages({ a: "A", replaced: "R" }),
		"src/old.njk": "{{ 'Old' | shareCard('2020/old') }}",
	});
	await site.build();
	site.remove("src/old.njk", "src/replaced.njk");
	site.write({ "_site/share-cards/mine.jpg": "mine", "_site/share-cards/replaced.jpg": "mine too" });
	await site.build();
	t.true(site.has("_site/share-cards/2020/old.jpg"), "nothing is pruned unless asked");

	site.configure(PRUNING);
	await site.build();
	t.deepEqual(site.files(), ["a.jpg", "mine.jpg", "replaced.jpg"]);
	t.false(site.has("_site/share-cards/2020"));
	t.deepEqual(Object.keys(site.cache), ["$version", "a"]);
});

test("a build that is incremental, partial, dry or failed prunes nothing", async (t) => {
	const site = new Site(t, PRUNING, titledPages({ a: "A", b: "B", gone: "Gone" }));
	await site.build();
	site.remove("src/gone.njk");
	const assertKept = (label) =>
		t.deepEqual([site.files(), Object.keys(site.cache).length], [["a.jpg", "b.jpg", "gone.jpg"], 4], label);
	for (const flag of ["--incremental", "--input=src/a.njk", "--formats=md", "--dryrun", "--to=json"]) {
		await site.build(flag);
		assertKept(flag);
	}
	for (const broken of [
		"{{ 'X' | shareCard('x', { baseImagePath: 'none.png' }) }}",
		"{{ 'X' | noSuchFilter }}",
	]) {
		site.write({ "src/broken.njk": broken });
		t.is((await site.tryBuild()).code, 1);
		assertKept(broken);
	}
});

test("paths in the cache file are never followed", async (t) => {
	const site = new Site(t, PRUNING, titledPages({ a: "A" }));
	await site.build();
	const entry = site.cache.a;
	const forged = {
		"../../precious": { ...entry, url: "/share-cards/../../precious.jpg" },
		b: { ...entry, url: site.path("precious.jpg") },
		a: { ...entry, hash: "../../precious" },
	};
	site.write({ "precious.jpg": site.card("a"), "_cache/share-cards.json": JSON.stringify(forged) });
	await site.build();
	t.deepEqual(site.bytes("precious.jpg"), site.card("a"));
	t.deepEqual(site.cache.a, entry);
});

test("a build that renders only some pages keeps the others' cards, however it was started", async (t) => {
	const script = (setUp) => `import Eleventy from "@11ty/eleventy";
		const eleventy = new Eleventy(); ${setUp}; await eleventy.write();`;
	const site = new Site(t, PRUNING, {
		...titledPages({ a: "A", gone: "Gone" }),
		"src/b.md": "{{ 'B' | shareCard }}",
		"formats.js": script('eleventy.setFormats("njk")'),
		"limited.config.js": configWith(PRUNING, 'config.setTemplateFormats("njk");'),
		"src/part/c.njk": "",
		"whole.js": script(""),
	});
	await site.build("--dryrun=false");
	site.remove("src/gone.njk");
	for (const parameters of [[ELEVENTY, "--ignore-initial"], ["formats.js"]]) {
		t.is((await site.script(parameters)).code, 0);
		t.deepEqual(site.files(), ["a.jpg", "b.jpg", "gone.jpg"], parameters.join(" "));
	}
	for (const flag of ["--config=limited.config.js", "--input=src/part"]) {
		await site.build(flag);
		t.deepEqual(site.files(), ["a.jpg", "b.jpg"], flag);
	}
	site.remove("src/b.md");
	// The script's own flags mean nothing to Eleventy.
	await site.script(["whole.js", "--dryrun", "--formats=x"]);
	t.deepEqual(site.files(), ["a.jpg"]);
});
