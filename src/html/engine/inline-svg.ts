import { element, escapeXml } from "../../core/xml.js";
import { isTextNode, type StyledElement } from "../tree.js";
import type { EngineStyle } from "./engine.js";
import { kebabCase } from "./support.js";

const XML_NAME = /^[a-z][\w-]*$/i;
/** The styles that an `<svg>` passes to its content. Its other styles apply to its box in the document. */
const INHERITED_BY_CONTENT = /^(fill|stroke|color$|font|paint|textAnchor|dominant|letter)/;

const cssOf = (style: EngineStyle, isRoot: boolean): string =>
	Object.entries(style)
		.filter(([name]) => (isRoot ? INHERITED_BY_CONTENT.test(name) : name !== "display"))
		.map(([name, value]) => `${kebabCase(name)}:${value}`)
		.join(";");

/** Serialises an inline `<svg>` as a standalone picture, with the document's styles inlined. */
export function svgMarkup(
	node: StyledElement,
	styleOf: (node: StyledElement) => EngineStyle,
	isRoot = true,
): string {
	const attributes = Object.entries(node.attributes).filter(
		// `href` may only be an id or a data: URL, as the engine must not open a file that the card's hash does not
		// cover.
		([name, value]) =>
			XML_NAME.test(name) &&
			!/^(style|font-family)$/.test(name) &&
			(name !== "href" || /^(#|data:)/.test(value)),
	);
	const children = node.children.map((child) =>
		isTextNode(child)
			? escapeXml(child.content)
			: child.isSvg && XML_NAME.test(child.tag)
				? svgMarkup(child, styleOf, false)
				: "",
	);
	const own = { ...Object.fromEntries(attributes), xmlns: isRoot && "http://www.w3.org/2000/svg" };
	return element(node.tag, { ...own, style: cssOf(styleOf(node), isRoot) }, children.join(""));
}
