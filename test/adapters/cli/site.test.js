import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import test from "ava";
import { createHandler } from "eleventy-plugin-share-card/handler";
import { cardOf, DESIGN, htmlPage, Project, SITE_URL } from "../../support/cli.js";
import { bytesOf } from "../../support/handler.js";
import { AUTO, follow, tagsAt, tagsOf } from "../../support/html.js";
import { plain } from "../../support/pixels.js";
import { onPosix } from "../../support/windows.js";

const SITE = ["site", "_site", ...SITE_URL];
const OUR_TAG = /\r?\n<meta [^>]*data-share-card=""\/?>/g;
const meta = (key, content) => `<meta property="${key}" content="${content}">`;
const altOf = (project, file) => tagsOf(project.text(`_site/${file}`))["og:image:alt"];

test("a built site gets the cards and tags that auto gives it, and a second run writes nothing", async (t) => {
	const head = `${meta("og:site_name", "Notes")}<link rel="icon" href="/icon.png"><meta name="description" content="About it">`;
	const pages = {
		"index.html": htmlPage("Home &amp; away", head),
		"a b/index.html": htmlPage("A | Notes", head),
		"own/index.html": htmlPage("Own", meta("og:image", "https://example.com/icon.png")),
		"moved/index.html": htmlPage("Moved", '<meta http-equiv="refresh" content="0; url=/">'),
		"icon.png": await plain("red", 64, 64).png().toBuffer(),
	};
	const under = (folder) =>
		Object.fromEntries(Object.entries(pages).map(([name, bytes]) => [`${folder}/${name}`, bytes]));
	const project = new Project(t, { ...under("src"), ...under("public") });
	project.configure(
		{ ...AUTO, ...DESIGN, cacheFile: "other/cache.json" },
		'config.addPassthroughCopy("src/icon.png")',
	);
	await project.build();

	const command = ["site", "public", ...SITE_URL, "--json"];
	const { json } = await project.run(command);
	t.deepEqual(json.changed, ["public/index.html", "public/a b/index.html"]);
	t.like(json.leftAlone, [
		{ url: "/own/", reason: "own" },
		{ url: "/moved/", reason: "redirect" },
	]);
	t.deepEqual(project.files("public"), project.files("_site"));
	for (const file of project.files("public")) {
		const unmarked = project.bytes(`public/${file}`).toString("latin1").replaceAll(' data-share-card=""', "");
		t.true(unmarked === project.bytes(`_site/${file}`).toString("latin1"), file);
	}
	const before = project.stamps();
	t.deepEqual((await project.run(command)).json.changed, []);
	t.deepEqual(project.stamps(), before);

	const checked = await project.run(["check", "_site", "--strict", "--ignore", "/own/", "--json"]);
	t.like(checked.json, { siteUrl: "https://example.com/", lookedAt: 2 }, "the plugin's tags pass the check");
});

test("each file keeps its encoding, its line ends and every byte of its own", async (t) => {
	const page = (charset, title) => htmlPage(title, "", title).replace('<meta charset="utf-8">', charset);
	const declared = (name) => `<meta http-equiv="Content-Type" content="text/html; charset=${name}">`;
	const latin1 = (text) => Buffer.from(text, "latin1");
	const utf16 = Buffer.from(
		`\ufeff${page('<meta charset="utf-8">', "Zoë").replaceAll("\n", "\r\n")}`,
		"utf16le",
	);
	const pages = {
		"crlf.html": [`\ufeff${htmlPage("Zoë 🚀").replaceAll("\n", "\r\n")}`, "Zoë 🚀"],
		"windows.html": [latin1(page(declared("iso-8859-1"), "\x93Zo\xeb\x94 \x80")), "“Zoë” €"],
		"undeclared.html": [latin1(page("", "Zo\xeb\x97")), "Zoë—"],
		"cyrillic.html": [latin1(page(declared("windows-1251"), "\xcc\xe8\xf0")), "Мир"],
		"shift-jis.html": [latin1(page(declared("Shift_JIS"), "\x84\x4d\x84\x79\x84\x82")), "Мир"],
		"broken.html": [latin1(htmlPage("Zo\xc3\xab").replace("<html>", "<!-- \xe9\xe2\x82--><html>")), "Zoë"],
		"little.html": [utf16, "Zoë", "utf-16le"],
		"big.html": [Buffer.from(utf16).swap16(), "Zoë", "utf-16be"],
		"minified.htm": ["<!doctype html><title>One line</title><p>a", "One line"],
		"code.php": [`<?php $a = "<title>no</title>"; ?>\n${htmlPage("PHP")}`, "PHP"],
	};
	const project = new Project(
		t,
		Object.fromEntries(Object.entries(pages).map(([name, [bytes]]) => [`_site/${name}`, bytes])),
		{ template: "default" },
	);
	await project.run(SITE);
	for (const [name, [original, title, encoding]] of Object.entries(pages)) {
		const text = (bytes) =>
			encoding ? new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes) : bytes.toString("latin1");
		const written = project.bytes(`_site/${name}`);
		t.is(text(written).replace(OUR_TAG, ""), text(Buffer.from(original)), name);
		t.is(tagsOf(new TextDecoder(encoding).decode(written))["og:title"], title, name);
		if (text(written).includes("\r\n")) t.notRegex(text(written), /[^\r]\n/, name);
		t.true(project.card(name).equals(await cardOf({ title }, { siteName: "example.com" })), name);
	}
	t.deepEqual((await project.run([...SITE, "--json"])).json.changed, []);
});

