import test from "ava";
import { drawLayers, drawText, SHARED_FONTS } from "../support/cards.js";
import { Site } from "../support/site.js";

const GERMAN = "Arbeitsunfähigkeitsbescheinigung";

const linesOf = async (text, layer) => (await drawText(text, layer, SHARED_FONTS)).lines;

/** The lines of a text at every width from `narrowest` on. */
async function* wrappings(text, narrowest, layer) {
	for (let maxWidth = narrowest; maxWidth < 400; maxWidth += 11)
		yield await linesOf(text, { fontSize: 20, maxWidth, ...layer });
}

test("a word stays whole if shrinking allows it", async (t) => {
	const card = await drawText(GERMAN, { minFontSize: 20 });
	t.like(card, { lines: [GERMAN], warnings: [] });
	t.true(card.fontSize < 40);
	const { layers, warnings } = await drawLayers(undefined, GERMAN, { imageWidth: 1200, imageHeight: 630 });
	t.deepEqual([layers.find(({ name }) => name === "title").lines, warnings], [[GERMAN], []]);
});

test("a name or an address breaks at its dots and slashes, with no hyphen", async (t) => {
	for (const [text, lines] of [
		["document.documentElement.requestFullscreen()", ["document.documentElement.", "requestFullscreen()"]],
		["src/components/navigation/index.js", ["src/components/navigation/", "index.js"]],
		["AbstractSingletonProxyFactoryBean", ["AbstractSingletonProxy", "FactoryBean"]],
	])
		t.like(await drawText(text), { lines, warnings: [] });
});

test("a long word breaks at a syllable of its language, with a hyphen", async (t) => {
	for (const [text, layer, lines] of [
		[GERMAN, { maxWidth: 390 }, ["Arbeitsunfähigkeits-", "bescheinigung"]],
		["Donaudampfschifffahrt", { lang: "de", maxWidth: 370 }, ["Donaudampfschiff-", "fahrt"]],
		["internationalization", { maxWidth: 260 }, ["international-", "ization"]],
		["достопримечательность", { maxWidth: 400 }, ["достопримечатель-", "ность"]],
	])
		t.like(await drawText(text, layer), { lines, warnings: [] });
	t.deepEqual(await linesOf("On the internationalization"), ["On the internationalization"]);
	t.deepEqual(await linesOf("All about the internationalization"), ["All about the", "internationalization"]);
});

test("a word is chopped only as a last resort, with a warning, and loses nothing", async (t) => {
	for (const [word, layer] of [
		["7".repeat(60), {}],
		[GERMAN, { hyphens: "none" }],
	]) {
		const { lines, ink, warnings } = await drawText(word, layer);
		t.is(lines.join(""), word);
		t.true(ink.right <= 580);
		t.regex(warnings.join(), /is wider than a line, and was chopped.*<wbr> or &shy;/);
	}
});

test("<wbr> and a soft hyphen say where a word breaks, and hyphens: none ignores the latter", async (t) => {
	const layer = { maxWidth: 300 };
	t.deepEqual(await linesOf("A big snow<wbr>plough", layer), ["A big snow\u200b", "plough"]);
	t.regex((await linesOf("A big snow&shy;plough", layer))[0], /snow\xad?-$/);
	t.is((await linesOf("A big snow&shy;plough", { ...layer, hyphens: "none" }))[0], "A big");
});

test("flags, ranges and paths stay together, and no line starts with a dash", async (t) => {
	for await (const lines of wrappings(
		"Use git push --force-with-lease in 1990–2020 — or not — in dom/test-utils",
		190,
	)) {
		for (const unit of ["--force-with-lease", "1990–2020", "dom/test-utils"])
			t.true(lines.some((line) => line.includes(unit)));
		for (const line of lines) t.notRegex(line, /^—/);
	}
});

test("Chinese, Japanese, Korean and Thai break between words or phrases", async (t) => {
	for (const [units, narrowest] of [
		["정적 |사이트 |생성기로 |블로그를 |만들기", 90],
		["初めての|プログラミングで|学ぶ|こと", 170],
		["如何|使用|静态|网站|生成器|搭建|个人|博客", 130],
		["วิธี|สร้าง|เว็บไซต์|ส่วน|ตัว|ด้วย|ตัว|เอง", 110],
	]) {
		const allowed = units.replaceAll(" ", "").split("|");
		const ends = allowed.map((_, index) => allowed.slice(0, index + 1).join(""));
		for await (const lines of wrappings(units.replaceAll("|", ""), narrowest))
			for (const index of lines.keys())
				t.true(
					ends.includes(
						lines
							.slice(0, index + 1)
							.join("")
							.replaceAll(" ", ""),
					),
					lines.join("|"),
				);
	}
});

test("a phrase that is wider than the line breaks where the rules allow, with no warning", async (t) => {
	const { lines, warnings } = await drawText("プログラミング", { maxWidth: 170 });
	t.deepEqual([lines.join(""), lines.length, warnings], ["プログラミング", 2, []]);
});

test("a plain Latin card reads no dictionary, patterns, script table or fallback font", async (t) => {
	const site = new Site(t, undefined, {
		"draw.js": `import fs from "node:fs";
			import { register, syncBuiltinESMExports } from "node:module";
			register("./hooks.js", import.meta.url);
			const { readFileSync } = fs;
			fs.readFileSync = (file, ...rest) => console.log(String(file)) ?? readFileSync(file, ...rest);
			syncBuiltinESMExports();
			const { createRenderer } = await import("eleventy-plugin-share-card");
			await createRenderer().render(process.argv[2]);`,
		"hooks.js": `import { writeSync } from "node:fs";
			export const load = (url, context, next) => writeSync(1, url + "\\n") && next(url, context);`,
	});
	const lazy =
		/hyphenopoly|dist\/(phrases|ja|suggest-package)-|unicode-property|InterVariable|dejavu|twemoji/g;
	const readFor = async (text) => new Set((await site.node(["draw.js", text])).output.match(lazy));
	t.deepEqual(await readFor("It’s a “plain” title — café, 1990–2020"), new Set());
	t.is((await readFor(`${"Pneumono".repeat(9)} 初めて → ∀ 🙂`)).size, 8);
});
