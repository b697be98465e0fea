import { element, escapeXml } from "../../core/xml.js";
import { isTextNode, type StyledElement } from "../tree.js";
import type { Style } from "./engine.js";
import { kebabCase } from "./support.js";

const NAME = /^[a-z][\w-]*$/i;
/** What an `<svg>` hands down. Its other styles are those of its box on the page. */
const OF_THE_ROOT = /^(fill|stroke|color$|font|paint|textAnchor|dominant|letter)/;

const cssOf = (style: Style, isRoot: boolean): string =>
	Object.entries(style)
		.filter(([name]) => (isRoot ? OF_THE_ROOT.test(name) : name !== "display"))
		.map(([name, value]) => `${kebabCase(name)}:${value}`)
		.join(";");

/** An `<svg>` of the page as a picture of its own, with the page's styles written into it. */
export function svgMarkup(
	node: StyledElement,
	styleOf: (node: StyledElement) => Style,
	isRoot = true,
): string {
	const attributes = Object.entries(node.attributes).filter(
		// Only embedded pictures: the engine must open no file that the hash does not cover.
		([name, value]) =>
			NAME.test(name) && !/^(style|font-family)$/.test(name) && (name !== "href" || /^(#|data:)/.test(value)),
	);
	const children = node.children.map((child) =>
		isTextNode(child)
			? escapeXml(child.content)
			: child.isSvg && NAME.test(child.tag)
				? svgMarkup(child, styleOf, false)
				: "",
	);
	const own = { ...Object.fromEntries(attributes), xmlns: isRoot && "http://www.w3.org/2000/svg" };
	return element(node.tag, { ...own, style: cssOf(styleOf(node), isRoot) }, children.join(""));
}
