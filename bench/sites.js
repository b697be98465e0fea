// One blog, built with no cards and with each plugin.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import {
	BASE_IMAGE,
	cardHtml,
	fontFile,
	HEIGHT,
	OPTIONS,
	PHOTO_LAYERS,
	post,
	QUALITY,
	WIDTH,
	WORK,
} from "./card.js";
import { inCheckout } from "./checkout.js";
import { CAMERAS, cameraPhotos } from "./photo.js";

const OURS = inCheckout("dist/index.js");
const OUR_OG_IMAGE = inCheckout("dist/og-image.js");
const OUTPUT = { outputDir: OPTIONS.outputDir, outputUrlPath: OPTIONS.outputUrlPath, jpegQuality: QUALITY };
export const LOGO = path.join(WORK, "../../example-site/src/img/logo.svg");
const json = JSON.stringify;

const generator = (from, options) => ({
	imports: `import { createGenerator } from ${json(from)};`,
	setUp: `config.addJavaScriptFunction("generateShareCard", createGenerator(${json(options)}, config));`,
	image: "this.generateShareCard([data.title, data.summary], data.page.fileSlug)",
});

const plugin = (options) => ({
	...generator(OURS, options),
	imports: `import shareCard from ${json(OURS)};`,
	setUp: `config.addPlugin(shareCard, ${json(options)});`,
});

const automatic = (options) => ({
	...plugin({ ...options, auto: true, siteUrl: "https://example.com" }),
	image: undefined,
	head: "",
});

const FONTS = `${json([400, 700].map((weight) => ({ name: "Inter", weight, file: fontFile(weight, "woff") })))}
	.map(({ file, ...font }) => ({ ...font, data: readFileSync(file) }))`;

// eleventy-plugin-og-image fetches the base image from loopback, once. Parsing it as a data URL would take it a minute a card.
const ogImage = (from) => ({
	imports: `import { readFileSync } from "node:fs"; import { createServer } from "node:http"; import ogImage from ${json(from)};`,
	setUp: `const server = createServer((_, reply) => reply.setHeader("connection", "close").end(readFileSync(${json(BASE_IMAGE)})));
		await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve).unref());
		config.addGlobalData("base", "http://127.0.0.1:" + server.address().port + "/base.jpg");
		config.addPlugin(ogImage, {
			outputDir: "cards", outputFileExtension: "jpeg", sharpOptions: { quality: ${QUALITY} }, previewMode: false,
			satoriOptions: { width: ${WIDTH}, height: ${HEIGHT}, fonts: ${FONTS} },
		});`,
	head: '{% ogImage "./card.og.njk", { title: title, summary: summary, base: base } %}',
	files: { "src/card.og.njk": cardHtml("{{ base }}", "{{ title }}", "{{ summary }}") },
});

/** The usual setup for eleventy-plugin-og-image: its default PNG format, with text on a gradient. */
const plainOgImage = (from) => ({
	...ogImage(from),
	setUp: `config.addPlugin(ogImage, { outputDir: "cards", satoriOptions: { fonts: ${FONTS} } });`,
	files: {
		"src/card.og.njk": `<div style="display:flex;flex-direction:column;justify-content:center;width:100%;height:100%;padding:80px;color:white;background:linear-gradient(135deg,#1e3a8a,#9d174d)"><h1 style="font-size:72px">{{ title }}</h1><p style="font-size:34px">{{ summary }}</p></div>`,
	},
});

const SET_UPS = {
	bare: { image: '"/card.jpg"' },
	ours: plugin(OPTIONS),
	optimized: plugin({ ...OPTIONS, optimize: true }),
	template: plugin({ outputUrlPath: "/cards", siteName: "Field Notes", logo: LOGO }),
	png: plugin({ outputUrlPath: "/cards", siteName: "Field Notes", logo: LOGO, format: "png" }),
	// A fixed layer that comes after the texts is not part of the backdrop, so this measures the sprite cache.
	"logo-on-top": plugin({
		...OPTIONS,
		layers: [...OPTIONS.layers, { type: "image", src: LOGO, x: 1080, y: 560, height: 80 }],
	}),
	auto: automatic(OPTIONS),
	photos: automatic({ ...OUTPUT, layers: PHOTO_LAYERS }),
	"share-card": generator("@aarongustafson/eleventy-plugin-share-card", OPTIONS),
	html: {
		...plugin({ ...OUTPUT, imageWidth: WIDTH, imageHeight: HEIGHT, template: "card.njk" }),
		files: { "src/_includes/card.njk": cardHtml(BASE_IMAGE, "{{ title }}", "{{ description }}") },
	},
	"og-image": ogImage("eleventy-plugin-og-image"),
	"moved-in": ogImage(OUR_OG_IMAGE),
	"og-image-png": plainOgImage("eleventy-plugin-og-image"),
	"moved-in-png": plainOgImage(OUR_OG_IMAGE),
};

