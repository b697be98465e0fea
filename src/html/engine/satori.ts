import type { FontFile } from "../../assets/fonts/font-file.js";
import { readFonts, toSfnt } from "../../assets/fonts/sfnt.js";
import { memo } from "../../core/memo.js";
import { TEXT_WRAPPER } from "../dom.js";
import { isTextNode, type StyledElement, type StyledNode, valueIn } from "../tree.js";
import type { Computed } from "./styles.js";

// Where Satori lays out unlike CSS, and a stylesheet of defaults cannot say so.

const lineHeights = new WeakMap<FontFile["read"], Promise<number | undefined>>();

/** Satori goes by a font's `hhea` table, also where the font tells browsers to use other metrics. */
function normalLineHeight(file: FontFile): Promise<number | undefined> {
	return memo(lineHeights, file.read, async () => {
		const { tables } = readFonts(await toSfnt(file.read(), file.label))[file.member] ?? {};
		const [hhea, head] = [tables?.get("hhea"), tables?.get("head")];
		return hhea && head && (hhea.readInt16BE(4) - hhea.readInt16BE(6)) / head.readUInt16BE(18);
	});
}

const isWords = (node: StyledNode): boolean =>
	isTextNode(node) ? node.content.trim() !== "" : node.tag === TEXT_WRAPPER;
const isInline = (node: StyledNode): boolean =>
	isTextNode(node) || node.tag === "br" || node.tag === TEXT_WRAPPER;

/** A heading's margins are those of its default size, whatever size it is given. */
function fixMargins({ declarations }: StyledElement, { style }: Computed, parent: Computed): void {
	const margin = declarations.findLast(({ name }) => name === "margin-block");
	if (!margin?.isDefault) return;
	const size =
		valueIn(
			declarations.filter(({ isDefault }) => isDefault),
			"font-size",
		) ?? "1em";
	style.marginBlock = `${Number.parseFloat(margin.value) * Number.parseFloat(size) * parent.fontSize}px`;
}

/** Only what holds text shrinks. But a box with no width is given no more than its row has. */
function setShrinking(element: StyledElement, { style }: Computed, parent: Computed): void {
	if (style.flex || style.flexShrink || element.tag === TEXT_WRAPPER || element.children.some(isWords))
		return;
	const isInRow = !/column/.test(parent.style.flexDirection ?? parent.style.flexFlow ?? "");
	if (isInRow && !style.width && element.tag !== "img" && !element.isSvg)
		style.minWidth = style.minWidth === "0" ? "auto" : (style.minWidth ?? "auto");
	else style.flexShrink = "0";
}

/** Changes the computed styles of the elements in `parent`. */
export async function followSatori(
	parent: StyledElement,
	computed: Map<StyledElement, Computed>,
	hasLineHeight = false,
): Promise<void> {
	for (const element of parent.children) {
		if (isTextNode(element) || (element.isSvg && element.tag !== "svg")) continue;
		const [own, around] = [element, parent].map((each) => computed.get(each)) as [Computed, Computed];
		const { style } = own;
		fixMargins(element, own, around);
		setShrinking(element, own, around);
		if (style.display === "block" && element.tag !== TEXT_WRAPPER && !element.children.every(isInline))
			style.display = "flex";
		const isSet = style.lineHeight ? style.lineHeight !== "normal" : hasLineHeight;
		const normal = !isSet && element.face && (await normalLineHeight(element.face.file));
		if (normal) style.lineHeight = String(normal);
		await followSatori(element, computed, isSet);
	}
}
