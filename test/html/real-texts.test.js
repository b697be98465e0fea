import test from "ava";
import fc from "fast-check";
import { addressLikeText, awkwardText } from "../support/arbitraries.js";
import { assertSameCard, SHARED_FONTS, seeded } from "../support/cards.js";
import { bytesOf, SECRET, serveHandler } from "../support/handler.js";
import { AUTO, withLayout } from "../support/html.js";
import { drawHtml } from "../support/html-cards.js";
import { assertColor, BLUE } from "../support/pixels.js";
import { page, Site } from "../support/site.js";

const URL_WITH_QUERY = "https://a.test/b_.png?a=1&copy=2";
const SMALL = "<style>body { font: 12px 'Inter'; color: rgb(0 0 0) }</style>";

/** Draws what `show` makes of the title, beside a description that has most special characters. */
function drawTitle(show, title) {
	const html = ({ texts }) => `${SMALL}<p hidden title="${texts.description}"></p>${show(texts.title)}`;
	return drawHtml(html, { title, description: '"a"; (b) = {c} > *d* <e>' }, SHARED_FONTS);
}

test("a function compares and changes the real text", async (t) => {
	const ifHome = (title) =>
		title === "Jo's Blog" ? `<p style="margin: 0; top: calc(0px)">At ${title}` : "Away";
	for (const [show, title, expected] of [
		[ifHome, "Jo's Blog", "At Jo's Blog"],
		[ifHome, "Al's Blog", "Away"],
		[(title) => title.replace("&", "and"), "Q & A's <dialog> <em>tag</em>", "Q and A's <dialog> tag"],
		[(title) => (title.startsWith("[Draft]") ? `<b>!</b>${title.slice(7)}` : title), "[Draft] A*", "! A*"],
		[(title) => JSON.parse(title).join(), "[1, 2]", "1,2"],
		[encodeURIComponent, `"Jo's" <b>&</b> <`, "%22Jo's%22%20%26%20%3C"],
		[(title) => encodeURIComponent(encodeURIComponent(title)), "a<b", "a%253Cb"],
		[(title) => title.toUpperCase(), URL_WITH_QUERY, URL_WITH_QUERY.toUpperCase()],
	]) {
		const { lines, warnings } = await drawTitle(show, title);
		t.deepEqual([lines.join(" "), warnings], [expected, []], title);
	}
});

test("a function is only ever called with the real URL, whatever the other texts hold", async (t) => {
	const seen = new Set();
	const html = ({ texts }) => {
		seen.add(texts.image);
		return `<style>p::after { content: "${texts.image.replace("&", "&amp;")}" }</style><p>${texts.title} `;
	};
	const { lines } = await drawHtml(html, { title: "Jo's", image: URL_WITH_QUERY });
	t.deepEqual([[...seen], lines], [[URL_WITH_QUERY], [`Jo's ${URL_WITH_QUERY}`]]);
});

test("a text that is encoded into an SVG or a stylesheet stays text there", async (t) => {
	const svg = (title) =>
		`<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50"><desc>${title}</desc><rect id="${title}" width="50" height="50" fill="blue"/></svg>`;
	const css = (title) => `body { background: blue; --a: ${title} }`;
	for (const show of [
		(title) => `<img src="data:image/svg+xml,${encodeURIComponent(svg(title))}">`,
		(title) => `<img src="data:image/svg+xml;base64,${Buffer.from(svg(title)).toString("base64")}">`,
		(title) => `<link rel="stylesheet" href="data:text/css,${encodeURIComponent(css(title))}">`,
	]) {
		const { pixels } = await drawTitle(show, '</desc> & " opacity="0" a="; background: red');
		assertColor(t, pixels.at(5, 5), BLUE);
	}
});

test("where the real text would be unsafe or fails, one message says so", async (t) => {
	const quoted = await drawTitle(
		(title) => (title.includes('"') ? `<p title="${title}">A` : "B"),
		'" hidden="',
	);
	t.deepEqual(quoted.lines, ["B"]);
	t.regex(quoted.warnings.join("\n"), /^html: its filters and comparisons got placeholders.*plain\.title\.$/);

	const failed = await drawTitle((title) => new RegExp(title).source, "a (b");
	t.deepEqual(failed.lines, ["a (b"]);
	t.regex(failed.warnings.join("\n"), /^html threw.*Unterminated group.*special characters.*$/);

	await t.throwsAsync(
		drawTitle((title) => `<p title="${JSON.parse(title)}">`, '"a"'),
		{
			message: /^html: it fails for placeholders.*plain\.title/,
		},
	);
});

test("a template whose output varies between renders gets a warning only if placeholders changed it too", async (t) => {
	let calls = 0;
	for (const [show, expected, warnings] of [
		[String, "a (b)", 0],
		[(title) => (title === "a (b)" ? "Same" : "Other"), "Other", 1],
		[(title) => (title.endsWith(")") ? `${title}<b>!</b>` : title), "a (b)", 1],
		[(title) => (title.endsWith(")") ? title : `${title}<b>!</b>`), "a (b)!", 1],
	]) {
		const card = await drawTitle((title) => `<p style="top: calc(${calls++}px)">${show(title)}`, "a (b)");
		t.deepEqual([card.lines, card.warnings.length], [[expected], warnings], String(show));
	}
});