const configOf = (imports, setUp) =>
	`${imports}\nexport default async function (config) { ${setUp} return { dir: { input: "src" } }; }`;

/** Writes the blog, and returns its folder. `pages` is "lines" for posts of one line, or the kind of photo that each has. */
export async function writeSite(name, count, pages = "posts") {
	const photos = pages in CAMERAS && (await cameraPhotos(pages, count));
	const {
		imports = "",
		setUp = "",
		image,
		head = '<meta property="og:image" content="{{ card }}">',
		files,
	} = SET_UPS[name];
	const posts = Array.from({ length: count }, (_, index) => {
		const { title, summary, body } = post(index);
		const photo = photos ? `image: ${path.join(photos, `${index}.jpg`)}\n` : "";
		const text = pages === "lines" ? summary : body;
		return [
			`src/posts/post-${index}.md`,
			`---\ntitle: ${title}\nsummary: ${summary}\n${photo}---\n${text}\n`,
		];
	});
	const all = {
		"eleventy.config.js": configOf(imports, setUp),
		"src/_includes/post.njk": `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{{ title }}</title>${head}</head><body><h1>{{ title }}</h1>{{ content | safe }}</body></html>`,
		"src/posts/posts.11tydata.js": `export default { layout: "post.njk", eleventyComputed: { async card(data) { return ${image ?? '""'}; } } };`,
		"package.json": '{ "type": "module" }',
		...Object.fromEntries(posts),
		...files,
	};
	return writeFolder(path.join(WORK, `${name}-${count}-${pages}`), all);
}

/** Pages of one line from one paginated template, which asks for each card by the filter. The bare site has a stub for it. */
export function writePaginatedSite(name, count) {
	const stub = { setUp: 'config.addFilter("shareCard", () => "/card.jpg");' };
	const { imports = "", setUp } = name === "bare" ? stub : SET_UPS[name];
	const items = Array.from({ length: count }, (_, index) => ({ ...post(index), body: undefined }));
	return writeFolder(path.join(WORK, `${name}-${count}-paginated`), {
		"eleventy.config.js": configOf(imports, setUp),
		"package.json": '{ "type": "module" }',
		"src/_data/items.json": json(items),
		"src/item.njk": `---
pagination: { data: items, size: 1, alias: item }
permalink: "/items/{{ pagination.pageNumber }}/"
---
<title>{{ item.title }}</title><meta property="og:image" content="{{ [item.title, item.summary] | shareCard }}">`,
	});
}

/** The same posts as HTML from another generator. A menu brings each page to a realistic 20 KB. */
export function writeBuiltSite(count, isWritten) {
	const folder = path.join(WORK, `built-${count}`);
	if (isWritten) return folder;
	const menu = Array.from(
		{ length: 400 },
		(_, index) => `<a href="/posts/post-${index}/">Post number ${index}</a>`,
	);
	const pages = Array.from({ length: count }, (_, index) => {
		const { title, summary, body } = post(index);
		const head = `<meta charset="utf-8"><title>${title}</title><meta name="description" content="${summary}">`;
		const html = `<!doctype html><html lang="en"><head>${head}</head><body><nav>${menu.join("\n")}</nav><h1>${title}</h1>${body}</body></html>`;
		return [`_site/posts/post-${index}/index.html`, html];
	});
	const config = json({ ...OPTIONS, siteUrl: "https://example.com" });
	return writeFolder(folder, { "share-card.config.json": config, ...Object.fromEntries(pages) });
}

export function writeFolder(folder, all) {
	rmSync(folder, { recursive: true, force: true });
	for (const [file, content] of Object.entries(all)) {
		mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
		writeFileSync(path.join(folder, file), content);
	}
	return folder;
}
