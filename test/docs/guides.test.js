import { readFileSync } from "node:fs";
import path from "node:path";
import test from "ava";
import sharp from "sharp";
import { CLI } from "../support/cli.js";
import { ROOT } from "../support/files.js";
import { cardsShownIn, followGuide, RECIPES, TUTORIAL } from "../support/guides.js";
import { tagsOf } from "../support/html.js";
import { codeBlocks, codeIn, filesToSaveIn, read } from "../support/manual.js";

const FIRST_CARD = path.join(ROOT, "docs/pictures/first-ridge.jpg");
const TEMPLATES_PAGE = "docs/reference/writing-templates.md";

/** How far apart two cards are at the place where they differ most, from 0 to 255. Compression gives about 15, and a missing word 100. */
async function distance(...files) {
	// Given a path, sharp keeps the file open, and Windows could not delete the site.
	const small = (file) =>
		sharp(readFileSync(file)).resize(200, 105, { fit: "fill", fastShrinkOnLoad: false }).raw().toBuffer();
	const [one, other] = await Promise.all(files.map(small));
	return one.reduce((most, value, index) => Math.max(most, Math.abs(value - other[index])), 0);
}

async function build(t, site) {
	const result = await site.build();
	t.notRegex(result.output, /warning|left alone/i);
	return result;
}

async function assertPicturesAreTrue(t, text, site) {
	const shown = cardsShownIn(text, site);
	t.not(shown.length, 0);
	for (const { card, picture } of shown)
		t.true((await distance(card, picture)) < 30, `${picture} is not what the page's code draws`);
}

/** Runs each `npx share-card` line of a page in a site, and asserts that it has nothing to complain of. */
async function assertCommandsRun(t, markdown, site) {
	const lines = codeBlocks(markdown, "sh").flatMap((code) => code.match(/(?<=^npx share-card ).+/gm) ?? []);
	t.not(lines.length, 0);
	for (const line of lines) {
		const words = Array.from(line.matchAll(/"(.*?)"|\S+/g), ([word, quoted]) => quoted ?? word);
		const { code, output } = await site.script([CLI, ...words]);
		t.is(code, 0, output);
		t.notRegex(output, /warning/i);
	}
}

test("Getting started gives the cards, the tag and the lines that it shows", async (t) => {
	const site = followGuide(t);
	const { output } = await build(t, site);
	await assertPicturesAreTrue(t, TUTORIAL, site);

	const withoutTime = (text) => text.replace(/[\d.]+ s →/, "");
	for (const line of codeBlocks(TUTORIAL, "text")[0].trim().split("\n"))
		t.true(withoutTime(output).includes(withoutTime(line).replace("…", "")), `${line} is not in: ${output}`);
	t.is(
		tagsOf(site.text("_site/posts/ridge/index.html"))["og:image"].replace(/\w{24}$/, "…"),
		tagsOf(codeBlocks(TUTORIAL, "html")[0])["og:image"],
	);
	t.deepEqual((await site.build()).counts, { drawn: 0, cached: 2 });
	await assertCommandsRun(t, TUTORIAL, site);
});

for (const { title, text, steps } of RECIPES.filter((recipe) => !recipe.text.includes("cacheFile"))) {
	test(`the recipe "${title}" draws the card that it shows`, async (t) => {
		const site = followGuide(t, steps);
		await build(t, site);
		await assertPicturesAreTrue(t, text, site);
		for (const { card } of cardsShownIn(text, site))
			t.true((await distance(card, FIRST_CARD)) > 60, "the recipe changes nothing");
	});
}

test("with the recipe for CI, a fresh checkout that has only .cache draws nothing", async (t) => {
	const { steps } = RECIPES.find(({ text }) => text.includes("cacheFile"));
	const [first, next] = [followGuide(t, steps), followGuide(t, steps)];
	await build(t, first);
	for (const file of first.files(".cache")) next.write({ [`.cache/${file}`]: first.bytes(`.cache/${file}`) });
	t.deepEqual((await build(t, next)).counts, { drawn: 0, cached: 2 });
	t.deepEqual(next.card("posts/ridge"), first.card("posts/ridge"));
});

test("the page on writing a template has a template that passes that page's own checks", async (t) => {
	const page = read(TEMPLATES_PAGE);
	const site = followGuide(t);
	site.write({ ...filesToSaveIn(page), "eleventy.config.mjs": codeIn(TEMPLATES_PAGE, "js")[0] });
	t.deepEqual((await build(t, site)).counts, { drawn: 2, cached: 0 });
	await assertCommandsRun(t, page, site);
	t.deepEqual([site.files("trial").length, site.files("trial-square").length], [5, 5]);
});

test("the page on writing a template links to other pages only at its end, as the package has none of them", (t) => {
	const [needed] = read(TEMPLATES_PAGE).split("## Beyond this page");
	t.is(needed.match(/\]\((?!#|https:).*?\)/g), null);
});
