import { setTimeout } from "node:timers/promises";
import test from "ava";
import { assertCards, cardOf, DESIGN, Project } from "../../support/cli.js";
import { MONO } from "../../support/files.js";
import { assertColor, BLUE, pixelsOf, plain, RED } from "../../support/pixels.js";
import { until } from "../../support/site.js";
import { IS_WINDOWS } from "../../support/windows.js";

const DAY = new Date("2026-03-05");
const picture = (color) => plain(color, 60, 60).png().toBuffer();
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test("flags draw the card that the renderer does, over the config, and leave one file", async (t) => {
	const project = new Project(t, { "a.png": await picture("red") }, { siteName: "Notes", theme: "dark" });
	const before = project.files(".").length;
	const { json } = await project.run([
		...[
			"render",
			"--title",
			"-v is <em>verbose</em>",
			"--date",
			"2026-03-05T23:30:00-08:00",
			"--tags",
			"a, b",
		],
		...["--image", "a.png", "--template", "photo", "--background", "navy", "--font", MONO],
		...["--out", "new/card.png", "--json"],
	]);
	const expected = await cardOf(
		{ title: "-v is <em>verbose</em>", date: DAY, tags: ["a", "b"], image: project.path("a.png") },
		{ siteName: "Notes", template: "photo", format: "png", theme: { background: "navy", fontPath: MONO } },
	);
	t.true(project.bytes("new/card.png").equals(expected));
	t.like(json, { cards: [{ file: "new/card.png", width: 400, bytes: expected.length }], errors: [] });
	t.is(project.files(".").length, before + 1);
});

test("--out - gives only the picture, even if the config logs", async (t) => {
	const config = `console.log("loading"); export default ${JSON.stringify({ ...DESIGN, theme: "dark" })}`;
	const project = new Project(t, { "share-card.config.js": config }, null);
	const { bytes, stderr } = await project.run(["render", "-", "--accent", "gold", "--out", "-"], {
		input: '{ "title": "Piped" }',
	});
	const theme = { background: "#0c1122", text: "#f8fafc", muted: "#b4bfd3", accent: "gold" };
	t.true(bytes.equals(await cardOf({ title: "Piped" }, { theme })));
	t.is(stderr, "loading\n");
});

test("rows are named by their slug or title, and come from the cache the second time", async (t) => {
	const rows = [
		{ slug: "/notes/a/", title: "A", description: "First", date: "2026/03/05", tags: "x, y" },
		{ title: "Café & C++", template: "minimal" },
		{ title: "Café & C#", shareCard: { theme: "dark" }, author: "Own" },
		{ slug: "off", title: "No", shareCard: false },
		"Just a title",
		["By", "position"],
	];
	const project = new Project(
		t,
		{ "posts.json": JSON.stringify(rows), "one.json": '{ "title": 1.10 }' },
		{ prune: true },
	);
	const command = ["render", "posts.json", "one.json", "--author", "All", "--out", "cards", "--json"];
	t.deepEqual((await project.run(command)).json.warnings, []);
	await assertCards(t, project, "cards", {
		"notes/a.jpg": [{ title: "A", description: "First", date: DAY, tags: ["x", "y"], author: "All" }],
		"cafe-c.jpg": [{ title: "Café & C++", author: "All" }, { template: "minimal" }],
		"cafe-c--2.jpg": [{ title: "Café & C#", author: "Own" }, { theme: "dark" }],
		"just-a-title.jpg": [{ title: "Just a title", author: "All" }],
		"by.jpg": [{ title: "By", description: "position", author: "All" }],
		"one.jpg": [{ title: "1.10", author: "All" }],
	});
	t.true((await project.run(command)).json.cards.every(({ cached }) => cached));
	await project.run(["render", "one.json", "--out", "cards"]);
	t.is(project.files("cards").length, 6, "rendering some of the rows prunes nothing");
});

