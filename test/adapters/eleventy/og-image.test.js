import test from "ava";
import sharp from "sharp";
import { interFile, MONO } from "../../support/files.js";
import { tagsOf } from "../../support/html.js";
import { inkOf, pixelsOf } from "../../support/pixels.js";
import { page, Site } from "../../support/site.js";

const CALL = '{% ogImage "./card.og.njk", { title: title } %}';
const font = (file, more = "") => `{ name: "Own", data: readFileSync(${JSON.stringify(file)}), ${more} }`;

/** `options` is code. */
function ogImageSite(t, options, files) {
	return new Site(t, undefined, {
		"eleventy.config.js": `import { readFileSync } from "node:fs";
			import ogImage from "eleventy-plugin-share-card/og-image";
			export default function (config) { config.addPlugin(ogImage, ${options}); return { dir: { input: "src" } }; }`,
		"src/card.og.njk": "<h1>{{ title }}</h1>",
		"src/a.njk": page({ title: "A" }, CALL),
		...files,
	});
}

const urlIn = (site, name) => tagsOf(site.text(`_site/${name}/index.html`))["og:image"];
const cardIn = (site, name) => site.bytes(`_site${urlIn(site, name)}`);

test("the shortcode writes a tag for a PNG that is named by its hash, and cached", async (t) => {
	const site = ogImageSite(t, "", {
		"src/same.njk": page({ title: "A" }, CALL),
		"src/b.liquid": page({ card: { title: "B" } }, '{% ogImage "./card.og.njk" card %}'),
		"src/draft.njk": page({ title: "Draft", permalink: false }, CALL),
	});
	const { counts, output } = await site.build();
	t.notRegex(output, /Warning/);
	t.deepEqual(counts, { drawn: 2, cached: 0 });
	t.regex(
		site.text("_site/a/index.html"),
		/^<meta property="og:image" content="\/og-images\/[\da-f]{8}\.png" \/>$/,
	);
	t.is(urlIn(site, "same"), urlIn(site, "a"));
	t.like(await sharp(cardIn(site, "b")).metadata(), { format: "png", width: 1200, height: 630 });
	t.is(site.files("_site").length, 5, "the template is built as a page");

	const before = urlIn(site, "b");
	site.remove("_site");
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 2 });
	site.write({ "src/card.og.njk": "<h2>{{ title }}</h2>" });
	await site.build();
	t.not(urlIn(site, "b"), before);
});

test("the og-image options name, size and encode the cards", async (t) => {
	const site = ogImageSite(
		t,
		`{
			satoriOptions: { width: 300, height: 200 }, inputFileGlob: "**/card.*", hashLength: 40,
			outputFileExtension: "jpeg", sharpOptions: { progressive: true }, outputDir: "img/og", urlPath: "/cdn/",
			outputFileSlug: async (image) => image.data.page.url + "Ünï " + (await image.hash()).length,
			shortcodeOutput: async (image) => [await image.outputUrl(), await image.outputFilePath(), await image.html()].join("|"),
		}`,
		{
			"src/card.og.njk":
				"{{ title }} {{ page.url }} {{ eleventyPluginOgImage.width }} {{ eleventy.env.runMode }}",
		},
	);
	await site.build();
	t.is(
		site.text("_site/a/index.html"),
		"/cdn/a/%C3%9Cn%C3%AF%2040.jpeg|./_site/img/og/a/Ünï 40.jpeg|A /a/ 300 build",
	);
	t.like(await sharp(site.bytes("_site/img/og/a/Ünï 40.jpeg")).metadata(), {
		width: 300,
		height: 200,
		isProgressive: true,
	});
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 1 });
});

test("templates get Satori's defaults, and only the fonts that are given", async (t) => {
	const red = "background: red; width: 100px; height: 50px; padding: 10px";
	const cases = {
		row: [
			`<div><span style="${red}"></span><span style="${red}"></span></div>`,
			{ left: 0, top: 0, width: 200, height: 50 },
		],
		margins: [`<h1 style="font-size: 90px; ${red}"></h1>`, { top: 21 }],
		stiff: [
			`<div style="width: 150px"><p style="margin: 0; ${red}"></p><p style="margin: 0; ${red}"></p></div>`,
			{ width: 200 },
		],
		wrapped: [
			'<div><div style="margin: 0 300px; background: red"><p style="margin: 0; font-size: 100px">aaaa bbbb cccc dddd</p></div></div>',
			{ width: 600 },
		],
		tailwind: [
			'<style>body { background: red }</style><div tw="ml-4 w-8 h-8 bg-black"></div>',
			{ left: 16, width: 32 },
		],
		font: [
			'<div><b style="font: bold 100px Lobster; background: red">iiii</b></div>',
			{ width: 240, height: 126 },
		],
	};
	const site = ogImageSite(
		t,
		`{ satoriOptions: { fonts: [${font(MONO)}, ${font(interFile("latin-400-italic.woff"), 'style: "italic"')}] }, outputFileSlug: ({ data }) => data.page.fileSlug }`,
		Object.fromEntries(
			Object.entries(cases).flatMap(([name, [html]]) => [
				[`src/${name}.og.njk`, html],
				[`src/${name}.njk`, `{% ogImage "${name}.og.njk" %}`],
			]),
		),
	);
	t.notRegex((await site.build()).output, /Warning/);
	for (const [name, [, ink]] of Object.entries(cases))
		t.like(inkOf(await pixelsOf(cardIn(site, name))), ink, name);
});

