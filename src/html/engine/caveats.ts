import { split } from "../../core/css/values.js";

// Declarations that the engine accepts, but draws differently from a browser.

interface Caveat {
	names: RegExp;
	applies(value: string, tag: string, isSvg: boolean): boolean;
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
		applies: (value, _tag, isSvg) => !isSvg && value.startsWith("stroke"),
		warning: "is not drawn. Outline the text with text-shadow.",
	},
	{
		names: /^background(-clip)?$/,
		applies: (value) => value.includes("-box") && boxesIn(value).size > 1,
		warning: "gets one box for all its layers. For a gradient border, pad an element around this one.",
	},
	{
		names: /^background(-attachment)?$/,
		applies: (value, tag) => /\bfixed\b/.test(value) && tag !== "html" && tag !== "body",
		warning: "is placed in its element, not in the window.",
	},
	{
		names: /./,
		applies: (value) => /\dcq(w|h|i|b|min|max)\b/.test(value),
		warning: "takes the card for its container. Use vw or vh.",
	},
	{
		names: /^overflow$/,
		applies: (value, tag) => tag === "svg" && value === "visible",
		warning: "is not drawn on an <svg>. Widen its viewBox.",
	},
	{
		names: /^content$/,
		applies: (value, tag) => tag !== "span" && value.startsWith("url("),
		warning: "is drawn only in ::before and ::after.",
	},
];

export const caveatFor = (name: string, value: string, tag: string, isSvg: boolean): string | undefined =>
	CAVEATS.find(({ names, applies }) => names.test(name) && applies(value, tag, isSvg))?.warning;

/** The engine reads a number without a unit as pixels, whereas a browser drops the declaration. */
export const lacksUnit = (name: string, value: string): boolean =>
	/^((min-|max-)?(width|height)|top|right|bottom|left|gap|(margin|padding)(-\w+)?|border-radius)$/.test(
		name,
	) &&
	/^-?[\d.]+$/.test(value) &&
	Number(value) !== 0;