test("data files are read as people save them", async (t) => {
	const json = '{ "title": "Zoë", "date": "2026-03-05" }';
	const yaml = "---\ntitle: Zoë\ndate: 2026-03-05\n---\n# Other\n";
	const files = {
		"bom.json": `\ufeff${json}`,
		"utf16.json": utf16(json),
		"utf16be.json": utf16(json).swap16(),
		"case.json": '{ "TITLE": "Zoë", " Date ": "2026-03-05", "Title": "", "image": null }',
		"loose.json": '// mine\r\n{ "title": "Zoë", /* a day */ "date": "2026-3-5", }\r\n',
		"rows.json": `[{}, null, "", { "title": " " }, { "Slug": "rows", ${json.slice(1)}]`,
		"lines.jsonl": `\n{}\n{ "slug": "lines", ${json.slice(1)}\n\n`,
		"export.json": `{ "total": 1, "posts": [{ "slug": "export", ${json.slice(1)}] }`,
		"yaml.md": yaml,
		"windows.md": utf16(yaml.replaceAll("\n", "\r\n").replace("title", "Title")),
		"toml.md": '+++\ntitle = "Zoë"\ndate = 2026-03-05T23:30:00-08:00\ntemplate = "post.html"\n+++\n',
		"fenced.md": `---json\n${json}\n---\n`,
		"hugo.md": `{\n${json.slice(1, -1)}\n}\nText {with} braces`,
		"2026-03-05-heading.md": "```\n# a comment\n```\n\n# Zoë\n",
	};
	const project = new Project(t, files);
	t.notRegex((await project.run(["render", ...Object.keys(files)])).stderr, /warning/i);
	const names = Object.keys(files).map((name) => [
		name.replace(/\.\w+$/, ".jpg"),
		[{ title: "Zoë", date: DAY }],
	]);
	await assertCards(t, project, "share-cards", Object.fromEntries(names));
});

test("a wildcard that the shell leaves alone, as on Windows, names the files that it matches", async (t) => {
	const project = new Project(t, {
		"notes/a.md": "# A",
		"notes/b.md": "# B",
		"notes/.c.md": "# C",
		"notes/d.yaml": "title: D",
	});
	await project.run(["render", "notes/*.md", "--out", "out"]);
	t.deepEqual(project.files("out"), ["a.jpg", "b.jpg"]);
	t.is((await project.attempt(["render", "notes/*.csv", "--out", "out"])).code, 2);
});

