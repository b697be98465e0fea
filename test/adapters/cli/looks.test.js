import { readFileSync } from "node:fs";
import test from "ava";
import { createRenderer } from "eleventy-plugin-share-card";
import { Liquid } from "liquidjs";
import { render, SHARED_FONTS } from "../../support/cards.js";
import { CLI, htmlPage, Project } from "../../support/cli.js";
import { SECRET } from "../../support/handler.js";
import { AUTO, withLayout } from "../../support/html.js";
import { liquidFileOf } from "../../support/looks.js";
import { framesOf } from "../../support/motion.js";
import { difference, inkOf, inkPoints, isNear, pixelsOf, plain } from "../../support/pixels.js";
import { page, Site } from "../../support/site.js";

const LOOKS = {
	docs: { description: "Kept between builds", section: "Guides" },
	article: { author: "The editors", date: new Date(0) },
	podcast: { author: "The editors", episode: 42, duration: "48 min" },
	event: { description: "Five talks", date: new Date(0), hours: "18:30", venue: "The Library" },
	quote: { author: "The editors", description: "Notes" },
	release: { version: "v2.4.0", date: new Date(0) },
};
const LONG =
	"Everything that we learned about internationalisation from moving eleven thousand pages in a weekend";
const theme = { background: "#ffffff", text: "#0000ff", muted: "#0000ff", accent: "#ffcc00" };
const isText = (red, green, blue) => blue > 200 && red < 60 && green < 60;

for (const [look, texts] of Object.entries(LOOKS)) {
	test(`${look} shows its texts whole, in the theme's colours and the safe area, at every size`, async (t) => {
		const renderer = createRenderer({
			template: look,
			siteName: "Notes",
			theme,
			format: "png",
			scale: 0.5,
		});
		const date = look === "event" ? "JANUARY 1 1970" : "January 1, 1970";
		for (const size of ["og", "square", "portrait", "tall"]) {
			const card = await renderer.render({ ...texts, title: LONG }, { size });
			t.deepEqual(card.warnings, [], size);
			const shown = card.layers[0].lines.join(" ").replace(/\s+/g, " ");
			for (const text of [LONG, ...Object.values(texts)])
				t.true(shown.includes(text instanceof Date ? date : text), `${size}: ${text} in ${shown}`);
			const pixels = await pixelsOf(card.data);
			const { left, top, right, bottom } = inkOf(pixels, isText);
			t.true(Math.min(left, top, pixels.width - right) >= 23, size);
			t.true(pixels.height - bottom >= pixels.width / 15 - 1, size);
			if (look === "release" && size === "og") t.true(left >= 142 && right <= 458);
		}

		const [alone, empty, arabic] = await Promise.all(
			[
				{},
				{ description: "", author: "", image: "", date: "", section: "", venue: "", version: "" },
				{ title: "مرحبا" },
			].map((more) => renderer.render({ title: "Hello", ...more }, { siteName: false })),
		);
		t.deepEqual(alone.layers[0].lines, ["Hello"]);
		t.true(alone.data.equals(empty.data));
		const home = await renderer.render({ title: "Notes" });
		t.deepEqual(home.layers[0].lines, ["Notes"], "a home page shows the site's name once");
		const [ltr, rtl] = await Promise.all(
			[alone, arabic].map(async ({ data }) => inkOf(await pixelsOf(data), isText)),
		);
		t.true(ltr.height >= 24, "the title at 300 px wide");
		t.true(look === "release" || Math.abs(600 - rtl.right - ltr.left) < 12, "mirrored");
	});

	test(`${look} moves without a warning, and starts as its still card`, async (t) => {
		const renderer = createRenderer({ template: look, scale: 0.2 });
		for (const given of [{ title: "Hello" }, { ...texts, title: "Hello" }]) {
			const still = await pixelsOf((await renderer.render(given, { format: "png" })).data);
			const { data, warnings } = await renderer.render(given, { format: "gif", animation: { fps: 3 } });
			const { frames, duration } = await framesOf(data);
			t.deepEqual([warnings, duration], [[], 3000]);
			t.true(difference(frames[0], still).mean < 1);
			t.true(frames.some((frame) => difference(frame, frames[0]).largest > 60));
			t.true(look === "podcast" || frames[1].time >= 1000, "it holds the finished card");
		}
	});
}

