import test from "ava";
import { assertCards, cardOf, Project } from "../../support/cli.js";

const DAY = new Date("2026-03-05");

/** Runs `render` on all of `files`, and gives the result with its warnings and errors as lists of texts. */
async function render(t, files, { flags = [], options, others } = {}) {
	const project = new Project(t, { ...files, ...others }, options);
	const result = await project.attempt(["render", ...Object.keys(files), ...flags, "--json"]);
	const messagesOf = (list) => list.map(({ message }) => message);
	return {
		...result,
		project,
		warnings: messagesOf(result.json.warnings),
		errors: messagesOf(result.json.errors),
	};
}

/** Each pattern must match a message, and no message may be left over. */
function assertMessages(t, messages, patterns) {
	for (const pattern of patterns) t.regex(messages.join("\n"), pattern);
	t.deepEqual(
		messages.filter((message) => !patterns.some((pattern) => pattern.test(message))),
		[],
	);
}

/** Checks that each slug, and no other, got the card of these texts. */
async function assertSameCards(t, project, slugs, texts) {
	const expected = await cardOf(texts);
	t.deepEqual(project.files("share-cards"), slugs.map((slug) => `${slug}.jpg`).sort());
	for (const slug of slugs) t.true(project.bytes(`share-cards/${slug}.jpg`).equals(expected), slug);
}

const stemsOf = (files) => Object.keys(files).map((name) => name.replace(/\.\w+$/, ""));

test("a spreadsheet gives the same card however it was saved", async (t) => {
	const table = (slug, delimiter = ",") =>
		`${["slug", "title", "date", "tags"].join(delimiter)}\n${[slug, '"Zoë’s ""pot"", fired"', "2026-03-05", '"a, b"'].join(delimiter)}\n`;
	const files = {
		"commas.csv": table("commas"),
		"semicolons.CSV": `\ufeff${table("semicolons", ";").replaceAll("\n", "\r\n")}`,
		"tabs.tsv": 'slug\timage\ttitle\tdate\ttags\rtabs\t\tZoë’s "pot", fired\t2026-03-05\ta, b',
		"unicode.txt": Buffer.from(`\ufeff${table("unicode", "\t")}`, "utf16le"),
		"windows.csv": Buffer.from(table("windows").replace("’", "\x92"), "latin1"),
		"sep.csv": `sep=~\n${table("sep", "~")}`,
		"spaces.csv": table("spaces", ", ").replace('b"\n', 'b" \n'),
		"caption.csv": `Posts, all of them;;;\nAuthor;Jo;;\n;;;\n${table("caption", ";")};;;\n\n`,
		"headers.csv": table("headers").replace(/.*/, " SLUG ,Title,Pub Date,TAGS").replaceAll("\n", ",,\n"),
		"joined.csv": `slug,title,date,tags\n \n${table("joined")}`,
		"pandas.csv": table("pandas").replace('"a, b"', `"['a', 'b']"`),
		"pasted.csv": `\`\`\`csv\n${table("pasted")}\`\`\`\n`,
	};
	const { project, warnings, errors } = await render(t, files);
	assertMessages(t, [...warnings, ...errors], [/^windows\.csv:2: .* Windows-1252\. If "Zoë’s" is wrong/]);
	const texts = { title: 'Zoë’s "pot", fired', date: DAY, tags: ["a", "b"] };
	await assertSameCards(t, project, stemsOf(files), texts);
});

test("cells hold line breaks, commas and designs, and texts maps the columns", async (t) => {
	const adjust = { title: { color: "red" } };
	const files = {
		"mapped.csv": [
			"ID,Post.Title,Short text,Size,Share card,Draft",
			'7,"Two\nlines",TRUE,XL,,FALSE',
			`8,Red,,S,"${JSON.stringify({ adjust }).replaceAll('"', '""')}",`,
			"9,Off,,S,FALSE,",
			"10,Later,,S,,TRUE",
		].join("\n"),
		"one.csv": 'Title\nClay, sand; and ash\n"Fire, again"\n',
		"wrapped.json": '{ "data": { "posts": [{ "Post.Title": "Deep" }] } }',
	};
	const texts = { slug: "ID", title: "Post.Title", description: "short text", size: false };
	const { project, warnings, errors, json } = await render(t, files, { options: { texts } });
	t.deepEqual([warnings, errors, json.drafts], [[], [], 1]);
	await assertCards(t, project, "share-cards", {
		"7.jpg": [{ title: "Two\nlines", description: "TRUE" }],
		"8.jpg": [{ title: "Red" }, { adjust }],
		"clay-sand-and-ash.jpg": [{ title: "Clay, sand; and ash" }],
		"fire-again.jpg": [{ title: "Fire, again" }],
		"deep.jpg": [{ title: "Deep" }],
	});
});

