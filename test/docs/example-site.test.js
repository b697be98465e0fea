import { cpSync } from "node:fs";
import path from "node:path";
import test from "ava";
import sharp from "sharp";
import { ROOT } from "../support/files.js";
import { elementsOf, tagsOf } from "../support/html.js";
import { ELEVENTY, Site } from "../support/site.js";

test("the example site shows its cards, and each of its pages has one", async (t) => {
	const site = new Site(t);
	for (const name of ["fonts", "example-site"])
		cpSync(path.join(ROOT, name), site.path(name), {
			recursive: true,
			filter: (file) => !/_site$|_cache$/.test(file),
		});
	for (const name of ["@fontsource/noto-sans-arabic", "@fontsource/noto-sans-jp"]) site.install(name);
	site.folder = site.path("example-site");

	const { code, output } = await site.script([ELEVENTY, "--quiet"]);
	t.is(code, 0, output);
	// One title is too long on purpose.
	t.deepEqual(
		output.split("\n").filter((line) => line.includes("Warning") && !line.includes('packing"')),
		[],
	);

	const formatAt = async (url) =>
		(await sharp(site.bytes(`_site${new URL(url, "https://example.com").pathname}`)).metadata()).format;
	const picturesIn = (html) =>
		elementsOf(html).flatMap(({ name, attributes }) =>
			name === "img" && attributes.src.includes("cards/") ? attributes.src : [],
		);
	t.true(new Set(picturesIn(site.text("_site/index.html"))).size >= 8);
	for (const file of site.files("_site").filter((name) => name.endsWith(".html"))) {
		const html = site.text(`_site/${file}`);
		for (const url of [tagsOf(html)["og:image"], ...picturesIn(html)]) t.is(await formatAt(url), "jpeg", url);
	}
});
