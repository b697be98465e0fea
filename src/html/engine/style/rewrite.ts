import { split } from "../../../core/css/values.js";
import { type LengthContext, MATH_CALL, simplified, withoutMath } from "../../css/lengths.js";
import { replaceCalls } from "../../css/syntax.js";
import { SYSTEM_COLOR, systemColor } from "../../css/system-colors.js";
import { withOmittedParts } from "./omitted-parts.js";
import { rewritePositions } from "./positions.js";

// Rewrites CSS that the engine lacks into CSS that it supports.

/** What an element's values are resolved against. */
export interface ValueContext extends Omit<LengthContext, "percentBase"> {
	/** What `currentcolor` stands for. */
	color: string;
	isDark: boolean;
}

interface Rewritten {
	declarations: [name: string, value: string][];
	/** Set if the result only approximates a browser's. It is the rest of a warning that starts with the declaration. */
	caveat?: string | undefined;
}

const ALIASES = new Map(Object.entries({ "word-wrap": "overflow-wrap", "font-width": "font-stretch" }));

const VALUE_REWRITES: [names: RegExp, from: RegExp, to: string][] = [
	[/^color$/, /^initial$/, "canvastext"],
	[/^box-sizing$/, /^(initial|unset)$/, "content-box"],
	[/^overflow(-[xy]|-inline|-block)?$/, /\b(auto|scroll|overlay)\b/g, "hidden"],
	[/^position$/, /^(-webkit-)?sticky$/, "static"],
	[/^(letter|word)-spacing$/, /^normal$/, "0"],
	[/^text-align$/, /^-webkit-/, ""],
	[/^justify-(content|items|self)$/, /^left$/, "start"],
	[/^justify-(content|items|self)$/, /^right$/, "end"],
	[/^(align|place)-/, /^first baseline/, "baseline"],
	[/^display$/, /^(block )?flow$/, "block"],
	[/^display$/, /^block /, ""],
	[/^display$/, /^inline flow-root$/, "inline-block"],
	[/^display$/, /^inline (?=flex|grid)/, "inline-"],
	[/^(width|height)$/, /^(-webkit-fill-available|-moz-available)$/, "stretch"],
	[/^min-(width|height)$/, /^(min|fit)-content$/, "auto"],
	[/^transform$/, /\btranslateZ\([^()]*\)/gi, "translate(0, 0)"],
	[/^transform$/, /\brotateZ\(/gi, "rotate("],
	[/^transform$/, /\brotate3d\(\s*0\s*,\s*0\s*,\s*1\s*,/gi, "rotate("],
	[/^translate$/, /^(\S+ \S+) 0(px)?$/, "$1"],
	[/^grid-template/, /\bmin\(\s*100%\s*,([^()]+)\)|\bmin\(([^()]+),\s*100%\s*\)/g, "calc($1$2)"],
];

const TAKES_COLOR =
	/color|^(background|border|outline|fill|stroke|mask)|shadow|filter|decoration|text-stroke/;
const IS_VERTICAL = /height|top|bottom|block|row/;

function resolveContextColors(value: string, { color, isDark }: ValueContext): string {
	const pickScheme = (_name: string, inside: string): string => split(inside, ",")[Number(isDark)] ?? "";
	const withColor = (name: string, inside: string): string =>
		`${name}(${inside.replace(/\bcurrentcolor\b/gi, () => color)})`;
	const picked = replaceCalls(value, /^light-dark$/, pickScheme);
	return replaceCalls(picked, /^(color-mix|rgb|hsl|(ok)?l(ab|ch))$/, withColor).replace(
		SYSTEM_COLOR,
		(name) => systemColor(name, isDark),
	);
}

/** Rewrites `width: min(100%, 40rem)` as `width` and `max-width`, so that the engine resolves the percentage. */
function asLimitedSize(name: string, value: string): Record<string, string> | undefined {
	const [, call, inside = ""] = /^(min|max|clamp)\((.*)\)$/s.exec(value) ?? [];
	if (!call || !/^(width|height|(inline|block)-size)$/.test(name)) return undefined;
	const parts = split(inside, ",").map((part) => `calc(${part})`);
	if (parts.length !== (call === "clamp" ? 3 : 2)) return undefined;
	const [first = "", second = "", third = ""] = parts;
	if (call === "clamp") return { [`min-${name}`]: first, [name]: second, [`max-${name}`]: third };
	const [relative, fixed] = first.includes("%") ? [first, second] : [second, first];
	if (call === "min") return { [name]: fixed, [`max-${name}`]: relative };
	return { [name]: relative, [`min-${name}`]: fixed };
}

export function rewrite(givenName: string, givenValue: string, context: ValueContext): Rewritten {
	const name = ALIASES.get(givenName) ?? givenName;
	let value = VALUE_REWRITES.reduce(
		(text, [names, from, to]) => (names.test(name) ? text.replace(from, to) : text),
		givenValue,
	);
	// The engine takes `calc()` only in some places, and not for a plain number.
	if (/\bcalc\(/i.test(value)) value = simplified(value);
	value = withOmittedParts(name, value);
	if (TAKES_COLOR.test(name)) value = resolveContextColors(value, context);
	value = rewritePositions(name, value);
	// The engine's rem is always 16 px.
	if (context.rem !== 16)
		value = value.replace(/(?<![\w.#])(\d*\.?\d+)rem\b/gi, (_all, amount) => `${amount * context.rem}px`);
	if (name === "transform")
		value = replaceCalls(
			value,
			/^(translate|scale)3d$/,
			(call, inside) => `${call.slice(0, -2)}(${split(inside, ",").slice(0, 2)})`,
		);
	if (name === "max-width" && /^(fit|max)-content$/.test(value))
		return { declarations: [["width", "fit-content"]] };
	if (!MATH_CALL.test(value)) return { declarations: [[name, value]] };

	const { width, height } = context.viewport;
	const isOfFont = /^(line-height|letter-spacing)$/.test(name);
	const percentBase = isOfFont ? context.em : IS_VERTICAL.test(name) ? height : width;
	const limited = value.includes("%") ? asLimitedSize(name, value) : undefined;
	const declarations = Object.entries(limited ?? { [name]: value });
	let isGuess = false;
	for (const [, each] of declarations)
		replaceCalls(each, /^(min|max|clamp)$/, (_call, inside) => {
			isGuess ||= !isOfFont && inside.includes("%") && /\d[a-z]/i.test(inside);
			return "";
		});
	return {
		declarations: declarations.map(([each, text]) => [each, withoutMath(text, { ...context, percentBase })]),
		caveat: isGuess
			? "compares its percentage as one of the card, not of the parent. Use vw or vh."
			: undefined,
	};
}
