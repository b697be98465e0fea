import { difference, madeReadable } from "../../../core/css/contrast.js";
import type { Layer } from "../options.js";
import type { CardMetrics } from "./metrics.js";
import type { TextColors } from "./site-parts.js";

// What every card of the `site` template takes from the theme.

export function colorsOf({ theme }: CardMetrics): TextColors {
	const { background, text, muted, accent, headingColor = text } = theme;
	const tags = accent === text ? muted : madeReadable(accent, background);
	return { background, title: headingColor, text, muted, tags };
}

export function headerColorsOf({ theme }: CardMetrics): TextColors {
	const {
		headerBackground: background = theme.background,
		headerText: text = theme.headingColor ?? theme.text,
	} = theme;
	return { background, title: text, text, muted: text, tags: text };
}

/** The top edge of the card: the band of the site's header, and a line in its accent. `bottom` is where they end. */
export function topEdge({ theme, px }: CardMetrics, bandHeight: number): { layers: Layer[]; bottom: number } {
	const { headerBackground: band, accent, text } = theme;
	const layers: Layer[] = band ? [{ type: "rect", name: "header", height: bandHeight, fill: band }] : [];
	const y = band ? bandHeight : 0;
	const hasLine = accent !== text && (!band || difference(accent, band) > 15);
	const height = hasLine ? px(band ? 8 : 16) : 0;
	if (hasLine) layers.push({ type: "rect", name: "accent", y, height, fill: accent });
	return { layers, bottom: y + height };
}
