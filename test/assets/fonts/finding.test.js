import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { Project } from "../../support/cli.js";
import { MONO, ROOT } from "../../support/files.js";
import { configWith, ELEVENTY, Site, SMALL, titledPages } from "../../support/site.js";

const withFont = (font) => ({ ...SMALL, layers: [{ ...SMALL.layers[0], ...font }] });
const expected = async (text, font) => (await createRenderer(withFont(font)).render(text)).data;

test("a missing character gets one warning with the package to install, and installing it redraws the card", async (t) => {
	const site = new Site(t, SMALL, titledPages({ ja: "こんにちは", en: "Hello" }));
	for (let build = 0; build < 2; build++) {
		const warnings = (await site.build()).output.match(/Warning.*/g);
		t.is(warnings.length, 1);
		t.regex(warnings[0], /card "ja": no font has "こ" \(U\+3053\).*npm install @fontsource\/noto-sans-jp/);
	}
	site.install("@fontsource/noto-sans-jp");
	const { output, counts } = await site.build();
	t.notRegex(output, /Warning/);
	t.deepEqual(counts, { drawn: 1, cached: 1 });
	t.deepEqual(site.card("ja"), await expected("こんにちは", { font: "Noto Sans JP" }));
});

test("a workspace's site finds a font package that is installed at the root", async (t) => {
	const font = { font: "Noto Sans JP" };
	const root = new Site(t, undefined, {
		"site/eleventy.config.js": configWith(withFont(font)),
		"site/src/a.njk": "{{ 'Hello' | shareCard }}",
	});
	root.install("@fontsource/noto-sans-jp");
	root.folder = root.path("site");
	t.notRegex((await root.build()).output, /Warning/);
	t.deepEqual(root.card("a"), await expected("Hello", font));
});

test("the tests see none of the machine's fonts", async (t) => {
	const { json } = await new Project(t).run(["list", "--system", "--json"]);
	t.deepEqual(
		json.fonts.filter(({ source }) => source === "system"),
		[],
	);
});

test("a system font is found by its family's name", async (t) => {
	const folders = {
		linux: "home/.fonts",
		darwin: "home/Library/Fonts",
		win32: "home/Microsoft/Windows/Fonts",
	};
	const site = new Site(t, withFont({ font: "Source Code Pro" }), {
		...titledPages({ a: "Hello" }),
		[`${folders[process.platform]}/SourceCodePro.ttf`]: readFileSync(MONO),
	});
	await site.script([ELEVENTY], { HOME: site.path("home"), LOCALAPPDATA: site.path("home") });
	t.deepEqual(site.card("a"), await expected("Hello", { fontPath: MONO }));
});

test("a monorepo that is run from its root finds its site's fonts, also from Fontsource 4", async (t) => {
	const old = "site/node_modules/@fontsource/old-mono";
	const root = new Site(t, undefined, {
		"site/eleventy.config.js": configWith(withFont({ font: "Old Mono" })),
		"src/a.njk": "{{ 'Hello' | shareCard }}",
		[`${old}/metadata.json`]: '{"fontId":"old-mono","subsets":["latin"],"weights":[400],"styles":["normal"]}',
		[`${old}/files/old-mono-latin-400-normal.woff2`]: readFileSync(MONO),
	});
	t.notRegex((await root.build("--config=site/eleventy.config.js")).output, /Warning/);
	t.deepEqual(root.card("a"), await expected("Hello", { fontPath: MONO }));
});

test("Arabic and Hebrew are drawn with no font installed, and a site's own font for them comes first", async (t) => {
	const site = new Site(t, { ...SMALL, format: "svg" }, titledPages({ ar: "مرحبا", he: "שלום" }));
	const cardOf = (slug) => site.text(`_site/share-cards/${slug}.svg`);
	t.notRegex((await site.build()).output, /Warning/);
	t.regex(cardOf("ar"), /font-family:"Noto Sans Arabic/);
	t.regex(cardOf("he"), /font-family:"Noto Sans Hebrew/);

	const own = "node_modules/@fontsource/own";
	site.install("@fontsource-variable/noto-sans-hebrew");
	site.write({
		[`${own}/metadata.json`]: '{"id":"own","subsets":["hebrew"],"weights":[400],"styles":["normal"]}',
		[`${own}/files/own-hebrew-400-normal.woff2`]: readFileSync(
			path.join(
				ROOT,
				"node_modules/@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-900-normal.woff2",
			),
		),
	});
	t.deepEqual((await site.build()).counts, { drawn: 1, cached: 1 });
});
