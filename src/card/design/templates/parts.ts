import type { Box } from "../../../core/geometry.js";
import { headingFontOf } from "../../brand.js";
import { FIELDS } from "../../content/fields.js";
import type { TextLayer } from "../../layers/text/options.js";
import type { Movement } from "../../timing/options.js";
import type { Layer } from "../options.js";
import { type CardMetrics, insetRows } from "./metrics.js";
import { logoLayer } from "./pictures.js";

// Helpers that the built-in templates share. They use only public layer options.

export const themeFont = ({ theme }: CardMetrics): Pick<TextLayer, "font" | "fontPath"> => ({
	font: theme.font,
	fontPath: theme.fontPath,
});

/** The theme's heading options, as the options of a text layer of about `fontSize`. */
export function headingStyle({ theme }: CardMetrics, fontSize: number): Partial<TextLayer> {
	const { headingWeight, headingLetterSpacing, headingTransform } = theme;
	return {
		...headingFontOf(theme),
		...(headingWeight && { fontWeight: headingWeight }),
		...(headingLetterSpacing !== undefined && {
			letterSpacing: Math.round(10 * headingLetterSpacing * fontSize) / 10,
		}),
		...(headingTransform && { transform: headingTransform }),
	};
}

/** The options of a text layer that fills the width of `area`. */
export function column(card: CardMetrics, area: Box): Partial<TextLayer> {
	return { ...themeFont(card), x: card.flip(area).x, maxWidth: area.width, align: card.start };
}

/** A single line of text, which shrinks a little before it is truncated. */
export function caption(card: CardMetrics, area: Box, size: number): TextLayer {
	const { px, theme } = card;
	return {
		...column(card, area),
		y: area.y,
		fontSize: px(size),
		minFontSize: px(size - 5),
		maxLines: 1,
		color: theme.muted,
	};
}

/** Layers, and the height that they take up, including the gap to the next section. */
export interface Section {
	layers: Layer[];
	height: number;
}

/** The site's name at the start of `area`'s first row, and its logo at the end. */
export function header(card: CardMetrics, area: Box): Section {
	const { px, siteName, logo, theme } = card;
	const logoWidth = logo ? Math.round(area.width * 0.3) : 0;
	const layers: Layer[] = [];
	if (logo) {
		const x = siteName ? area.x + area.width - logoWidth : area.x;
		const box = { x, y: area.y, width: logoWidth, height: px(52) };
		layers.push(logoLayer(card, box, siteName ? "end" : "start"));
	}
	if (siteName) {
		const box = { ...area, y: area.y + px(7), width: area.width - (logo ? logoWidth + px(24) : 0) };
		layers.push({
			...caption(card, box, 30),
			name: "siteName",
			text: siteName,
			fontWeight: 600,
			color: theme.text,
		});
	}
	return { layers, height: layers.length > 0 ? px(76) : 0 };
}

/** The author above the date, at the bottom of `area`, and the tags in a pill on the opposite side. */
export function footer(card: CardMetrics, area: Box, fields = ["author", "date"]): Section {
	const { px, has, theme } = card;
	const lines = fields.filter(has);
	const bottom = area.y + area.height;
	const height = Math.max(lines.length * px(37), has("tags") ? px(50) : 0);
	const tagsWidth = lines.length > 0 ? Math.round(area.width * 0.54) : area.width;
	const bylineWidth = has("tags") ? area.width - tagsWidth - px(20) : area.width;
	const top = bottom - (height + lines.length * px(37)) / 2;

	const layers: Layer[] = lines.map((name, index) => ({
		...caption(card, { ...area, y: top + index * px(37), width: bylineWidth }, name === "author" ? 27 : 25),
		...(name === "author" && { fontWeight: 600, color: theme.text }),
		name,
		maxHeight: px(37),
	}));
	if (has("tags")) {
		const y = bottom - (height + px(50)) / 2;
		const box = { ...area, x: area.x + area.width - tagsWidth, y, width: tagsWidth };
		layers.push({
			...caption(card, box, 24),
			name: "tags",
			fontWeight: 500,
			color: theme.text,
			align: lines.length > 0 ? card.end : card.start,
			background: { color: `${theme.accent}1f`, padding: { x: px(22), y: px(10) } },
		});
	}
	return { layers, height: height > 0 ? height + px(24) : 0 };
}

