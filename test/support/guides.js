// Follows Getting started and the recipes as a reader would. The tests and scripts/guide-pictures.js both use this.
import { readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./files.js";
import { codeBlocks, filesToSaveIn, read } from "./manual.js";
import { Site } from "./site.js";

export const TUTORIAL = read("docs/getting-started.md");

/** The parts of the recipes' page that have code. The `steps` of a subsection start with those of its section. */
export const RECIPES = read("docs/recipes.md")
	.split(/^(?=## )/m)
	.flatMap((section) =>
		section.split(/^(?=### )/m).map((text, index, [first]) => ({
			title: /^#+ (.+)/.exec(text)[1],
			text,
			steps: index === 0 ? text : first + text,
		})),
	)
	.filter(({ text }) => text.includes("```"));

/** The tutorial's site, after the steps of a recipe. Packages are linked from this checkout, and not installed. */
export function followGuide(t, steps = "") {
	const files = { ...filesToSaveIn(TUTORIAL), ...filesToSaveIn(steps) };
	for (const call of codeBlocks(steps, "js"))
		files["eleventy.config.mjs"] = files["eleventy.config.mjs"].replace(/^.*addPlugin.*$/m, () => call);
	for (const [, name] of steps.matchAll(/Put .+? at `(img\/.+?)`/g))
		files[name] = readFileSync(path.join(ROOT, "example-site/src", name));

	const site = new Site(t, undefined, { "package.json": "{}", ...files });
	site.remove("eleventy.config.js");
	for (const [, name] of steps.matchAll(/^npm install (\S+)$/gm)) site.install(name);
	return site;
}

/** Each card that a text shows, with the built card's file. A picture named `dark-ridge.jpg` shows the card `ridge.jpg`. */
export const cardsShownIn = (text, site) =>
	Array.from(text.matchAll(/src="(pictures\/[\w-]+-(\w+\.jpg))"/g), ([, picture, name]) => ({
		picture: path.join(ROOT, "docs", picture),
		card: site.path(`_site/share-cards/${site.files().find((file) => path.posix.basename(file) === name)}`),
	}));
