// One test for each thing that src/adapters/eleventy/internals/ assumes of Eleventy. None adds the plugin,
// so a failure names the assumption that a new Eleventy has broken.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { ROOT } from "../../support/files.js";
import { plain } from "../../support/pixels.js";
import { ELEVENTY, page, Site, until } from "../../support/site.js";

const FOLDER = path.join(ROOT, "compiled/adapters/eleventy/internals");
const MODULES = readdirSync(FOLDER)
	.filter((name) => name.endsWith(".js"))
	.map((name) => `...(await import("${pathToFileURL(path.join(FOLDER, name))}"))`);

/** In `code`, `own` has all that the folder exports, and `see` records a value. */
const configOf = (code) => `const own = { ${MODULES} };
	const see = (...values) => console.log("SEEN", JSON.stringify(values));
	export default async function (config) { ${code}; return { dir: { input: "src" } }; }`;

function siteWith(t, code, files = { "src/a.njk": "A" }) {
	return new Site(t, undefined, { ...files, "eleventy.config.js": configOf(code) });
}

/** From 4.0.0-alpha.10, Eleventy's events and data keys have a second name. The tests use the newest that there is. */
const NAME = existsSync(path.join(ELEVENTY, "../src/Util/IsBuildAwesome.js")) ? "buildawesome" : "eleventy";

const seenIn = ({ output }) => Array.from(output.matchAll(/^SEEN (.*)/gm), ([, json]) => JSON.parse(json));
const observe = async (site, ...flags) => seenIn(await site.build(...flags));

test("a computed function can be wrapped, and its proxy data has no page", async (t) => {
	const site = siteWith(
		t,
		`own.trackComputed(config);
		config.addJavaScriptFunction("probe", function () {
			const data = own.currentComputedData(this);
			see(own.isDiscoveryCall(data) || data.page.inputPath);
		})`,
		{
			"src/a.njk": "",
			"src/a.11tydata.js": `export default { ${NAME}Computed: { async x() { await 0; this.probe(); } } };`,
		},
	);
	t.deepEqual(await observe(site), [[true], ["./src/a.njk"]]);
});

test("a call with proxy data shows in the stack, even after an await and with no data to go by", async (t) => {
	const site = siteWith(t, "globalThis.probe = () => see(own.isDiscoveryCall(undefined))", {
		"src/a.njk": "",
		"src/a.11tydata.js": "export default { eleventyComputed: { async x() { await 0; probe(); } } };",
	});
	t.deepEqual(await observe(site), [[true], [false]]);
});

test("a computed string that has to be rendered to find its keys gets no input path", async (t) => {
	const site = siteWith(
		t,
		`config.addTemplateFormats("probe");
		config.addExtension("probe", {
			compile: (source) => ({ page }) => (source === "computed" && see(own.isDiscoveryCall(undefined, { page }))) || "",
		})`,
		{ "src/a.probe": page({ [`${NAME}Computed`]: { x: "computed" } }) },
	);
	t.deepEqual(await observe(site), [[true], [false]]);
});

test("a preprocessor's data goes on to hold computed values, also for each page of a pagination", async (t) => {
	const site = siteWith(
		t,
		`const { dataOf } = own.trackPageData(config);
		config.addTransform("probe", function (content) { see(this.page.url, dataOf(this.page).title); return content; })`,
		{
			"src/a.njk": page({ name: "A", eleventyComputed: { title: "{{ name }}!" } }),
			"src/b.njk": page({
				items: ["B", "C"],
				pagination: { data: "items", size: 1, alias: "item" },
				[`${NAME}Computed`]: { title: "{{ item }}" },
			}),
		},
	);
	t.deepEqual((await observe(site)).sort(), [
		["/a/", "A!"],
		["/b/", "B"],
		["/b/1/", "C"],
	]);
});

