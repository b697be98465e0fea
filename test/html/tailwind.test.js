import { existsSync } from "node:fs";
import path from "node:path";
import test from "ava";
import { temporaryFolder, writeFiles } from "../support/files.js";
import { drawHtml } from "../support/html-cards.js";
import { assertColor, BLUE, pixelsOf, plain, RED, WHITE } from "../support/pixels.js";
import { Site } from "../support/site.js";

const V3 = '<script src="https://cdn.tailwindcss.com"></script>';
const NAVY = [0, 0, 128];
const BLACK = [0, 0, 0];
const ROW = 16;

/** Puts each case, `[attributes, colour, x, children]`, in a row of its own. Its colour is checked in the middle of the row, at `x`. */
const rowsOf = (cases) =>
	cases
		.map(
			([attributes, , , children = ""], index) =>
				`<div ${attributes.includes("=") ? attributes : `class="${attributes}"`} data-row="${index}">${children}</div>`,
		)
		.join("") +
	`<style>[data-row] { position: absolute; left: 0; width: 300px; height: ${ROW}px }
	${cases.map((_, index) => `[data-row="${index}"] { top: ${index * ROW}px }`).join("")}</style>`;

function assertRows(t, pixels, cases) {
	const isOff = ([, color, x = 150], index) =>
		pixels.at(x, index * ROW + ROW / 2).some((channel, at) => Math.abs(channel - color[at]) > 2);
	t.deepEqual(cases.filter(isOff), []);
}

async function drawRows(t, head, cases) {
	const card = await drawHtml(head + rowsOf(cases));
	assertRows(t, card.pixels, cases);
	return card.warnings;
}

const FILLER = '<i style="display: block; flex: 1; height: 100%; background: black"></i>';

test("a theme, @apply, @utility, variants and theme functions are compiled", async (t) => {
	const css = `@import "tailwindcss" source(none);
		@theme { --color-brand: navy; --color-unused: blue; --color-alias: theme(colors.brand); --breakpoint-card: 500px }
		@custom-variant marked (&[data-marked]);
		@utility ink-* { background: --value(--color-*) }
		@layer components { .button { @apply bg-brand } }
		@layer base { .low { background: red } }
		.wide { @variant card { background: theme(colors.brand) } }
		.over { background: blue }
		.bg-black { color: red }`;
	const warnings = await drawRows(t, `<style>${css}</style>`, [
		["bg-brand", NAVY],
		["button low", NAVY],
		["button bg-black", BLACK],
		["ink-brand", NAVY],
		["wide", NAVY],
		["bg-alias", NAVY],
		["over bg-brand", BLUE],
		['class="marked:bg-brand" data-marked', NAVY],
		["marked:bg-brand", WHITE],
		['style="background: var(--color-unused)"', BLUE],
	]);
	t.deepEqual(warnings, []);
});

test("a theme reaches the card by each way of asking for Tailwind", async (t) => {
	const theme = "@theme { --color-brand: navy }";
	for (const [head, name = "bg-brand"] of [
		[`<style>${theme}</style>`],
		[`<style>@tailwind base; @layer utilities { @tailwind utilities; } ${theme}</style>`],
		[
			`<script src="https://unpkg.com/@tailwindcss/browser@4"></script><style type="text/tailwindcss">${theme}</style>`,
		],
		[
			`<style>@import "tailwindcss/theme"; @import "tailwindcss/utilities.css" layer(utilities); ${theme}</style>`,
		],
		[`<style>@import "tailwindcss" prefix(tw); ${theme}</style>`, "tw:bg-brand"],
		[
			`${V3}<script>tailwind.config = { theme: { extend: { colors: { brand: { 500: 'navy', }, } } } }; // ours</script>`,
			"bg-brand-500",
		],
	])
		t.deepEqual(await drawRows(t, head, [[name, NAVY]]), [], head);
});