test("what is wrong or ambiguous in a table is named with its row", async (t) => {
	const files = {
		"rows.csv": [
			"title,date,shareCard",
			'"A\nB",01/02/2024,',
			"Clay, sand,2026-03-05,minimal",
			"Serial,45356,",
			"Short",
			'Design,,"{ adjust }"',
			'"Open,,',
			'Swallowed,"2026-03-05",',
			'"Open to the end,,',
			"Lost,,",
		].join("\n"),
		"headers.csv": "title,Title,,note,note\nA,B,,,\n#N/A,,x,y,z",
		"shirts.csv": "Title,Size\nShirt,XL",
		"names.csv": "Headline;Price\nA;1\nB;2",
	};
	const { project, code, warnings, errors } = await render(t, files);
	t.is(code, 1);
	t.deepEqual(project.files("share-cards"), ["a-b.jpg", "n-a.jpg", "short.jpg"]);
	assertMessages(t, errors, [
		/rows\.csv:4 \(row 3\): it has 4 cells, and the header has 3\. Put quotes/,
		/rows\.csv:5 \(row 4\): date: 45356 may count days/,
		/rows\.csv:7 \(row 6\): shareCard:1:3: this is not JSON/,
		/rows\.csv:8 \(row 7\): a cell opens with a quote that is not closed/,
		/rows\.csv:10 \(row 8\): a cell opens with a quote that is not closed/,
		/headers\.csv:2 \(row 2\): "title" and "Title" both give its title/,
		/shirts\.csv:2 \(row 2\): size: expected .* texts: \{ size: false \}/,
		/names\.csv: no row has a title\. .* "Headline", "Price"\. .* texts: \{ title: "Headline" \}/,
	]);
	assertMessages(t, warnings, [
		/rows\.csv:2 \(row 2\): the date "01\/02\/2024" may mean two days/,
		/rows\.csv:6 \(row 5\): it has 1 cell, and the header has 3/,
		/headers\.csv: a column with a blank or repeated name is left out\. Give column 3, 5 a name/,
		/headers\.csv:3 \(row 3\): "title" holds #N\/A/,
		/headers\.csv: no layer shows "note"/,
	]);
});

test("YAML holds one row or many, and its values stay as typed", async (t) => {
	const row = "title: 1.10, description: no, date: 2026-03-05, tags: [007, 2026, true]";
	const files = {
		"one.yml": `%YAML 1.1\n---\n${row.replace(/, (?=\w+:)/g, "\n")}`,
		"list.yaml": `# Posts\n- { slug: list, ${row} }\n-\n`,
		"within.yaml": `usual: &usual { ${row} }\nposts:\n  - <<: *usual\n    title: 1.10\n    slug: within`,
		"documents.yaml": `---\n{ slug: documents, ${row} }\n---\n{ slug: second, ${row} }\n---\n`,
		"unnamed.txt": `---\n- title: 1.10\n  slug: unnamed\n  ${row.slice(13).replace(/, (?=\w+:)/g, "\n  ")}`,
	};
	const { project, warnings, errors } = await render(t, files);
	t.deepEqual([warnings, errors], [[], []]);
	const texts = { title: "1.10", description: "no", date: DAY, tags: ["007", "2026", "true"] };
	await assertSameCards(t, project, [...stemsOf(files), "second"], texts);
});

