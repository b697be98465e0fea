import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { htmlPage, Project } from "../support/cli.js";
import { filesIn, ROOT } from "../support/files.js";
import { elementsOf, LAYOUT, tagsOf } from "../support/html.js";
import { codeIn, read } from "../support/manual.js";
import { pixelsOf } from "../support/pixels.js";
import { page, Site } from "../support/site.js";

const PAGES = [
	"README.md",
	"CONTRIBUTING.md",
	"bench/README.md",
	...filesIn(path.join(ROOT, "docs"))
		.filter((name) => name.endsWith(".md"))
		.map((name) => `docs/${name}`),
];
const SECRET = "only-for-the-examples-in-the-manual";
const picture = (name) => readFileSync(path.join(ROOT, "example-site/src/img", name));

/** A blog with one post, and the pictures that the manual names. A config may be only the body of its function. */
function blogWith(t, config, layout, files) {
	const whole = `import shareCard from "eleventy-plugin-share-card"; export default function (eleventyConfig) {\n${config}}`;
	return new Site(t, undefined, {
		"eleventy.config.js": config.includes("export default") ? config : whole,
		"_includes/base.njk": layout,
		"posts/hello.md": page({
			layout: "base.njk",
			title: "Hello",
			summary: "A first post",
			hero: { src: "/img/card.jpg" },
		}),
		"_includes/card.njk": codeIn("README.md", "html")[0],
		"_includes/card.liquid": codeIn("docs/reference/writing-templates.md", "liquid")[0],
		"img/logo.svg": picture("logo.svg"),
		"img/card.jpg": picture("dusk.jpg"),
		"card.jpg": picture("dusk.jpg"),
		...files,
	});
}

async function buildPost(t, site) {
	t.notRegex((await site.build()).output, /warning/i);
	const html = site.text("_site/posts/hello/index.html");
	const tags = tagsOf(html);
	const { width } = await pixelsOf(site.bytes(`_site${new URL(tags["og:image"]).pathname}`));
	t.is(String(width), tags["og:image:width"]);
	return html;
}

// guides.test.js follows Getting started and the recipes.
for (const file of PAGES.filter((name) => !/getting-started|recipes/.test(name))) {
	// The package tests build the site that needs tsx.
	const configs = codeIn(file, "js").filter(
		(code) => code.includes("addPlugin(") && !code.includes('"tsx/esm"'),
	);
	for (const [index, config] of configs.entries()) {
		test(`config ${index + 1} of ${file} builds a card, with no warning`, async (t) => {
			if (config.includes("auto: true")) return void (await buildPost(t, blogWith(t, config, LAYOUT)));

			// The page goes on to ask for this design's card in a layout and in a data file.
			const [inLayout] = codeIn(file, "njk");
			const dataFile = codeIn(file, "js").find((code) => code.includes("eleventyComputed"));
			const layout = `<head>${inLayout}<img src="{{ card }}">`;
			const html = await buildPost(t, blogWith(t, config, layout, { "posts/posts.11tydata.mjs": dataFile }));
			const sources = elementsOf(html).flatMap(({ attributes }) => attributes.src ?? []);
			t.deepEqual(sources, ["/share-cards/posts/hello.jpg", "/share-cards/posts/hello.jpg"]);
		});
	}
}

for (const file of ["README.md", "docs/reference/command-line.md", "docs/reference/data-files.md"]) {
	test(`the commands in ${file} run as they are written`, async (t) => {
		const project = new Project(t, {
			"public/index.html": htmlPage("Home", '<link rel="canonical" href="https://example.com/">'),
			"posts.csv": codeIn("docs/reference/data-files.md", "csv")[0],
			"content/notes/a.md": "# A note",
		});
		const lines = Array.from(
			codeIn(file, "sh")
				.join("")
				.matchAll(/npx share-card ([^)#\n]+)/g),
			([, line]) => line.trim(),
		);
		t.true(lines.length >= 2);
		// Those that never end have tests of their own.
		for (const line of lines.filter((each) => !/^(serve|preview)/.test(each))) {
			const words = line.replace(" --watch", "").replaceAll('"', "").split(" ");
			const { code, stderr } = await project.attempt(words, { env: { SHARE_CARD_SECRET: SECRET } });
			t.deepEqual([code, /warning/i.test(stderr)], [0, false], `${line}: ${stderr}`);
		}
	});
}

test("the README's handler serves the URL that it signs", async (t) => {
	const site = new Site(t, undefined, { "cards.js": codeIn("README.md", "js").at(-1) });
	process.env.SHARE_CARD_SECRET = SECRET;
	t.teardown(() => delete process.env.SHARE_CARD_SECRET);
	const { cards, url } = await import(pathToFileURL(site.path("cards.js")));
	t.like(await pixelsOf(Buffer.from(await (await cards(new Request(url))).arrayBuffer())), {
		width: 1200,
		height: 630,
	});
});

test("each example in the gallery draws, with no warning", async (t) => {
	// Relative paths start at the example site.
	const absolute = (code) =>
		code.replaceAll(/"(\.\.?\/[^"]+)"/g, (_, file) => JSON.stringify(path.join(ROOT, "example-site", file)));
	for (const code of codeIn("docs/gallery.md", "js")) {
		const { design, texts } = new Function(`${absolute(code)}\nreturn { design, texts };`)();
		const { warnings } = await createRenderer(design).render(texts, { format: "jpeg", scale: 0.25 });
		t.deepEqual(warnings, [], code);
	}
});

test("every link and picture in the manual leads to a file and a heading", (t) => {
	const anchorsOf = (file) =>
		Array.from(read(file).matchAll(/^#+ (.+)/gm), ([, heading]) =>
			heading
				.toLowerCase()
				.replace(/[^\w -]/g, "")
				.replaceAll(" ", "-"),
		);
	for (const file of PAGES) {
		const prose = read(file).replace(/^```.*?^```|`[^`\n]+`/gms, "");
		for (const [link, target, anchor] of prose.matchAll(/(?:\]\(|src=")(?!https:)([^)"#]*)#?([^)"]*)/g)) {
			const linked = target ? path.join(path.dirname(file), target) : file;
			t.true(
				existsSync(path.join(ROOT, linked)) && (!anchor || anchorsOf(linked).includes(anchor)),
				`${file}: ${link}`,
			);
		}
	}
});
