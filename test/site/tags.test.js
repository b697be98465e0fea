// Which pictures give way to a card, and which tags a page ends up with.
import test from "ava";
import { AUTO, elementsOf, inHead, tagsAt, tagsOf, withLayout } from "../support/html.js";
import { banner, plain } from "../support/pixels.js";
import { column, inFolder, meta, pageOf, SpiedSite } from "../support/said.js";
import { page, Site, SMALL } from "../support/site.js";

const sharing = (title, name, lang, body = "") =>
	pageOf(
		title,
		body,
		meta("og:image", `https://example.com/${name}.png`) + meta("twitter:image", `/${name}.png`),
		lang,
	);

const PAGES = {
	"/": sharing("Site", "default"),
	"/about/": sharing("About", "default"),
	"/notes/a/": sharing("Note A", "notes"),
	"/notes/b/": sharing("Note B", "notes"),
	"/posts/made/": sharing("Made", "made"),
	"/de/posts/made/": sharing("Gemacht", "made", "de"),
	"/fr/posts/made/": sharing("Fait", "made", "fr"),
	"/posts/one/": sharing("Part 1", "series"),
	"/posts/two/": sharing("Part 2", "series"),
	"/posts/lent/": sharing("Lent", "lent", "en", '<img src="/lent.png">'),
	"/tags/a/": sharing("Tag A", "lent"),
	"/tags/b/": sharing("Tag B", "lent"),
};
const DEFAULTS = ["about", "index", "notes/a", "notes/b", "tags/a", "tags/b"];

async function siteWithPictures(t, folder, options) {
	const png = await plain("red", 400, 200).png().toBuffer();
	const pictures = ["default", "notes", "made", "series", "lent"].map((name) => [`/${name}.png`, png]);
	return new SpiedSite(t, inFolder(folder, { ...PAGES, ...Object.fromEntries(pictures) }), options);
}

test('replace: "shared" replaces the picture of a site or a section, and keeps a page\'s own', async (t) => {
	const site = await siteWithPictures(t, "src");
	t.regex((await site.said()).output, /12 pages without a card: .*set replace: "shared"/);
	site.setOptions('replace: "shared"');
	const { cards, output } = await site.said();
	t.deepEqual(Object.keys(cards).sort(), DEFAULTS);
	t.deepEqual(Object.values(column(cards, "image")).filter(Boolean), []);
	t.is(site.text("_site/posts/made/index.html"), PAGES["/posts/made/"]);
	t.regex(tagsAt(site, "about")["twitter:image"], /share-cards/);
	t.regex(output, /6 pages left alone \(6 with their own og:image\)/);
	t.notRegex(output, /Warning|set replace/);
});

test("replace: true counts the pictures that were a page's own, and makes each its card's picture", async (t) => {
	const { cards, output } = await (await siteWithPictures(t, "src", "replace: true")).said();
	t.like(column(cards, "image"), {
		about: undefined,
		"notes/a": undefined,
		"posts/made": "/made.png",
		"posts/lent": "/lent.png",
	});
	t.regex(output, /replaced the own picture of 6 pages: "\/lent.png".*set replace: "shared"/);
});

test("a replaced og:image that is a share card itself stays off the new card, unless its page shows it", async (t) => {
	const [card, diagram] = await Promise.all(
		[banner(1200, 630), banner(800, 600)].map((each) => each.png().toBuffer()),
	);
	const files = {
		"/old/": sharing("Old", "old"),
		"/shown/": sharing("Shown", "shown", "en", '<img src="/shown.png">'),
		"/diagram/": sharing("Diagram", "diagram"),
		"/old.png": card,
		"/shown.png": card,
		"/diagram.png": diagram,
	};
	const site = new SpiedSite(t, inFolder("src", files), "replace: true");
	const images = async () => column((await site.said()).cards, "image");
	t.deepEqual(await images(), { old: undefined, shown: "/shown.png", diagram: "/diagram.png" });
	site.setOptions('replace: true, texts: { image: ({ meta }) => meta["og:image"] }');
	t.like(await images(), { old: "/old.png" });
});