test("YAML's faults are named with their line, and its designs keep their numbers", async (t) => {
	const files = {
		"rows.yaml": [
			"- title: True",
			"  shareCard: { adjust: { title: { opacity: 0.50 } } }",
			"- title: Issue #5",
			"- description: None",
		].join("\n"),
		"colon.yaml": "title: A\n---\ntitle: One: two",
		"star.yaml": "- title: A\n- title: *Big",
		"tabs.yaml": "- title: A\n\tdate: 2026",
		"pasted.yaml": "- slug:\u00a0a\n  title: A",
		"circle.yaml": "- &row { title: A, same: *row }",
		"words.yaml": "title:Hello",
	};
	const { project, warnings, errors } = await render(t, files);
	await assertCards(t, project, "share-cards", {
		"true.jpg": [{ title: "True" }, { adjust: { title: { opacity: 0.5 } } }],
		"issue.jpg": [{ title: "Issue" }],
	});
	assertMessages(t, warnings, [/rows\.yaml:3: YAML leaves out "#5"/]);
	assertMessages(t, errors, [
		/rows\.yaml:4 \(row 3\): it has no title/,
		/colon\.yaml:3:8: this is not YAML/,
		/star\.yaml:2: a text that starts with \* needs quotes/,
		/tabs\.yaml:2:.* Indent with spaces/,
		/pasted\.yaml:1:.* no-break space/,
		/circle\.yaml:1: \*row stands inside/,
		/words\.yaml:1: expected a list, or keys/,
	]);
});

test("a table is read from standard input", async (t) => {
	const { bytes } = await new Project(t).run(["render", "-", "-o", "-"], {
		input: "Title;Author\nA, b;Jo\n",
	});
	t.true(bytes.equals(await cardOf({ title: "A, b", author: "Jo" })));
});

/** The start of a ZIP file, with one part that is not compressed. */
function zipWith(name, content) {
	const header = Buffer.alloc(30);
	header.write("PK\x03\x04\x14");
	for (const offset of [18, 22]) header.writeUInt32LE(content.length, offset);
	header.writeUInt16LE(name.length, 26);
	return Buffer.concat([header, Buffer.from(name + content)]);
}

test("a workbook is refused with advice on how to export it, whatever its extension", async (t) => {
	const types =
		'<Types><Override ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>';
	const files = {
		"a.xlsx": zipWith("xl/workbook.xml", ""),
		"b.csv": zipWith("[Content_Types].xml", types),
		"c.csv": Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from("Workbook", "utf16le")]),
		"d.json": zipWith("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
		"e.tsv": zipWith("Index/Document.iwa", ""),
		"f.csv": zipWith("posts.csv", "title"),
	};
	const others = { "g.numbers/Index.zip": "" };
	const { errors } = await render(t, files, { others, flags: ["g.numbers"] });
	assertMessages(t, errors, [
		...["a.xlsx", "b.csv", "c.csv"].map((name) => new RegExp(`${name} is an Excel workbook.*"CSV UTF-8"`)),
		/d\.json is an OpenDocument spreadsheet.*Save As/,
		/e\.tsv is a Numbers spreadsheet.*Export To/,
		/f\.csv is a ZIP file/,
		/g\.numbers is a Numbers spreadsheet/,
	]);
});

test("each generator's front matter gives the same card", async (t) => {
	const rest = "description: Now\ndate: 2026-03-05\ntags: [ash, clay]";
	const files = {
		"astro.md": "---\ntitle: Ash glazes\ndescription: Now\npubDate: 'Mar 05 2026'\ntags: [ash, clay]\n---",
		"jekyll.md":
			"---\ntitle: Ash glazes\nexcerpt: Now\ncreated: 2026-03-05 23:30:00 -0800\ntags: ash clay\n---",
		"zola.md":
			'+++\ntitle = "Ash glazes"\nsummary = "Now"\npublishDate = 2026-03-05\n[taxonomies]\ntags = ["ash", "clay"]\n+++',
		"mkdocs.md": `---\n${rest.replace("2026-03-05", "{ created: 2026-03-05 }")}\n---\n<!--\n# Old\n-->\n# Ash glazes {: .wide }`,
		"hugo.md": `---\n${rest}\ndraft: false\n---\n# Ash glazes {#ash}`,
		"obsidian.md": `---\n${rest.replace("Now", '"[[times/Now#Today]]"')}\n---\n# Ash [[Glaze|glazes]]`,
		"rows.json":
			'{ "title": "Ash glazes", "excerpt": "Now", "published_at": "2026-03-05", "tag": "ash, clay" }',
	};
	const { project, warnings, errors } = await render(t, files, {
		flags: ["--description", "For other rows"],
	});
	t.deepEqual([warnings, errors], [[], []]);
	const texts = { title: "Ash glazes", description: "Now", date: DAY, tags: ["ash", "clay"] };
	await assertSameCards(t, project, stemsOf(files), texts);
});