test("the tags from site follow an edited page, survive a formatter, and go when they are not wanted", async (t) => {
	const files = Object.fromEntries(
		["edited", "formatted", "kept", "off"].map((name) => [`_site/${name}/index.html`, htmlPage("Old")]),
	);
	const project = new Project(t, files);
	await project.run(SITE);
	const edit = (name, from, to) =>
		project.write({
			[`_site/${name}/index.html`]: project.text(`_site/${name}/index.html`).replace(from, to),
		});
	const { "og:image": old } = tagsAt(project, "edited");
	edit("edited", "<title>Old", "<title>New");
	edit("formatted", /\n(<meta .*)="">/g, "\n    $1 />");
	edit("kept", 'content="Old" data-share-card=""', 'content="Mine"');
	edit("off", "</head>", '<meta name="share-card" content="false"></head>');

	const { json } = await project.run([...SITE, "--prune", "--json"]);
	t.deepEqual(json.changed, ["_site/edited/index.html", "_site/kept/index.html", "_site/off/index.html"]);
	t.like(tagsAt(project, "edited"), { "og:title": "New", "og:image:alt": "New" });
	t.not(tagsAt(project, "edited")["og:image"], old);
	t.like(tagsAt(project, "kept"), { "og:title": "Mine", "og:image:alt": "Mine" });
	t.is(
		project.text("_site/off/index.html"),
		htmlPage("Old").replace("</head>", '<meta name="share-card" content="false"></head>'),
	);
	t.deepEqual(project.files(), ["edited.jpg", "formatted.jpg", "kept.jpg"]);
});

test("a page's head stands in for its data, and the home page names the site", async (t) => {
	const post = [
		meta("article:published_time", "2026-03-05T23:30:00-08:00"),
		meta("article:tag", "a"),
		meta("article:tag", "b"),
	];
	const project = new Project(
		t,
		{
			"_site/index.html": htmlPage("Notes · A blog"),
			"_site/post/index.html": htmlPage("Post · Notes", post.join("")),
			"_site/same.html": htmlPage("Notes · A blog", "", "<h1>Its heading</h1>"),
			"_site/wish/index.html": htmlPage(
				"A",
				`<meta name="share-card" content='{ "title": "B", "image": "/blog/a.png" }'>`,
			),
			"_site/notes/a/index.html": htmlPage("Routed"),
			"_site/a.png": await plain("red").png().toBuffer(),
		},
		{ template: "default", siteName: false, routes: [{ match: "/notes/**", theme: "dark" }] },
	);
	await project.run(["site", "_site", "--site-url", "https://example.com/blog/"]);
	const card = (name) => follow(t, project, tagsAt(project, name), "https://example.com/blog");
	t.true(
		(await card("post")).equals(
			await cardOf({ title: "Post", date: new Date("2026-03-05"), tags: ["a", "b"] }),
		),
	);
	t.true((await card("wish")).equals(await cardOf({ title: "B", image: project.path("_site/a.png") })));
	t.true((await card("notes/a")).equals(await cardOf({ title: "Routed" }, { theme: "dark" })));
	t.like(tagsAt(project, "post"), { "og:type": "article", "og:url": "https://example.com/blog/post/" });
	t.deepEqual([altOf(project, "same.html"), altOf(project, "index.html")], ["Its heading", "Notes"]);
});

test("--replace-only replaces the pictures that it names, and --replace replaces all", async (t) => {
	const own = (name) =>
		htmlPage("A", meta("og:image", `https://example.com/${name}.png`) + meta("og:image:width", 5));
	const project = new Project(t, {
		"_site/a/index.html": own("default"),
		"_site/b/index.html": own("cover"),
	});
	await project.run([...SITE, "--replace-only", "default.png"]);
	await follow(t, project, tagsAt(project, "a"));
	t.is(project.text("_site/b/index.html"), own("cover"));
	t.deepEqual((await project.run(["site", "--replace", ...SITE.slice(1), "--json"])).json.changed, [
		"_site/b/index.html",
	]);
	await follow(t, project, tagsAt(project, "b"));
});