test("a title stays text with or without the safe filter, while other data may be markup", async (t) => {
	const site = ogImageSite(t, "", {
		"src/safe.og.njk": "<h1>{{ title | safe }}</h1>",
		"src/icon.og.njk": "{{ icon | safe }}",
		"src/a.njk": page({ title: "Q&A's <div>" }, CALL),
		"src/b.njk": page({ title: "Q&A's <div>" }, CALL.replace("card", "safe")),
		"src/c.njk": `{% ogImage "icon.og.njk", { icon: "<h1>Q&amp;A's &lt;div></h1>" } %}`,
	});
	await site.build();
	for (const name of ["a", "b"]) t.true(cardIn(site, name).equals(cardIn(site, "c")), name);
});

test("filters and comparisons get the data as it was given, and what they leave alone stays text", async (t) => {
	const cases = {
		compared: [
			`{% if title == 'Say "hi" <b>now</b>' %}<p style="color: red">Yes</p>{% endif %}`,
			{ title: 'Say "hi" <b>now</b>' },
			'<p style="color: red">Yes</p>',
		],
		filtered: [
			'<p>{{ title | replace("&", "and") | safe }} {{ title | slugify }} {{ title | urlencode }}</p>',
			{ title: "Jo's & <div>" },
			"<p>Jo's and &lt;div> jos-and-div Jo's%20%26%20%3Cdiv%3E</p>",
		],
		stripped: [
			"<p>{{ title | safe }} {{ excerpt | striptags }}</p>",
			{ title: "The <div> tag", excerpt: "<p>One <em>two</em></p>\n" },
			"<p>The &lt;div> tag One two</p>",
		],
		random: [
			'<p id="{{ range(0, 99999) | random }}{{ range(0, 99999) | random }}">{{ title | safe }}</p>',
			{ title: "The <div> tag" },
			"<p>The &lt;div> tag</p>",
		],
		marked: [
			"<p>{{ title }}</p>",
			{ title: "A <i>b</i>\n&amp; c" },
			"<p>{{ title }}</p>",
			{ title: "A <em>b</em> & c" },
		],
	};
	const call = (name, data = {}) => page({ data }, `{% ogImage "${name}.og.njk", data %}`);
	const files = Object.entries(cases).flatMap(([name, [template, data, expected, expectedData]]) => [
		[`src/${name}.og.njk`, template],
		[`src/${name}.njk`, call(name, data)],
		[`src/${name}-expected.og.njk`, expected],
		[`src/${name}-expected.njk`, call(`${name}-expected`, expectedData)],
	]);
	const site = ogImageSite(t, "{ satoriOptions: { width: 600, height: 60 } }", Object.fromEntries(files));
	await site.build();
	for (const name of Object.keys(cases))
		t.true(cardIn(site, name).equals(cardIn(site, `${name}-expected`)), name);
});

test("an option that has no counterpart says what to do, and a fault costs only its card", async (t) => {
	const site = ogImageSite(
		t,
		'{ OgImage: class {}, previewDir: "a", satoriOptions: { loadAdditionalAsset() {} }, outputFileSlug: ({ data }) => data.title }',
		{
			"src/b.njk": '{% ogImage "./gone.og.njk" %}',
			"src/c.njk": page({ title: "../../out" }, CALL),
		},
	);
	const { code, output } = await site.tryBuild();
	t.not(code, 0);
	for (const pattern of [
		/OgImage: has no effect here\. .*outputFileSlug and shortcodeOutput/,
		/previewDir: has no effect here\. The preview is at/,
		/satoriOptions\.loadAdditionalAsset: has no effect here\. Emoji are drawn/,
		/card "b": template "\.\/src\/gone\.og\.njk" was not found/,
		/card "c": outputFileSlug: expected the function to return a name inside outputDir/,
	])
		t.regex(output, pattern);
	t.deepEqual(site.files("_site/og-images"), ["A.png"]);
	t.regex(
		(await ogImageSite(t, '{ satoriOptions: { fonts: [{ name: "A", data: "a.ttf" }] } }').tryBuild()).output,
		/satoriOptions\.fonts\[0\]\.data: expected the bytes of a font file/,
	);
});
