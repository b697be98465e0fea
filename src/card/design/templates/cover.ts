import { isDark } from "../../../core/css/contrast.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { byline, finished, type Inks, masthead, story } from "./article.js";
import { insetRows, metricsOf } from "./parts.js";
import { site } from "./site.js";

/** Black at these opacities gives white text a contrast of 4.5 and more, even over a white picture. */
const SHADE = { name: "99", text: "a8", bottom: "e0", lettering: "ed" };

const WHITE: Inks = {
	ground: "#000000",
	title: "#ffffff",
	text: "#ffffff",
	muted: "#f0f0f0",
	tags: "#f0f0f0",
};

/** The picture fills the card, and is shaded behind the texts. A card without a picture is that of the `site` template. */
export function cover(context: TemplateContext): Design {
	if (!context.has("image")) return site(context);
	const card = metricsOf(context);
	const { px, inner, height, has, theme, siteName, logo, wide } = card;
	const bottom = byline(card, inner, WHITE);
	const titleLines = Math.min(3, Math.ceil((card.lengthOf("title") * px(38)) / inner.width));
	const wanted = px(titleLines * 88 + (has("description") ? 110 : 0)) + bottom.height;
	const area = insetRows(inner, Math.max(px(wide ? 130 : 200), inner.height - wanted), bottom.height);
	const row = { ...inner, height: px(56) };

	// Words in the picture would show through an ordinary shade, and run into the title.
	const isLettered = card.pictureOf("image")?.kind === "graphic";
	const stop = (alpha: string, y: number) => ({
		color: `#000000${alpha}`,
		offset: Math.min(1, Math.max(0, y / height)),
	});
	const headerEnd = siteName || logo ? row.y + row.height : 0;
	const clearest = Math.max(area.y - px(150), Math.min(headerEnd + px(90), (headerEnd + area.y) / 2));
	const clear = area.y - headerEnd > px(200) ? "00" : "59";
	const stops = [
		...(headerEnd
			? [
					stop(SHADE.text, 0),
					stop(SHADE.name, headerEnd),
					stop(clear, Math.min(clearest, headerEnd + px(110))),
				]
			: []),
		stop(headerEnd ? clear : "00", clearest),
		stop(isLettered ? SHADE.lettering : SHADE.text, area.y),
		stop(isLettered ? SHADE.lettering : SHADE.bottom, height),
	];
	const texts = story(card, area, WHITE, { fontSize: px(84) });
	const over = finished(card, masthead(card, row, WHITE), texts, bottom.layers);
	const under: Layer[] = [
		{ type: "image", name: "image", width: card.width, height, position: "subject" },
		{ type: "rect", name: "shade", fill: { angle: 180, stops } },
	];
	return { background: isDark(theme.background) ? theme.background : "#ffffff", layers: [...under, ...over] };
}