test("--dry-run names the pages and the faults, and writes nothing", async (t) => {
	const project = new Project(t, {
		"_site/a.html": htmlPage("A"),
		"_site/b.html": htmlPage("B", `<meta name="share-card" content='{ "image": "gone.png" }'>`),
	});
	const before = project.stamps();
	const { code, stdout, stderr } = await project.attempt([...SITE, "--dry-run"]);
	t.deepEqual([code, stdout], [1, "_site/a.html\n"]);
	t.regex(stderr, /1 of 2 pages would change.*card "b.html": .*"gone.png" was not found/s);
	t.deepEqual(project.stamps(), before);
});

test("a page whose card fails, or that changes meanwhile, stays as it is", async (t) => {
	const config = `import { writeFileSync } from "node:fs";
		export default { layers: [{ type: "qr", name: "title" }], onCard: ({ slug }) => slug === "busy.html" && writeFileSync("_site/busy.html", "Saved") }`;
	const files = {
		"_site/good.html": htmlPage("Good"),
		"_site/busy.html": htmlPage("Busy"),
		"_site/long.html": htmlPage("A", `<meta name="share-card" content='{ "title": "${"x".repeat(5000)}" }'>`),
		"_site/wish.html": htmlPage("A", '<meta name="share-card" content="{ title">'),
	};
	const project = new Project(t, { ...files, "share-card.config.js": config }, null);
	const { code, json, stderr } = await project.attempt([...SITE, "--json"]);
	t.deepEqual([code, json.changed], [1, ["_site/good.html"]]);
	t.regex(
		stderr,
		/busy\.html changed in the meantime.*wish\.html: <meta name="share-card"> holds no JSON.*QR code/s,
	);
	for (const name of ["_site/long.html", "_site/wish.html"]) t.is(project.text(name), files[name]);
	t.is(project.text("_site/busy.html"), "Saved");

	const tagged = project.text("_site/good.html");
	t.like(await project.attempt([...SITE, "--base-image", "gone.png"]), { code: 1 });
	t.is(project.text("_site/good.html"), tagged, "it keeps the tags of its earlier card");
});

test("only the site's own pages are written", async (t) => {
	const others = ["site/layout.njk", "site/a.html.bak", "site/.git/a.html", "site/node_modules/a/a.html"];
	const project = new Project(
		t,
		{
			...Object.fromEntries(
				[...others, "site/card.html", "site/a.html", "site/bare"].map((name) => [name, htmlPage("A")]),
			),
			"site/a.html.gz": "",
		},
		{ templates: { own: "site/card.html" } },
	);
	const { json, stderr } = await project.run(["site", "site", ...SITE_URL, "--json"]);
	t.deepEqual(json.changed, ["site/a.html", "site/bare"]);
	for (const name of [...others, "site/card.html"]) t.is(project.text(name), htmlPage("A"), name);
	t.regex(stderr, /compressed copies lack the new tags: "site\/a.html.gz"/);
});

// Windows has no file modes, and needs a privilege to make a symbolic link.
onPosix("a page keeps its mode, and symbolic links are not followed", async (t) => {
	const outside = ["card.html", "outside/a.html"];
	const project = new Project(t, {
		...Object.fromEntries([...outside, "site/a.html"].map((name) => [name, htmlPage("A")])),
		"site/a.html.gz": "",
	});
	chmodSync(project.path("site/a.html"), 0o754);
	symlinkSync("../outside", project.path("site/linked"));
	symlinkSync("../card.html", project.path("site/link.html"));
	const { json, stderr } = await project.run(["site", "site", ...SITE_URL, "--json"]);
	t.deepEqual(json.changed, ["site/a.html"]);
	for (const name of outside) t.is(project.text(name), htmlPage("A"), name);
	t.is(statSync(project.path("site/a.html")).mode & 0o777, 0o754);
	t.true(lstatSync(project.path("site/link.html")).isSymbolicLink());
	t.regex(
		stderr,
		/compressed copies lack the new tags: "site\/a.html.gz".*links are not followed: "site\/link.html", "site\/linked"/s,
	);
});

test("with onDemand, tags name a handler that has the same config", async (t) => {
	const options = {
		...AUTO,
		...DESIGN,
		template: "default",
		maxAge: 60,
		onDemand: { url: "/cards/card.jpg", secret: "s" },
	};
	const project = new Project(t, { "_site/index.html": htmlPage("Served") }, options);
	t.notRegex((await project.run(["site", "_site"])).stderr, /warning/i);
	t.deepEqual(project.files("_site"), ["index.html"]);
	const served = await bytesOf(createHandler(options)(new Request(tagsAt(project, "")["og:image"])));
	t.true(served.equals(await cardOf({ title: "Served" })));
	t.like((await project.run(["check", "_site", "--json"])).json, { faults: [], unchecked: [{ url: "/" }] });
});
