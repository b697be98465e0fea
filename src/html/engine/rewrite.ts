import { split } from "../../core/css/values.js";
import { replaceCalls } from "../css/syntax.js";
import { MATH, type Measures, withoutMath } from "./lengths.js";

// CSS that the engine lacks, as CSS that it has.

/** What a value can depend on. */
export interface Surroundings extends Omit<Measures, "whole"> {
	/** What `currentcolor` stands for. */
	color: string;
	isDark: boolean;
}

export interface Rewritten {
	declarations: [name: string, value: string][];
	/** Set where the result is only near to a browser's. Reads on from the declaration. */
	caveat?: string | undefined;
}

const NAMES: Record<string, string> = { "word-wrap": "overflow-wrap", "font-width": "font-stretch" };

const VALUES: [names: RegExp, from: RegExp, to: string][] = [
	[/./, /^revert(-layer)?$/, "unset"],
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
	[/^transform$/, /\btranslateZ\([^()]*\)/gi, "translate(0)"],
	[/^transform$/, /\brotateZ\(/gi, "rotate("],
	[/^transform$/, /\brotate3d\(\s*0\s*,\s*0\s*,\s*1\s*,/gi, "rotate("],
	[/^translate$/, /^(\S+ \S+) 0(px)?$/, "$1"],
	[/^grid-template/, /\bmin\(\s*100%\s*,([^()]+)\)|\bmin\(([^()]+),\s*100%\s*\)/g, "calc($1$2)"],
];

const IS_VERTICAL = /height|top|bottom|block|row/;

const OFFSET = String.raw`(?: (-?[\d.]+[a-z%]*))?`;
const FROM_EDGES = new RegExp(String.raw`\b(left|right)${OFFSET} (top|bottom)${OFFSET}`, "g");

/** `right 20px bottom 10px`, from the top left. */
function fromTopLeft(value: string): string {
	const along = (edge: string, offset = "0px"): string =>
		edge === "left" || edge === "top" ? offset : `calc(100% - ${offset})`;
	return value.replace(FROM_EDGES, (all, across, x, down, y) =>
		x || y ? `${along(across, x)} ${along(down, y)}` : all,
	);
}

function withPlainColors(value: string, { color, isDark }: Surroundings): string {
	const picked = replaceCalls(
		value,
		/^light-dark$/,
		(_name, inside) => split(inside, ",")[Number(isDark)] ?? "",
	);
	return replaceCalls(
		picked,
		/^(color-mix|rgb|hsl|(ok)?l(ab|ch))$/,
		(name, inside) => `${name}(${inside.replace(/\bcurrentcolor\b/gi, () => color)})`,
	)
		.replace(/\bcanvastext\b/gi, isDark ? "#fff" : "#000")
		.replace(/\bcanvas\b/gi, isDark ? "#121212" : "#fff");
}

/** `width: min(100%, 40rem)` is a width and a limit to it, which leaves the percentage to the engine. */
function asLimitedSize(name: string, value: string): [string, string][] | undefined {
	const [, call, inside = ""] = /^(min|max|clamp)\((.*)\)$/s.exec(value) ?? [];
	const parts = split(inside, ",").map((part) => `calc(${part})`);
	const [first = "", second = "", third = ""] = parts;
	if (
		!call ||
		!/^(width|height|(inline|block)-size)$/.test(name) ||
		parts.length !== (call === "clamp" ? 3 : 2)
	)
		return undefined;
	if (call === "clamp")
		return [
			[`min-${name}`, first],
			[name, second],
			[`max-${name}`, third],
		];
	const [relative, fixed] = first.includes("%") ? [first, second] : [second, first];
	return call === "min"
		? [
				[name, fixed],
				[`max-${name}`, relative],
			]
		: [
				[name, relative],
				[`min-${name}`, fixed],
			];
}

export function rewrite(givenName: string, givenValue: string, surroundings: Surroundings): Rewritten {
	const name = Object.hasOwn(NAMES, givenName) ? (NAMES[givenName] as string) : givenName;
	let value = VALUES.reduce(
		(text, [names, from, to]) => (names.test(name) ? text.replace(from, to) : text),
		givenValue,
	);
	if (/light-dark|currentcolor|canvas/i.test(value)) value = withPlainColors(value, surroundings);
	if (/^(background|\w+-position)$/.test(name)) value = fromTopLeft(value);
	// The engine's rem is always 16 px.
	if (surroundings.rem !== 16)
		value = value.replace(
			/(?<![\w.#])(\d*\.?\d+)rem\b/gi,
			(_all, amount) => `${amount * surroundings.rem}px`,
		);
	if (name === "transform")
		value = replaceCalls(
			value,
			/^(translate|scale)3d$/,
			(call, inside) => `${call.slice(0, -2)}(${split(inside, ",").slice(0, 2)})`,
		);
	if (name === "max-width" && /^(fit|max)-content$/.test(value))
		return { declarations: [["width", "fit-content"]] };
	if (!MATH.test(value)) return { declarations: [[name, value]] };

	const { width, height } = surroundings.viewport;
	const isOfFont = /^(line-height|letter-spacing)$/.test(name);
	const measures = {
		...surroundings,
		whole: isOfFont ? surroundings.em : IS_VERTICAL.test(name) ? height : width,
	};
	const limited = value.includes("%") ? asLimitedSize(name, value) : undefined;
	const declarations = limited ?? [[name, value]];
	let isGuess = false;
	for (const [, each] of declarations)
		replaceCalls(each, /^(min|max|clamp)$/, (_call, inside) => {
			isGuess ||= !isOfFont && inside.includes("%") && /\d[a-z]/i.test(inside);
			return "";
		});
	return {
		declarations: declarations.map(([each, text]) => [each, withoutMath(text, measures)]),
		caveat: isGuess
			? "compares its percentage as one of the card, not of the parent. Use vw or vh."
			: undefined,
	};
}
