import { Parser } from "htmlparser2";
import sharp from "sharp";

export function elementsOf(html) {
	const elements = [];
	new Parser({ onopentag: (name, attributes) => elements.push({ name, attributes }) }).end(html);
	return elements;
}

/** A page's Open Graph and Twitter tags. Throws if a tag appears twice. */
export function tagsOf(html) {
	const tags = {};
	for (const { name, attributes } of elementsOf(html)) {
		const key = attributes.property ?? attributes.name ?? "";
		if (name !== "meta" || !/^(og|twitter):/.test(key)) continue;
		if (key in tags) throw new Error(`${key} appears twice in ${html}`);
		tags[key] = attributes.content;
	}
	return tags;
}

export const LAYOUT = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<title>{{ title }}</title>
</head>
<body>{{ content | safe }}</body>
</html>`;

/** Gives every page of a site the layout. */
export const withLayout = (layout = LAYOUT) => ({
	"src/_includes/base.njk": layout,
	"src/_data/layout.json": '"base.njk"',
});

export const SITE = "https://example.com";
export const AUTO = { auto: true, siteUrl: SITE };

/** A whole page, with `markup` added to its head. */
export const inHead = (markup, body = "") =>
	`<!doctype html><head><title>{{ title }}</title>${markup}</head><body>${body}</body>`;

export const tagsAt = (site, name) => tagsOf(site.text(`_site/${name ? `${name}/` : ""}index.html`));

/** Asserts that `og:image` names a built file with the type and size that the tags state, and returns the file's bytes. */
export async function follow(t, site, tags, root = SITE) {
	t.true(tags["og:image"]?.startsWith(`${root}/`), JSON.stringify(tags));
	const bytes = site.bytes(`_site${decodeURIComponent(tags["og:image"].slice(root.length).split("?")[0])}`);
	const { format, width, height } = await sharp(bytes).metadata();
	t.like(tags, {
		"og:image:type": `image/${format}`,
		"og:image:width": `${width}`,
		"og:image:height": `${height}`,
		"twitter:card": "summary_large_image",
		"twitter:image": tags["og:image"],
	});
	return bytes;
}
