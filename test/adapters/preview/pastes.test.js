import test from "ava";
import { plain } from "../../support/pixels.js";
import { bytesOf, edited, getJson, optionsIn, pastedInFrontMatter } from "../../support/preview.js";
import { page, Site } from "../../support/site.js";

const OPTIONS = { auto: true, siteUrl: "https://example.com", scale: 0.3 };
const LAYOUT = `<!doctype html><head><title>{{ title }} | Tides</title><link rel="icon" href="/icon.png">
	<style>body { background: #102030; color: #eee }</style></head><body><main>{{ content | safe }}</main></body>`;
const SHARED = { "src/_includes/base.njk": LAYOUT, "src/_data/layout.json": '"base.njk"' };

const yaml = (lines, body = "") => `---\n${lines}\n---\n${body}`;
const idOf = (name) => `/share-cards/${name}.jpg`;
const moved = (dx, more) => ({ title: { base: {}, dx, ...more } });
const UNNAMED = "layers: [{ fontSize: 60 }, { fontSize: 60, y: 200 }, { fontSize: 60, y: 400 }]";

/** By the card's slug: its page's file and text, and an edit. `texts` may be a list, in the order of the editor's fields. */
const CASES = {
	"keeps-look": ["md", yaml("title: A"), { layers: moved(40, { curve: 30 }) }],
	"gains-icon": ["md", yaml("title: B"), { template: "minimal" }],
	"gains-look": ["md", yaml("title: C\nshareCard: minimal"), { template: "site" }],
	"gains-theme": ["md", yaml("title: C"), { template: "docs", theme: "site" }],
	"gains-cover": ["md", yaml("title: D\nshareCard: seal", "![](/cover.png)"), { template: "photo" }],
	"keeps-word": ["md", yaml("title: E\nshareCard: minimal"), { theme: "dark" }],
	"loses-layers": ["md", yaml(`title: F\nshareCard:\n  ${UNNAMED}`), { template: "default" }],
	"other-size": ["md", yaml("title: G"), { size: "square", layers: moved(30) }],
	"like-yaml": [
		"md",
		yaml("title: H\ndescription: Gone"),
		{ texts: ["2026-03-05", "", "no\n---\n'\"\u2028#"] },
	],
	unnamed: ["md", yaml(`title: I\nshareCard:\n  ${UNNAMED}`), { texts: [undefined, "Second"] }],
	"in-list": ["md", yaml(`title: J\nshareCard:\n  ${UNNAMED}`), { texts: [undefined, undefined, "Third"] }],
	shortcode: [
		"njk",
		yaml(`layout: false\nshareCard:\n  ${UNNAMED}`, '{% shareCardMeta ["K", "L"] %}'),
		{ texts: ["M"] },
	],
	note: ["md", "A note with no title.", { texts: ["Titled"] }],
	json: ["md", '---json\n{\n"shareCard": "seal",\n"title": "N"\n}\n---\n', { texts: ['"O"'] }],
	object: ["md", '---js\n{\ntitle: "P"\n}\n---\n', { layers: moved(20), texts: ["`\\`"] }],
	script: ["md", '---js\nconst title = "Q";\n---\n', { layers: moved(20) }],
	mirrored: ["md", yaml("title: مرحبا\nlang: ar"), { layers: moved(-50, { dw: -90 }) }],
	"inherits/a": ["md", yaml("title: R"), { layers: { title: { base: { dx: 60 }, dx: -60, dy: 9 } } }],
};

test("a change that is pasted into a page's front matter gives the editor's bytes, and leaves nothing more to paste", async (t) => {
	const inherited = { tags: ["one"], template: "default", adjust: { title: { dx: 60 } } };
	const site = new Site(
		t,
		OPTIONS,
		{
			...SHARED,
			...Object.fromEntries(
				Object.entries(CASES).map(([name, [type, text]]) => [`src/${name}.${type}`, text]),
			),
			"src/inherits/inherits.json": JSON.stringify({ shareCard: inherited }),
			"src/icon.png": await plain("orange", 180, 180).png().toBuffer(),
			"src/cover.png": await plain("teal", 1200, 630).png().toBuffer(),
		},
		'config.addPassthroughCopy("src/*.png");',
	);
	const server = await site.serve();
	const files = {};
	const shown = [];
	for (const [name, [, source, { texts = [], ...changes }]] of Object.entries(CASES)) {
		const built = await edited(server, { id: idOf(name) });
		const typed = Object.fromEntries(texts.map((text, index) => [built.texts[index].key, text]));
		const edit = { ...changes, texts: typed, place: "own" };
		const result = await edited(server, { id: idOf(name), ...edit });
		t.not(result.image ?? built.image, built.image, `${name}: ${result.error}`);
		const [paste, ...others] = result.pastes;
		t.deepEqual(others, []);
		files[paste.file] = pastedInFrontMatter(source, paste);
		shown.push({ ...result, edit });
	}

	const output = await server.rebuild(files);
	t.notRegex(output, /no layer|unknown option/);
	for (const { nextId: id, image, edit } of shown) {
		t.true(site.bytes(`_site${id}`).equals(bytesOf(image)), id);
		const again = await edited(server, { id, ...edit });
		t.true(again.image === image, id);
		t.deepEqual(again.pastes, [], id);
	}
});

