import test from "ava";
import { htmlPage, Project, SITE_URL } from "../../support/cli.js";
import { tagsOf } from "../../support/html.js";

const canonical = (url) => htmlPage("A", `<link rel="canonical" href="${url}">`);
const ogUrl = (url) => htmlPage("A", `<meta property="og:url" content="${url}">`);
const sitemap = (...urls) => `<urlset>${urls.map((url) => `<url><loc>${url}</loc></url>`).join("")}</urlset>`;
const PLAIN = htmlPage("A");

/** Puts each site's files into a folder of the site's name. */
const inFolders = (sites) =>
	Object.fromEntries(
		Object.entries(sites).flatMap(([folder, [files]]) =>
			Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]),
		),
	);

test("without --site-url, the address comes from the site's links, tags or sitemap", async (t) => {
	const sites = {
		prefixed: [
			{
				"index.html": canonical("https://a.example/blog/en/"),
				"ü b/index.html": canonical("https://a.example/blog/%C3%BC%20b"),
				"clean.html": canonical("https://a.example/blog/clean"),
				"guest/index.html": canonical("https://other.example/me/guest/"),
			},
			"https://a.example/blog/",
		],
		syndicated: [
			{
				"index.html": PLAIN,
				"docs/index.html": PLAIN,
				"guest/index.html": canonical("https://other.example/me/guest/"),
				"sitemap.xml": sitemap(
					"https://b.example/docs/",
					"<![CDATA[https://b.example/docs/docs/]]>",
					"https://b.example/docs/guest/",
				),
			},
			"https://b.example/docs/",
		],
		tagged: [
			{ "index.html": ogUrl("https://c.example//"), "a.html": canonical("/a.html") },
			"https://c.example/",
		],
		indexed: [
			{
				"index.html": PLAIN,
				"sitemap.xml":
					"<sitemapindex><sitemap><loc>https://d.example/x/en/sitemap.xml</loc></sitemap></sitemapindex>",
				"en/sitemap.xml": sitemap(),
			},
			"https://d.example/x/",
		],
		dev: [
			{ "index.html": canonical("http://localhost:1313/") },
			/for development, with http:\/\/localhost:1313\//,
		],
		guest: [{ "index.html": PLAIN, "a.html": canonical("https://other.example/a") }, /Pass --site-url/],
	};
	const project = new Project(t, inFolders(sites), { template: "minimal" });
	for (const [folder, [, expected]] of Object.entries(sites)) {
		const { code, json, stderr } = await project.attempt(["site", folder, "--dry-run", "--json"]);
		if (expected instanceof RegExp) t.deepEqual([code, expected.test(stderr)], [2, true], stderr);
		else t.deepEqual([json.siteUrl, stderr.includes(`address is ${expected}, by its`)], [expected, true]);
	}

	await project.run(["site", "indexed"]);
	t.regex(tagsOf(project.text("indexed/index.html"))["og:image"], /^https:\/\/d.example\/x\/share-cards\//);
});

test("an address that the site contradicts is a warning, on which --strict fails", async (t) => {
	const files = { "own/index.html": canonical("https://www.example.com/"), "plain/index.html": PLAIN };
	const project = new Project(t, files, { template: "minimal" });
	const warned = await project.run(["site", "own", ...SITE_URL]);
	t.regex(
		warned.stderr,
		/given as https:\/\/example.com\/, but is https:\/\/www.example.com\/ in its canonical links/,
	);
	t.like(await project.attempt(["site", "own", ...SITE_URL, "--strict"]), { code: 1 });
	t.like(await project.attempt(["site", "own", "--site-url", "https://www.example.com", "--strict"]), {
		code: 0,
	});

	await project.run(["site", "plain", "--site-url", "https://old.example"]);
	await project.run(["site", "plain", ...SITE_URL, "--strict"]);
	t.is((await project.run(["site", "plain", "--json"])).json.siteUrl, "https://example.com/");
});

test("--exclude takes URLs and files, and an excluded page keeps its earlier tags and card", async (t) => {
	const names = ["index.html", "a/index.html", "b.htm", "c/index.html", "api/x/index.html", "api/index.html"];
	const files = Object.fromEntries(names.map((name) => [`_site/${name}`, htmlPage("Old")]));
	const project = new Project(t, files, { template: "minimal" });
	await project.run(["site", "_site", ...SITE_URL]);
	const cards = project.files();
	for (const file of Object.keys(files))
		project.write({ [file]: project.text(file).replace("Old<", "New<") });

	const globs = ["/a", "*.htm", "./_site/c/index.html", "api/**", "!/api/", "/drafts/**"];
	const flags = globs.flatMap((glob) => ["--exclude", glob]);
	const { json } = await project.run(["site", "_site", ...SITE_URL, ...flags, "--prune", "--json"]);
	t.deepEqual(json.changed, ["_site/index.html", "_site/api/index.html"]);
	t.deepEqual(
		json.excluded.map(({ url }) => url),
		["/a/", "/api/x/", "/b.htm", "/c/"],
	);
	t.deepEqual(
		json.warnings.map(({ message }) => message.split(" matches no page")[0]),
		['"/drafts/**"'],
	);
	t.is(tagsOf(project.text("_site/a/index.html"))["og:title"], "Old");
	t.deepEqual(project.files(), cards);
});

test("a project's source is refused, with the folder to name instead", async (t) => {
	const layout = htmlPage("{{ title }}");
	const sources = {
		hugo: [{ "config.toml": 'publishDir = "www"', "themes/a/layouts/index.html": layout }, "www"],
		jekyll: [{ "_config.yml": "# destination: x", "index.html": `---\n---\n${PLAIN}` }, "_site"],
		eleventy: [
			{ ".eleventy.js": 'dir: { output: "dist" }', "index.html": PLAIN, "dist/index.html": PLAIN },
			"dist",
		],
		astro: [{ "astro.config.mjs": 'output: "static"', "public/a.html": PLAIN }, "dist"],
		mkdocs: [{ "mkdocs.yml": "", "overrides/main.html": layout }, "site"],
		vite: [
			{ "vite.config.ts": "", "index.html": htmlPage("A", "", '<script src="/src/a.js"></script>') },
			"dist",
		],
	};
	const project = new Project(t, inFolders(sources));
	const before = project.stamps();
	const cases = Object.entries(sources).map(([folder, [, output]]) => [folder, `${folder}/${output}`]);
	for (const [folder, output] of [...cases, ["hugo/themes/a", "hugo/www"]]) {
		const { code, stderr } = await project.attempt(["site", folder, ...SITE_URL]);
		t.deepEqual([code, stderr.includes(`ame "${output}" instead`)], [2, true], stderr);
	}
	t.regex(
		(await project.attempt(["check", "jekyll", ...SITE_URL])).stderr,
		/Warning: .*source of a site for Jekyll/,
	);
	t.deepEqual(project.stamps(), before);
});

test("a built site may hold a config and show template code, and its templates stay as they are", async (t) => {
	const code = "{{ title }} {% if a %}";
	const head = `<meta name="description" content="${code}"><style>a{{}}</style><script>"${code}"</script>`;
	const project = new Project(
		t,
		{
			"www/package.json": "{}",
			"www/_config.yml": "",
			"www/index.html": htmlPage(code, head, `${code}<pre>${code}</pre>`),
			"www/config/index.html": PLAIN,
			"www/themes/index.html": PLAIN,
			"www/_layouts/default.html": htmlPage("{{ title }}"),
			"www/base.html": htmlPage("A", '{% include "head.html" %}'),
			"www/post.html": `---\ntitle: A\n---\n${PLAIN}`,
		},
		{ template: "minimal" },
	);
	const { json, stderr } = await project.run(["site", "www", ...SITE_URL, "--json"]);
	t.deepEqual(json.changed, ["www/index.html", "www/config/index.html", "www/themes/index.html"]);
	t.regex(stderr, /left as they are: "www\/base.html", "www\/post.html"/);
});
