import { split } from "../../../core/css/values.js";
import { hasOffset } from "../boxes.js";
import type { ComputedStyle } from "./styles.js";

// Declarations that the engine accepts, but draws differently from a browser.

/** The element that a declaration applies to. */
export interface Subject extends Pick<ComputedStyle, "style" | "level" | "isInLayer"> {
	tag: string;
	isSvg: boolean;
}

interface Caveat {
	names: RegExp;
	applies(value: string, subject: Subject): boolean;
	/** The rest of the warning, which starts with the declaration. */
	warning: string;
}

const boxesIn = (value: string): Set<string> =>
	new Set(
		split(value, ",").map(
			(layer) => layer.match(/\b(border|padding|content)-box\b|\btext$/g)?.at(-1) ?? "border-box",
		),
	);

const CAVEATS: Caveat[] = [
	{
		names: /^paint-order$/,
		applies: (value, { isSvg }) => !isSvg && value.startsWith("stroke"),
		warning: "is not drawn. Outline the text with text-shadow.",
	},
	{
		names: /^background(-clip)?$/,
		applies: (value) => value.includes("-box") && boxesIn(value).size > 1,
		warning: "gets one box for all its layers. Pad an element that has the gradient as its background.",
	},
	{
		names: /^background(-attachment)?$/,
		applies: (value, { tag }) => /\bfixed\b/.test(value) && tag !== "html" && tag !== "body",
		warning: "is placed in its element, not in the window. Use background-position.",
	},
	{
		names: /^background-clip$/,
		applies: (value, { level }) => level === "inline" && value === "border-area",
		warning: "is not drawn in a line of text. Add display: inline-block.",
	},
	{
		names: /^(margin|padding)/,
		applies: (value, { level }) => value.includes("%") && level !== "block" && /[1-9]/.test(value),
		warning: "may lose its percentage in a line of text. Give a length, such as 40px.",
	},
	{
		names: /^min-width$/,
		applies: (value, { style }) => /^(min|fit)-content$/.test(value) && /\d[a-z]/.test(style.width ?? ""),
		warning: "does not widen a box that has a width. Give a length, such as 40px.",
	},
	{
		names: /./,
		applies: (value) => /\d(cq(w|h|i|b|min|max)|rlh)\b/.test(value),
		warning: "has a unit that is only estimated. Use px, em, vw or vh.",
	},
	{
		names: /^(-webkit-)?backdrop-filter$/,
		applies: (value, { isInLayer }) => isInLayer && value.includes("("),
		warning: "is not drawn here. Move it out of any element with isolation, opacity, a filter or a mask.",
	},
	{
		names: /^position$/,
		applies: (value, { style }) => value.endsWith("sticky") && hasOffset(style),
		warning: "is drawn as static. Use position: relative or absolute.",
	},
	{
		names: /^offset(-path)?$/,
		applies: (value) => /\b(circle|ellipse|inset|polygon|ray)\(/.test(value),
		warning: "starts at another point of its shape. Use path().",
	},
	{
		names: /^overflow$/,
		applies: (value, { tag, style }) =>
			value.includes("visible") && (tag === "svg" || /cover|none/.test(style.objectFit ?? "")),
		warning: "is not drawn on a picture. Make its box, or its viewBox, larger.",
	},
	{
		names: /^content$/,
		applies: (value, { tag }) => tag !== "span" && value.startsWith("url("),
		warning: "is drawn only in ::before and ::after. Use an <img>.",
	},
];

export const caveatFor = (name: string, value: string, subject: Subject): string | undefined =>
	CAVEATS.find(({ names, applies }) => names.test(name) && applies(value, subject))?.warning;
