import { alphaOf, toHex } from "../../../core/css/color.js";
import { blend } from "../../../core/css/contrast.js";
import { split } from "../../../core/css/values.js";
import { replaceCalls } from "../../../html/css/syntax.js";
import { systemColor } from "../../../html/css/system-colors.js";

/** What the keywords in a colour stand for at one element. */
export interface ColorContext {
	current: string;
	/** Whether its `color-scheme` allows only dark. */
	isDark: boolean;
}

export const canvasColors = (isDark: boolean): { canvas: string; canvastext: string } => ({
	canvas: systemColor("canvas", isDark),
	canvastext: systemColor("canvastext", isDark),
});

/** A CSS colour as hex, with its opacity. Returns `undefined` for any other value. */
export function readColor(value: string, { current, isDark }: ColorContext): string | undefined {
	const keywords: Record<string, string> = { ...canvasColors(isDark), currentcolor: current };
	const chosen = /light-dark/i.test(value)
		? replaceCalls(value, /^light-dark$/, (_name, inside) => split(inside, ",")[Number(isDark)] ?? "")
		: value;
	const css = chosen.replace(
		/\b(currentcolor|canvastext|canvas)\b/gi,
		(word) => keywords[word.toLowerCase()] ?? word,
	);
	// `toHex` takes hex without its "#" too, which in CSS is a number or a word.
	return /^[\da-f]+$/i.test(css.trim()) ? undefined : toHex(css);
}

/** The first colour among the words of a shorthand, such as `2px solid teal`. */
export function colorIn(value: string, context: ColorContext): string | undefined {
	// Minified CSS has no space after a closing bracket.
	for (const word of split(value.replaceAll(")", ") "), " ")) {
		const color = readColor(word, context);
		if (color) return color;
	}
	return undefined;
}

/** What a colour with an opacity looks like on an opaque one. */
export const over = (color: string, behind: string): string => blend(behind, color, alphaOf(color));

/** The mean of a gradient's stops on an opaque colour. Returns `behind` if the value has no gradient. */
export function gradientOver(value: string, behind: string, context: ColorContext): string {
	let stops: string[] = [];
	// A repeating gradient, or one among several, is usually a pattern of thin lines.
	if (value.match(/gradient\(/gi)?.length !== 1) return behind;
	replaceCalls(value, /^(linear|radial)-gradient$/, (_name, inside) => {
		stops = split(inside, ",").flatMap((stop) => colorIn(stop, context) ?? []);
		return "";
	});
	if (stops.some((stop) => alphaOf(stop) === 0)) return behind;
	return stops.reduce((mean, stop, index) => blend(mean, over(stop, behind), 1 / (index + 1)), behind);
}