test("a folder's Markdown gets the cards that auto would give its pages", async (t) => {
	const project = new Project(t, {
		"content/_index.md": "---\ntitle: Home\n---",
		"content/a/index.md": "---\ntitle: Use `npm`\nsummary: Now\nimage: cover.png\ntags: [post, x]\n---",
		"content/a/cover.png": await picture("red"),
		"content/b.md": "---\ntitle: B\nslug: own\nimage: gone.png\nshareCard: minimal\ndate: Spring 2026\n---",
		"content/draft.md": "---\ntitle: D\nshareCard: no\n---",
	});
	const { stderr } = await project.run(["render", "content", "--out", "out"]);
	t.regex(stderr, /card "own": the page's image is left out/);
	await assertCards(t, project, "out", {
		"index.jpg": [{ title: "Home" }],
		"a.jpg": [
			{
				title: "Use <code>npm</code>",
				description: "Now",
				tags: ["x"],
				image: project.path("content/a/cover.png"),
			},
		],
		"own.jpg": [{ title: "B", date: "Spring 2026" }, { template: "minimal" }],
	});
});

test("a bad row or file costs only its cards, and is named with its place", async (t) => {
	const rows = [
		{ slug: "good", title: "Good", descripton: "Typo", date: "05/03/2026" },
		{ titel: "A" },
		{ title: "A", Title: "B" },
		{ slug: "good", title: "Again" },
		{ title: "A", date: "2026-13-01" },
		{ title: "A", date: 1772668800 },
		{ title: { en: "A" }, slug: "a" },
		{ title: "A", theme: "sepia" },
		true,
		{ slug: "lost", title: "A", image: "gone.png" },
	];
	const files = {
		"rows.json": `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]`,
		"cut.json": '[\n{ "title": "A" },\n{ "title": "B"',
		"latin.json": Buffer.from('{\n"title": "Zoë" }', "latin1"),
		"empty.json": "",
		"colon.md": "---\ndate: 2026-03-05\ntitle: One: two\n---",
		"open.md": "---\ntitle: A\n",
		"toml.md": "+++\n\ntitle = A\n+++",
		"code.md": "---js\n{ title: 1 }\n---",
		"prose.txt": "Just some words",
	};
	const project = new Project(t, files);
	const { code, json, stderr } = await project.attempt(["render", ...Object.keys(files), "--json"]);
	t.is(code, 1);
	await assertCards(t, project, "share-cards", { "good.jpg": [{ title: "Good", date: "05/03/2026" }] });
	const messages = [
		/rows\.json:3 \(row 2\): it has no title\. Is "titel" meant/,
		/rows\.json:4 \(row 3\): "title" and "Title" both give its title/,
		/rows\.json:5 \(row 4\): rows\.json:2 \(row 1\) has the slug "good" too/,
		/rows\.json:6 \(row 5\): date: there is no day "2026-13-01"/,
		/rows\.json:7 \(row 6\): date: 1772668800 may count days or seconds/,
		/rows\.json:8 \(row 7\): .*expected a text/,
		/rows\.json:9 \(row 8\): theme: expected/,
		/rows\.json:10 \(row 9\): expected an object of texts, got true/,
		/card "lost": .*"gone\.png" was not found/,
		/cut\.json:3:15: this is not JSON \(it ends too soon\)/,
		/latin\.json:2: this is neither UTF-8 nor UTF-16/,
		/empty\.json is empty/,
		/colon\.md:3:8: this is not YAML .*may need quotes/,
		/open\.md:1: the front matter has no end/,
		/toml\.md:3:9: this is not TOML/,
		/code\.md:1: front matter in "js" is not read/,
		/prose\.txt:1: expected JSON, YAML, CSV with a header, or Markdown/,
	];
	for (const message of messages) t.regex(stderr, message);
	t.is(json.errors.length, messages.length);
	t.regex(stderr, /Warning: rows\.json: no layer shows "descripton"\. Did you mean "description"\?/);
	t.regex(stderr, /Warning: rows\.json:2 \(row 1\): the date "05\/03\/2026" may mean two days/);
});

test("a template file gets a row's other keys, as text", async (t) => {
	const price = '<b>5</b><img src="gone.png">';
	const project = new Project(t, {
		"card.liquid": "<h1>{{ price }}</h1>",
		"a.json": JSON.stringify({ price }),
		"b.md": `---\nprice: ${price}\n---`,
	});
	await project.run(["render", "a.json", "b.md", "--template", "card.liquid"]);
	await project.run(["render", "--text", `price=${price}`, "-t", "card.liquid", "-o", "share-cards/c.jpg"]);
	const expected = [{ price }, { template: project.path("card.liquid") }];
	await assertCards(t, project, "share-cards", { "a.jpg": expected, "b.jpg": expected, "c.jpg": expected });
});

test("--watch follows the data, the pictures and what the config imports, and survives an error", async (t) => {
	const layers = [{ type: "image", name: "image", width: 60, height: 60 }];
	const files = {
		"share-card.config.js": `import background from "./color.js"; export default { ...${JSON.stringify({ ...DESIGN, layers })}, background }`,
		"color.js": 'export default "red"',
		"posts/a.md": "---\nimage: ../a.png\n---",
		"a.png": await picture("red"),
	};
	const project = new Project(t, files, null);
	const run = project.launch(["render", "posts", "--watch"]);
	const rounds = () => run.stderr.match(/Watching…/g)?.length ?? 0;
	const after = async (changes) => {
		const before = rounds();
		project.write(changes);
		await until(
			() => rounds() > before,
			() => run.stderr,
		);
	};
	const colorAt = async (x) => (await pixelsOf(project.bytes("share-cards/a.jpg"))).at(x, 30);

	await after({});
	assertColor(t, await colorAt(30), RED);
	await after({ "a.png": await picture("blue") });
	assertColor(t, await colorAt(30), BLUE);
	await after({ "color.js": "export default (" });
	t.regex(run.stderr, /error: share-card\.config\.js/);
	await after({ "color.js": 'export default "blue"' });
	assertColor(t, await colorAt(200), BLUE);
	await after({ "posts/b.md": files["posts/a.md"] });
	t.deepEqual(project.files("share-cards"), ["a.jpg", "b.jpg"]);

	// No event says that the watcher has found nothing, so give it time to poll twice. A slow machine cannot fail this.
	await setTimeout(500);
	t.is(rounds(), 5, "the files that it writes start no further run");
	run.child.kill("SIGTERM");
	// Windows has no SIGTERM, and kills the process.
	t.is(await run.ended, IS_WINDOWS ? null : 0);
});
