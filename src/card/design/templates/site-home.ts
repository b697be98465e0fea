import type { Box } from "../../../core/geometry.js";
import type { TextLayer } from "../../layers/text/options.js";
import type { Layer } from "../options.js";
import { type CardMetrics, insetRows } from "./metrics.js";
import { column } from "./parts.js";
import { colorsOf, headerColorsOf, topEdge } from "./site-frame.js";
import { centeredIn, composeLayers, heading, siteLogo } from "./site-parts.js";

/** The logo and the name in `area`: side by side on a wide band, and otherwise one above the other. */
function logoAndName(card: CardMetrics, area: Box, side: "start" | "center"): Layer[] {
	const { px, logo, wide } = card;
	const colors = headerColorsOf(card);
	const name = (box: Box, size: number): Layer => ({
		...heading(card, box, "title", px(size)),
		align: side === "center" ? side : card.start,
		color: colors.title,
	});
	if (!logo) return [name(area, 150)];
	const logoIn = (share: number, y: number, height: number): Layer & Box => {
		const width = share * area.width;
		const x = side === "center" ? area.x + (area.width - width) / 2 : area.x;
		return siteLogo(card, { x, y, width, height }, side, colors.background);
	};
	const logoAtMiddle = (share: number, tallest: number): Layer & Box =>
		logoIn(share, area.y + Math.max(0, area.height - tallest) / 2, Math.min(tallest, area.height));
	if (card.pictureOf("logo")?.hasName) return [logoAtMiddle(0.75, px(200))];
	if (side === "start" && wide) {
		const mark = logoAtMiddle(0.3, px(160));
		const indent = mark.width + px(36);
		return [mark, name({ ...area, x: area.x + indent, width: area.width - indent }, 116)];
	}
	const height = Math.round(Math.min(px(200), 0.5 * area.height));
	return [logoIn(0.6, area.y, height), name(insetRows(area, height + px(16), 0), wide ? 116 : 140)];
}

function tagline(card: CardMetrics, area: Box, place: Pick<TextLayer, "y" | "align">): TextLayer[] {
	const { px, wide, has } = card;
	const layer: TextLayer = {
		...column(card, area),
		name: "description",
		maxHeight: area.height,
		fontSize: px(wide ? 44 : 52),
		minFontSize: px(32),
		lineSpacing: px(4),
		wrap: "balance",
		color: colorsOf(card).muted,
		...place,
	};
	return has("description") ? [layer] : [];
}

/** Puts the name on the header's band, as on the site, and the tagline under the band. */
function banded(card: CardMetrics): Layer[] {
	const { px, inner, height, has } = card;
	const edge = topEdge(card, has("description") ? Math.round(0.48 * height) : height - px(40));
	const onBand = { ...inner, height: Math.max(1, Math.min(inner.height, edge.bottom - 2 * inner.y)) };
	const below = insetRows(inner, edge.bottom + px(32) - inner.y, 0);
	return composeLayers(
		card,
		edge.layers,
		logoAndName(card, onBand, "start"),
		tagline(card, below, { y: centeredIn(card, below) }),
	);
}

/** Centres everything, so that it survives an app's square crop. */
function centered(card: CardMetrics): Layer[] {
	const { px, inner, logo, has, wide } = card;
	const lines = Math.min(
		wide ? 3 : 6,
		Math.ceil((card.lengthOf("description") * px(wide ? 21 : 25)) / inner.width),
	);
	const taglineHeight = has("description") ? px(38) + lines * px(wide ? 56 : 66) : 0;
	const isWordmark = logo && card.pictureOf("logo")?.hasName;
	const isStacked = logo && !isWordmark;
	const height = Math.max(
		1,
		Math.min(inner.height - taglineHeight, px((isStacked ? 310 : 220) * (wide ? 1 : 1.4))),
	);
	const y = Math.round(inner.y + (inner.height - height - taglineHeight) / 2 + px(8));
	const gap = px(30);
	const below = insetRows(inner, y + height + gap - inner.y, 0);
	const place = { y: { below: isWordmark ? "logo" : "title", value: gap }, align: "center" } as const;
	const name = logoAndName(card, { ...inner, y, height }, "center");
	return composeLayers(card, topEdge(card, 0).layers, name, tagline(card, below, place));
}

/** The home page: the logo, the name and the tagline, large. */
export const homeLayers = (card: CardMetrics): Layer[] =>
	card.theme.headerBackground ? banded(card) : centered(card);