test("the command remembers what it replaced, so a second run and a page that is built anew come out the same", async (t) => {
	const site = await siteWithPictures(t, "public");
	t.deepEqual(Object.keys((await site.saidBy("site", "public", "--replace-shared")).cards).sort(), DEFAULTS);
	const tagged = site.text("public/about/index.html");
	site.write({ "public/about/index.html": PAGES["/about/"] });
	t.deepEqual((await site.saidBy("site", "public", "--replace-shared")).json.changed, [
		"public/about/index.html",
	]);
	t.is(site.text("public/about/index.html"), tagged);

	await site.saidBy("site", "public", "--replace");
	const { cards, json } = await site.saidBy("site", "public", "--replace");
	t.deepEqual([cards["posts/made"].image, json.changed], ["/made.png", []]);
});

test("a page that gets its only picture from us gets the large twitter:card, unless twitterCard says otherwise", async (t) => {
	const small = meta("twitter:card", "summary");
	const heads = {
		theme: small,
		none: "",
		forX: small + meta("twitter:image", "/x.png"),
		player: meta("twitter:card", "player"),
	};
	const site = new Site(
		t,
		undefined,
		Object.fromEntries(
			Object.entries(heads).map(([name, head]) => [`src/${name}.html`, pageOf(name, "", head)]),
		),
	);
	for (const [twitterCard, expected] of [
		[undefined, ["summary_large_image", "summary_large_image", "summary", "player"]],
		["summary", ["summary", "summary", "summary", "summary"]],
		[false, ["summary", undefined, "summary", "player"]],
	]) {
		site.configure({ ...SMALL, ...AUTO, twitterCard });
		await site.build();
		t.deepEqual(
			Object.keys(heads).map((name) => tagsAt(site, name)["twitter:card"]),
			expected,
		);
	}
});

test("tags come early, are properties, and name the page as the site's links do", async (t) => {
	const css = `<style>${"a { color: red }\n".repeat(3500)}</style>`;
	const links = '<a href="/late">A</a><a href="named">B</a>';
	const pages = {
		late: `<!doctype html><head><meta charset="utf-8">${css}<title>Zoë</title></head>${links}`,
		later: `<!doctype html><head>${css}<meta charset="utf-8"><title>Zoë</title></head>`,
		named: pageOf(
			"Named",
			links,
			'<meta name="og:image" content="https://example.com/a.png"><meta name="og:title" content="Own">',
		),
		titled: pageOf("Titled", "", '<meta name="og:title" content="Own"><link rel="canonical" href="/else/">'),
	};
	const site = new Site(
		t,
		{ ...SMALL, ...AUTO },
		Object.fromEntries(
			Object.entries(pages).map(([name, html]) => [
				`src/${name}.njk`,
				page({ permalink: `${name}.html` }, html),
			]),
		),
	);
	await site.build();
	const properties = (name) =>
		Object.fromEntries(
			elementsOf(site.text(`_site/${name}.html`)).flatMap(({ attributes: { property, content } }) =>
				property ? [[property, content]] : [],
			),
		);
	const start = (name) => site.text(`_site/${name}.html`).slice(0, 1500);
	t.regex(start("late"), /<meta charset="utf-8">\n<meta property="og:title" content="Zoë">.*twitter:image/s);
	t.regex(start("later"), /<head>\n<meta property="og:title" content="Zo&#235;">.*twitter:image/s);
	t.is(properties("late")["og:url"], "https://example.com/late");
	t.deepEqual(properties("named"), { "og:image": "https://example.com/a.png", "og:title": "Own" });
	t.like(properties("titled"), { "og:title": "Own", "og:url": "https://example.com/else/" });
});

