// Small Eleventy sites with the same pages, each styled in another way. All their text has a contrast above 4.5, so none is corrected.
import { readFileSync } from "node:fs";
import path from "node:path";
import { compile } from "tailwindcss";
import { ROOT } from "../support/files.js";
import { pageOf } from "../support/said.js";
import { page } from "../support/site.js";

/** The page that Chromium opens. */
export const ORDINARY_PAGE = "/tides/";

const inPackage = (file) => readFileSync(path.join(ROOT, "node_modules", file));
const variableFont = (name) =>
	inPackage(`@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`);
const oswald = (weight) => inPackage(`@fontsource/oswald/files/oswald-latin-${weight}-normal.woff2`);

const PAGES = {
	"src/index.md": page(
		{ layout: "base.njk", title: "Walks along the estuary" },
		`These notes cover twelve miles of mud, reed and sea wall, in every season and most kinds of weather.

Before you set out, learn [how to read the tides](/tides/), because half of the paths go under twice a day.`,
	),
	"src/tides.md": page(
		{ layout: "base.njk", title: "Reading a tide table", date: "2026-03-14" },
		`A tide table gives two times and two heights for each day, and leaves the hours between them to you.

The water rises fastest in the third and fourth hours. That is when [the causeway](/causeway/) goes under.

Wind from the sea can bring high water half an hour early, so leave more time than the table suggests.`,
	),
	"src/causeway.md": page(
		{ layout: "base.njk", title: "Crossing the causeway", date: "2026-04-02" },
		`The crossing takes forty minutes on foot, and the stones are slippery for most of the way.

Start as the water leaves the second post, and check [the tide table](/tides/) for the time to turn back.`,
	),
};

const NAV = '<nav><a href="/tides/">Tides</a> <a href="/causeway/">Causeway</a></nav>';
const HEADER = `<header class="masthead"><a class="brand" href="/">Saltmarsh</a>${NAV}</header>`;
const BODY = `${HEADER}<main><article class="post"><h1>{{ title }}</h1>{{ content | safe }}</article></main>`;

const linkTo = (url) => `<link rel="stylesheet" href="${url}">`;

/** A site's files, and the code that its config needs. What is in `public/` is copied to the site's root. */
function siteOf({ head = linkTo("/style.css"), body = BODY, files = {}, config = "" }) {
	return {
		files: { ...PAGES, "src/_includes/base.njk": pageOf("{{ title }} | Saltmarsh", body, head), ...files },
		config: `config.addPassthroughCopy({ public: "/" }); ${config}`,
	};
}

export const customProperties = () =>
	siteOf({
		files: {
			"public/fonts/fraunces.woff2": variableFont("fraunces"),
			"public/style.css": `
				@font-face { font-family: "Marsh Display"; src: url(/fonts/fraunces.woff2) format("woff2"); font-weight: 100 900 }
				:root {
					color-scheme: light dark;
					--hue: 165;
					--brand: oklch(45% 0.09 var(--hue));
					--paper: light-dark(oklch(97% 0.02 95), #15130f);
					--ink: light-dark(#2c2a24, #eee9dc);
					--display: "Marsh Display", serif;
					--tracking: -0.02em;
				}
				@media (prefers-color-scheme: dark) {
					:root { --brand: hotpink; --paper: black; --ink: white; --display: monospace }
				}
				body { background: var(--paper); color: var(--text, var(--ink, red)); font-family: var(--body, Verdana, sans-serif) }
				.masthead { padding: 1rem; background: color-mix(in oklab, var(--brand) 18%, var(--paper)) }
				a { color: var(--link, var(--brand)) }
				h1 {
					color: color-mix(in srgb, var(--brand) 60%, black);
					font-family: var(--display);
					font-weight: var(--heading-weight, 650);
					letter-spacing: var(--tracking);
				}`,
		},
	});

export const cascadeLayers = () =>
	siteOf({
		head: linkTo("/css/main.css"),
		files: {
			"public/css/type/grotesk.woff2": variableFont("space-grotesk"),
			"public/css/main.css": `
				@layer reset, theme, components;
				@import url("parts/components.css") layer(components);
				@import "parts/theme.css" layer(theme);
				@import "parts/print.css" print;
				@layer reset {
					html body { margin: 0; background: white; color: black }
					body main article.post h1 { font-weight: 400; color: black; text-transform: lowercase !important }
				}
				h1 { font-weight: 600; text-transform: uppercase !important }`,
			"public/css/parts/theme.css": `
				@font-face { font-family: Grotesk; src: url(../type/grotesk.woff2); font-weight: 300 700 }
				body { background: #dde5ee; color: #1d2733; font-family: Grotesk, sans-serif }
				main .post p a[href] { color: green }`,
			"public/css/parts/components.css": `
				.masthead {
					padding: 1rem;
					background: #20324a;
					a { color: white }
				}
				.post {
					padding: 2rem;
					background: rgb(255 255 255 / 60%);
					& > h1 {
						color: #20324a;
						font-weight: 300;
						@media (width >= 60rem) { font-size: 3rem; letter-spacing: 1.5px }
					}
					a {
						color: #a3195b;
						&:hover { color: orange }
					}
					.night & { background: black }
				}`,
			"public/css/parts/print.css": "body, .post { background: none; color: black; font-family: serif }",
		},
	});

