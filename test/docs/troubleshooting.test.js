import test from "ava";
import { read } from "../support/manual.js";
import { page, Site } from "../support/site.js";

const AUTO = { auto: true, siteUrl: "https://example.com" };

const pageWith = (data, head = "") =>
	page(
		data,
		`<!doctype html><head><meta charset="utf-8">${head}</head><h1>{{ title }}</h1><p>Some words.</p>`,
	);

/** Sites that make the common mistakes, as options and files. */
const MISTAKES = [
	[
		{ auto: true, tempalte: "minimal", texts: { author: "by.name" } },
		{
			"_cache/share-cards.json": "<<<<<<< HEAD",
			"src/post.njk": pageWith(
				{ title: "Post" },
				'<link rel="stylesheet" href="/late.css"><style>body { font-family: Lora, serif }</style>',
			),
			"src/bare.md": "No layout",
			"src/index.njk": pageWith({ title: "Home" }, '<meta property="og:image" content="/own.png">'),
			"src/one.njk": '{{ "One" | shareCard("same") }}',
			"src/two.njk": '{{ "Two" | shareCard("same") }}',
		},
	],
	[
		{ ...AUTO, theme: { font: "Lorra" }, adjust: { titel: { dy: 1 } } },
		{
			"src/x.njk": pageWith({ title: "X" }, '<meta name="twitter:image" content="/x.png">'),
			"src/thai.njk": pageWith({ title: "สวัสดี" }),
			"src/box.njk": pageWith({ title: "A title that has only one Thai letter ก" }),
			"src/long.njk": pageWith({ title: "Many words ".repeat(50) }),
			"src/remote.njk": pageWith({ title: "Remote", cover: "https://cdn.example.com/a.jpg" }),
			"src/missing.njk": pageWith({ title: "Missing", cover: "/missing.jpg" }),
			"src/html.njk": pageWith({ title: "HTML", shareCard: "card.njk" }),
			"src/_includes/card.njk": '<h1 style="columns: 2; font-size: 900px">{{ title }}</h1><script>1</script>',
		},
	],
	[{ jpegQuality: "high" }, { "src/index.njk": "" }],
];

/** test/card/layers/without-browser.test.js checks this message, because provoking it means hiding the machine's browser. */
const TESTED_ELSEWHERE = ["it needs a browser"];

test("each message that Troubleshooting quotes is one that a build prints", async (t) => {
	let printed = "";
	for (const [options, files] of MISTAKES) printed += (await new Site(t, options, files).tryBuild()).output;

	const quoted = Array.from(read("docs/troubleshooting.md").matchAll(/^### "(.+)"$/gm), ([, words]) =>
		words.replace("\\<", "<"),
	);
	const isPrinted = (words) =>
		printed.split("\n").some((line) => words.split("…").every((part) => line.includes(part)));
	t.deepEqual(
		quoted.filter((words) => !isPrinted(words)),
		TESTED_ELSEWHERE,
		printed,
	);
});
