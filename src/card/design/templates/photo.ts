import type { Box } from "../../../core/geometry.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { arranged, entering, footer, header, headline, rows, type Sheet, sheetFor } from "./parts.js";

/** Stands in for a missing picture: rings that spread from a corner. */
function rings({ theme, end }: Sheet, box: Box): Layer[] {
	const reach = Math.hypot(box.width, box.height);
	const cx = end === "right" ? box.width : 0;
	const circles = [0.86, 0.7, 0.54, 0.38, 0.22].map(
		(share) =>
			`<circle cx="${cx}" cy="${box.height}" r="${Math.round(reach * share)}" fill="${theme.text}" opacity="0.17"/>`,
	);
	return [
		{ type: "rect", ...box, fill: theme.accent },
		{ type: "svg", ...box, markup: circles.join("") },
	];
}

/** A picture that fills one side of a wide card, or the top of any other. */
export function photo(context: TemplateContext): Design {
	const sheet = sheetFor(context);
	const { px, inner, width, height, wide } = sheet;
	const split = Math.round(wide ? width * 0.63 : height * 0.4);
	const box = sheet.flip(
		wide ? { x: split, y: 0, width: width - split, height } : { x: 0, y: 0, width, height: split },
	);
	const area = wide
		? { ...inner, width: split - inner.x - px(48) }
		: rows(inner, split + px(44) - inner.y, 0);
	const picture: Layer[] = sheet.has("image")
		? [{ type: "image", name: "image", ...box }]
		: rings(sheet, box);

	const top = header(sheet, area);
	const bottom = footer(sheet, area);
	const text = headline(sheet, rows(area, top.height, bottom.height));
	const fromStart = { x: sheet.start === "left" ? -px(32) : px(32), opacity: 0 };
	return {
		background: sheet.theme.background,
		layers: entering(sheet, arranged(picture, top.layers, text, bottom.layers), {
			title: { effect: fromStart },
			description: { effect: fromStart, start: 200 },
		}),
	};
}
