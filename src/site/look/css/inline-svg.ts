import { element as markupOf } from "../../../core/xml.js";
import { type Element, isElement, parseHtml } from "../../../html/dom.js";
import type { ReadFile } from "../../site.js";
import { readColor } from "./colors.js";
import { type ComputedStyles, declaredValue } from "./computed.js";
import type { StyledPage } from "./document.js";
import { descendantsOf } from "./landmarks.js";

// An inline SVG takes its colours from the page's CSS, and its shapes may be elsewhere. This makes a self-contained file of it.

const PAINTS = ["fill", "stroke", "stop-color"];
const OTHER_STYLES = /^(stroke-(width|linecap|linejoin)|(fill|clip)-rule|((fill|stroke|stop)-)?opacity)$/;
const DROPPED_ELEMENTS = /^(style|script|title|desc|metadata|animate\w*|set)$|:/;
const KEPT_ATTRIBUTES = /^(?!(class|style|xmlns|xlink|space|role)$|on|data-|aria-)[a-zA-Z][\w-]*$/;
const MAX_ELEMENTS = 1500;

export interface PageContext {
	page: StyledPage;
	styles: ComputedStyles;
	readFile: ReadFile;
}

/** The elements outside an SVG that it refers to: symbols and gradients of the page, or of a sprite file. */
function referencedBy(parts: Element[], { page, readFile }: PageContext): Element[] {
	const references = parts.flatMap(({ attribs }) =>
		Object.entries(attribs).flatMap(([name, value]) =>
			name === "href" ? value : (/^url\(["']?(#[^"')]+)/.exec(value)?.[1] ?? []),
		),
	);
	return [...new Set(references)].flatMap((reference) => {
		const [file, id] = reference.split("#");
		if (!id || parts.some(({ attribs }) => attribs.id === id)) return [];
		const sprite = file && readFile(page.pathOf(file) ?? "");
		const { elements } = sprite ? parseHtml(sprite, file) : page.dom;
		return elements.find(({ attribs }) => attribs.id === id) ?? [];
	});
}

/** Returns `undefined` for an SVG that is too large to be a logo. */
export function svgAsDataUrl(svg: Element, context: PageContext): string | undefined {
	const { styles } = context;
	const parts = [svg, ...descendantsOf(svg)];
	if (parts.length > MAX_ELEMENTS) return undefined;
	const root = styles.of(svg);

	const attributesOf = (element: Element): Record<string, string> => {
		const { declarations, variables, colors } = styles.of(element);
		const fromCss = declarations.filter(
			({ name, value }) =>
				(PAINTS.includes(name) || OTHER_STYLES.test(name)) && !/^(unset|inherit)$/.test(value),
		);
		const given = [
			...Object.entries(element.attribs).filter(([name]) => KEPT_ATTRIBUTES.test(name)),
			...fromCss.map(({ name, value }) => [name, value] as const),
		];
		// Where it is the root's colour, `currentColor` stays, so that `theme.logoColor` can change it.
		const followsRoot = colors.current === root.colors.current || !parts.includes(element);
		const resolved = (name: string, value: string): string => {
			// What a sprite file holds is copied into this file.
			if (name === "href") return value.replace(/^(?!data:)[^#]*#/, "#");
			const stays = !PAINTS.includes(name) || (followsRoot && /^currentcolor$/i.test(value));
			return (!stays && readColor(value, colors)) || value;
		};
		return Object.fromEntries(
			given.map(([name, value]) => [name, resolved(name, variables?.substitute(value) ?? "")]),
		);
	};
	const serialize = (element: Element): string => {
		if (DROPPED_ELEMENTS.test(element.name) || declaredValue(styles.of(element), /^display$/) === "none")
			return "";
		return markupOf(element.name, attributesOf(element), childrenOf(element));
	};
	const childrenOf = ({ children }: Element): string => children.filter(isElement).map(serialize).join("");

	const referenced = referencedBy(parts, context);
	const { width, height, viewBox = referenced[0]?.attribs.viewBox, ...own } = attributesOf(svg);
	// `fill` is inherited, and a link often sets it for the SVG inside.
	const fill = own.fill ?? declaredValue(styles.of(svg.parent as Element), /^fill$/);
	const frame = { xmlns: "http://www.w3.org/2000/svg", ...(viewBox ? { viewBox } : { width, height }) };
	const markup = markupOf(
		"svg",
		{ ...own, ...frame, fill },
		markupOf("defs", {}, referenced.map(serialize).join("")) + childrenOf(svg),
	);
	return `data:image/svg+xml;base64,${Buffer.from(markup).toString("base64")}`;
}
