import test from "ava";
import { AUTO, elementsOf, follow, inHead, SITE, tagsAt, tagsOf } from "../support/html.js";
import { page, Site, SMALL } from "../support/site.js";

const OPTIONS = { ...SMALL, ...AUTO };
const meta = (key, content) => `<meta property="${key}" content="${content}">`;
const sharing = (url) =>
	[
		meta("og:image", url),
		meta("og:image:secure_url", url),
		meta("og:image:width", 77),
		meta("twitter:image:src", url),
		meta("twitter:card", "summary"),
	].join("");
const pagesWith = (heads, data = {}) =>
	Object.fromEntries(
		Object.entries(heads).map(([name, head]) => [
			`src/${name}.njk`,
			page({ title: name, ...data[name] }, inHead(head)),
		]),
	);
const OUR_KEYS = [
	"og:image",
	"og:image:alt",
	"og:image:height",
	"og:image:type",
	"og:image:width",
	"twitter:image",
	"twitter:image:alt",
];

async function assertOneSet(t, site, name, root) {
	const tags = tagsAt(site, name);
	t.deepEqual(await follow(t, site, tags, root), site.card(name));
	t.deepEqual(
		Object.keys(tags)
			.filter((key) => key.includes(":image"))
			.sort(),
		OUR_KEYS,
	);
	t.is(tags["og:image:alt"], name);
}

test("a site-wide picture gets a line with the option to paste, and that option replaces only it", async (t) => {
	const wide = `${SITE}/img/default (1).png?v=2`;
	const site = new Site(
		t,
		OPTIONS,
		pagesWith(
			{
				a: sharing(wide),
				b: sharing(wide),
				cover: sharing("/img/cover.jpg"),
				asks: sharing("/img/cover.jpg"),
			},
			{ asks: { shareCard: true } },
		),
	);
	const { output } = await site.build();
	t.regex(output, /1 drawn, 0 cached, 3 pages left alone \(3 with their own og:image\)/);
	t.true(output.includes(`3 pages without a card: an og:image of their own, on 2 of them "${wide}"`), output);
	t.is(tagsAt(site, "a")["og:image"], wide);
	await assertOneSet(t, site, "asks");

	const pasted = JSON.parse(/set replace: (".*")/.exec(output)[1]);
	for (const replace of [pasted, ["/none/**", "default*.png"], ["/img/**", "!**/cover.*"]]) {
		site.configure({ ...OPTIONS, replace });
		t.regex((await site.build()).output, /1 page left alone/);
		for (const name of ["a", "b"]) await assertOneSet(t, site, name);
		t.is(tagsAt(site, "cover")["og:image"], "/img/cover.jpg");
	}
});

test("replace: true leaves one set of tags, with the path prefix even when the plugin is added at once", async (t) => {
	const site = new Site(
		t,
		{ ...OPTIONS, replace: true, immediate: true },
		pagesWith({
			own: sharing("/a.png") + sharing("/b.png"),
			small: '<META NAME="Twitter:Card" CONTENT=summary><meta name="twitter:image" content="/x.png">',
			coded: `${sharing("/a.png")}{% shareCardMeta %}`,
		}),
	);
	t.notRegex((await site.build("--pathprefix=/blog/")).output, /Warning|left alone/);
	for (const name of ["own", "small", "coded"]) await assertOneSet(t, site, name, `${SITE}/blog`);
	t.notRegex(site.text("_site/small/index.html"), /=summary/);
});

