import type { Design, Layer, TemplateContext } from "../options.js";
import { insetRows, metricsOf } from "./metrics.js";
import { footer, header, headline, inDrawingOrder, withEntrances } from "./parts.js";
import { fitted, imagePlate, wideGraphic } from "./pictures.js";

/** A bold title between the site's name and a byline, with the picture as a thumbnail. */
export function defaultTemplate(context: TemplateContext): Design {
	const card = metricsOf(context);
	const { px, inner, theme, height, wide } = card;
	const top = header(card, inner);
	const bottom = footer(card, inner);
	let body = insetRows(inner, top.height, bottom.height);

	const picture: Layer[] = [];
	if (card.has("image")) {
		const whole = wideGraphic(card);
		const side = whole ? px(420) : Math.min(px(264), body.height);
		const banner = Math.round(body.height * 0.4);
		const tall = Math.min(side, body.height);
		const y = Math.round(body.y + (body.height - tall) / 2);
		const thumbnail = { x: body.x + body.width - side, y, width: side, height: tall };
		const box = wide ? thumbnail : { ...body, y: body.y + px(8), height: banner };
		const shape = whole
			? { ...card.flip(fitted(whole, box, 0)), fit: "contain" as const, radius: px(12) }
			: { ...card.flip(box), radius: px(28) };
		picture.push({ type: "image", name: "image", ...shape, ...imagePlate(card, px(16)) });
		body = wide ? { ...body, width: body.width - side - px(48) } : insetRows(body, banner + px(36), 0);
	}

	const corner = card.end === "right" ? 1 : 0;
	const glow = (cx: number, cy: number, r: number, alpha: string): Layer => ({
		type: "rect",
		fill: { type: "radial", cx, cy, r: px(r), stops: [`${theme.accent}${alpha}`, `${theme.accent}00`] },
	});
	const rings = [150, 240, 330, 420].map(
		(r, index) => `<circle cx="${corner * card.width}" r="${px(r)}" opacity="${(4 - index) / 25}"/>`,
	);
	const ripples: Layer = {
		type: "svg",
		markup: `<g fill="none" stroke="${theme.accent}" stroke-width="${px(2)}">${rings.join("")}</g>`,
	};
	const bar: Layer = {
		type: "rect",
		y: height - px(14),
		fill: { angle: corner ? 90 : 270, stops: [theme.accent, `${theme.accent}66`] },
	};
	const layers = inDrawingOrder(
		[glow(corner, 0, 820, "30"), glow(1 - corner, 1, 560, "14"), ripples, bar],
		top.layers,
		headline(card, body),
		bottom.layers,
		picture,
	);
	const rising = { y: px(24), opacity: 0 };
	return {
		background: theme.background,
		layers: withEntrances(card, layers, {
			title: { effect: rising, duration: 450, stagger: 45 },
			description: { effect: "fade", start: 450, duration: 350 },
		}),
	};
}