test("the emitter asks for its listeners at each event, so work can go before and after them", async (t) => {
	const site = siteWith(
		t,
		`config.setEventEmitterMode(process.env.MODE);
		const step = (name) => async () => { await new Promise((resolve) => setTimeout(resolve, 5)); see(name); };
		config.on("afterBuild", step("old"));
		config.on("eleventy.after", step("one"));
		config.on("${NAME}.after", step("two"));
		own.atEndOfBuild(config, { async *beforeOthers({ results }) { yield; await step("first " + results.length)(); }, afterOthers: step("after") })`,
	);
	const order = async (MODE) => seenIn(await site.script([ELEVENTY], { MODE })).join(", ");
	// With the second name, the three events are emitted as one.
	t.is(await order("parallel"), `first 1, old, ${NAME === "eleventy" ? "after, " : ""}one, two, after`);
	t.is(await order("sequential"), "first 1, old, after, one, after, two, after");
});

test("dry, partial and whole builds can be told apart by what it renders, writes and is limited to", async (t) => {
	const site = siteWith(
		t,
		`const scope = new own.BuildScope(config);
		config.on("eleventy.after", (event) =>
			see(scope.writesNothing(event) ? "dry" : scope.isComplete(event) ? "whole" : "partial", scope.leavesOut("src/b.md")))`,
		{
			"src/a.njk": "A",
			"src/b.md": "B",
			"dry.js":
				'import Eleventy from "@11ty/eleventy"; await new Eleventy(undefined, undefined, { dryRun: true }).write();',
		},
	);
	for (const [parameters, ...expected] of [
		[[ELEVENTY], "whole", false],
		[["dry.js"], "dry", false],
		[[ELEVENTY, "--dryrun", "--ignore-initial"], "dry", false],
		[[ELEVENTY, "--ignore-initial"], "partial", false],
		[[ELEVENTY, "--input=src/a.njk"], "partial", false],
		[[ELEVENTY, "--formats=njk"], "partial", true],
	])
		t.deepEqual(seenIn(await site.script(parameters)), [expected], parameters.join(" "));
});

test("each written page is in the results, whose content toJSON returns, and an incremental build shows whether it rendered every page", async (t) => {
	const site = siteWith(
		t,
		`const scope = new own.BuildScope(config);
		config.on("eleventy.after", (event) => {
			see(scope.rendersAllPages(event), event.results.map(({ url, outputPath, content }) => [url, outputPath, content]).sort());
			for (const result of event.results) result.content += "!";
		})`,
		{
			"src/a.njk": "A",
			"src/b.njk": "B",
			"json.js":
				'import Eleventy from "@11ty/eleventy"; console.log((await new Eleventy().toJSON()).map(({ content }) => content).sort().join());',
		},
	);
	const [a, b] = ["a", "b"].map((name) => [`/${name}/`, `./_site/${name}/index.html`, name.toUpperCase()]);
	t.regex((await site.script(["json.js"])).output, /^A!,B!$/m);
	const watcher = await site.watch("--watch", "--incremental");
	t.deepEqual(seenIn(watcher), [[true, [a, b]]]);
	t.deepEqual(seenIn({ output: await watcher.rebuild({ "src/b.njk": "C" }) }), [[false, [b.with(2, "C")]]]);
});

test("a linter runs once for each page, before its transforms, and not for renderTransforms", async (t) => {
	const site = siteWith(
		t,
		`own.onRendered(config, ({ url, outputPath }) => see("rendered", url, outputPath));
		config.addTransform("probe", (content) => see("transformed", content) ?? content)`,
		{ "src/a.njk": "{{ 'part' | renderTransforms }}!" },
	);
	t.deepEqual(await observe(site), [
		["transformed", "part"],
		["rendered", "/a/", "./_site/a/index.html"],
		["transformed", "part!"],
	]);
});

test("passthrough copy exposes its rules, and each file that it has copied", async (t) => {
	const site = siteWith(
		t,
		`config.addPassthroughCopy({ static: "s" }).addPassthroughCopy("src/img");
		see(own.passthroughRules(config));
		own.onCopied(config, (url, source) => see(url, source.replace("./", "")))`,
		{ "static/a b.html": "", "src/a.njk": "" },
	);
	t.deepEqual(await observe(site), [
		[
			[
				{ source: "static", target: "s" },
				{ source: "src/img", target: true },
			],
		],
		["/s/a b.html", "static/a b.html"],
	]);
});

