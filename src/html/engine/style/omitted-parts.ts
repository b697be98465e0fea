import { split } from "../../../core/css/values.js";
import { replaceCalls } from "../../css/syntax.js";

// CSS lets a value leave parts out. For these properties, the engine fills them in differently from a browser.

const IS_LENGTH = /^([-+.\d]|(calc|min|max|clamp)\()/i;
const IS_LINE_NAME = /^(?!(auto|span|initial|inherit|unset)$)[a-z_][\w-]*$/i;

function withShadowColor(shadow: string): string {
	const lacksColor = split(shadow, " ").every((part) => IS_LENGTH.test(part) || part === "inset");
	return lacksColor ? `${shadow} currentcolor` : shadow;
}

/** A grid line that is left out repeats its counterpart if that is a name. `count` is 2 for one axis, and 4 for both. */
function withAllLines(value: string, count: number): string {
	const lines = value.split("/").map((line) => line.trim());
	for (let index = lines.length; index < count; index++) {
		const counterpart = lines[Math.max(0, index - 2)] ?? "";
		lines.push(IS_LINE_NAME.test(counterpart) ? counterpart : "auto");
	}
	return lines.some((line) => IS_LINE_NAME.test(line)) ? lines.join(" / ") : value;
}

const withSecondArgument = (name: string, inside: string): string =>
	`${name}(${inside}${split(inside, ",").length === 1 ? ", 0" : ""})`;

const COMPLETIONS = new Map<string, (value: string) => string>([
	["box-shadow", (value) => split(value, ",").map(withShadowColor).join(", ")],
	["translate", (value) => (IS_LENGTH.test(value) && split(value, " ").length === 1 ? `${value} 0` : value)],
	["transform", (value) => replaceCalls(value, /^(translate|skew)$/, withSecondArgument)],
	["grid-row", (value) => withAllLines(value, 2)],
	["grid-column", (value) => withAllLines(value, 2)],
	["grid-area", (value) => withAllLines(value, 4)],
]);

export const withOmittedParts = (name: string, value: string): string =>
	COMPLETIONS.get(name)?.(value) ?? value;