test("a change is offered for each place where it gives the same card, and a filter's change goes into its call", async (t) => {
	const routes = [
		{ match: "/dark/**", theme: "dark" },
		{ match: "/seal/**", template: "seal" },
	];
	const call = (texts, overrides = "") =>
		yaml("layout: false", `{{ ${texts} | shareCard("call"${overrides}) }}`);
	const site = new Site(t, JSON.stringify({ ...OPTIONS, routes }), {
		...SHARED,
		"src/plain.md": yaml("title: A"),
		"src/dark/a.md": page({ title: "B" }),
		"src/seal/a.md": page({ title: "C" }),
		"src/seal/own.md": page({ title: "D", shareCard: "minimal" }),
		"src/computed.md": page({ title: "E", eleventyComputed: { shareCard: { title: "{{ title }}!" } } }),
		"src/list.njk": page({ title: "F", pages: [1, 2], pagination: { data: "pages", size: 1 } }),
		"src/call.njk": call('"G"'),
	});
	const server = await site.serve();
	const edit = (name, changes) => edited(server, { id: idOf(name), ...changes });
	const placesFor = async (name, changes) => (await edit(name, changes)).places.map(({ label }) => label);
	const layers = moved(30);
	t.deepEqual(await placesFor("plain", { layers }), ["All cards", "This card"]);
	t.deepEqual(await placesFor("dark/a", { layers }), ["All cards", "The pages at /dark/**", "This card"]);
	t.deepEqual(await placesFor("dark/a", { theme: "light" }), ["The pages at /dark/**", "This card"]);
	t.deepEqual(await placesFor("seal/a", { layers }), ["The pages at /seal/**", "This card"]);
	t.deepEqual(await placesFor("seal/own", { layers }), ["This card"]);
	t.deepEqual(await placesFor("list", { layers }), ["All cards", "The 2 pages of this file"]);

	const both = await edit("plain", { layers, texts: { title: "New" } });
	t.deepEqual(optionsIn(both), { template: "site", adjust: { title: { dx: 30 } } });
	t.like(both.pastes[1], { file: "src/plain.md", code: "shareCard:\n  title: New" });
	const instructionFor = async (name) =>
		(await edit(name, { texts: { title: "New" } })).pastes[0].instruction;
	t.regex(await instructionFor("list"), /All 2 pages of that file change/);
	t.regex(await instructionFor("computed"), /Add this to that object in `eleventyComputed`/);

	const inCall = await edit("call", { template: "minimal", layers, texts: { title: 'A "B"' }, place: "own" });
	const [overrides, texts] = inCall.pastes.map(({ code }) => code);
	await server.rebuild({ "src/call.njk": call(texts, `, ${overrides}`) });
	t.true(site.card("call").equals(bytesOf(inCall.image)));
	const inLook = await edit("call", { template: "site", place: "own" });
	t.regex(inLook.pastes[0].instruction, /Add this to its overrides. Delete the old `adjust` and `template`/);
	await server.rebuild({ "src/call.njk": call(texts, `, { ${inLook.pastes[0].code} }`) });
	t.true(site.card("call").equals(bytesOf(inLook.image)));

	const { pending, warnings } = await edit("plain", { layers: { author: { base: {}, dx: 5 } } });
	t.regex(warnings[0], /no "author" now, so your change to it is kept aside/);
	t.like(pending.layers, { author: { dx: 5 } });

	await server.rebuild({ "src/plain.md": yaml("title: [") });
	t.regex((await getJson(server, "api/cards")).failure, /front matter from template .\/src\/plain.md/);
});

test("the editor says so if a paste would cost a page its card, or its own picture", async (t) => {
	const ownImage = '<head><meta property="og:image" content="https://example.com/own.png"></head>';
	const sources = {
		"src/boxes.md": yaml("title: A"),
		"src/empty.md": yaml("title: B"),
		"src/own.njk": yaml("title: C\nlayout: false\ntags: listed", ownImage),
	};
	const site = new Site(t, OPTIONS, {
		...SHARED,
		...sources,
		"src/list.njk": yaml("title: D", "{{ collections.listed[0] | shareCardOf }}"),
	});
	const server = await site.serve();
	const typed = async (name, title) => {
		const { texts } = await edited(server, { id: idOf(name) });
		const emptied = Object.fromEntries(texts.map(({ key }) => [key, ""]));
		return edited(server, { id: idOf(name), texts: { ...emptied, title } });
	};
	const results = [await typed("boxes", "日本"), await typed("empty", ""), await typed("own", "New")];
	const [boxes, empty, own] = results;
	t.regex(boxes.warnings[0], /no font can draw the title, so the page gets no card.*npm install/);
	t.regex(empty.warnings[0], /nothing to draw, so the page gets no card/);
	t.regex(own.pastes[0].instruction, /takes the place of the page's own `og:image`/);
	const harmless = await typed("list", "New");
	t.notRegex(harmless.warnings.join(), /no card/);
	t.notRegex(harmless.pastes[0].instruction, /og:image/);

	const pasted = results.map(({ pastes: [paste] }) => [
		paste.file,
		pastedInFrontMatter(sources[paste.file], paste),
	]);
	await server.rebuild(Object.fromEntries(pasted));
	const { withoutCard } = await getJson(server, "api/cards");
	t.deepEqual(
		withoutCard.map(({ pages }) => pages.map(({ url }) => url)),
		[["/empty/"], ["/boxes/"]],
	);
	t.notRegex(site.bytes("_site/own/index.html").toString(), /own\.png/);
});
