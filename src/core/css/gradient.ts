import { DEGREES, split } from "./values.js";

// Turns a CSS gradient into the options of a gradient object, for the schema to check. A number that cannot be read
// becomes NaN, and any other syntax that an object cannot express is taken for a colour, so the schema rejects both.

interface GradientStop {
	color: string | undefined;
	offset?: number;
}

/** In steps of 45°, with each corner's words sorted. */
const DIRECTIONS = ["top", "right top", "right", "bottom right", "bottom", "bottom left", "left", "left top"];
const RADIAL = /^(?:circle )?(?:farthest-corner |(\S+px) )?(?:circle )?(?:at ((?:\S+ ){1,4}))?$/;

/** Reads a number with one of `units`, which gives each unit's size. Zero needs no unit. */
function amountOf(word: string, units: Record<string, number>): number {
	const [, amount, unit = ""] = /^([-+]?[\d.]+(?:e[-+]?\d+)?)(deg|g?rad|turn|px|%)$/.exec(word) ?? [];
	return word === "0" || word === "0px" ? 0 : Number(amount) * (units[unit] ?? Number.NaN);
}

const fractionOf = (word: string): number => amountOf(word, { "%": 1 }) / 100;

/** One coordinate of a position: `left`, `20%` or `right 20%`. */
function coordinateOf([word = "center", offset]: string[], start: string, end: string): number {
	if (word === start) return fractionOf(offset ?? "0");
	if (word === end) return 1 - fractionOf(offset ?? "0");
	return offset ? Number.NaN : word === "center" ? 0.5 : fractionOf(word);
}

function readPosition(words: string[]): { cx: number; cy: number } {
	const half = Math.ceil(words.length / 2);
	const [first, second] = [words.slice(0, half), words.slice(half)];
	const isVerticalFirst = /top|bottom/.test(first[0] ?? "") || /left|right/.test(second[0] ?? "");
	const [x, y] = isVerticalFirst ? [second, first] : [first, second];
	return { cx: coordinateOf(x, "left", "right"), cy: coordinateOf(y, "top", "bottom") };
}

/** Reads what comes before the stops, such as `135deg` or `circle at top left`. Returns `undefined` for a stop. */
function readGeometry(words: string[]): object | undefined {
	const text = words.join(" ").replace(/^in srgb( |$)| in srgb$/, "");
	const angle = amountOf(text, DEGREES);
	if (!Number.isNaN(angle)) return { angle };
	const side = DIRECTIONS.indexOf(text.replace(/^to /, "").split(" ").sort().join(" "));
	if (side >= 0) return { angle: side * 45 };
	const radial = RADIAL.exec(text && `${text} `);
	if (!radial || words.length === 0) return undefined;
	const [, radius, position = ""] = radial;
	return { r: radius && amountOf(radius, { px: 1 }), ...readPosition(split(position, " ")) };
}

/** A colour with two positions is two stops. A position without a unit is a percentage. */
function readStops([color, ...positions]: string[]): GradientStop[] {
	const offsets = positions.map((word) => fractionOf(/^[\d.]+$/.test(word) ? `${word}%` : word));
	if (offsets.length > 2) return [{ color, offset: Number.NaN }];
	return offsets.length > 0 ? offsets.map((offset) => ({ color, offset })) : [{ color }];
}

/** Returns `undefined` unless the text is a call of `linear-gradient()` or `radial-gradient()`. */
export function readGradient(text: string): object | undefined {
	const css = text
		.trim()
		.toLowerCase()
		.replace(/\s+|\/\*.*?\*\//gs, " ");
	const [, type, list] = /^(linear|radial)-gradient\((.*)\)$/.exec(css) ?? [];
	if (!list) return undefined;
	// Minified CSS has no space between a colour's closing bracket and its position.
	const parts = split(list.replaceAll(")", ") "), ",").map((part) => split(part, " "));
	const geometry = readGeometry(parts[0] ?? []);
	const stops = parts.slice(geometry ? 1 : 0).flatMap(readStops);
	// CSS raises an offset to the highest one before it. SVG does too, but only after `offsetsOf` has spread the stops
	// that have no offset, so the stop that those are spread from is raised here.
	let highest = Number.NEGATIVE_INFINITY;
	for (const [index, stop] of stops.slice(0, -2).entries()) {
		highest = Math.max(highest, stop.offset ?? highest);
		if (stop.offset !== undefined && stops[index + 1]?.offset === undefined) stop.offset = highest;
	}
	return { type, ...geometry, stops };
}
