import { pickKeys } from "../../../core/collections.js";
import { split } from "../../../core/css/values.js";
import { camelCase } from "../../css/property-names.js";
import type { Declaration } from "../../css/syntax.js";
import { isTextNode, type StyledElement, type StyledNode } from "../../tree.js";
import { hasAny, hasOffset, isBlockInFlow, opacityOf } from "../boxes.js";
import type { EngineStyle, MeasuredNode, Node } from "../engine.js";
import type { NodeTransform } from "../nodes.js";
import type { ComputedStyle } from "../style/styles.js";
import type { StyleWarnings } from "../style/warnings.js";
import { inlineChildrenOf, isSliced, splitIntoFragments } from "./fragments.js";
import { lettersByLine } from "./letters-by-line.js";

// Of an inline element, the engine draws only the text, the background and the borders. So an element with any other
// effect is measured where it stands, and is then drawn as inline blocks in the same places.

const EFFECTS =
	/^(Webkit)?(boxShadow|filter|backdropFilter|mixBlendMode|backgroundBlendMode|isolation|clipPath|mask(Image)?)$/i;
/** A browser draws these around all of an element's lines at once. */
const SPANS_LINES = /^(Webkit)?(clipPath|mask(Image)?|backdropFilter)$/i;
const HAS_BACKGROUND = /^background(Color|Image)?$/;

/** Text with no background of its own can fade or move as it is. */
function needsBox({ style, animations = [] }: ComputedStyle): boolean {
	const animated = animations.flatMap(({ tracks }) => [...tracks.keys()]);
	const fades = opacityOf(style) < 1 || animated.includes("opacity");
	const isRelative = style.position === "relative";
	return (
		hasAny(style, EFFECTS) ||
		animated.some((name) => EFFECTS.test(name)) ||
		(isRelative && hasAny(style, /^zIndex$/)) ||
		(hasAny(style, HAS_BACKGROUND) && (fades || (isRelative && hasOffset(style))))
	);
}

function fadeContent(node: Node, opacity: number): Node {
	const children = inlineChildrenOf(node)?.map((child) => {
		const style = (child.style ?? {}) as EngineStyle;
		const faded = { ...child, style: { ...style, opacity: String(opacity * opacityOf(style)) } };
		return fadeContent(faded, opacity);
	});
	return children ? ({ ...node, children } as Node) : node;
}

/** A browser continues a background picture, and a shadow that reaches sideways, from one line to the next. */
function continuesOverLines({ name, value }: Declaration): boolean {
	if (/^background(-image)?$/.test(name)) return /(gradient|url)\(/.test(value);
	const reachesSideways = (shadow: string): boolean =>
		split(shadow, " ")
			.filter((part) => /^[-.\d]/.test(part))
			.some((length, index) => index !== 1 && Number.parseFloat(length) !== 0);
	return name === "box-shadow" && split(value, ",").some(reachesSideways);
}

/** The end of a warning for a declaration that inline blocks draw differently from a browser, or else `undefined`. */
function problemOf(
	declared: Declaration,
	style: EngineStyle,
	lines: number[] | undefined,
): string | undefined {
	const wraps = lines && lines.length > 1;
	const names = lines ? wraps && SPANS_LINES : EFFECTS;
	if (names && hasAny({ [camelCase(declared.name)]: declared.value }, names))
		return "needs its text to be whole, and on one line. Add display: inline-block.";
	if (wraps && isSliced(style) && continuesOverLines(declared))
		return "starts anew on each line. Add box-decoration-break: clone.";
	return undefined;
}

/** Returns the change to a document's nodes that draws the effects of its inline elements. */
export async function inlineEffects(
	computed: Map<StyledElement, ComputedStyle>,
	warnings: StyleWarnings,
	measure: (transform: NodeTransform) => Promise<MeasuredNode>,
): Promise<NodeTransform> {
	const styleOf = (element: StyledElement): ComputedStyle => computed.get(element) as ComputedStyle;
	const isBlock = (node: StyledNode): boolean => !isTextNode(node) && isBlockInFlow(styleOf(node).style);
	const isBlank = (node: StyledNode): boolean => isTextNode(node) && !node.content.trim();
	const boxed = [...computed.keys()].filter(
		(each) => styleOf(each).level === "inline" && needsBox(styleOf(each)),
	);
	const lines = await lettersByLine(
		boxed.filter(({ children }) => !children.some(isBlock)),
		measure,
	);
	// An element with nothing but blocks in it is on no line, and can be a block itself.
	const blocks = new Set(
		boxed.filter(
			(each) => !lines.has(each) && each.children.every((child) => isBlock(child) || isBlank(child)),
		),
	);
	for (const element of boxed.filter((each) => !blocks.has(each)))
		for (const declared of element.declarations) {
			const problem = problemOf(declared, styleOf(element).style, lines.get(element));
			if (problem) warnings.add(declared, element, problem);
		}
	return (node, element) => {
		if (node.type !== "container" || styleOf(element).level !== "inline") return node;
		const style = node.style as EngineStyle;
		if (blocks.has(element))
			return {
				...node,
				style: {
					...pickKeys(style, (name) => !/^(background|border|padding|margin|boxShadow)/.test(name)),
					display: "block",
				},
			};
		const letters = lines.get(element);
		if (letters?.length) return splitIntoFragments(node, letters);
		return opacityOf(style) < 1 ? fadeContent(node, opacityOf(style)) : node;
	};
}
