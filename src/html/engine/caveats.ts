import { split } from "../../core/css/values.js";

// What the engine accepts, and then draws unlike a browser.

interface Caveat {
	names: RegExp;
	holds(value: string, tag: string, isSvg: boolean): boolean;
	/** Reads on from the declaration. */
	finding: string;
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
		holds: (value, _tag, isSvg) => !isSvg && value.startsWith("stroke"),
		finding: "is not drawn. Outline the text with text-shadow.",
	},
	{
		names: /^background(-clip)?$/,
		holds: (value) => value.includes("-box") && boxesIn(value).size > 1,
		finding: "gets one box for all its layers. For a gradient border, pad an element around this one.",
	},
	{
		names: /^background(-attachment)?$/,
		holds: (value, tag) => /\bfixed\b/.test(value) && tag !== "html" && tag !== "body",
		finding: "is placed in its element, not in the window.",
	},
	{
		names: /./,
		holds: (value) => /\dcq(w|h|i|b|min|max)\b/.test(value),
		finding: "takes the card for its container. Use vw or vh.",
	},
	{
		names: /^overflow$/,
		holds: (value, tag) => tag === "svg" && value === "visible",
		finding: "is not drawn on an <svg>. Widen its viewBox.",
	},
	{
		names: /^content$/,
		holds: (value, tag) => tag !== "span" && value.startsWith("url("),
		finding: "is drawn only in ::before and ::after.",
	},
];

export const caveatFor = (name: string, value: string, tag: string, isSvg: boolean): string | undefined =>
	CAVEATS.find(({ names, holds }) => names.test(name) && holds(value, tag, isSvg))?.finding;

/** The engine takes a bare number for pixels, where a browser drops it. */
export const lacksUnit = (name: string, value: string): boolean =>
	/^((min-|max-)?(width|height)|top|right|bottom|left|gap|(margin|padding)(-\w+)?|border-radius)$/.test(
		name,
	) &&
	/^-?[\d.]+$/.test(value) &&
	Number(value) !== 0;
