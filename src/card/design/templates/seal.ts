import type { Box } from "../../../core/geometry.js";
import type { TextLayer } from "../../layers/text/options.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { type CardMetrics, insetRows, metricsOf } from "./metrics.js";
import { footer, headline, inDrawingOrder, scaleTiming, themeFont, withEntrances } from "./parts.js";
import { imagePlate, logoLayer, wideGraphic } from "./pictures.js";

/** A star around the origin, as the points of a polygon. */
function star(spikes: number, outer: number, inner: number): string {
	return Array.from({ length: spikes * 2 }, (_, index) => {
		const [radius, angle] = [index % 2 ? inner : outer, (index * Math.PI) / spikes];
		return `${(radius * Math.sin(angle)).toFixed(1)},${(-radius * Math.cos(angle)).toFixed(1)}`;
	}).join(" ");
}

/** The seal's rim, drawn 200 units wide. */
function rim({ theme, has, logo }: CardMetrics): string {
	const dot = (angle: number): string =>
		`<circle cy="72" r="${angle ? 2 : 3}" transform="rotate(${angle})" fill="${theme.accent}"/>`;
	const shapes = [
		`<polygon points="${star(48, 98.5, 94)}" fill="${theme.accent}" stroke="${theme.accent}" stroke-width="2" stroke-linejoin="round"/>`,
		`<circle r="90" fill="${theme.background}"/>`,
		`<circle r="90" fill="${theme.accent}" opacity="0.08"/>`,
		`<circle r="55" fill="${theme.background}" stroke="${theme.accent}" stroke-width="1.5"/>`,
		has("image") || logo ? "" : `<polygon points="${star(8, 40, 17)}" fill="${theme.accent}"/>`,
		has("date") ? "" : [-14, 0, 14].map(dot).join(""),
	];
	return `<svg viewBox="-100 -100 200 200">${shapes.join("")}</svg>`;
}

/** The site's name (or else the title) around the top, the date around the bottom, and a picture in the middle. */
function stamp(card: CardMetrics, box: Box): Layer[] {
	const { theme, has, siteName, logo } = card;
	const unit = box.width / 200;
	const [cx, cy] = [box.x + box.width / 2, box.y + box.height / 2];
	const arc = (r: number, startAngle: number, endAngle: number) => ({
		arc: { cx, cy, r: Math.max(1, r * unit), startAngle, endAngle },
	});
	const size = (units: number): number => Math.max(1, Math.round(units * unit));
	const centred = (units: number): Box => {
		const side = size(units);
		return { x: Math.round(cx - side / 2), y: Math.round(cy - side / 2), width: side, height: side };
	};
	const lettering: TextLayer = {
		...themeFont(card),
		fontSize: "fit",
		fontWeight: 700,
		minFontSize: size(9),
		transform: "uppercase",
		letterSpacing: size(1),
		align: "center",
		color: theme.text,
	};
	const halfSweep = has("date") ? 108 : 150;

	const layers: Layer[] = [
		{ type: "svg", ...box, markup: rim(card) },
		{
			...lettering,
			...(siteName ? { name: "siteName", text: siteName } : { name: "title" }),
			maxFontSize: size(17),
			path: arc(67, -halfSweep, halfSweep),
		},
		{
			...lettering,
			name: "date",
			fontWeight: 600,
			minFontSize: size(7),
			maxFontSize: size(12),
			path: arc(77, 124, 236),
			side: "right",
		},
	];
	if (has("image")) {
		const shape = wideGraphic(card)
			? { ...centred(88), fit: "contain" as const }
			: { ...centred(102), radius: box.width };
		layers.push({ type: "image", name: "image", ...shape, ...imagePlate(card, size(15)) });
	} else if (logo) layers.push(logoLayer(card, card.flip(centred(70)), "center"));
	return layers;
}

/** Rotates the lettering once. A group rotates around the centre of its box, so the box is centred on the seal. */
function withRotation(card: CardMetrics, layers: Layer[], { x, y, width, height }: Box): Layer[] {
	if (!card.animation) return layers;
	const enter = scaleTiming(card, { effect: { rotate: -360 }, duration: 1800, easing: "ease-in-out" });
	const around = { width: 2 * x + width, height: 2 * y + height };
	return layers.map((layer) =>
		"path" in layer ? { type: "group", ...around, enter, layers: [layer] } : layer,
	);
}

/** Text on a circle, beside the title or above it. */
export function seal(context: TemplateContext): Design {
	const card = metricsOf(context);
	const { px, inner, wide } = card;
	const side = Math.round(
		wide ? Math.min(px(384), inner.height) : Math.min(inner.width * 0.8, inner.height * 0.4),
	);
	const corner = wide
		? { x: inner.x + inner.width - side + px(12), y: Math.round(inner.y + (inner.height - side) / 2) }
		: { x: inner.x - px(4), y: inner.y };
	const area = wide ? { ...inner, width: inner.width - side - px(32) } : insetRows(inner, side + px(32), 0);
	const bottom = footer(card, area, ["author"]);
	const text = headline(card, insetRows(area, 0, bottom.height));
	const box = card.flip({ ...corner, width: side, height: side });
	const layers = withRotation(card, inDrawingOrder(text, stamp(card, box), bottom.layers), box);
	return {
		background: card.theme.background,
		layers: withEntrances(card, layers, {
			title: { effect: "fade", duration: 450 },
			description: { effect: "fade", start: 300, duration: 450 },
		}),
	};
}