test("tags that are empty or left over give way, and a picture for X stays with one warning", async (t) => {
	const forX = meta("twitter:image", "/x.png");
	const site = new Site(
		t,
		OPTIONS,
		pagesWith({
			orphans: meta("og:image:width", 77) + meta("og:image:alt", "Old") + meta("twitter:image:alt", "Old"),
			empty: ["og:image", "twitter:image", "twitter:card", "og:title"].map((key) => meta(key, " ")).join(""),
			host: meta("og:image", SITE),
			unset: meta("og:image", `${SITE}/undefined`),
			x: forX,
			y: forX,
		}),
	);
	const { output } = await site.build();
	for (const name of ["orphans", "empty", "host", "unset"]) await assertOneSet(t, site, name);
	t.is(tagsAt(site, "empty")["og:title"], "empty");
	t.like(tagsAt(site, "x"), {
		"twitter:image": "/x.png",
		"twitter:image:alt": undefined,
		"og:image:alt": "x",
	});
	t.is(output.match(/Warning/g).length, 1);
	t.regex(output, /cards "x", "y": the page's own twitter:image stays.*replace: true/);
});

test("any file that is a page gets its card, in its own encoding and never inside a server's code", async (t) => {
	const code = '<?php if ($a->b) echo "<head><title>No</title>"; ?>';
	const pages = {
		"no-doctype.html": "<html><title>Plain</title><p>Hi",
		"only-title.html": "<title>Plain</title><p>Hi",
		"no-head.html": "<!doctype html><h1>Plain</h1>",
		"only-body.html": "<body><h1>Plain</h1></body>",
		"page.php": `${code}<html><head><title><?= $title ?></title></head><h1>Plain</h1>`,
		"page.xhtml": '<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Plain</title></head></html>',
		bare: "<!doctype html><title>Plain</title>",
		"latin.html": '<head><meta charset="iso-8859-1"><title>Caf&eacute; &#128640;</title></head>',
	};
	const files = Object.entries(pages).map(([permalink, body]) => [
		`src/${permalink}.njk`,
		page({ permalink, eleventyAllowMissingExtension: true }, body),
	]);
	const site = new Site(t, OPTIONS, Object.fromEntries(files));
	t.regex((await site.build()).output, /^\[share-card\] \d drawn, \d cached in/);
	for (const name of Object.keys(pages)) {
		const tags = tagsOf(site.text(`_site/${name}`).replace(code, ""));
		await follow(t, site, tags);
		t.is(tags["og:title"], name === "latin.html" ? "Café 🚀" : "Plain");
	}
	t.true(site.text("_site/page.php").startsWith(code));
	t.regex(site.text("_site/latin.html"), /^[\n -~]+$/);
	t.is(elementsOf(site.text("_site/only-body.html")).at(-2).name, "body");
	t.notRegex(site.text("_site/page.xhtml"), /<meta [^>]*">/);
});

test("the summary accounts for every page, and names those that the user may not know of", async (t) => {
	const site = new Site(
		t,
		{ ...OPTIONS, format: "svg", routes: [{ match: "/private", skip: true }] },
		{
			...pagesWith(
				{
					post: "",
					private: "",
					off: "",
					moved: '<meta http-equiv="refresh" content="0; url=/">',
					ready: "",
					untitled: "",
					filtered: meta("og:image", "{{ title | shareCard }}"),
				},
				{
					off: { shareCard: false },
					ready: { shareCard: "https://cdn.example.com/a.png" },
					untitled: { title: "" },
					post: { layout: "whole.njk" },
				},
			),
			"src/post.njk": page({ title: "Post", layout: "whole.njk", tags: "feed" }, "<p>Text</p>"),
			"src/_includes/whole.njk": inHead(""),
			"src/feed.njk": page(
				{ permalink: "feed.xml" },
				"{% for post in collections.feed %}{{ post.content | renderTransforms(post.page) }}{% endfor %}",
			),
			"src/fragment.md": "Hello",
			"static/old.html": inHead(""),
		},
		'config.addPassthroughCopy({ static: "." });',
	);
	const lines = (await site.build()).output.match(/(?<=^\[share-card\] ).*/gm);
	t.is(lines.length, 4);
	t.regex(lines[0], /^Warning: card "post": format: networks do not show SVG/);
	t.true(
		lines[1].startsWith(
			"2 drawn, 0 cached, 7 pages left alone (1 with a ready picture, 2 turned off, 1 redirecting, 1 with no <head>, 1 with nothing to draw, 1 copied as they are)",
		),
		lines[1],
	);
	for (const [index, url] of ["/fragment/", "/untitled/"].entries())
		t.true(lines[index + 2].includes(`("${url}")`), lines[index + 2]);
});