test("the path prefix, --quiet and the config's file are known when a build starts", async (t) => {
	const site = siteWith(t, "", {
		"site/config.js": configOf(`const file = own.trackConfigFile(config);
			config.on("eleventy.before", () => see(own.pathPrefixOf(config), own.isQuiet(config), file()))`),
		"src/a.njk": "",
	});
	t.deepEqual(await observe(site, "--config=site/config.js", "--pathprefix=blog"), [
		["/blog/", true, site.path("site/config.js").replaceAll(path.sep, "/")],
	]);
});

test("named arguments come as a marked object from Nunjucks, and as pairs from Liquid", async (t) => {
	const site = siteWith(t, 'config.addFilter("probe", (...all) => see(...own.withNamedOverrides(all, 2)))', {
		"src/a.njk": '{{ "A" | probe(size="tall") }}',
		"src/b.liquid": '{{ "A" | probe: size: "tall" }}',
	});
	const expected = ["A", null, { size: "tall" }];
	t.deepEqual(await observe(site), [expected, expected]);
});

test("Eleventy Image's transform can be found, and run between two steps of ours", async (t) => {
	const site = siteWith(
		t,
		`config.addPlugin((await import("@11ty/eleventy-img")).eleventyImageTransformPlugin, { formats: ["webp"] });
		own.hideCardsFromImageTransform(config, (url) => url === "/card.jpg")`,
		{
			"src/a.njk": '<picture><img src="/card.jpg" alt=""></picture><img src="/a.png" alt="">',
			"src/a.png": await plain("red", 8, 8).png().toBuffer(),
		},
	);
	site.install("@11ty/eleventy-img");
	await site.build();
	t.regex(
		site.text("_site/a/index.html"),
		/^<picture><img src="\/card.jpg" alt(="")?><\/picture><img src="\/img\/\S+\.webp"/,
	);
});

test("a changed config is announced, and its middleware takes the old one's place beside the site's", async (t) => {
	const code = (
		word,
	) => `const answer = (url, text) => (request, response, next) => request.url === url ? response.end(text) : next();
		config.setServerOptions({ middleware: [answer("/site", "site")] });
		own.addMiddleware(config, answer("/ours", "${word}"));
		own.onConfigReset(config, () => see("reset"))`;
	const server = await siteWith(t, code("old")).serve();
	const textAt = (url) => fetch(server.origin + url).then((response) => response.text(), String);
	t.deepEqual([await textAt("/site"), await textAt("/ours")], ["site", "old"]);
	t.deepEqual(seenIn({ output: await server.rebuild({ "eleventy.config.js": configOf(code("new")) }) }), [
		["reset"],
	]);
	await until(async () => (await textAt("/ours")) === "new");
});

test("a failed build's error goes through the config's logger, which outlives the config", async (t) => {
	const code = (more) => `const failure = own.trackBuildFailure(config);
		own.addMiddleware(config, (request, response) => response.end(failure() ?? "fine"));
		${more}`;
	const server = await siteWith(t, code("")).serve();
	const textAt = () => fetch(server.origin).then((response) => response.text(), String);
	t.is(await textAt(), "fine");
	await server.rebuild({ "src/a.njk": "---\ntitle: [\n---" });
	t.regex(await textAt(), /^(?!.*stack trace).*front matter from template .\/src\/a.njk/s);
	await server.rebuild({ "src/a.njk": "{{ 1 | shout }}", "eleventy.config.js": configOf(code("1")) });
	t.regex(await textAt(), /^(?!.*front matter).*shout/s);
	await server.rebuild({ "src/a.njk": "A" });
	await until(async () => (await textAt()) === "fine");
});

