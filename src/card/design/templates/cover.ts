import { hexByte } from "../../../core/css/color-math.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { insetRows, metricsOf } from "./metrics.js";
import { site } from "./site.js";
import {
	byline,
	composeLayers,
	masthead,
	type TextColors,
	TITLE_PADDING,
	titleAndDescription,
} from "./site-parts.js";

/** Under black at this opacity, even a white picture gives white text a contrast of 5. */
const SHADE = 0.6;
/** Words in the picture would show through the ordinary shade, and run into the title. */
const SHADE_OVER_WORDS = 0.88;
const FADE_STEPS = 6;

const WHITE: TextColors = {
	background: "#000000",
	title: "#ffffff",
	text: "#ffffff",
	muted: "#ffffff",
	tags: "#ffffff",
};

/** Darkens the card from `top` down, and fades in over the `fade` pixels above. The fade is eased, so that it has no edge. */
function shade(height: number, top: number, fade: number, opacity: number): Layer {
	const stop = (y: number, alpha: number) => ({
		color: `#000000${hexByte(255 * alpha)}`,
		offset: Math.min(1, y / height),
	});
	const start = Math.max(0, top - fade);
	const stops = Array.from({ length: FADE_STEPS + 1 }, (_, step) => {
		const y = start + ((top - start) * step) / FADE_STEPS;
		return stop(y, opacity * Math.sin((Math.PI / 2) * (1 - (top - y) / fade)) ** 2);
	});
	return {
		type: "rect",
		name: "shade",
		fill: { angle: 180, stops: [...stops, stop(height, (1 + 2 * opacity) / 3 + 0.04)] },
	};
}

/**
 * The picture fills the card, and is shaded behind the texts. Without a picture, it falls back to the `site`
 * template.
 */
export function cover(context: TemplateContext): Design {
	if (!context.has("image")) return site(context);
	const card = metricsOf(context);
	const { px, inner, width, height, has, lengthOf, siteName, logo } = card;
	const credits = byline(card, inner, WHITE);
	const rowHeight = siteName || logo ? px(60) : 0;
	const linesOf = (name: string, letterWidth: number): number =>
		has(name) ? Math.ceil(((lengthOf(name) - 5) * px(letterWidth)) / inner.width) : 0;
	const wanted = px(Math.min(3, linesOf("title", 40)) * 90 + Math.min(5, linesOf("description", 18)) * 50);
	const above = Math.max(rowHeight + px(12), inner.height - wanted - 2 * px(TITLE_PADDING) - credits.height);
	const area = insetRows(inner, above, credits.height);
	const row = { ...inner, y: area.y - rowHeight - px(12), height: rowHeight };

	const opacity = card.pictureOf("image")?.kind === "graphic" ? SHADE_OVER_WORDS : SHADE;
	const texts = titleAndDescription(card, area, WHITE, { fontSize: px(80) });
	return {
		background: "#ffffff",
		layers: [
			{ type: "image", name: "image", width, height, position: "subject" },
			shade(height, row.y + px(16), px(280), opacity),
			...composeLayers(card, masthead(card, row, WHITE), texts, credits.layers),
		],
	};
}
