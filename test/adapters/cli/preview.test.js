import { once } from "node:events";
import { get } from "node:http";
import test from "ava";
import { htmlPage, Project, SITE_URL } from "../../support/cli.js";
import { bytesOf, edited, getJson, pastedInFrontMatter, postEdit } from "../../support/preview.js";
import { startServer } from "../../support/server.js";
import { until } from "../../support/site.js";
import { IS_WINDOWS } from "../../support/windows.js";

async function openPreview(project, ...parameters) {
	const run = project.launch(["preview", ...parameters, "--port", "0"]);
	const [preview] = await run.said(/http:\S+/);
	return { run, preview };
}

const imageOf = async ({ preview }, id) =>
	Buffer.from(await (await fetch(`${preview}api/image?id=${id}`)).arrayBuffer());

/** The gallery, once it has what `isReady` looks for. A request may be cut off as the preview loads again. */
const listWhen = (server, isReady) =>
	until(async () => {
		const list = await getJson(server, "api/cards").catch(() => undefined);
		return list && isReady(list) && list;
	});

test("preview shows a built site's cards as site draws them, follows changes, and writes nothing", async (t) => {
	const [id, style] = ["/share-cards/a.jpg", '<link rel="stylesheet" href="/site.css">'];
	const project = new Project(t, {
		"public/index.html": htmlPage("Tides", style),
		"public/a/index.html": htmlPage("word ".repeat(99), style),
		"public/own.html": htmlPage("Own", '<meta property="og:image" content="/own.png">'),
		"public/site.css": "body { background: navy; color: white }",
	});
	const before = project.stamps();
	const server = await openPreview(project, "public");
	const { cards, withoutCard } = await listWhen(server, (list) => list.cards.every(({ file }) => file.bytes));
	t.regex(cards[0].warnings[0], /cut short/);
	t.is(withoutCard[0].pages[0].url, "/own.html");
	t.regex((await getJson(server, `api/card?id=${id}`)).tags, /og:image/);
	t.regex(await (await fetch(server.preview)).text(), /<h1>Share cards/);

	const layers = { title: { base: {}, dy: 12, fontSize: 20 } };
	const { image, pastes } = await edited(server, { id, layers, texts: { title: "Jo's <i>A</i> &amp; B" } });
	t.is((await postEdit(server, { id, texts: { image: "public/own.png" } })).status, 400);
	const [refused] = await once(get(server.preview, { headers: { host: "example.com" } }), "response");
	t.is(refused.resume().statusCode, 403);
	const home = await imageOf(server, "/share-cards/index.jpg");
	t.deepEqual(project.stamps(), before);

	const config = project.text("share-card.config.json");
	project.write({ "share-card.config.json": "{" });
	await listWhen(server, ({ failure }) => failure?.includes("share-card.config.json"));
	t.regex(pastes[0].instruction, /In `share-card.config.json`, add this at the start/);
	project.write({
		"share-card.config.json": config.replace("{", () => `{${pastes[0].code}`),
		"public/a/index.html": htmlPage("word ".repeat(99), style + pastes[1].code),
	});
	await listWhen(server, (list) => list.cards[0]?.title.startsWith("Jo"));
	t.true((await imageOf(server, id)).equals(bytesOf(image)));

	project.write({ "public/site.css": "body { background: maroon; color: white }" });
	await listWhen(server, ({ look }) => look?.includes("#800000"));
	const shown = await imageOf(server, id);
	t.false((await imageOf(server, "/share-cards/index.jpg")).equals(home));
	server.run.child.kill("SIGTERM");
	// Windows has no SIGTERM, and kills the process.
	t.is(await server.run.ended, IS_WINDOWS ? null : 0);

	// A generator that copies `shareCard` from the front matter gives the tag's content as a string.
	const [, content] = /content='(.*)'/.exec(pastes[1].code);
	const asString = `<meta name="share-card" content='${JSON.stringify(content)}'>`;
	project.write({ "public/a/index.html": htmlPage("word ".repeat(99), style + asString) });
	await project.run(["site", "public", ...SITE_URL]);
	t.true(project.bytes(`public${id}`).equals(shown));
});