test("linked sources share a theme, keep their own folders, and import as Tailwind's tools do", async (t) => {
	const folder = temporaryFolder(t);
	const cases = [
		["bg-brand", NAVY],
		["photo", RED],
		["packaged", BLUE],
		["referring", BLUE],
		["only-referred", WHITE],
	];
	const files = {
		"card.html": `<link rel="stylesheet" href="css/site.css">
			<style>@reference "other.css"; .referring { @apply bg-other }</style>${rowsOf(cases)}`,
		"css/site.css": '@import "tailwindcss"; @import "./parts/theme"; @import "a-package";',
		"css/parts/theme.css":
			"@theme { --color-brand: navy } .photo { @apply bg-cover; background-image: url(a.png) }",
		"css/parts/a.png": await plain("red", 8, 8).png().toBuffer(),
		"other.css": "@theme { --color-other: blue } .only-referred { background: red }",
		"node_modules/a-package/package.json": '{ "exports": { ".": { "style": "./dist/a.css" } } }',
		"node_modules/a-package/dist/a.css": "@utility packaged { background: blue }",
	};
	writeFiles(folder, files);
	const draw = () => drawHtml(undefined, undefined, { template: path.join(folder, "card.html") });
	const card = await draw();
	assertRows(t, card.pixels, cases);
	t.deepEqual(card.warnings, []);

	writeFiles(folder, { "css/parts/theme.css": files["css/parts/theme.css"].replace("navy", "black") });
	assertColor(t, (await draw()).pixels.at(5, 5), BLACK);
});

test("CSS that Tailwind refuses is left out with a warning, and code is never run", async (t) => {
	const folder = temporaryFolder(t);
	const ran = path.join(folder, "ran");
	writeFiles(folder, { "code.cjs": `require("fs").writeFileSync(${JSON.stringify(ran)}, "")` });
	const code = JSON.stringify(path.join(folder, "code.cjs"));
	const css = `@plugin ${code}; @config ${code};
		.a { @apply bg-black bg-missing hover:nonesuch } .b { color: theme(colors.missing); @apply dark }
		@utility dark { @apply bg-black }`;
	const warnings = await drawRows(
		t,
		`<style>${css}</style><script>tailwind.config = { plugins: [require("a")] }</script>${V3}`,
		[
			["a", BLACK],
			["b", BLACK],
		],
	);
	t.is(warnings.length, 4);
	for (const [index, expected] of [
		/^html: tailwind\.config is never run.*@theme/,
		/^html: @plugin .*, @config .*: code is never run.*@theme/,
		/^html: Tailwind has nothing for "bg-missing", "hover:nonesuch" in @apply\./,
		/^html: "color: theme\(colors\.missing\)" is left out\. Tailwind says: /,
	].entries())
		t.regex(warnings[index], expected);
	t.false(existsSync(ran));
});

test("a text stays text in a compiled sheet, in @apply and in tailwind.config", async (t) => {
	const html = ({
		texts,
	}) => `${V3}<script>tailwind.config = { theme: { extend: { colors: { a: '${texts.author}' } } } }</script>
		<style>p { @apply ${texts.description} } p::before { @apply font-bold; content: "${texts.title}" }</style><p class="bg-b">`;
	const title = 'theme(a) "}; @apply b';
	const card = await drawHtml(html, { title, description: "[background:red]", author: "red', b: 'red" });
	t.deepEqual(card.lines, [title]);
	t.deepEqual(card.pixels.at(590, 10), WHITE);
});

test("a theme's value that leads back to itself is left out, even if it is a text", async (t) => {
	const html = ({ texts }) =>
		`<style>@theme inline { --color-a: ${texts.title}; --color-b: navy }</style><p class="m-0 h-4 bg-b text-a">`;
	const { pixels, warnings } = await drawHtml(html, { title: "theme(--color-a)" });
	assertColor(t, pixels.at(5, 5), NAVY);
	t.regex(warnings[0], /"--color-a: theme\(--color-a\)" is left out/);
});

test("classes that expand exponentially are refused", async (t) => {
	const doubling = Array.from(
		{ length: 40 },
		(_, at) => `@utility a${at + 1} { @apply a${at}; @apply a${at} }`,
	);
	for (const html of [
		`<style>@utility a0 { color: red } ${doubling.join("")}</style>`,
		`<p class="${"marker:".repeat(20)}flex">`,
	])
		await t.throwsAsync(drawHtml(html), { code: "over-limit" });
});

test("version 3's CDN script gives version 3's classes", async (t) => {
	const warnings = await drawRows(t, V3, [
		["bg-black bg-opacity-30", [178, 178, 178]],
		["bg-red-500", [239, 68, 68]],
		["border-l-8", [229, 231, 235], 4],
		["border-l-8 border-black border-opacity-50", [128, 128, 128], 4],
		["bg-gradient-to-r from-[#f00] to-[#00f]", [127, 0, 128]],
		["ring ring-inset", [157, 192, 250], 2],
		["!bg-black bg-white", BLACK],
		["[--ink:navy] bg-[--ink]", NAVY],
		["flex space-x-24", BLACK, 290, `${FILLER}<i hidden></i>`],
		["px-4 p-32 !py-0", BLACK, 20, FILLER],
		["grid grid-cols-[1fr,2fr]", WHITE, 110, FILLER],
	]);
	t.deepEqual(warnings, []);
});