test("the event's date is stacked around its day in any order, and any other date stays as written", async (t) => {
	const renderer = createRenderer({ template: "event", format: "png", scale: 0.2 });
	const linesOf = async (date, lang) =>
		(await renderer.render({ title: "A", date }, { lang })).layers[0].lines.slice(1);
	t.deepEqual(await linesOf(new Date("2026-03-05"), "en"), ["MARCH", "5", "2026"]);
	t.deepEqual(await linesOf(new Date("2026-03-05"), "de"), ["5", "MÄRZ", "2026"]);
	t.deepEqual(await linesOf("March 25–27, 2026", "en"), ["MARCH", "25–27", "2026"]);
	t.is((await linesOf("To be announced", "en")).join(" "), "To be announced");
});

test("the event's ticket has a notch at each end of its seam, in either direction", async (t) => {
	const renderer = createRenderer({ template: "event", theme, format: "png", scale: 0.5 });
	for (const [title, seam] of [
		["Hello", 415],
		["مرحبا", 185],
	]) {
		const { at } = await pixelsOf((await renderer.render({ title, hours: "18:30" })).data);
		const isTicket = (x, y) => at(x, y)[2] > 200;
		for (const y of [24, 28, 286, 290])
			t.deepEqual(
				[-14, -4, 4, 14].map((step) => isTicket(seam + step, y)),
				[true, false, false, true],
				`${title} at ${y}`,
			);
	}
});

test("the article leaves the top half of its cover as it is, and its title shows on a white one", async (t) => {
	const image = `data:image/png;base64,${(await plain("white").png().toBuffer()).toString("base64")}`;
	const renderer = createRenderer({ template: "article", format: "png", scale: 0.5 });
	const pixels = await pixelsOf((await renderer.render({ title: "Hello from the ridge", image })).data);
	t.true(inkOf(pixels, (red) => red < 235).top > 157);
	const title = inkOf({ ...pixels, data: pixels.data.subarray(200 * 600 * 3) }, (red) => red > 250);
	t.true(title.width > 200 && pixels.at(590, 200 + title.top)[0] < 140);
});

test("under Eleventy a look takes a page's data, in the shapes that sites give it", async (t) => {
	const data = {
		title: "Hello",
		author: { name: "The editors" },
		image: { src: "./red.png" },
		episode: "<b>4",
	};
	const site = new Site(
		t,
		{ auto: true, siteUrl: "https://example.com", template: "card.liquid" },
		{
			...withLayout(),
			"src/_includes/card.liquid": readFileSync(liquidFileOf("podcast")),
			"src/red.png": await plain("red").png().toBuffer(),
			"src/a.md": page(data),
			"src/b.md": page({ ...data, author: "The editors", image: "./red.png" }),
		},
	);
	t.notRegex((await site.build()).output, /warning/i);
	t.true(site.card("a").equals(site.card("b")));
	t.true(
		inkPoints(await pixelsOf(site.card("a")), (...color) => isNear(color, [255, 0, 0])).length > 100_000,
	);
});

test("every look sets its title in the theme's heading font, and puts a plate behind a logo that would vanish", async (t) => {
	const logo = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 9L4 0L9 9z"/></svg>')}`;
	const dark = { background: "#111", text: "#0f0", muted: "#0f0", accent: "#00f" };
	const heading = { headingFont: "Oswald", headingTransform: "uppercase", headingColor: "#f00" };
	for (const look of [...Object.keys(LOOKS), "html"]) {
		const design = { ...SHARED_FONTS, template: liquidFileOf(look), logo, format: "png", scale: 0.5 };
		const titleIn = async (more) => {
			const card = await render({ ...design, theme: { ...dark, ...heading, ...more } }, "Kiln");
			t.deepEqual([card.warnings, card.layers[0].lines], [[], ["KILN"]], look);
			const pixels = await pixelsOf(card.data);
			const showsLogo = readFileSync(liquidFileOf(look), "utf8").includes('src="{{ logo }}"');
			if (showsLogo) t.true(inkOf(pixels, (...rgb) => Math.min(...rgb) === 255).count > 200, look);
			return inkOf(pixels, (red, green) => red > 200 && green < 60);
		};
		const [condensed, usual] = [await titleIn({}), await titleIn({ headingFont: "Inter" })];
		t.true(condensed.width < 0.95 * usual.width, look);
	}
});