test("preview shows the cards of data files, and a change that is pasted into a row makes render draw the same card", async (t) => {
	const files = {
		"a.csv": "title;slug\nIn a table;table\n;untitled\n",
		"b.json": '[\n{ "title": "In JSON", "slug": "json" }\n]',
		// This extension does not say that the file is YAML.
		"c.txt": "- title: In YAML\n  slug: yaml\n",
		"notes/toml.md": '+++\ntitle = "In TOML"\n+++\n',
	};
	const project = new Project(t, files, null);
	const inputs = ["a.csv", "b.json", "c.txt", "notes"];
	const server = await openPreview(project, ...inputs, "--scale", "0.3");
	t.regex((await getJson(server, "api/cards")).messages.join(), /a.csv.*3.*has no title/);
	const untitled = await edited(server, { id: "/share-cards/json.jpg", texts: { title: "" } });
	t.regex(untitled.warnings[0], /no title, so render draws no card/);

	const paste = {
		table: (text, { code }) =>
			text.replace("slug", "slug;shareCard").replace(";table", `;table;"${code.replaceAll('"', '""')}"`),
		json: (text, { code }) => text.replace("{", `{ ${code}`),
		yaml: (text, { code }) => `${text}  ${code}\n`,
		toml: pastedInFrontMatter,
	};
	const layers = { title: { base: {}, dx: 40, fontSize: 50 } };
	const shown = {};
	for (const [slug, pasted] of Object.entries(paste)) {
		const id = `/share-cards/${slug}.jpg`;
		const { image, pastes } = await edited(server, { id, layers, texts: { title: 'A "B"' }, place: "own" });
		shown[slug] = bytesOf(image);
		files[pastes[0].file] = pasted(files[pastes[0].file], pastes[0]);
	}
	const [config] = (await edited(server, { id: "/share-cards/json.jpg", theme: "dark" })).pastes;
	t.deepEqual(JSON.parse(config.code), { scale: 0.3, theme: "dark" });
	t.regex(config.instruction, /Save this as `share-card.config.json`.*flags/);
	server.run.child.kill("SIGTERM");

	project.write(files);
	await project.attempt(["render", ...inputs, "--scale", "0.3"]);
	for (const [slug, bytes] of Object.entries(shown))
		t.true(project.bytes(`share-cards/${slug}.jpg`).equals(bytes), slug);
});

test("a text typed in the editor cannot load a picture, even if the template shows it only beside a title", async (t) => {
	const { origin, requests } = await startServer(t, (_, response) => response.end());
	const project = new Project(t, {
		"a.json": '{ "title": "A" }',
		"card.html":
			'<h1>{{ title }}</h1>{% if title != blank and description != blank %}<img src="{{ description }}">{% endif %}',
	});
	const server = await openPreview(project, "a.json", "--template", "card.html");
	const typed = (title) =>
		postEdit(server, { id: "/share-cards/a.jpg", texts: { title, description: `${origin}/a.png` } });
	t.is((await typed("B")).status, 400);
	t.is((await typed("")).status, 200);
	t.deepEqual(requests, []);
});

test("a card that is asked to move is the same GIF in preview as in render", async (t) => {
	const project = new Project(t, { "a.json": '{ "title": "Moving" }' });
	const flags = ["a.json", "--duration", "300", "--fps", "10"];
	const shown = await imageOf(await openPreview(project, ...flags), "/share-cards/a.gif");
	await project.run(["render", ...flags]);
	t.true(project.bytes("share-cards/a.gif").equals(shown));
});

test("preview looks for the project's built site, and says so if that is missing", async (t) => {
	const { code, stderr } = await new Project(t).attempt(["preview", "--port", "0"], { newProcess: true });
	t.is(code, 2);
	t.regex(stderr, /there is no folder "_site". Build the site first/);
});
