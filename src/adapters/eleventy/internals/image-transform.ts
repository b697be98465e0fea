import type { EleventyConfig } from "../types.js";
import { type HtmlNode, type HtmlTree, internalsOf } from "./types.js";

/** Eleventy Image's transform registers this function, which shows that the site uses it. */
const MARKER_FUNCTION = "__private_eleventyImageTransformConfigurationOptions";
const IGNORE = "eleventy:ignore";
/** That transform has a priority of -1, and higher priorities run first. */
const PRIORITY = { before: 0, after: -2 };

const forEachImage =
	(visit: (attributes: Record<string, string>, node: HtmlNode) => void) => () => (tree: HtmlTree) =>
		tree.match({ tag: "img" }, (node) => {
			if (node.attrs) visit(node.attrs, node);
			return node;
		});

/** Makes Eleventy Image skip each `<img>` of a card. It would read the file before the card is drawn. */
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
	// All plugins are added by now. Without Eleventy Image, adding our steps would parse every page for nothing.
	config.on("eleventy.before", () => {
		const { htmlTransformer, javascript } = internalsOf(config);
		if (isDone || !htmlTransformer || !javascript?.functions[MARKER_FUNCTION]) return;
		isDone = true;
		const extensions = Object.keys(htmlTransformer.plugins).join(",");
		htmlTransformer.addPosthtmlPlugin(extensions, mark, { priority: PRIORITY.before });
		htmlTransformer.addPosthtmlPlugin(extensions, unmark, { priority: PRIORITY.after });
	});
}