test("by its name, a look draws what its copy draws: still, moving, and at the size of a base image", async (t) => {
	const baseImagePath = `data:image/png;base64,${(await plain("red", 300, 300).png().toBuffer()).toString("base64")}`;
	const moving = { format: "gif", animation: { fps: 2 } };
	const project = new Project(t, {}, null);
	await project.run(["init", "event"]);
	const texts = { ...LOOKS.event, title: "Tom & <b>Jerry</b>" };
	for (const more of [{}, moving, { baseImagePath }]) {
		const [named, copy] = await Promise.all(
			["event", project.path("share-card.template.liquid")].map((template) =>
				render({ template, siteName: "Notes", scale: 0.2, ...more }, texts),
			),
		);
		t.true(named.data.equals(copy.data));
	}
});

test("Eleventy takes a look from the options, a route and front matter, whatever the site's Liquid does", async (t) => {
	const design = { siteName: "Notes", logo: false, scale: 0.2 };
	const routes = [{ match: "/routed/", template: "release" }];
	const site = new Site(
		t,
		{ ...AUTO, ...design, template: "docs", routes, templates: { quote: { template: "minimal" } } },
		{
			...withLayout(),
			"src/plain.njk": page({ title: "Plain", section: "A & B" }),
			"src/routed.njk": page({ title: "Routed", version: "2.0" }),
			"src/named.njk": page({ title: "Named", shareCard: "event", venue: "Hall" }),
			"src/own.njk": page({ title: "Own", shareCard: "quote" }),
		},
		`config.setLiquidOptions({ strictVariables: true, outputDelimiterLeft: "[[", outputDelimiterRight: "]]" });
		config.addFilter("escape", () => "wrong");`,
	);
	t.notRegex((await site.build()).output, /warning/i);
	for (const [slug, template, texts] of [
		["plain", "docs", { title: "Plain", section: "A & B" }],
		["routed", "release", { title: "Routed", version: "2.0" }],
		["named", "event", { title: "Named", venue: "Hall" }],
		["own", "minimal", { title: "Own" }],
	])
		t.true(site.card(slug).equals((await render({ ...design, template }, texts)).data), slug);
});

test("a look and a copy of its file share a cached card, as the hash has no path in it", async (t) => {
	const project = new Project(t, {
		"a.json": '{ "title": "Hello", "section": "Guides" }',
		"copy.liquid": readFileSync(liquidFileOf("docs")),
	});
	const isCached = async (template) =>
		(await project.run(["render", "a.json", "-t", template, "--json"])).json.cards[0].cached;
	t.deepEqual([await isCached("copy.liquid"), await isCached("docs")], [false, true]);
});

test("list gives each look the texts that its Liquid reads", async (t) => {
	const OF_DESIGN = ["theme", "safeArea", "width", "height", "siteName", "logo", "logoBackground", "texts"];
	const project = new Project(t, {}, { template: "news", templates: { news: { template: "release" } } });
	const { templates } = (await project.run(["list", "--json"])).json;
	const listed = (name) => templates.find((each) => each.name === name);
	for (const look of Object.keys(LOOKS)) {
		const read = new Liquid().globalVariablesSync(readFileSync(liquidFileOf(look), "utf8"));
		t.deepEqual(listed(look).texts.toSorted(), read.filter((name) => !OF_DESIGN.includes(name)).sort(), look);
	}
	t.deepEqual(listed("news"), {
		name: "news",
		texts: ["title", "date", "version"],
		takesAny: false,
		inUse: true,
	});
});

test("a build that signs URLs and uses no look loads no Liquid", async (t) => {
	const files = {
		"public/index.html": htmlPage("Hello"),
		"hooks.js": `export function resolve(name, context, next) {
			if (name === "liquidjs") console.error("loaded Liquid");
			return next(name, context);
		}`,
		"spy.js": 'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
	};
	const onDemand = { url: "/card.jpg", secret: SECRET };
	const project = new Project(t, files, { ...AUTO, template: "default", onDemand });
	const { output } = await project.node(["--import", "./spy.js", CLI, "site", "public"]);
	t.regex(output, /1 on demand/);
	t.notRegex(output, /loaded Liquid/);
});
