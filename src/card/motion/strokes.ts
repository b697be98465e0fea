import { Parser } from "htmlparser2";
import { memo } from "../../core/memo.js";
import { applyEdits } from "../../core/text-edits.js";
import { element, rounded } from "../../core/xml.js";
import type { Item, ShapeItem, TextItem } from "../../render/scene.js";
import { outlinedText } from "../../render/svg/outlines.js";
import { MeasuredPath } from "../../text/measured-path.js";
import { segmentsOf } from "../../text/path-shapes.js";

// The `draw` effect shows a stroke as one growing dash. sharp ignores `pathLength`, so each shape is measured here.

type ParsedAttributes = Record<string, string>;

interface StrokedElement {
	start: number;
	end: number;
	name: string;
	attributes: ParsedAttributes;
	length: number;
	/** The element's `stroke-dasharray`, which may be inherited. */
	dashes: number[];
}

const numbersIn = (text = ""): number[] => (text.match(/-?(\d+\.?\d*|\.\d+)(e-?\d+)?/gi) ?? []).map(Number);

/** The length of the longest subpath, as the dash pattern restarts in each. */
function pathLength(data: string): number {
	const subpaths: string[] = [];
	let end = "";
	for (const [first, ...rest] of segmentsOf(data).map((points) => points.map(({ x, y }) => `${x} ${y}`))) {
		if (first !== end) subpaths.push(`M${first}`);
		subpaths[subpaths.length - 1] += `${"LQC"[rest.length - 1]}${rest.join(" ")}`;
		end = rest.at(-1) ?? "";
	}
	// `MeasuredPath` measures in steps that are too coarse for an icon's small units, so the path is enlarged first.
	const enlarged = (path: string) => path.replace(/-?[\d.]+(e-?\d+)?/g, (value) => String(Number(value) * 8));
	const lengthOf = (path: string): number =>
		new MeasuredPath(enlarged(path), { x: 0, y: 0 }, false).length / 8;
	return subpaths.reduce((longest, path) => Math.max(longest, lengthOf(path)), 0);
}

/** Returns `undefined` for an element that is not a shape. `whole` is the length of 100%. */
function lengthOf(name: string, attributes: ParsedAttributes, whole: number): number | undefined {
	const at = (key: string, otherwise = "0"): number => {
		const value = attributes[key] ?? attributes[otherwise] ?? "0";
		return (Number.parseFloat(value) || 0) * (value.endsWith("%") ? whole / 100 : 1);
	};
	const ellipse = (a: number, b: number): number =>
		Math.PI * (3 * (a + b) - Math.sqrt((3 * a + b) * (a + 3 * b)));
	const [rx, ry] = [at("rx", "ry"), at("ry", "rx")];
	if (name === "path") return pathLength(attributes.d ?? "");
	if (name === "circle") return 2 * Math.PI * at("r");
	if (name === "ellipse") return ellipse(rx, ry);
	if (name === "line") return Math.hypot(at("x2") - at("x1"), at("y2") - at("y1"));
	if (name === "polyline" || name === "polygon")
		return pathLength(`M${attributes.points}${name === "polygon" ? "Z" : ""}`);
	if (name !== "rect") return undefined;
	const [across, down] = [Math.min(rx, at("width") / 2), Math.min(ry, at("height") / 2)];
	return 2 * (at("width") + at("height")) - 4 * (across + down) + ellipse(across, down);
}

function strokedElementsIn({ markup, bounds }: ShapeItem): StrokedElement[] {
	const elements: StrokedElement[] = [];
	const dashes: number[][] = [];
	const parser: Parser = new Parser(
		{
			onopentag(name, attributes) {
				const own =
					/stroke-dasharray\s*:([^;]*)/.exec(attributes.style ?? "")?.[1] ?? attributes["stroke-dasharray"];
				dashes.push(own === undefined ? (dashes.at(-1) ?? []) : numbersIn(own));
				const length = lengthOf(name, attributes, Math.max(bounds.width, bounds.height));
				const { startIndex: start, endIndex } = parser;
				if (length)
					elements.push({ start, end: endIndex + 1, name, attributes, length, dashes: dashes.at(-1) ?? [] });
			},
			onclosetag: () => void dashes.pop(),
		},
		{ xmlMode: true },
	);
	parser.end(markup);
	return elements;
}

const MAX_DASHES = 2000;

/** A `stroke-dasharray` that keeps the element's own dashes up to the fraction `drawn`, and hides the rest. */
function dashesUpTo({ length, dashes }: StrokedElement, drawn: number): string {
	const period = dashes.reduce((sum, dash) => sum + dash, 0);
	const pattern = period > 0 && length / period < MAX_DASHES ? dashes : [length];
	const parts: number[] = [];
	for (let left = length * drawn; left > 0; left -= parts.at(-1) as number)
		parts.push(Math.min(left, pattern[parts.length % pattern.length] as number));
	if (parts.length % 2 === 0) parts.pop();
	return [...parts, 2 * length].map(rounded).join(" ");
}

const shapes = new WeakMap<Item, { shape: ShapeItem; elements: StrokedElement[] }>();

function asShape(item: ShapeItem | TextItem): ShapeItem {
	if (item.kind === "shape") return item;
	const { bounds } = item;
	return {
		kind: "shape",
		bounds,
		markup: outlinedText(item, `drawn-${Math.round(bounds.x)}-${Math.round(bounds.y)}`),
	};
}

/** The item with the fraction `drawn` of each stroke visible. Its fills fade in towards the end. */
export function partlyDrawn(item: ShapeItem | TextItem, drawn: number): ShapeItem {
	const { shape, elements } = memo(shapes, item, () => {
		const whole = asShape(item);
		return { shape: whole, elements: strokedElementsIn(whole) };
	});
	const fill = drawn ** 3;
	const edits = elements.map((stroked) => {
		const { start, end, name, attributes } = stroked;
		const own = attributes["fill-opacity"]
			? `;fill-opacity:${rounded(Number(attributes["fill-opacity"]) * fill)}`
			: "";
		const style = `${attributes.style ?? ""};stroke-dasharray:${dashesUpTo(stroked, drawn)}${own}`;
		const tag = element(name, { ...attributes, style: style.replace(/^;/, "") });
		return { start, end, text: shape.markup[end - 2] === "/" ? tag : `${tag.slice(0, -2)}>` };
	});
	return { ...shape, markup: element("g", { "fill-opacity": fill }, applyEdits(shape.markup, edits)) };
}
