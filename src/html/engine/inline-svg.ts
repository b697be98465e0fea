import { DEGREES, split } from "../../core/css/values.js";
import { element, escapeXml, rounded } from "../../core/xml.js";
import { kebabCase } from "../css/property-names.js";
import { replaceCalls } from "../css/syntax.js";
import { INHERITED_BY_SVG } from "../svg-content.js";
import { isTextNode, type StyledElement } from "../tree.js";
import type { EngineStyle } from "./engine.js";

const XML_NAME = /^[a-z][\w-]*$/i;
/** Names as the HTML parser gives them, and as SVG has them. */
const SVG_NAMES = new Map(Object.entries({ fedropshadow: "feDropShadow", space: "xml:space" }));
const svgName = (name: string): string => SVG_NAMES.get(name) ?? name;

/** Rewrites a `transform` attribute as CSS, which needs units and has no centre in `rotate()`. */
const transformAsCss = (attribute: string): string =>
	attribute.replace(/(\w+)\s*\(([^)]*)\)[\s,]*/g, (_all, name: string, list: string) => {
		const numbers = list
			.trim()
			.split(/[\s,]+/)
			.map(Number);
		const [angle, x = 0, y = 0] = numbers;
		if (name === "rotate") return `translate(${x}px,${y}px) rotate(${angle}deg) translate(${-x}px,${-y}px) `;
		const unit = name === "translate" ? "px" : name.startsWith("skew") ? "deg" : "";
		return `${name}(${numbers.map((each) => each + unit)}) `;
	});

/** Inside an SVG the engine drops a whole transform for a `skew()`, or for a `translate()` of one length. */
const withKnownCalls = (transform: string): string =>
	replaceCalls(transform, /^(translate|skew)$/, (name, inside) => {
		const [x, y = "0"] = split(inside, ",");
		if (name === "translate") return `translate(${x},${y})`;
		const tangent = (angle = ""): number =>
			Math.tan((Number.parseFloat(angle) * (DEGREES[/[a-z]*$/.exec(angle)?.[0] ?? ""] ?? 1) * Math.PI) / 180);
		return `matrix(1,${rounded(tangent(y))},${rounded(tangent(x))},1,0,0)`;
	});

/** Inside an SVG the engine reads only `transform`, so `translate`, `rotate` and `scale` are put before it. */
function withOneTransform({ translate, rotate, scale, ...style }: EngineStyle, attribute = ""): EngineStyle {
	const factors = scale?.replace(/([\d.]+)%/g, (_all, percent) => `${percent / 100}`);
	const calls = Object.entries({ translate, rotate, scale: factors }).flatMap(([name, value]) =>
		value && /\d/.test(value) ? `${name}(${split(value, " ")})` : [],
	);
	if (calls.length === 0 && !style.transform) return style;
	const own = style.transform?.replace(/^none$/, "") ?? transformAsCss(attribute);
	return { ...style, transform: withKnownCalls([...calls, own].join(" ")).trim() || "none" };
}

/** The outermost `<svg>` passes only inherited styles to its content. Its other styles apply to its box in the document. */
const cssOf = (style: EngineStyle, isRoot: boolean): string =>
	Object.entries(style)
		.map(([name, value]) => [kebabCase(name), value] as const)
		.filter(([name]) => (isRoot ? name === "color" || INHERITED_BY_SVG.test(name) : name !== "display"))
		.map(([name, value]) => `${name}:${value}`)
		.join(";");

type StyleOf = (node: StyledElement) => EngineStyle;

function attributesOf(node: StyledElement, style: EngineStyle, isRoot: boolean): Record<string, string> {
	const attributes = Object.entries(node.attributes).filter(
		// `href` may only be an id or a data: URL, as the engine must not open a file that the card's hash does not
		// cover.
		([name, value]) =>
			XML_NAME.test(name) &&
			!/^(style|font-family)$/.test(name) &&
			(name !== "href" || /^(#|data:)/.test(value)),
	);
	return {
		...Object.fromEntries(attributes.map(([name, value]) => [svgName(name), value])),
		style: cssOf(withOneTransform(style, node.attributes.transform), isRoot),
	};
}

const contentOf = ({ children }: StyledElement, styleOf: StyleOf): string =>
	children
		.map((child) => {
			if (isTextNode(child)) return escapeXml(child.content);
			if (!child.isSvg || !XML_NAME.test(child.tag)) return "";
			return element(
				svgName(child.tag),
				attributesOf(child, styleOf(child), false),
				contentOf(child, styleOf),
			);
		})
		.join("");

/**
 * Without a viewBox, a browser draws in CSS pixels whatever the size of the box. The engine would stretch the drawing
 * from its `width` and `height` attributes, so those are kept only if they match the box, or are needed for layout.
 */
function keepsItsSize({ viewBox, width, height }: Record<string, string>, style: EngineStyle): boolean {
	const pixels = (length = ""): number => Number(length.replace(/px$/, "") || Number.NaN);
	if (viewBox || (pixels(width) === pixels(style.width) && pixels(height) === pixels(style.height)))
		return true;
	const isSizedByCss = /\d/.test(style.width ?? "") && /\d/.test(style.height ?? "");
	return !isSizedByCss && [width, height].some((side) => pixels(side) > 0);
}

/** Serialises an inline `<svg>` as a standalone picture, with the document's styles inlined. */
export function svgMarkup(node: StyledElement, styleOf: StyleOf, pixelRatio = 1): string {
	const [style, content] = [styleOf(node), contentOf(node, styleOf)];
	const root = { ...attributesOf(node, style, true), xmlns: "http://www.w3.org/2000/svg" };
	if (keepsItsSize(node.attributes, style)) return element("svg", root, content);
	// The engine draws a picture that has no size in device pixels.
	const side = `${100 / pixelRatio}%`;
	const viewport = element("svg", { width: side, height: side }, content);
	const zoomed = element("g", { transform: `scale(${pixelRatio})` }, viewport);
	return element("svg", { ...root, width: undefined, height: undefined }, zoomed);
}
