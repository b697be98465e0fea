import { readFileSync } from "node:fs";
import { MONO } from "./files.js";

// The first release built this site and wrote test/fixtures/cache-v1.
// Change neither the site nor the fixture, or the test no longer shows that an old cache is still read.

export const OPTIONS = {
	imageWidth: 200,
	imageHeight: 60,
	prune: true,
	layers: [
		{ fontSize: 20, fontPath: "font.ttf", x: 40, y: 10, maxLines: 1 },
		{ type: "image", width: 30, height: 30 },
	],
};

export const FILES = {
	"font.ttf": readFileSync(MONO),
	"logo.svg":
		'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M1 1h2v2H1z" fill="teal"/></svg>',
	"src/index.njk": `{{ "Plain" | shareCard("plain") }}
		{{ "Plain" | shareCard("plain", { size: "tall", scale: 0.1 }) }}
		{{ "Price" | shareCard("$price", { format: "png" }) }}
		{{ "Far too long for one line of this card" | shareCard("notes/cut") }}
		{{ ["Logo", "logo.svg"] | shareCard("logo") }}
		{{ ["Remote", "https://pictures.invalid/red.png"] | shareCard("remote") }}`,
};

// The second release built this site and wrote test/fixtures/cache-v2. Its `site` command made
// test/fixtures/tagged-v2.html of `UNTAGGED`.

export const OPTIONS_2 = { ...OPTIONS, auto: true, siteUrl: "https://example.com" };

export const UNTAGGED = '<!doctype html>\n<head>\n<meta charset="utf-8">\n<title>Tagged</title>\n</head>\n';

export const FILES_2 = {
	...FILES,
	"src/auto.html": UNTAGGED,
	"src/kinds.njk": `{{ "Page" | shareCard("html", { html: "<h1>Page</h1>" }) }}
		{{ "Moving" | shareCard("moving", { format: "gif", animation: { duration: 200 } }) }}`,
};
