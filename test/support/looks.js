import { readFileSync } from "node:fs";
import path from "node:path";
import { Project } from "./cli.js";
import { ROOT } from "./files.js";
import { AUTO } from "./html.js";
import { inFolder } from "./said.js";

export const OSWALD = readFileSync(
	path.join(ROOT, "node_modules/@fontsource/oswald/files/oswald-latin-700-normal.woff2"),
);

/** The Liquid file that `share-card init` copies for a name. */
export const liquidFileOf = (name) =>
	path.join(ROOT, "dist", name === "html" ? "starters" : "templates", `${name}.liquid`);

export const DARK_CSS = "body { background: #111; color: #eee; font-family: Georgia } a { color: #f80 }";
export const STYLESHEET = '<link rel="stylesheet" href="/css/site.css">';

export const TEXT = "Wedging drives the air out of a lump of clay, so that no pot bursts in the kiln.";

/** An ordinary page of the site "Clay Works". */
export const postWith = (head = STYLESHEET, header = '<a href="/">Clay Works</a>', title = "Wedging") =>
	`<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title>
<meta property="og:site_name" content="Clay Works">${head}</head>
<body><header>${header}</header><main><h1>${title}</h1><p>${TEXT}</p></main></body></html>`;

/** A design that prints the theme, logo and name that it is given once the site is read. */
const SPY = `imageWidth: 60, imageHeight: 40, theme: "site", template: ({ theme, logo, siteName, pictureOf }) => {
	const hasName = pictureOf("logo")?.hasName;
	if (siteName) console.error("LOOK", JSON.stringify({ ...theme, logo, hasName }));
	return { layers: [{ name: "title", fontSize: 4 }] };
}`;

/** What `share-card site` finds in a site of one post. The keys of `files` are URLs. */
export async function lookOf(t, post, files = {}, packages = []) {
	const project = new Project(t, inFolder("public", { "/post/": post, ...files }), null);
	project.write({ "share-card.config.js": `export default { ...${JSON.stringify(AUTO)}, ${SPY} };` });
	for (const name of packages) project.install(name);
	const { stderr } = await project.run(["site", "public"]);
	const found = JSON.parse(stderr.match(/(?<=^LOOK ).*/gm).at(-1));
	return { ...found, output: stderr.replace(/^LOOK .*\n/gm, "") };
}