test("version 3's directives place its layers, and a sheet's own classes can be applied", async (t) => {
	const css = `@tailwind base; @tailwind components; @tailwind utilities;
		@layer components { .button { @apply bg-black bg-opacity-50 } .inner.nested { background: navy } }
		@layer utilities { .ink { background: navy } }
		.like { @apply button } .strong { @apply bg-black !important; background: red }
		@screen sm { .small { background: red } } @media not screen(sm) { .small { background: blue } }`;
	const warnings = await drawRows(t, `<style>${css}</style>`, [
		["button", [128, 128, 128]],
		["like", [128, 128, 128]],
		["button bg-[#00f] bg-opacity-100", BLUE],
		["inner nested bg-black", NAVY],
		["max-sm:ink", NAVY],
		["strong", BLACK],
		["small", BLUE],
	]);
	t.deepEqual(warnings, []);
});

test("in /og-image, classes have version 3's values, and the later one wins", async (t) => {
	const cases = [
		["bg-opacity-30 bg-black", [178, 178, 178]],
		["bg-red-500 bg-blue-500", [59, 130, 246]],
		["bg-blue-500 bg-red-500", [239, 68, 68]],
		["md:bg-black bg-white", BLACK],
		["px-4 p-32 py-0", WHITE, 120, FILLER],
		["p-32 px-4 py-0", BLACK, 20, FILLER],
		["pl-30px", WHITE, 28, FILLER],
		["bg-brand", NAVY],
	];
	const site = new Site(t, undefined, {
		"eleventy.config.js": `import ogImage from "eleventy-plugin-share-card/og-image";
			export default function (config) { config.addPlugin(ogImage, { outputFileSlug: () => "a" }); return { dir: { input: "src" } }; }`,
		"src/card.og.njk": `<style>@theme { --color-brand: navy }</style>${rowsOf(cases)}
			<div style="margin-top: 600px"><div class="container" style="height: 9px; background: red"></div></div>`,
		"src/a.njk": '{% ogImage "./card.og.njk" %}',
	});
	t.notRegex((await site.build()).output, /Warning/);
	const pixels = await pixelsOf(site.bytes("_site/og-images/a.png"));
	assertRows(t, pixels, cases);
	t.deepEqual(pixels.at(500, 604), WHITE, "Satori has no container");
});

test("classes that look like utilities and give nothing share one warning, and ordinary classes get none", async (t) => {
	const ordinary = "card post-title h-entry p-name top-bar text-wrapper group 2xl:flex text-printed";
	const own = "<style>@media print { .text-printed { color: red } }</style>";
	const { warnings } = await drawHtml(
		`${own}<p class="${ordinary} bg-brand"><b class="text-primary-500 prose p-4">`,
	);
	t.is(warnings.length, 1);
	t.regex(warnings[0], /^html: Tailwind has nothing for "bg-brand", "prose", "text-primary-500"\. .*@theme/);

	const hooks = await drawHtml(
		'<link rel="stylesheet" href="data:text/css,p{color:red}"><p class="text-muted bg-hero prose">',
	);
	t.deepEqual(hooks.warnings, []);
});

test("a document with its own CSS is told which classes Tailwind styles, and can turn that off", async (t) => {
	const draw = (head) =>
		drawHtml(
			`<!doctype html>${head}<body style="margin: 0"><main class="container" style="height: 9px; background: red">`,
			undefined,
			{
				imageWidth: 700,
			},
		);
	const own = "<style>p { color: red }</style>";
	const meta = (content) => `<meta name="share-card:tailwind" content="${content}">`;
	for (const [head, width, warning] of [
		["", 640],
		[own, 640, /^html: Tailwind styles "container", .*<meta name="share-card:tailwind" content="off">/],
		[own + meta("on"), 640],
		[`${own}<style>@media print { .container { color: red } }</style>`, 640],
		[own + meta("off"), 700],
		[meta("no"), 640, /expected the content "on" or "off", got "no"/],
	]) {
		const { ink, warnings } = await draw(head);
		t.like({ ...ink, count: warnings.length }, { width, count: warning ? 1 : 0 }, head);
		if (warning) t.regex(warnings[0], warning);
	}
});