export async function tailwind() {
	const body = `<div class="min-h-screen bg-stone-100 text-stone-700 dark:bg-stone-950 dark:text-stone-200">
		<header class="flex gap-6 bg-amber-200/50 p-6"><a class="font-bold text-stone-900" href="/">Saltmarsh</a>${NAV}</header>
		<main class="mx-auto max-w-2xl space-y-4 p-6 [&_a]:text-rose-700 [&_a]:underline [&_a]:hover:text-sky-700">
			<h1 class="font-display text-3xl font-medium text-tide lg:text-5xl lg:font-bold lg:tracking-tight 2xl:uppercase">{{ title }}</h1>
			{{ content | safe }}
		</main></div>`;
	const compiler = await compile(`${inPackage("tailwindcss/index.css")}
		@font-face { font-family: "Space Grotesk Variable"; src: url(/grotesk.woff2) format("woff2-variations"); font-weight: 300 700 }
		@theme { --font-display: "Space Grotesk Variable", sans-serif; --color-tide: oklch(0.35 0.06 230) }`);
	const classes = Array.from(body.matchAll(/class="([^"]+)"/g), ([, list]) => list.split(" ")).flat();
	return siteOf({
		body,
		files: {
			"public/style.css": compiler.build(classes),
			"public/grotesk.woff2": variableFont("space-grotesk"),
		},
	});
}

export const bootstrap = () =>
	siteOf({
		head: linkTo("/css/bootstrap.min.css"),
		body: `<header><nav class="navbar navbar-expand-lg bg-dark" data-bs-theme="dark"><div class="container">
				<a class="navbar-brand" href="/">Saltmarsh</a>
				<ul class="navbar-nav"><li class="nav-item"><a class="nav-link" href="/tides/">Tides</a></li></ul>
			</div></nav></header>
			<main class="container py-5"><h1 class="display-5 fw-semibold">{{ title }}</h1>{{ content | safe }}</main>`,
		files: { "public/css/bootstrap.min.css": inPackage("bootstrap/dist/css/bootstrap.min.css") },
	});

const COMPRESSED = [
	'\ufeff@charset "UTF-8";',
	...[300, 600].map(
		(weight) =>
			`@font-face{font-family:"Oswald";font-weight:${weight};src:local("☺"),url("../fonts/oswald-${weight}.woff2?v=3") format("woff2")}`,
	),
	'body{margin:0;font:400 1.125rem/1.6 Georgia,"Times New Roman",serif;color:rgba(20,12,4,.85);background:#fdf6ec}',
	".masthead{padding:1em;border-bottom:1px solid #e5d9c5}.masthead a{color:inherit}",
	'.brand::after{content:"→"}a,a:visited{color:hsl(14,72%,38%)}a:hover{color:teal}',
	'.post h1{font:300 2em/1.1 "Oswald",Impact,sans-serif;color:rgb(84.15,44.2,17.85)}',
	"@media screen and (min-width: 50em){.post h1{font-size:3em;font-weight:600;letter-spacing:.125rem;text-transform:uppercase}}",
	"@media(max-width: 600px){body{background:#fff}.post h1{color:#000}}",
	"@media(min-width: 1400px){.post h1{letter-spacing:0}}",
	"@media print{body{color:#000;background:none}}",
	"/*# sourceMappingURL=main.css.map */\n",
].join("");

export const sass = () =>
	siteOf({
		head: linkTo("/assets/css/main.css"),
		files: {
			"src/main.11ty.js": `export const data = { permalink: "/assets/css/main.css", eleventyExcludeFromCollections: true };
				export const render = () => ${JSON.stringify(COMPRESSED)};`,
			"public/assets/fonts/oswald-300.woff2": oswald(300),
			"public/assets/fonts/oswald-600.woff2": oswald(600),
		},
	});

/** The second block comes after the place where the bundle is used, and overrides the first. */
const bundled = (head) =>
	siteOf({
		head: `{% css %}
			@font-face { font-family: "Marsh Text"; src: url(/serif.woff2); font-weight: 200 900 }
			body { background: #f1f7f2; color: #22302a; font-family: "Marsh Text", serif }
			h1 { font-family: ui-monospace, Menlo, monospace; font-weight: normal }
			a { color: navy }
			{% endcss %}${head}`,
		body: `${BODY}{% css %}a { color: #6b2fa0 } h1 { color: #14532d; text-transform: capitalize }{% endcss %}`,
		files: { "public/serif.woff2": variableFont("source-serif-4") },
		config: 'config.addBundle("css");',
	});

export const inlineBundle = () => bundled('<style>{% getBundle "css" %}</style>');

export const bundleFile = () => bundled(linkTo("{% getBundleFileUrl 'css' %}"));

export const banner = () =>
	siteOf({
		body: `<div class="banner">${HEADER}<h1>{{ title }}</h1></div><main>{{ content | safe }}</main>`,
		files: {
			"public/style.css": `
				body { margin: 0; color: #333; font-family: "Helvetica Neue", Arial, sans-serif }
				main { max-width: 40rem; margin: 2rem auto }
				a { color: #0b6b75 }
				.banner { padding: 2rem 2rem 5rem; background: #14213d; color: white; text-align: center }
				.banner a { color: inherit }
				h1 { font-size: 3.5rem; font-weight: 800 }`,
		},
	});

export const dark = () =>
	siteOf({
		files: {
			"public/style.css": `
				html { background: #0d1017; color: #c3c9d4; font-family: "SF Mono", Consolas, monospace }
				.masthead { padding: 1rem; background: #ffffff14 }
				.masthead a { color: inherit }
				a { color: #ffb454 }
				h1 { color: white; font-family: system-ui, sans-serif; font-size: 40px; font-weight: 900; letter-spacing: -1px }`,
		},
	});

export const unstyled = () => siteOf({ head: "" });