test("a title that no font can draw gets no card, and any other such text is left off the card", async (t) => {
	const own = meta("og:image", "/site.png");
	const files = {
		"src/chinese.html": pageOf("陶艺入门", "", own, "zh-CN"),
		"src/korean.html": page({ shareCard: { template: "card.njk" } }, pageOf("도자기 만들기", "", "", "ko")),
		"src/mixed.html": pageOf("Docker", "<p>容器技术的基本概念。</p>", own, "zh-CN"),
		"src/plain.html": pageOf("Docker"),
		"src/_includes/card.njk": "<h1>{{ title }}</h1>",
	};
	const site = new Site(t, { ...AUTO, scale: 0.25, replace: true }, files);
	const { output } = await site.build();
	t.deepEqual(site.files(), ["mixed.jpg", "plain.jpg"]);
	t.is(site.text("_site/chinese/index.html"), files["src/chinese.html"]);
	t.deepEqual(tagsAt(site, "korean"), {});
	t.true(site.card("mixed").equals(site.card("plain")));
	t.regex(
		output,
		/"chinese": no font can draw the title, so the page gets no card\. Run "npm install @fontsource\/noto-sans-sc"/,
	);
	t.regex(output, /"korean": no font can draw the title.*noto-sans-kr/);
	t.regex(output, /"mixed": the page's description is left out\. No font can draw it\. Run "npm install/);
	t.regex(output, /2 pages left alone \(2 with no font for their title\)/);
});

test("a feed is unchanged, and files that nobody shares are counted without advice", async (t) => {
	const doctype =
		'config.addTransform("doctype", function (html) { return this.page.outputPath.endsWith(".html") && html.startsWith("<p") ? "<!doctype html>" + html : html; });';
	const site = new Site(
		t,
		{ ...SMALL, ...AUTO },
		{
			"src/_includes/base.njk": withLayout()["src/_includes/base.njk"],
			"src/post.md": page({ title: "Post", layout: "base.njk", tags: "feed" }, "Text"),
			"src/feed.njk": page(
				{ permalink: "feed.xml" },
				"{% for post in collections.feed %}{{ post.content | renderTransforms(post.page) | safe }}{% endfor %}",
			),
			"src/google0123456789abcdef.html": "google-site-verification: google0123456789abcdef.html",
			"src/yandex_0123456789abcdef.html":
				"<html><head></head><body>Verification: 0123456789abcdef</body></html>",
			"src/moved.html": '<!doctype html><script>location.replace("/post/");</script>',
			"static/admin/index.html": inHead(""),
		},
		`${doctype} config.addPassthroughCopy({ static: "." });`,
	);
	const lines = (await site.build()).output.match(/(?<=^\[share-card\] ).*/gm);
	t.is(site.text("_site/feed.xml"), "<!doctype html><p>Text</p>\n");
	t.truthy(tagsOf(site.text("_site/post/index.html"))["og:image"]);
	t.is(lines.length, 1);
	t.regex(lines[0], /^1 drawn, 0 cached, 4 pages left alone \(1 redirecting, 3 copied as they are\)/);
});

test("two plugins share a site's pages, and a card from shareCardOf has the texts of the page that it is for", async (t) => {
	const site = new SpiedSite(
		t,
		{
			"src/a.njk": page({ title: "A" }, pageOf("A | Site", "{{ collections.own[0] | shareCardOf }}")),
			"src/own.njk": page(
				{ title: "Own", tags: "own" },
				pageOf("Own | Site", "<p>Its text.</p>", meta("og:image", "/own.png")),
			),
			"src/docs.njk": pageOf("Docs | Site"),
		},
		'routes: [{ match: "/docs", skip: true }], prune: true',
	);
	const second = JSON.stringify({ ...SMALL, ...AUTO, outputUrlPath: "/more", prune: true });
	site.write({
		"eleventy.config.js": site
			.text("eleventy.config.js")
			.replace(
				"config.addPlugin(",
				`config.addPlugin((inner) => shareCard(inner, { ...${second}, routes: [{ match: "!/docs/**", skip: true }] })); $&`,
			),
	});
	const { cards } = await site.said();
	t.deepEqual(cards.own, { title: "Own", description: "Its text.", siteName: "Site" });
	t.regex(tagsAt(site, "a")["og:image"], /\/share-cards\/a\.jpg/);
	t.regex(tagsAt(site, "docs")["og:image"], /\/more\/docs\.jpg/);
	t.is(tagsAt(site, "own")["og:image"], "/own.png");
});
