import { element } from "../../core/xml.js";
import type { TextItem } from "../scene.js";
import { gradientMarkup } from "../shapes.js";

export function strokeAttributes(color: string, width: number): Record<string, string | number> {
	return { stroke: color, "stroke-width": width, "stroke-linejoin": "round" };
}

export const fillOf = ({ color }: TextItem, id: string): string =>
	typeof color === "string" ? color : `url(#${id}-fill)`;

/** Wraps a text's markup in its colour, shadow and opacity. Outlined and live text both use this, so that they match. */
export function painted(item: TextItem, id: string, markup: string): string {
	const { color, opacity, stroke, shadow, decorations, bounds } = item;
	const gradient = typeof color === "string" ? "" : gradientMarkup(color, item.box, `${id}-fill`);
	const outline =
		decorations && stroke
			? element("path", { d: decorations, ...strokeAttributes(stroke.color, stroke.width) })
			: "";
	const filter = shadow && `url(#${id}-shadow)`;
	const paint = { fill: fillOf(item, id), opacity: opacity < 1 && opacity, filter };
	const content = outline + markup + (decorations && element("path", { d: decorations }));
	const group = gradient + element("g", paint, content);
	if (!shadow) return group;
	const drop = element("feDropShadow", {
		dx: shadow.x,
		dy: shadow.y,
		stdDeviation: shadow.blur / 2,
		"flood-color": shadow.color,
	});
	const region = { filterUnits: "userSpaceOnUse", ...bounds, "color-interpolation-filters": "sRGB" };
	return element("filter", { id: `${id}-shadow`, ...region }, drop) + group;
}