/** The title, as large as `bounds` allows, and the description under it. The pair is centred vertically. */
export function headline(card: CardMetrics, bounds: Box, style: Partial<TextLayer> = {}): Layer[] {
	const { px, has, theme, wide } = card;
	const padding = wide ? px(10) : Math.round(bounds.height * 0.06);
	const area = insetRows(bounds, padding, padding);
	const descriptionLines = wide ? 2 : 3;
	const reserved = has("description") ? px(18) + descriptionLines * px(41) : 0;
	// A description that may not fit its lines can grow into the room that the title leaves.
	const isLong = has("description") && card.lengthOf("description") * px(15) > descriptionLines * area.width;
	const roomy = area.width > px(800);
	const fontSize = px(has("description") ? (roomy ? 76 : 64) : roomy ? 96 : 80);
	const common = {
		...column(card, area),
		...(style.align && { align: style.align }),
		wrap: "balance" as const,
	};
	return [
		{
			...common,
			name: "title",
			y: { from: "center", value: Math.round(area.y + (area.height - reserved - card.height) / 2) },
			maxHeight: Math.max(1, area.height - reserved),
			fontSize,
			minFontSize: px(48),
			maxLines: wide ? 5 : 8,
			fontWeight: 700,
			// Arabic and Hebrew letters reach higher and lower than Latin ones.
			lineSpacing: Math.round(fontSize * (card.direction === "rtl" ? 0.16 : -0.04)),
			minLineGap: Math.round(fontSize * 0.1),
			letterSpacing: card.direction === "rtl" ? 0 : -px(1),
			color: theme.headingColor ?? theme.text,
			...style,
			...headingStyle(card, fontSize),
		},
		{
			...common,
			name: "description",
			y: { below: "title", value: px(18), ...(isLong && { totalHeight: Math.max(1, area.height - px(18)) }) },
			maxHeight: descriptionLines * px(41),
			fontSize: px(31),
			minFontSize: px(27),
			lineSpacing: px(4),
			minLineGap: px(3),
			color: theme.muted,
		},
	];
}

/** Puts fixed layers first, so that they are drawn once for all cards. The layers for `FIELDS` follow in that order. */
export function inDrawingOrder(...layers: Layer[][]): Layer[] {
	const rank = (layer: Layer): number => ("name" in layer ? FIELDS.indexOf(layer.name ?? "") : -1);
	return layers.flat().sort((a, b) => rank(a) - rank(b));
}

/** A movement's times are written for a 3 s animation. This scales them down for a shorter one. */
export function scaleTiming({ animation }: CardMetrics, movement: Movement): Movement {
	const { start = 0, duration = 600, stagger = 0 } = movement;
	const pace = Math.min(1, (animation?.duration ?? 3000) / 3000);
	return {
		...movement,
		start: start * pace,
		duration: Math.max(20, duration * pace),
		stagger: stagger * pace,
	};
}

/** Adds entrances to the named layers. If the animation loops they also fade out, so that it restarts smoothly. */
export function withEntrances(
	card: CardMetrics,
	layers: Layer[],
	entrances: Record<string, Movement>,
): Layer[] {
	if (!card.animation) return layers;
	const { duration } = scaleTiming(card, { duration: 250 });
	return layers.map((layer) => {
		const entrance = "name" in layer && entrances[layer.name ?? ""];
		if (!entrance) return layer;
		return {
			...layer,
			enter: scaleTiming(card, entrance),
			...(card.animation?.loop && { exit: { duration } }),
		};
	});
}
