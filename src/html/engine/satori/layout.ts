import { ELEMENT_ROOT } from "../../css/defaults.js";
import { pixelsOf, simplified } from "../../css/lengths.js";
import type { StyledDocument } from "../../document.js";
import { TEXT_WRAPPER } from "../../dom.js";
import type { TextStyle } from "../../text-style.js";
import { isTextNode, type StyledElement, type StyledNode } from "../../tree.js";
import { isColumn } from "../boxes.js";
import type { EngineStyle } from "../engine.js";
import type { ComputedStyle } from "../style/styles.js";
import { accepts } from "../support.js";
import { lineMetricsOf } from "./line-metrics.js";
import {
	completeBorders,
	isRotatedOrSkewed,
	placeBackground,
	placeDecoration,
	smoothEdges,
} from "./paint.js";
import { sizeImage, sizeInlineSvg } from "./pictures.js";
import type { SatoriText } from "./text-items.js";

// The differences between Satori's layout and a browser's that a default stylesheet cannot express.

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

/** Boxes of text that share a row shrink from the row's width at most, so a long text does not crush a short one. */
function limitBasis(element: StyledElement, { style }: ComputedStyle, parent: ComputedStyle): void {
	const isInRow = /flex/.test(parent.style.display ?? "") && !isColumn(parent.style);
	if (isInRow && !/absolute|fixed/.test(style.position ?? "") && element.children.some(isWords))
		style.width ??= "fit-content";
}

/** Satori passes a line height on as a factor, even one that is given as a length. `undefined` stands for `normal`. */
function lineHeightOf(
	{ style: { lineHeight = "inherit" }, fontSize }: ComputedStyle,
	inherited: number | undefined,
	{ viewport }: StyledDocument,
): number | undefined {
	if (/^(normal|initial)$/.test(lineHeight)) return undefined;
	if (/^(inherit|unset)$/.test(lineHeight)) return inherited;
	const context = { viewport, em: fontSize, rem: 16, percentBase: fontSize };
	const factor = Number(lineHeight) >= 0 ? Number(lineHeight) : pixelsOf(lineHeight, context) / fontSize;
	return Number.isFinite(factor) ? factor : inherited;
}

/** Satori counts no letter spacing after a word's space, and keeps the ligatures that a browser drops in spaced text. */
async function spaceLetters(style: EngineStyle, { features }: TextStyle): Promise<void> {
	if (!/\d/.test(style.letterSpacing ?? "")) return;
	const opposite = simplified(`calc(-1 * ${style.letterSpacing})`);
	if (await accepts("word-spacing", opposite)) style.wordSpacing ??= opposite;
	const ligatures = `"liga", "clig"${/["']/.test(features) ? `, ${features}` : ""}`;
	if (!style.fontVariantLigatures && (await accepts("font-feature-settings", ligatures)))
		style.fontFeatureSettings = ligatures;
}

/** Every box is a flex container, and its text is an item in it. */
async function setText(
	element: StyledElement,
	own: ComputedStyle,
	given: number | undefined,
): Promise<SatoriText> {
	const { style, fontSize } = own;
	const metrics = await lineMetricsOf(element);
	const lineHeight = given ?? (metrics && metrics.satori.ascent + metrics.satori.descent);
	style.lineHeight = String(lineHeight ?? "normal");
	await spaceLetters(style, element.text);
	if (metrics) placeDecoration(style, fontSize, metrics.satori);
	const lineClamp = style.display === "block" ? style.lineClamp : undefined;
	if (style.display === "block") {
		style.display = "flex";
		delete style.lineClamp;
	}
	return { metrics, lineClamp };
}

/** Mutates the computed styles of a document's elements, and returns the line metrics and clamp of each one's text. */
export async function applySatoriLayout(
	document: StyledDocument,
	computed: Map<StyledElement, ComputedStyle>,
): Promise<Map<StyledElement, SatoriText>> {
	const texts = new Map<StyledElement, SatoriText>();
	/** `container` is the style that lays out the children: that of the nearest ancestor without `display: contents`. */
	async function applyInside(
		parent: StyledElement,
		container: ComputedStyle,
		inherited: number | undefined,
		isInRotated = false,
	): Promise<void> {
		for (const element of parent.children) {
			if (isTextNode(element) || element.tag === TEXT_WRAPPER) continue;
			const own = computed.get(element) as ComputedStyle;
			const { style } = own;
			fixMargins(element, own, computed.get(parent) as ComputedStyle);
			if (parent.tag === ELEMENT_ROOT) dropTopMargin(style);
			setShrinking(element, own, container);
			limitBasis(element, own, container);
			const isRotated = isInRotated || isRotatedOrSkewed(style);
			if (isRotated) smoothEdges(style);
			completeBorders(style);
			placeBackground(style, document.pictures);
			const shown = element.tag === "img" && document.pictures.get(element.attributes.src ?? "");
			if (shown) sizeImage(style, container.style, shown.picture);
			if (element.isSvg) sizeInlineSvg(style, element);
			else {
				const lineHeight = lineHeightOf(own, inherited, document);
				texts.set(element, await setText(element, own, lineHeight));
				await applyInside(element, own.isDisplayContents ? container : own, lineHeight, isRotated);
			}
		}
	}
	const rootStyle = computed.get(document.root) as ComputedStyle;
	await applyInside(document.root, rootStyle, lineHeightOf(rootStyle, undefined, document));
	return texts;
}
