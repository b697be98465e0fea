import { engineGaps, type SvgSetting } from "../assets/svg/engine-gaps.js";
import { show } from "../core/errors.js";
import type { DeclaredValue } from "./css/cascade.js";
import { urlsIn } from "./css/syntax.js";
import { elementsIn, isTextNode, type StyledElement, valueIn } from "./tree.js";

// The engine draws an inline <svg> as a separate picture, which inherits nothing from the document.

/** The inherited properties that SVG has. Colour, and a font's family, size and weight, are worked out for every element. */
export const INHERITED_BY_SVG =
	/^(fill|stroke|marker|paint-order|clip-rule|color-interpolation|(shape|image)-rendering|font-(?!family|size$|weight)|text-anchor|dominant-baseline|(letter|word)-spacing)/;
const INHERITED_BY_TEXT = /^(direction|text-(shadow|transform)|white-space(-collapse)?)$/;
const TAKES_PARENT_VALUE = /^(inherit|unset)$/;

/** The values that an element inherits or sets, by property. */
type Inherited = Map<string, DeclaredValue>;

function inheritedBy({ isSvg, attributes, declarations }: StyledElement, parent: Inherited): Inherited {
	const given = Object.entries(isSvg ? attributes : {}).map(
		([name, value]) => ({ name, value }) as DeclaredValue,
	);
	const own = [...given, ...declarations].filter(
		({ name, value }) =>
			(INHERITED_BY_SVG.test(name) || INHERITED_BY_TEXT.test(name)) && !TAKES_PARENT_VALUE.test(value),
	);
	return own.length > 0 ? new Map([...parent, ...own.map((each) => [each.name, each] as const)]) : parent;
}

function inheritFromHtml(svg: StyledElement, parent: Inherited): void {
	const passed = [...parent.values()].filter(
		({ name }) => INHERITED_BY_SVG.test(name) && !svg.attributes[name],
	);
	const own = svg.declarations.filter(
		({ name, value }) => !(parent.has(name) && TAKES_PARENT_VALUE.test(value)),
	);
	svg.declarations = [...passed, ...own];
}

/** The CSS of the outermost `<svg>` applies to its box in the document, where the engine draws it as on any picture. */
const settingsIn = (svg: StyledElement): SvgSetting[] =>
	elementsIn(svg).flatMap(({ tag, attributes, declarations }, index) => {
		const css = new Map(declarations.map(({ name, value }) => [name, value]));
		return [
			...Object.entries(attributes).map(([name, value]) => ({ tag, name, value, isCss: false })),
			...[...css]
				.filter(([name]) => index > 0 || INHERITED_BY_SVG.test(name))
				.map(([name, value]) => ({ tag, name, value, isCss: true })),
		];
	});

function gapWarnings(svg: StyledElement): string[] {
	const onBox = ["filter", "clip-path", "mask", "mask-image"].flatMap((name) => {
		const value = valueIn(svg.declarations, name) ?? "";
		return urlsIn(value).some((url) => url.startsWith("#"))
			? { what: show(`${name}: ${value}`), mend: "Put it on a <g> inside." }
			: [];
	});
	const inside = engineGaps(settingsIn(svg), true);
	return [...onBox, ...inside].map(({ what, mend }) => `${what} is not drawn in an <svg>. ${mend}`);
}

/** As CSS, `overflow` and `transform-box` would get the warnings that are meant for HTML elements. */
function moveToAttributes(element: StyledElement): void {
	const isMoved = ({ name }: DeclaredValue): boolean => name === "overflow" || name === "transform-box";
	for (const { name, value } of element.declarations.filter(isMoved)) element.attributes[name] = value;
	element.declarations = element.declarations.filter((each) => !isMoved(each));
}

function completeText(element: StyledElement, inherited: Inherited, warnings: Set<string>): void {
	const valueFor = (name: string): string => inherited.get(name)?.value ?? "";
	const whiteSpace = valueFor("white-space-collapse") || valueFor("white-space");
	if (/^(pre|pre-wrap|break-spaces|preserve)$/.test(whiteSpace)) element.attributes.space = "preserve";
	const undrawn = [
		/\d/.test(valueFor("text-shadow")) && "text-shadow",
		valueFor("text-transform") === "capitalize" && "text-transform",
		valueFor("direction") === "rtl" && valueFor("text-anchor") !== "middle" && "direction",
	];
	for (const name of undrawn)
		if (name)
			warnings.add(`${show(`${name}: ${valueFor(name)}`)} is not drawn on <text>. Use HTML for that text.`);
}

/** Gives each inline `<svg>` what it inherits from the HTML around it, and warns of what the engine would not draw. */
export function completeSvgs(
	parent: StyledElement,
	warnings: Set<string>,
	outer: Inherited = new Map(),
): void {
	const inherited = inheritedBy(parent, outer);
	if (parent.isSvg && /^(text|tspan|textPath)$/.test(parent.tag)) completeText(parent, inherited, warnings);
	for (const element of parent.children) {
		if (isTextNode(element)) continue;
		if (element.isSvg && !parent.isSvg) {
			inheritFromHtml(element, inherited);
			for (const warning of gapWarnings(element)) warnings.add(warning);
		} else if (element.isSvg) moveToAttributes(element);
		completeSvgs(element, warnings, inherited);
	}
}
