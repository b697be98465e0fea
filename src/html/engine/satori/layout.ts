import { ELEMENT_ROOT } from "../../css/defaults.js";
import { pixelsOf } from "../../css/lengths.js";
import type { StyledDocument } from "../../document.js";
import { TEXT_WRAPPER } from "../../dom.js";
import { isTextNode, type StyledElement, type StyledNode } from "../../tree.js";
import { isColumn } from "../boxes.js";
import type { EngineStyle } from "../engine.js";
import type { ComputedStyle } from "../style/styles.js";
import { lineMetricsOf } from "./line-metrics.js";
import { completeBorders, placeBackground, placeDecoration } from "./paint.js";
import { sizeImage, sizeInlineSvg } from "./pictures.js";

// The differences between Satori's layout and a browser's that a default stylesheet cannot express.

/** What the text of an element inherits. */
interface Inherited {
	/** As a factor of the font size, or `undefined` for `normal`. */
	lineHeight: number | undefined;
	hasStroke: boolean;
}

const isWords = (node: StyledNode): boolean =>
	isTextNode(node) ? node.content.trim() !== "" : node.tag === TEXT_WRAPPER;

/** In Satori, a heading's default margins follow its default font size, whatever size it is given. */
function fixMargins({ declarations }: StyledElement, { style }: ComputedStyle, parent: ComputedStyle): void {
	const margin = declarations.findLast(({ name }) => name === "margin-block");
	if (!margin?.isDefault) return;
	const size =
		declarations.findLast(({ name, isDefault }) => isDefault && name === "font-size")?.value ?? "1em";
	style.marginBlock = `${Number.parseFloat(margin.value) * Number.parseFloat(size) * parent.fontSize}px`;
}

/** Satori puts the root at the top of the card, whatever its margin. */
function dropTopMargin(style: EngineStyle): void {
	if (style.position === "absolute") return;
	// Deleting the key moves it to the end, where it overrides any shorthand.
	delete style.marginTop;
	style.marginTop = "0";
}

/** In Satori, only a box with text shrinks. But a box with no width still gets no more than the width of its row. */
function setShrinking(element: StyledElement, { style }: ComputedStyle, parent: ComputedStyle): void {
	if (style.flex || style.flexShrink || element.children.some(isWords)) return;
	if (!isColumn(parent.style) && !style.width && element.tag !== "img" && !element.isSvg)
		style.minWidth = style.minWidth === "0" ? "auto" : (style.minWidth ?? "auto");
	else style.flexShrink = "0";
}

/** Satori passes a line height on as a factor, even one that is given as a length. */
function inheritedBy(
	{ style, fontSize }: ComputedStyle,
	parent: Inherited,
	{ viewport }: StyledDocument,
): Inherited {
	const { lineHeight = "inherit", WebkitTextStroke, WebkitTextStrokeWidth = WebkitTextStroke } = style;
	const context = { viewport, em: fontSize, rem: 16, percentBase: fontSize };
	const factor = /^[\d.]+$/.test(lineHeight) ? Number(lineHeight) : pixelsOf(lineHeight, context) / fontSize;
	const inherited = /^(normal|initial)$/.test(lineHeight) ? undefined : parent.lineHeight;
	return {
		lineHeight: Number.isFinite(factor) ? factor : inherited,
		hasStroke: WebkitTextStrokeWidth
			? /(^|\s)[\d.]*[1-9]|thin|medium|thick/.test(WebkitTextStrokeWidth)
			: parent.hasStroke,
	};
}

/** Every box is a flex container, and its text is an item in it. */
async function setText(element: StyledElement, own: ComputedStyle, inherited: Inherited): Promise<void> {
	const { style, fontSize } = own;
	const metrics = await lineMetricsOf(element);
	const lineHeight = inherited.lineHeight ?? (metrics && metrics.satori.ascent + metrics.satori.descent);
	style.lineHeight = String(lineHeight ?? "normal");
	if (metrics) placeDecoration(style, fontSize, metrics.satori);
	const lineClamp = style.display === "block" ? style.lineClamp : undefined;
	if (style.display === "block") {
		style.display = "flex";
		delete style.lineClamp;
	}
	own.satoriText = { metrics, lineClamp, hasStroke: inherited.hasStroke };
}

/** Mutates the computed styles of a document's elements. */
export async function applySatoriLayout(
	document: StyledDocument,
	computed: Map<StyledElement, ComputedStyle>,
): Promise<void> {
	async function applyInside(parent: StyledElement, outer: Inherited): Promise<void> {
		const parentStyle = computed.get(parent) as ComputedStyle;
		for (const element of parent.children) {
			if (isTextNode(element) || element.tag === TEXT_WRAPPER) continue;
			const own = computed.get(element) as ComputedStyle;
			const { style } = own;
			fixMargins(element, own, parentStyle);
			if (parent.tag === ELEMENT_ROOT) dropTopMargin(style);
			setShrinking(element, own, parentStyle);
			completeBorders(style);
			placeBackground(style);
			const shown = element.tag === "img" && document.pictures.get(element.attributes.src ?? "");
			if (shown) sizeImage(style, parentStyle.style, shown.picture);
			if (element.isSvg) sizeInlineSvg(style, element.attributes);
			else {
				const inherited = inheritedBy(own, outer, document);
				await setText(element, own, inherited);
				await applyInside(element, inherited);
			}
		}
	}
	const initial = { lineHeight: undefined, hasStroke: false };
	await applyInside(
		document.root,
		inheritedBy(computed.get(document.root) as ComputedStyle, initial, document),
	);
}
