import type { Box } from "../../../core/geometry.js";
import type { TextLayer } from "../../layers/text/options.js";
import type { PictureFacts } from "../../picture-facts.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { type CardMetrics, insetRows, metricsOf } from "./metrics.js";
import { column, themeFont } from "./parts.js";
import { fitted, imagePlate } from "./pictures.js";
import { colorsOf, headerColorsOf, topEdge } from "./site-frame.js";
import { homeLayers } from "./site-home.js";
import {
	byline,
	composeLayers,
	masthead,
	type TextColors,
	titleAndDescription,
	titleHeight,
} from "./site-parts.js";

/** The widest aspect ratio to crop. A wider picture is a banner, or would lose most of its width beside the text. */
const WIDEST_CROP = 1.85;
/** The widest aspect ratio to show beside the text. A wider picture would be small, so it goes above if there is room. */
const WIDEST_BESIDE = 3.2;

/** A picture's layer, and the area that is left for the texts. */
interface Placed {
	layers: Layer[];
	rest: Box;
}

/** The share of the width that a picture gets beside the texts. Longer texts leave it less. */
function pictureShare(card: CardMetrics, body: Box): Record<"photograph" | "figure", number> {
	const title = titleHeight(card, body.width / 2);
	const description = card.lengthOf("description") > 100 ? card.px(130) : 0;
	if (title > card.px(320)) return { photograph: 0.27, figure: 0.29 };
	if (title + description > 0.65 * body.height) return { photograph: 0.34, figure: 0.38 };
	return { photograph: 0.39, figure: 0.47 };
}

/** The card's picture, if it must be shown whole. */
function uncroppable({ has, pictureOf }: CardMetrics): PictureFacts | undefined {
	const picture = has("image") ? pictureOf("image") : undefined;
	const isWide = picture && picture.width > WIDEST_CROP * picture.height;
	return isWide || picture?.kind === "graphic" ? picture : undefined;
}

/** A photograph runs off the card's edges: beside the text on a wide card, and above the text on other cards. */
function photograph(card: CardMetrics, body: Box, top: number): Placed {
	const { px, width, height, wide, theme } = card;
	const split = Math.round(width * (1 - pictureShare(card, body).photograph));
	const [y, bottom] = [theme.headerBackground ? top : body.y, body.y + Math.round(0.44 * body.height)];
	const box = wide
		? { x: split, y: top, width: width - split, height: height - top }
		: { x: 0, y, width, height: Math.max(1, bottom - y) };
	return {
		layers: [{ type: "image", name: "image", ...card.flip(box), position: "subject" }],
		rest: wide ? { ...body, width: split - body.x - px(44) } : insetRows(body, bottom - body.y + px(40), 0),
	};
}

/** A banner, a diagram or a screenshot is shown whole. */
function figure(card: CardMetrics, body: Box, picture: PictureFacts): Placed {
	const { px, wide, theme } = card;
	const hasFewWords = !card.has("description") && card.lengthOf("title") <= 40;
	const isBeside = wide && !(hasFewWords && picture.width > WIDEST_BESIDE * picture.height);
	const width = Math.round(body.width * pictureShare(card, body).figure);
	const box = isBeside
		? fitted(picture, { ...body, x: body.x + body.width - width, width }, 1)
		: { ...fitted(picture, { ...body, height: Math.round(0.44 * body.height) }, 0), y: body.y };
	// A screenshot in the colour of the card needs an outline.
	const border = picture.isOpaque ? { color: `${theme.text}26`, width: px(2) } : undefined;
	const style = { fit: "contain", radius: px(10), border, ...imagePlate(card, px(16)) } as const;
	return {
		layers: [{ type: "image", name: "image", ...card.flip(box), ...style }],
		rest: isBeside
			? { ...body, width: box.x - body.x - px(44) }
			: insetRows(body, box.height + px(wide ? 20 : 36), 0),
	};
}

