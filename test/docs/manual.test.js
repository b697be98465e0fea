import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { ROOT } from "../support/files.js";
import { elementsOf, LAYOUT, tagsOf } from "../support/html.js";
import { codeIn, read } from "../support/manual.js";
import { pixelsOf } from "../support/pixels.js";
import { page, Site } from "../support/site.js";

const PAGES = [
	"README.md",
	...readdirSync(path.join(ROOT, "docs"))
		.filter((name) => name.endsWith(".md"))
		.map((name) => `docs/${name}`),
];
const picture = (name) => readFileSync(path.join(ROOT, "example-site/src/img", name));

/** A blog with one post, and the pictures that the manual names. A config may be only the body of its function. */
function blogWith(t, config, layout, files) {
	const whole = `import shareCard from "eleventy-plugin-share-card"; export default function (eleventyConfig) {\n${config}}`;
	return new Site(t, undefined, {
		"eleventy.config.js": config.includes("export default") ? config : whole,
		"_includes/base.njk": layout,
		"posts/hello.md": page({ layout: "base.njk", title: "Hello", summary: "A first post" }),
		"_includes/card.njk": codeIn("README.md", "html")[0],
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

for (const file of PAGES) {
	const configs = codeIn(file, "js").filter((code) => code.includes("addPlugin("));
	for (const [index, config] of configs.entries()) {
		test(`config ${index + 1} of ${file} builds a card, with no warning`, async (t) => {
			if (config.includes("auto: true")) return void (await buildPost(t, blogWith(t, config, LAYOUT)));

			// The README goes on to ask for this design's card in a layout and in a data file.
			const [inLayout] = codeIn(file, "njk");
			const dataFile = codeIn(file, "js").find((code) => code.includes("eleventyComputed"));
			const layout = `<head>${inLayout}<img src="{{ card }}">`;
			const html = await buildPost(t, blogWith(t, config, layout, { "posts/posts.11tydata.mjs": dataFile }));
			const sources = elementsOf(html).flatMap(({ attributes }) => attributes.src ?? []);
			t.deepEqual(sources, ["/share-cards/posts/hello.jpg", "/share-cards/posts/hello.jpg"]);
		});
	}
}

test("every link and picture in the manual leads to a file and a heading", (t) => {
	const anchorsOf = (file) =>
		Array.from(read(file).matchAll(/^#+ (.+)/gm), ([, heading]) =>
			heading
				.toLowerCase()
				.replace(/[^\w -]/g, "")
				.replaceAll(" ", "-"),
		);
	for (const file of PAGES) {
		const prose = read(file).replace(/^```.*?^```/gms, "");
		for (const [link, target, anchor] of prose.matchAll(/(?:\]\(|src=")(?!https:)([^)"#]*)#?([^)"]*)/g)) {
			const linked = target ? path.join(path.dirname(file), target) : file;
			t.true(
				existsSync(path.join(ROOT, linked)) && (!anchor || anchorsOf(linked).includes(anchor)),
				`${file}: ${link}`,
			);
		}
	}
});
