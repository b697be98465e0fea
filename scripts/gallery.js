// Redraws the pictures of docs/gallery.md, each from the code block under it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRenderer } from "eleventy-plugin-share-card";

const docs = new URL("../docs/", import.meta.url);
const EXAMPLE = /<img src="(gallery\/[^"]+)".*\s+```js\n([\s\S]*?)\n```/g;

// The examples name the example site's pictures.
process.chdir("example-site");
// The pictures of the sample sites come from scripts/sample-sites.js.
for (const name of readdirSync(new URL("gallery", docs)))
	if (!name.startsWith("site-")) rmSync(new URL(`gallery/${name}`, docs));

for (const [, file, code] of readFileSync(new URL("gallery.md", docs), "utf8").matchAll(EXAMPLE)) {
	const { design, texts } = new Function(`${code}\nreturn { design, texts };`)();
	const { data, warnings } = await createRenderer(design).render(texts);
	writeFileSync(new URL(file, docs), data);
	console.log(`docs/${file}`, ...warnings);
}
