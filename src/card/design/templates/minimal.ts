import type { Design, Layer, TemplateContext } from "../options.js";
import { insetRows, metricsOf } from "./metrics.js";
import { caption, headline, inDrawingOrder, withEntrances } from "./parts.js";
import { fitted, imagePlate, logoLayer, wideGraphic } from "./pictures.js";

/** Centred text on a plain background, inside a thin frame. */
export function minimal(context: TemplateContext): Design {
	const card = metricsOf(context);
	const { px, inner, theme, width, height, has, siteName, logo } = card;
	const inset = px(24);
	const frame = { x: inset, y: inset, width: width - 2 * inset, height: height - 2 * inset };
	const layers: Layer[] = [
		{ type: "rect", ...frame, radius: px(20), border: { color: `${theme.accent}55`, width: px(2) } },
	];

	// A page's own picture replaces the logo. It is cropped to a circle, unless that would cut through its words.
	let top = 0;
	if (has("image") || logo) {
		const side = px(has("image") ? (card.wide ? 84 : 200) : 52);
		const boxWidth = has("image") ? side : Math.round(width / 3);
		const x = has("image") ? Math.round((width - side) / 2) : boxWidth;
		const box = { x, y: inner.y, width: boxWidth, height: side };
		const whole = wideGraphic(card);
		const shape = whole
			? { ...fitted(whole, { ...inner, height: side }), fit: "contain" as const, radius: px(8) }
			: { ...box, radius: side };
		if (has("image"))
			layers.push({ type: "image", name: "image", ...shape, ...imagePlate(card, Math.round(side / 7)) });
		else layers.push(logoLayer(card, box, "center"));
		top += side + px(card.wide ? 12 : 24);
	}
	if (siteName) {
		const style = { fontWeight: 600, transform: "uppercase", letterSpacing: px(3), align: "center" } as const;
		layers.push({
			...caption(card, insetRows(inner, top + px(4), 0), 23),
			...style,
			name: "siteName",
			text: siteName,
		});
		top += px(48);
	}

	// Author, date and tags share a row on a wide card, where height is scarce, and are stacked on any other.
	const credits = ["author", "date", "tags"].filter(has);
	const step = px(36);
	const creditsHeight = (card.wide ? Math.min(1, credits.length) : credits.length) * step;
	const inRow = card.wide && credits.length > 1;
	const cell = Math.floor(inner.width / credits.length);
	for (const [index, name] of credits.entries()) {
		const first = insetRows(inner, inner.height - creditsHeight, 0);
		const [isFirst, isLast] = [index === 0, index === credits.length - 1];
		const spot = inRow
			? { ...first, x: first.x + index * (cell + px(16) / (credits.length - 1)), width: cell - px(16) }
			: insetRows(first, index * step, 0);
		const align = inRow && isFirst ? card.start : inRow && isLast ? card.end : "center";
		const emphasis = name === "author" && { fontWeight: 600, color: theme.text };
		layers.push({ ...caption(card, spot, 24), ...emphasis, name, maxHeight: step, align });
	}
	const ruleY = inner.y + inner.height - creditsHeight - px(credits.length > 0 ? 26 : 40);
	const rule = { x: Math.round(width / 2) - px(32), y: ruleY, width: px(64), height: px(6) };
	layers.push({ type: "rect", ...rule, radius: px(3), fill: theme.accent });

	const body = insetRows(inner, top || px(40), inner.y + inner.height - ruleY + px(16));
	const text = headline(card, body, { align: "center", fontWeight: 600 });
	return {
		background: theme.background,
		layers: withEntrances(card, inDrawingOrder(layers, text), {
			title: { effect: { scale: 0.95, opacity: 0 } },
			description: { effect: "fade", start: 400, duration: 400 },
		}),
	};
}
