import test from "ava";
import { tagsAt, withLayout } from "../support/html.js";
import { plain } from "../support/pixels.js";
import { inFolder, meta, pageOf, SpiedSite } from "../support/said.js";
import { page } from "../support/site.js";

const siteName = "example.com";

test("texts takes a path, a function or false, a route changes single names, and a page's shareCard wins", async (t) => {
	const post = {
		title: "TIL: slip & *glaze*",
		description: "Found.",
		author: "Ada Lovelace",
		lede: "A **lede**.",
		went: { live: "2025-03-05" },
	};
	const site = new SpiedSite(
		t,
		{
			...withLayout(pageOf("{{ title }}", "", meta("keywords", "clay, kiln"))),
			"src/post.md": page({ ...post, art: [{ src: "/a.png" }] }),
			"src/plain.md": page({ title: "Plain", description: "Found." }),
			"src/notes/a.md": page(post),
			"src/own.md": page({ ...post, shareCard: { title: "Own", author: "Grace Hopper" } }),
			"src/a.png": await plain("red").png().toBuffer(),
		},
		`verbose: true,
		texts: {
			title: ({ found }) => found.replace("TIL: ", ""), description: "lede", author: false, date: "went.live", image: "art[0]",
			tags: ({ meta, url }) => (url === "/post/" ? meta.keywords : undefined),
		},
		routes: [{ match: "/notes/**", texts: { description: false, siteName: ({ data }) => data.author } }]`,
	);
	const { cards, warnings, output } = await site.said();
	const [title, description, date] = ["slip & <em>glaze</em>", "A <strong>lede</strong>.", "March 5, 2025"];
	t.deepEqual(cards, {
		post: { title, description, date, tags: "clay · kiln", image: "/a.png", siteName },
		plain: { title: "Plain", description: "Found.", siteName },
		"notes/a": { title, date, siteName: "Ada Lovelace" },
		own: { title: "Own", description, author: "Grace Hopper", date, siteName },
	});
	t.deepEqual(warnings, []);
	t.like(tagsAt(site, "post"), { "og:title": "slip & glaze", "og:description": "A lede." });
	t.is(tagsAt(site, "notes/a")["og:description"], "Found.");
	t.true(
		output.includes(
			'texts of "plain": title from texts.title; description from data.description; siteName from siteUrl',
		),
		output,
	);
	t.regex(
		output,
		/texts of "own": title from shareCard.title; description from data.lede, by texts.description;/,
	);
});

test("a wrong rule, a path that no page has, an unknown name and a function that throws are each named", async (t) => {
	const site = new SpiedSite(
		t,
		{ ...withLayout(), "src/a.md": page({ title: "A" }) },
		"texts: { title: true }",
	);
	t.regex((await site.tryBuild()).output, /texts\.title: expected a path into the page's data, .*got true/);
	site.setOptions('template: "minimal", texts: { image: "hero.scr", titel: false }');
	const { warnings } = await site.said();
	t.is(warnings.length, 2);
	t.regex(warnings[0], /^texts\.image: no page has "hero\.scr" in its data/);
	t.regex(warnings[1], /^texts\.titel: no layer or option has this name\. Did you mean "title"\?/);
	site.setOptions("texts: { image: ({ data }) => data.hero.src }");
	const { code, output } = await site.tryBuild();
	t.is(code, 1);
	t.regex(output, /card "a": texts\.image threw: Cannot read/);
});

test("in the command, texts reads meta tags of a site, and the columns and keys of data", async (t) => {
	const rows = [
		{
			"Post title": "Slip",
			Summary: "Wet clay",
			"No. of likes": 3,
			info: { day: "2025/03/05" },
			author: "Nobody",
		},
	];
	const site = new SpiedSite(
		t,
		{
			...inFolder("public", { "/a/": pageOf("A", "", meta("byl", "Ada Lovelace")) }),
			"rows.json": JSON.stringify(rows),
		},
		"texts: { author: ({ meta }) => meta.byl }",
	);
	t.deepEqual((await site.saidBy("site", "public")).cards, {
		a: { title: "A", author: "Ada Lovelace", siteName },
	});

	site.setOptions(
		'imageWidth: 400, imageHeight: 210, template: "default", texts: { title: "post title", description: "Summary", date: "info.day", tags: "No. of likes", author: false }',
	);
	const { json, warnings } = await site.saidBy("render", "rows.json", "--out", "cards");
	t.deepEqual([json.cards.map(({ slug }) => slug), warnings], [["slip"], []]);
	site.setOptions('imageWidth: 400, imageHeight: 210, template: "default"');
	const flags = ["--title", "Slip", "--description", "Wet clay", "--date", "2025-03-05", "--tags", "3"];
	await site.run(["render", ...flags, "--out", "expected.jpg"]);
	t.true(site.bytes("cards/slip.jpg").equals(site.bytes("expected.jpg")));
});
