import { Project } from "./cli.js";
import { AUTO } from "./html.js";

/** A small design that prints the texts and the site's name that each card is given. */
const SPY = `imageWidth: 60, imageHeight: 40, template: ({ siteName }) => ({ layers: [
	{ type: "image", name: "image" },
	{ name: "title", fontSize: 4, maxWidth: 2000 },
	{ type: "svg", markup: ({ slug, texts }) => console.error("SAID", JSON.stringify([slug, { ...texts, siteName }])) ?? "" },
] })`;

const unescaped = (text) =>
	text
		.replaceAll("&quot;", '"')
		.replaceAll("&apos;", "'")
		.replaceAll("&lt;", "<")
		.replaceAll("&gt;", ">")
		.replaceAll("&amp;", "&")
		.replaceAll("\u00a0", " ");

/** Each card's texts by slug, without the empty ones. */
function saidIn(output) {
	const cards = Array.from(output.matchAll(/^SAID (.*)/gm), ([, json]) => JSON.parse(json));
	const filled = (texts) =>
		Object.entries(texts).flatMap(([name, text]) => (text ? [[name, unescaped(text)]] : []));
	return Object.fromEntries(cards.map(([slug, texts]) => [slug, Object.fromEntries(filled(texts))]));
}

const warningsIn = (output) => output.match(/(?<=Warning: ).*/g) ?? [];

/** A project with `auto` and the `SPY` design, for the plugin and for the command. `options` is code for further options. */
export class SpiedSite extends Project {
	constructor(t, files, options = "", more = "") {
		super(t, files, null);
		this.setOptions(options, more);
	}

	setOptions(options, more) {
		const code = `{ ...${JSON.stringify(AUTO)}, ${SPY}, ${options} }`;
		this.configure(code, more);
		this.write({ "share-card.config.js": `export default ${code};` });
	}

	/** Builds with Eleventy. `cards` has each card's texts, by slug. */
	async said(...flags) {
		const { output, counts } = await this.build(...flags);
		return { cards: saidIn(output), warnings: warningsIn(output), output, counts };
	}

	/** Like `said`, but runs the `share-card` command with these parameters. */
	async saidBy(...parameters) {
		const { stderr, json } = await this.run([...parameters, "--json"]);
		return { cards: saidIn(stderr), warnings: warningsIn(stderr), output: stderr, json };
	}
}

/** A whole page. */
export const pageOf = (title, body = "", head = "", lang = "en") =>
	`<!doctype html><html lang="${lang}"><head><meta charset="utf-8"><title>${title}</title>${head}</head><body>${body}</body></html>`;

export const meta = (key, content) =>
	`<meta ${key.includes(":") ? "property" : "name"}="${key}" content="${content}">`;

/** Puts pages into a folder by their URLs, and other files by their names. */
export const inFolder = (folder, files) =>
	Object.fromEntries(
		Object.entries(files).map(([url, content]) => [folder + url.replace(/\/$/, "/index.html"), content]),
	);

/** The texts that `share-card site` gives each of these pages' cards, by slug. */
export async function saidOfPages(t, pages, options) {
	return (await new SpiedSite(t, inFolder("public", pages), options).saidBy("site", "public")).cards;
}

/** One text of each card, by slug. */
export const column = (cards, name) =>
	Object.fromEntries(Object.entries(cards).map(([slug, texts]) => [slug, texts[name]]));
