// A site with a stylesheet, a header and a logo, whose cards come from the README's one line.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { post, WORK } from "./card.js";
import { IS_OTHER_CHECKOUT, inCheckout } from "./checkout.js";
import { checkCards } from "./measure.js";
import { LOGO, writeFolder } from "./sites.js";

const json = JSON.stringify;
const README_OPTIONS = { auto: true, replace: "shared", siteUrl: "https://example.com" };
const OPTIONS = { look: README_OPTIONS, default: { ...README_OPTIONS, template: "default" } };
const GROUND = [250, 235, 200];

const CSS = `:root { --ground: rgb(${GROUND}); --ink: #33261c; --accent: #b4441c }
*, *::before, *::after { box-sizing: border-box }
body { margin: 0; background: var(--ground); color: var(--ink); font: 1.125rem/1.6 Georgia, serif }
header { display: flex; gap: 2rem; align-items: center; padding: 1rem 2rem; background: #23403a }
header a { color: white; text-decoration: none }
main, footer { max-width: 40rem; margin: 2rem auto }
h1 { font: 800 2.5rem/1.1 system-ui, sans-serif; letter-spacing: -0.02em }
main a { color: var(--accent) }
@media (max-width: 40rem) { main, footer { margin: 1rem } }`;

const layout = (footer) => `<!doctype html><html lang="en"><head><meta charset="utf-8">
<title>{{ title }} | Field Notes</title><meta name="description" content="{{ summary }}">
<link rel="stylesheet" href="/style.css"><link rel="icon" href="/logo.svg"></head>
<body><header><a href="/"><img src="/logo.svg" alt="" width="40" height="40"> Field Notes</a>
<nav><a href="/posts/post-1/">Start here</a></nav></header>
<main><h1>{{ title }}</h1>{{ content | safe }}</main><footer>${footer}</footer></body></html>`;

const sourceOf = (index) => (index === 0 ? "src/index.md" : `src/posts/post-${index}.md`);

function pageOf(index, more = "") {
	const { title, summary, body } = post(index);
	return `---\nlayout: page.njk\ntitle: ${title}${more}\nsummary: ${summary}\n---\n${body.split("\n")[0]}\n`;
}

/**
 * Writes a home page and posts of one paragraph, `count` in all. `design` is "look", "default", or "bare" for no plugin.
 * `isStamped` puts the time of the build into every page. `isProbed` adds probe.js to the config.
 */
export function writeStyledSite(design, count, { isStamped, isProbed } = {}) {
	const hasCards = design !== "bare";
	const config = [
		hasCards && `import shareCard from ${json(inCheckout("dist/index.js"))};`,
		isProbed && `import probe from ${json(new URL("probe.js", import.meta.url))};`,
		"export default function (config) {",
		hasCards && `config.addPlugin(shareCard, ${json(OPTIONS[design])});`,
		isProbed && "probe(config);",
		isStamped && 'config.addGlobalData("builtAt", new Date().toISOString());',
		'config.addPassthroughCopy("src/*.{css,svg}");',
		'return { dir: { input: "src" } }; }',
	];
	const folder = writeFolder(path.join(WORK, `styled-${design}-${count}`), {
		"eleventy.config.js": config.filter(Boolean).join("\n"),
		"package.json": '{ "type": "module" }',
		"src/style.css": CSS,
		"src/logo.svg": readFileSync(LOGO),
		"src/_includes/page.njk": layout(isStamped ? "Built at {{ builtAt }}" : "Field Notes"),
		...Object.fromEntries(Array.from({ length: count }, (_, index) => [sourceOf(index), pageOf(index)])),
	});
	const edited = Math.floor(count / 2);
	let edits = 0;
	return {
		folder,
		editedPage: path.join(folder, `_site/posts/post-${edited}/index.html`),
		editedCard: path.join(folder, `_site/share-cards/posts/post-${edited}.jpg`),
		/** Gives one post a title that it has never had, and returns the new words. */
		edit() {
			const words = ` take ${++edits}`;
			writeFileSync(path.join(folder, sourceOf(edited)), pageOf(edited, words));
			return words;
		},
		check: () => checkStyledSite(folder, design, count),
	};
}

/** Throws unless each page links to a card of its own, in the design that was asked for. Returns their mean size in KB. */
async function checkStyledSite(folder, design, count) {
	const cards = Array.from({ length: count }, (_, index) => {
		const page = path.join(folder, "_site", index === 0 ? "" : `posts/post-${index}`, "index.html");
		const tag = /"og:image" content="https:\/\/example\.com(\/share-cards\/[^"?]+)\?v=/;
		const [, card] = tag.exec(readFileSync(page, "utf8")) ?? [];
		if (!card) throw new Error(`${page} links to no card`);
		return card;
	});
	if (new Set(cards).size !== count) throw new Error(`${folder}: some pages share a card`);

	const spot = { left: 10, top: 400, width: 1, height: 1 };
	const pixel = await sharp(path.join(folder, "_site", cards[1]))
		.extract(spot)
		.raw()
		.toBuffer();
	const isInLook = GROUND.every((value, channel) => Math.abs(value - pixel[channel]) < 6);
	if (isInLook !== (design === "look")) {
		const fault = `${folder}: the cards are ${isInLook ? "" : "not "}in the site's look`;
		// An old release is still worth timing, though it cannot read a look.
		if (!IS_OTHER_CHECKOUT) throw new Error(fault);
		console.warn(fault);
	}
	return checkCards(folder, count, count, "share-cards");
}