test("a Markdown file with no title gets its name, and drafts are skipped and counted", async (t) => {
	const others = {
		"notes/Wedging clay.md": "---\nslug: wedging\ncreated: 1772668800\n---\nSome text",
		"notes/2026-03-05-ash-glaze.md": "",
		"notes/kilns/_index.de.md": "# {{ page.title }}",
		"notes/code.md": "# `[[bin]]` and a[[1]] in {braces}",
		"notes/a.md": "---\ntitle: A\ndraft: true\n---",
		"notes/b.md": "---\ntitle: B\npublished: false\n---",
		"notes/_drafts/c.md": "# C",
	};
	const { project, json, stderr, warnings } = await render(t, {}, { others, flags: ["notes"] });
	await assertCards(t, project, "share-cards", {
		"wedging.jpg": [{ title: "Wedging clay" }],
		"2026-03-05-ash-glaze.jpg": [{ title: "Ash glaze", date: DAY }],
		"kilns/_index.de.jpg": [{ title: "Kilns" }],
		"code.jpg": [{ title: "<code>[[bin]]</code> and a[[1]] in {braces}" }],
	});
	t.is(json.drafts, 3);
	t.regex(stderr, /3 drafts skipped/);
	assertMessages(t, warnings, [/its created is left out/]);
	await project.run(["render", "notes/a.md", "--out", "a.jpg"]);
	t.true(project.bytes("a.jpg").equals(await cardOf({ title: "A" })), "a draft that is asked for by name");
	await project.run(["render", "notes/b.md", "--drafts"]);
	t.true(project.bytes("share-cards/b.jpg").equals(await cardOf({ title: "B" })));
});

test("translations that share a slug can be named after their files", async (t) => {
	const page = "---\ntitle: A\nslug: same\n---";
	const options = { texts: { slug: false } };
	const { project, warnings } = await render(t, { "a.md": page, "a.de.md": page }, { options });
	t.deepEqual([project.files("share-cards"), warnings], [["a.de.jpg", "a.jpg"], []]);
});

test("a row needs a title if its HTML template would leave a gap for it", async (t) => {
	const others = {
		"needs.liquid":
			"<style>{% if title.size < 9 %}h1 { color: red }{% endif %}</style><h1>{{ title | upcase }}</h1>{{ price }}",
		"may.liquid": "{% if title %}<h1>{{ title }}</h1>{% endif %}{{ price }}",
		"else.liquid": "<h1>{{ title | default: price }}</h1>",
		"never.liquid": "<h1>{{ price }}{% if soldOut %} gone{% endif %}</h1>",
	};
	const rows = stemsOf(others).map((name) => `${name},${name}.liquid,5,FALSE`);
	const files = { "rows.csv": ["Slug,Template,Price,Sold out", ...rows].join("\n") };
	const { project, code, errors } = await render(t, files, { others });
	t.is(code, 1);
	assertMessages(t, errors, [/rows\.csv:2 \(row 2\): it has no title/]);
	const cardBy = (name) => [`${name}.jpg`, [{ price: "5" }, { template: project.path(`${name}.liquid`) }]];
	await assertCards(t, project, "share-cards", Object.fromEntries(["may", "else", "never"].map(cardBy)));
});

test("an animated card is a GIF by default, and a slug such as a.gif/b does not collide with a.gif", async (t) => {
	const files = { "rows.csv": "slug,title\na,A\na.gif/b,B" };
	const options = { animation: { duration: 200, fps: 5 } };
	const { project, json, errors } = await render(t, files, { options, flags: ["--fps", "5"] });
	t.deepEqual([errors, json.cards.length], [[], 2]);
	await project.run(["render", "--title", "A", "--animate"]);
	for (const file of ["share-card.gif", ...json.cards.map((card) => card.file)])
		t.is(project.bytes(file).toString("latin1", 0, 6), "GIF89a", file);
});
