import { digest } from "../core/digest.js";
import { type Box, inflate } from "../core/geometry.js";
import { setBounded } from "../core/memo.js";
import type { CheckedGradient, CheckedPaint } from "../core/schema/paint.js";
import { element } from "../core/xml.js";
import type { ShapeItem } from "./scene.js";

/** Stops without an offset are spread evenly between those that have one, as in CSS. */
function offsetsOf(stops: CheckedGradient["stops"]): number[] {
	const given = stops.map(
		({ offset }, index) => offset ?? (index === 0 ? 0 : index === stops.length - 1 ? 1 : undefined),
	);
	return given.map((offset, index) => {
		if (offset !== undefined) return offset;
		const before = given.findLastIndex((other, at) => at < index && other !== undefined);
		const after = given.findIndex((other, at) => at > index && other !== undefined);
		const [from = 0, to = 1] = [given[before], given[after]];
		return from + ((to - from) * (index - before)) / (after - before);
	});
}

function stopsMarkup(stops: CheckedGradient["stops"]): string {
	const offsets = offsetsOf(stops);
	return stops
		.flatMap(({ color }, index) => {
			// SVG fades to "transparent" through grey, whereas CSS keeps the colours on either side. Follow CSS.
			const neighbours = [stops[index - 1], stops[index + 1]].flatMap((stop) =>
				stop ? `${stop.color.slice(0, 7)}00` : [],
			);
			const colors = color.slice(7) === "00" ? neighbours : [color];
			return colors.map((stopColor) => element("stop", { offset: offsets[index], "stop-color": stopColor }));
		})
		.join("");
}

export function gradientMarkup(
	gradient: CheckedGradient,
	{ x, y, width, height }: Box,
	id: string,
	gradientTransform?: string,
): string {
	const common = { id, gradientUnits: "userSpaceOnUse", gradientTransform };
	if (gradient.type === "radial") {
		const { cx, cy } = gradient;
		const r = gradient.r ?? Math.hypot(Math.max(cx, 1 - cx) * width, Math.max(cy, 1 - cy) * height);
		return element(
			"radialGradient",
			{ ...common, cx: x + cx * width, cy: y + cy * height, r },
			stopsMarkup(gradient.stops),
		);
	}
	// As in CSS, the line is just long enough for the corners to get the first and last colours.
	const radians = (gradient.angle * Math.PI) / 180;
	const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
	const half = (Math.abs(width * sin) + Math.abs(height * cos)) / 2;
	const [cx, cy] = [x + width / 2, y + height / 2];
	const ends = { x1: cx - half * sin, y1: cy + half * cos, x2: cx + half * sin, y2: cy - half * cos };
	return element("linearGradient", { ...common, ...ends }, stopsMarkup(gradient.stops));
}

const cornerRadius = (box: Box, radius: number): number | undefined =>
	Math.max(0, Math.min(radius, box.width / 2, box.height / 2)) || undefined;

interface RectangleStyle {
	fill?: CheckedPaint | undefined;
	radius?: number | undefined;
	/** Drawn inside the box. */
	border?: { color: string; width: number } | undefined;
	opacity?: number | undefined;
}

/** Cached, as every card of a design has the same gradients, and their markup is slow to build. */
const gradientRectangles = new Map<string, string>();

function gradientRectangle(bounds: Box, fill: CheckedGradient, radius: number): string {
	const paint = JSON.stringify([fill, bounds]);
	const known = gradientRectangles.get(paint + radius);
	if (known) return known;
	const id = `paint-${digest(paint)}`;
	const markup =
		gradientMarkup(fill, bounds, id) +
		element("rect", { ...bounds, rx: cornerRadius(bounds, radius), fill: `url(#${id})` });
	setBounded(gradientRectangles, paint + radius, markup, 256);
	return markup;
}

export function rectangle(bounds: Box, { fill, radius = 0, border, opacity = 1 }: RectangleStyle): ShapeItem {
	let markup = "";
	if (typeof fill === "object") markup += gradientRectangle(bounds, fill, radius);
	else if (fill) markup += element("rect", { ...bounds, rx: cornerRadius(bounds, radius), fill });
	if (border) {
		const width = Math.min(border.width, bounds.width / 2, bounds.height / 2);
		const inner = inflate(bounds, -width / 2);
		const rx = cornerRadius(inner, radius - width / 2);
		markup += element("rect", { ...inner, rx, fill: "none", stroke: border.color, "stroke-width": width });
	}
	return { kind: "shape", bounds, markup: opacity < 1 ? element("g", { opacity }, markup) : markup };
}