test("the extension map gives engines that compile a file in any language, with the site's filters", async (t) => {
	const site = siteWith(
		t,
		`const { languageOf } = own.trackTemplateEngines(config);
		config.addFilter("shout", (text) => text + "!");
		config.addExtension("nj", { key: "njk" });
		config.addExtension("own", { compile: (source) => ({ name }) => source + name + "!" });
		config.on("eleventy.after", async () => {
			for (const file of ["a.njk", "a.liquid", "a.html", "a.md", "a.nj", "a.own", "card.11ty.js"]) {
				const render = await (await languageOf("./" + file)).compile(file === "a.own" ? "" : "{{ name | shout }}");
				see((await render({ name: "A" })).trim());
			}
		})`,
		{ "src/a.njk": "A", "card.11ty.js": "export default function ({ name }) { return this.shout(name); }" },
	);
	t.deepEqual((await observe(site)).flat(), ["A!", "A!", "A!", "<p>A!</p>", "A!", "A!", "A!"]);
});

test("the extension map knows the site's layouts, front matter and functions, and a JavaScript file's data and instance", async (t) => {
	const site = siteWith(
		t,
		`const engines = own.trackTemplateEngines(config);
		config.addLayoutAlias("short", "long");
		config.addTemplate("_includes/long.njk", "Text", { from: "config" });
		config.setFrontMatterParsingOptions({ language: "own", engines: { own: () => ({}) } });
		config.addFilter("shout", (text) => text + "!");
		config.on("eleventy.after", async () => {
			const { content, data } = engines.layoutFiles("short").map(engines.virtualFile).find(Boolean);
			const { language, engines: parsers } = engines.frontMatterSyntax();
			see(content, data, language, typeof parsers.own, engines.functions().shout("A"));
			see(await (await engines.languageOf("./card.11ty.js")).exportedData());
			for (const file of ["./card.11ty.js", "./class.11ty.js"]) {
				const render = await (await engines.languageOf(file)).compile("");
				see(await render({ page: { url: "/a/" } }), await render({ page: { url: "/b/" } }));
			}
		})`,
		{
			"src/a.njk": "A",
			"card.11ty.js":
				'export const data = { from: "file" }; export function render() { return this.page.url; }',
			"class.11ty.js": 'export default class { #end = "!"; render() { return this.page.url + this.#end; } }',
		},
	);
	t.deepEqual(await observe(site), [
		["Text", { from: "config" }, "own", "function", "A!"],
		[{ from: "file" }],
		["/a/", "/b/"],
		["/a/!", "/b/!"],
	]);
});

for (const [whose, setUp] of Object.entries({
	"Eleventy's": 'config.addBundle("css", { transforms })',
	"WebC's":
		'config.addPlugin((await import("@11ty/eleventy-plugin-webc")).default, { bundlePluginOptions: { transforms } })',
})) {
	test(`${whose} bundles leave markers, and can collect code apart from the page that is being rendered`, async (t) => {
		const site = siteWith(
			t,
			`const transforms = [(code) => code + "!"];
			${setUp};
			const { languageOf } = own.trackTemplateEngines(config);
			const { collect } = own.bundleCollector(config);
			config.addAsyncShortcode("probe", async function () {
				const { page } = this;
				const render = await (await languageOf("./card.njk")).compile('{% css "b" %}card{% endcss %}{% getBundleFileUrl "css", "b" %}');
				const { result, bundles } = await collect(page.url, () => render({ page }));
				const css = bundles.get("css");
				see([...result.matchAll(own.BUNDLE_MARKER)][0].slice(1), css.getBucketsForPage(page), await css.getForPage(page, "b,default"));
				return "";
			})`,
			{ "src/a.njk": '{% css %}page{% endcss %}{% probe %}{% getBundle "css", "default,b" %}' },
		);
		site.install("@11ty/eleventy-plugin-webc");
		t.deepEqual(await observe(site), [[["file", "css", "b"], ["b"], "card!"]]);
		t.is(site.text("_site/a/index.html"), "page!");
	});
}
