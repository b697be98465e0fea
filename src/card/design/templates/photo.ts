import type { Box } from "../../../core/geometry.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { type CardMetrics, insetRows, metricsOf } from "./metrics.js";
import { footer, header, headline, inDrawingOrder, withEntrances } from "./parts.js";
import { imagePlate, wideGraphic } from "./pictures.js";

/** The placeholder for a missing picture: rings that spread from a corner. */
function rings({ theme, end }: CardMetrics, box: Box): Layer[] {
	const diagonal = Math.hypot(box.width, box.height);
	const cx = end === "right" ? box.width : 0;
	const circles = [0.86, 0.7, 0.54, 0.38, 0.22].map(
		(share) =>
			`<circle cx="${cx}" cy="${box.height}" r="${Math.round(diagonal * share)}" fill="${theme.text}" opacity="0.17"/>`,
	);
	return [
		{ type: "rect", ...box, fill: theme.accent },
		{ type: "svg", ...box, markup: circles.join("") },
	];
}

/** A picture that fills one side of a wide card, or the top of any other. */
export function photo(context: TemplateContext): Design {
	const card = metricsOf(context);
	const { px, inner, width, height, wide } = card;
	const split = Math.round(wide ? width * 0.63 : height * 0.4);
	const box = card.flip(
		wide ? { x: split, y: 0, width: width - split, height } : { x: 0, y: 0, width, height: split },
	);
	const area = wide
		? { ...inner, width: split - inner.x - px(48) }
		: insetRows(inner, split + px(44) - inner.y, 0);
	const whole = wideGraphic(card) && {
		fit: "contain" as const,
		background: `${card.theme.accent}1f`,
		padding: px(28),
	};
	const picture: Layer[] = card.has("image")
		? [{ type: "image", name: "image", ...box, ...whole, ...imagePlate(card, px(28)) }]
		: rings(card, box);

	const top = header(card, area);
	const bottom = footer(card, area);
	const text = headline(card, insetRows(area, top.height, bottom.height));
	const fromStart = { x: card.start === "left" ? -px(32) : px(32), opacity: 0 };
	return {
		background: card.theme.background,
		layers: withEntrances(card, inDrawingOrder(picture, top.layers, text, bottom.layers), {
			title: { effect: fromStart },
			description: { effect: fromStart, start: 200 },
		}),
	};
}
