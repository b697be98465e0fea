import { pathToFileURL } from "node:url";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { Project } from "../../support/cli.js";
import { MONO } from "../../support/files.js";
import { inkOf, pixelsOf } from "../../support/pixels.js";

test("init writes a config and a template that pass the check and draw, and overwrites nothing", async (t) => {
	const project = new Project(t, { "package.json": "{}" }, null);
	const { json } = await project.run(["init", "--site-url", 'https://example.com/"a"', "--json"]);
	t.deepEqual(json.written, ["share-card.config.mjs", "share-card.template.liquid"]);
	t.is(
		(await import(pathToFileURL(project.path(json.written[0])))).default.siteUrl,
		'https://example.com/"a"',
	);
	await project.run(["check"]);
	const { bytes, stderr } = await project.run(["render", "--title", "Hello", "--out", "-"]);
	t.is(stderr, "");
	t.true(inkOf(await pixelsOf(bytes), (...channels) => Math.max(...channels) < 60).width > 150);

	project.write({ "share-card.config.mjs": "// mine", "share-card.template.liquid": "mine" });
	t.like(await project.attempt(["init"]), { code: 1 });
	t.deepEqual((await project.run(["init", "seal", "--json"])).json.written, ["share-card.template.mjs"]);
	t.deepEqual(
		json.written.map((file) => project.text(file)),
		["// mine", "mine"],
	);
});

for (const template of ["default", "minimal", "photo", "cover", "seal"]) {
	test(`init's copy of ${template} draws the same card as the built-in template`, async (t) => {
		const project = new Project(t, {}, null);
		await project.run(["init", template]);
		const { default: config } = await import(pathToFileURL(project.path("share-card.config.js")));
		t.is(typeof config.template, "function");
		const texts = { title: "Hello", description: "World", author: "Me", date: new Date(0), tags: ["a"] };
		const [copy, builtIn] = [config.template, template].map((each) =>
			createRenderer({ template: each }).render(texts),
		);
		t.true((await copy).data.equals((await builtIn).data));
	});
}

test("init copies a look, which takes its own texts from a row", async (t) => {
	const project = new Project(
		t,
		{ "a.json": '{ "title": "Faster", "version": "2.0" }', "b.json": '{ "title": "Faster" }' },
		null,
	);
	await project.run(["init", "release"]);
	const one = await project.run(["render", "a.json", "--out", "-"]);
	const other = await project.run(["render", "b.json", "--out", "-"]);
	t.is(one.stderr, "");
	t.false(one.bytes.equals(other.bytes));
});

test("list has each template's texts, and the fonts that are found", async (t) => {
	const templates = {
		sale: {
			layers: [
				{ fontPath: MONO, fontSize: 20 },
				{ name: "price", fontSize: 20 },
			],
		},
		page: "card.liquid",
	};
	const project = new Project(t, {}, { templates, template: "sale" });
	project.install("@fontsource/noto-sans-thai");
	const { json } = await project.run(["list", "--json"]);
	const byName = Object.fromEntries(json.templates.map(({ name, ...rest }) => [name, rest]));
	t.deepEqual(byName.sale, { texts: ["title", "price"], takesAny: false, inUse: true });
	t.like(byName, { page: { takesAny: true }, seal: { inUse: false } });
	t.deepEqual(byName.default.texts, ["title", "description", "author", "date", "tags", "image"]);
	const { stdout } = await project.run(["list"]);
	for (const line of [
		/sale \* +title, price/,
		/Source Code Pro +file/,
		/Noto Sans Thai +installed/,
		/Inter +bundled/,
	])
		t.regex(stdout, line);
});