test("no text becomes an element, an attribute or a declaration in a template that looks at it", async (t) => {
	const box = '<b style="display: block; height: 9px; background: blue"></b>';
	const places = [
		(text) => `<style>b { --a: ${text}; --b: "${text}"; --c: url(${text}) }</style>`,
		(text) => `<i title="${text}"></i><i title='${text}'></i><!-- ${text} -->`,
		(text) => `<i style="--a: ${text};"></i><i style='--a: "${text}"'></i>`,
		(text) => `<i style="--a: '${text.replaceAll("&", "&amp;").replaceAll("'", "&#39;")}'"></i>`,
		(text) => `<i hidden>${text}</i><i title=a${text.replaceAll(" ", "")}></i>`,
	];
	// The other branch has the very markup that a text would need.
	const decoy = '<p hidden><i title="x" style="display: block; height: 9px; background: red"></i></p>';
	const filters = [
		(text) => text,
		(text) => text.toLowerCase().replaceAll("&", "and"),
		(text) => text.slice(1),
	];
	const harmless = await drawHtml(box);
	async function assertHarmless(title, place, filter) {
		const html = ({ texts }) => (/["';&(>]/.test(texts.title) ? place(filter(texts.title)) : decoy) + box;
		t.true((await drawHtml(html, title, SHARED_FONTS)).data.equals(harmless.data), `${title} in ${place}`);
	}
	const shown = "display: block; height: 9px; background: red";
	for (const title of [`x" style="${shown}`, `x'; ${shown}; a: '`, "x} b { height: 30px", "x-->a>b"])
		for (const place of places) await assertHarmless(title, place, filters[1]);
	const texts = fc.oneof(awkwardText, addressLikeText);
	await fc.assert(
		fc.asyncProperty(texts, fc.constantFrom(...places), fc.constantFrom(...filters), assertHarmless),
		seeded(30),
	);
});

test("a Markdown filter makes no element of a text", async (t) => {
	const markdown = (title) => title.replace(/\*(.+)\*/, "<em>$1</em>");
	await assertSameCard(t, drawTitle(markdown, "2*3*4"), drawTitle(String, "2*3*4"));
});

test("filters, shortcodes and comparisons see the real text in every template language", async (t) => {
	const templates = {
		njk: `{% if title == "Jo's Q&A" %}<p class="a">Home{% endif %} {{ title | replace("&", "and") }} {{ title | slugify }} {{ title | urlencode }} {% query image %} {{ title }} {{ title | safe }}`,
		liquid: `{% if title == "Jo's Q&A" %}<p class="a">Home{% endif %} {{ title | replace: "&", "and" }} {{ title | slugify }} {{ title | url_encode | replace: "+", "%20" }} {% query image %} {{ title }} {{ title | escape }}`,
		"11ty.js": `export default async function ({ title, image }) {
			const home = title === "Jo's Q&A" ? '<p class="a">Home' : "";
			return [home, title.replace("&", "and"), this.slugify(title), encodeURIComponent(title), await this.query(image), title, title].join(" ");
		}`,
	};
	const size = { imageWidth: 900, imageHeight: 60, format: "png" };
	const texts = { title: "Jo's Q&A", description: 'Say "hi"', image: URL_WITH_QUERY };
	const files = Object.entries(templates).flatMap(([language, source], index) => [
		[`src/_includes/card.${language}`, source],
		[`src/p${index}.md`, page({ shareCard: { template: `card.${language}`, ...texts } })],
	]);
	const site = new Site(
		t,
		{ ...AUTO, ...size, html: "" },
		{ ...withLayout(), ...Object.fromEntries(files) },
		`config.addAsyncShortcode("query", async (url) => {
			if (url !== ${JSON.stringify(URL_WITH_QUERY)}) console.error("Warning: garbled", url);
			return new URL(url).searchParams.get("copy");
		});`,
	);
	t.notRegex((await site.build()).output, /Warning/);
	const expected = "<p>Home Jo's QandA jos-q-and-a Jo's%20Q%26A 2 Jo's Q&amp;A Jo's Q&amp;A";
	const { data } = await drawHtml(expected, [], size);
	for (const [index, language] of Object.keys(templates).entries())
		t.true(site.bytes(`_site/share-cards/p${index}.png`).equals(data), language);
});

test("a handler's template sees the real text of a request, which still stays text", async (t) => {
	const size = { imageWidth: 600, imageHeight: 60, format: "png" };
	const liquid = '<p title="{{ title }}">{{ title | replace: "&", "and" }}';
	const { get } = await serveHandler(t, { ...size, liquid, secret: SECRET });
	const card = await bytesOf(get({ title: 'Q & A" style="background: red"><hr>' }));
	t.true(card.equals((await drawHtml('<p>Q and A" style="background: red">&lt;hr>', [], size)).data));
});