/** A note's first words, set as a quotation in the font of the site's text. */
function quotation(card: CardMetrics, area: Box, colors: TextColors): Layer[] {
	const { px, theme, direction } = card;
	const indent = px(area.width > px(800) ? 124 : 88);
	const mark: TextLayer = {
		...column(card, area),
		name: "quote",
		text: direction === "rtl" ? "”" : "“",
		font: "Source Serif 4",
		fontPath: undefined,
		fontSize: Math.round(1.7 * indent),
		fontWeight: 700,
		y: { above: "title", value: -Math.round(1.75 * indent) },
		color: theme.accent,
	};
	const style: Partial<TextLayer> = {
		...themeFont(card),
		fontSize: px(card.has("description") ? 62 : 76),
		fontWeight: 400,
		transform: "none",
		letterSpacing: 0,
		lineSpacing: px(4),
		color: colors.text,
	};
	return [
		mark,
		...titleAndDescription(card, { ...area, x: area.x + indent, width: area.width - indent }, colors, style),
	];
}

function pageLayers(card: CardMetrics): Layer[] {
	const { px, inner, theme, siteName, logo, has, wide } = card;
	const [colors, headerColors] = [colorsOf(card), headerColorsOf(card)];
	const row = {
		...inner,
		y: inner.y + (theme.headerBackground ? 0 : px(6)),
		height: siteName || logo ? px(64) : 0,
	};
	const edge = topEdge(card, row.height > 0 ? row.y + row.height + Math.min(row.y, px(36)) : px(24));
	const body = insetRows(inner, Math.max(edge.bottom, row.y + row.height) + px(28) - inner.y, 0);

	const whole = uncroppable(card);
	const photo = has("image") && !whole ? photograph(card, body, edge.bottom) : undefined;
	const textColumn = photo?.rest ?? body;

	// Beside a photograph, three credits would take two rows. The band has room for the tags.
	const hasTagsInBand =
		photo && wide && theme.headerBackground && row.height > 0 && ["author", "date", "tags"].every(has);
	const credits = byline(card, textColumn, colors, hasTagsInBand ? ["author", "date"] : undefined);
	const tagsBox = {
		...row,
		x: row.x + textColumn.width,
		width: row.width - textColumn.width,
		height: px(52),
	};
	const tags = hasTagsInBand ? byline(card, tagsBox, headerColors, ["tags"], card.end).layers : [];
	const isRowShort = photo && wide && (hasTagsInBand || !theme.headerBackground);
	const header = masthead(card, isRowShort ? { ...row, width: textColumn.width } : row, headerColors);

	const middle = insetRows(textColumn, 0, credits.height);
	const shown = whole ? figure(card, middle, whole) : { layers: photo?.layers ?? [], rest: middle };
	const texts = (card.pageType === "note" ? quotation : titleAndDescription)(card, shown.rest, colors);
	return composeLayers(card, edge.layers, header, texts, credits.layers, tags, shown.layers);
}

/** Under a band there is no room for a picture and a large logo, so such a home page is laid out like any other page. */
function homeWithPicture(card: CardMetrics): Layer[] {
	if (card.theme.headerBackground) return pageLayers({ ...card, siteName: undefined });
	const { inner, wide } = card;
	const whole = uncroppable(card);
	const top = topEdge(card, 0).bottom;
	const fromTop = wide ? inner : insetRows(inner, top - inner.y, 0);
	const { layers, rest } = whole ? figure(card, inner, whole) : photograph(card, fromTop, top);
	return [...homeLayers({ ...card, inner: rest }), ...layers];
}

function layersOf(card: CardMetrics): Layer[] {
	if (card.pageType !== "home" || ["author", "date", "tags"].some(card.has)) return pageLayers(card);
	return card.has("image") ? homeWithPicture(card) : homeLayers(card);
}

/** Takes all its colours from the theme, and adds no decoration. The layout depends on the page's texts and picture. */
export function site(context: TemplateContext): Design {
	const card = metricsOf(context);
	return { background: card.theme.background, layers: layersOf(card) };
}
