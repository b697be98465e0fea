import type { FontFile } from "../../assets/fonts/font-file.js";
import { readFonts, toSfnt } from "../../assets/fonts/sfnt.js";
import { memo } from "../../core/memo.js";
import { TEXT_WRAPPER } from "../dom.js";
import type { UsedPicture } from "../pictures.js";
import { isTextNode, type StyledElement, type StyledNode } from "../tree.js";
import { isColumn, sizeImage, sizeInlineSvg } from "./satori-pictures.js";
import type { ComputedStyle } from "./style/styles.js";

// The differences between Satori's layout and a browser's that a default stylesheet cannot express.

const lineHeights = new WeakMap<FontFile["read"], Promise<number | undefined>>();

/** Satori always takes line height from `hhea`, even if the font tells browsers to use other metrics. */
function normalLineHeight(file: FontFile): Promise<number | undefined> {
	return memo(lineHeights, file.read, async () => {
		const { tables } = readFonts(await toSfnt(file.read(), file.label))[file.member] ?? {};
		const [hhea, head] = [tables?.get("hhea"), tables?.get("head")];
		return hhea && head && (hhea.readInt16BE(4) - hhea.readInt16BE(6)) / head.readUInt16BE(18);
	});
}

const isWords = (node: StyledNode): boolean =>
	isTextNode(node) ? node.content.trim() !== "" : node.tag === TEXT_WRAPPER;
const isTextContent = (node: StyledNode): boolean =>
	isTextNode(node) || node.tag === "br" || node.tag === TEXT_WRAPPER;

/** In Satori, a heading's default margins follow its default font size, whatever size it is given. */
function fixMargins({ declarations }: StyledElement, { style }: ComputedStyle, parent: ComputedStyle): void {
	const margin = declarations.findLast(({ name }) => name === "margin-block");
	if (!margin?.isDefault) return;
	const size =
		declarations.findLast(({ name, isDefault }) => isDefault && name === "font-size")?.value ?? "1em";
	style.marginBlock = `${Number.parseFloat(margin.value) * Number.parseFloat(size) * parent.fontSize}px`;
}

/** In Satori, only a box with text shrinks. But a box with no width still gets no more than the width of its row. */
function setShrinking(element: StyledElement, { style }: ComputedStyle, parent: ComputedStyle): void {
	if (style.flex || style.flexShrink || element.tag === TEXT_WRAPPER || element.children.some(isWords))
		return;
	if (!isColumn(parent.style) && !style.width && element.tag !== "img" && !element.isSvg)
		style.minWidth = style.minWidth === "0" ? "auto" : (style.minWidth ?? "auto");
	else style.flexShrink = "0";
}

/** Mutates the computed styles of the descendants of `parent`. */
export async function applySatoriLayout(
	parent: StyledElement,
	computed: Map<StyledElement, ComputedStyle>,
	pictures: Map<string, UsedPicture>,
	hasLineHeight = false,
): Promise<void> {
	for (const element of parent.children) {
		if (isTextNode(element) || (element.isSvg && element.tag !== "svg")) continue;
		const [own, parentStyle] = [element, parent].map((each) => computed.get(each)) as [
			ComputedStyle,
			ComputedStyle,
		];
		const { style } = own;
		fixMargins(element, own, parentStyle);
		setShrinking(element, own, parentStyle);
		const shown = element.tag === "img" && pictures.get(element.attributes.src ?? "");
		if (shown) sizeImage(style, parentStyle.style, shown.picture);
		if (element.tag === "svg" && !parent.isSvg) sizeInlineSvg(style, element.attributes);
		if (style.display === "block" && element.tag !== TEXT_WRAPPER && !element.children.every(isTextContent))
			style.display = "flex";
		const isSet = style.lineHeight ? style.lineHeight !== "normal" : hasLineHeight;
		const normal = !isSet && element.face && (await normalLineHeight(element.face.file));
		if (normal) style.lineHeight = String(normal);
		await applySatoriLayout(element, computed, pictures, isSet);
	}
}
