import type { EleventyConfig } from "../types.js";
import { type HtmlNode, type HtmlTree, internalsOf } from "./types.js";

/** What Eleventy Image's transform registers, and can be told by. */
const SIGN = "__private_eleventyImageTransformConfigurationOptions";
const IGNORE = "eleventy:ignore";
/** It has a priority of -1, and the higher runs first. */
const PRIORITY = { before: 0, after: -2 };

const forEachImage =
	(visit: (attributes: Record<string, string>, node: HtmlNode) => void) => () => (tree: HtmlTree) =>
		tree.match({ tag: "img" }, (node) => {
			if (node.attrs) visit(node.attrs, node);
			return node;
		});

/** Has that transform pass over an `<img>` that shows a card. It reads files while pages render, before any card is drawn. */
export function hideCardsFromImageTransform(
	config: EleventyConfig,
	isCardUrl: (url: string) => boolean,
): void {
	const marked = new WeakSet<HtmlNode>();
	const mark = forEachImage((attributes, node) => {
		if (IGNORE in attributes || !isCardUrl(attributes.src ?? "")) return;
		attributes[IGNORE] = "";
		marked.add(node);
	});
	// Inside a <picture>, the transform would leave the attribute in the page.
	const unmark = forEachImage((attributes, node) => marked.has(node) && delete attributes[IGNORE]);

	let isDone = false;
	// Only then are all plugins added. Without the transform, pages are spared being parsed and written again.
	config.on("eleventy.before", () => {
		const { htmlTransformer, javascript } = internalsOf(config);
		if (isDone || !htmlTransformer || !javascript?.functions[SIGN]) return;
		isDone = true;
		const extensions = Object.keys(htmlTransformer.plugins).join(",");
		htmlTransformer.addPosthtmlPlugin(extensions, mark, { priority: PRIORITY.before });
		htmlTransformer.addPosthtmlPlugin(extensions, unmark, { priority: PRIORITY.after });
	});
}
