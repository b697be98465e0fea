import { element as markupOf } from "../../../core/xml.js";
import { type Element, isElement, parseHtml } from "../../../html/dom.js";
import type { ReadFile } from "../styles.js";
import { readColor } from "./colors.js";
import { type ComputedStyles, declaredValue } from "./computed.js";
import type { StyledPage } from "./document.js";
import { descendantsOf } from "./landmarks.js";

// An inline SVG takes its colours from the page's CSS, and its shapes may be elsewhere. This makes a file that needs neither.

const PAINTS = ["fill", "stroke", "stop-color"];
const OTHER_STYLES =
	"stroke-width stroke-linecap stroke-linejoin fill-rule clip-rule fill-opacity stroke-opacity stop-opacity opacity".split(
		" ",
	);
const DROPPED_ELEMENTS = /^(style|script|title|desc|metadata|animate\w*|set)$|:/;
const KEPT_ATTRIBUTES = /^(?!(class|style|xmlns|xlink|space|role)$|on|data-|aria-)[a-zA-Z][\w-]*$/;
const MAX_ELEMENTS = 1500;

interface SvgContext {
	page: StyledPage;
	styles: ComputedStyles;
	readFile: ReadFile;
}

/** The elements outside an SVG that it refers to: symbols and gradients of the page, or of a sprite file. */
function referencedBy(parts: Element[], { page, readFile }: SvgContext): Element[] {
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
export function svgAsDataUrl(svg: Element, context: SvgContext): string | undefined {
	const { styles } = context;
	const parts = [svg, ...descendantsOf(svg)];
	if (parts.length > MAX_ELEMENTS) return undefined;
	const root = styles.of(svg);

	const attributesOf = (element: Element): Record<string, string> => {
		const style = styles.of(element);
		const attributes = Object.entries(element.attribs).filter(([name]) => KEPT_ATTRIBUTES.test(name));
		const fromCss = [...PAINTS, ...OTHER_STYLES].map((name) => [
			name,
			declaredValue(style, new RegExp(`^${name}$`)) ?? "",
		]);
		const all = [...attributes, ...fromCss.filter(([, value]) => value && !/^(unset|inherit)$/.test(value))];
		return Object.fromEntries(
			all.map(([name = "", given = ""]) => {
				const value = (style.variables?.substitute(given) ?? "").replace(
					/^(?!data:)[^#(]*#(?=.)/,
					name === "href" ? "#" : "$&",
				);
				// Where it is the root's colour, `currentColor` stays, so that `theme.logoColor` can change it.
				const follows =
					/^currentcolor$/i.test(value) &&
					(style.colors.current === root.colors.current || !parts.includes(element));
				return [name, (PAINTS.includes(name) && !follows && readColor(value, style.colors)) || value];
			}),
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
