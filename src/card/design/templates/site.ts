import { difference, madeReadable } from "../../../core/css/contrast.js";
import type { Box } from "../../../core/geometry.js";
import type { Design, Layer, TemplateContext } from "../options.js";
import { byline, finished, heading, type Inks, masthead, siteLogo, story, titleHeight } from "./article.js";
import { type CardMetrics, column, fitted, imagePlate, insetRows, metricsOf, themeFont } from "./parts.js";

/** A wider picture is a banner, or a photograph that would lose most of itself beside the text. */
const WIDEST_CROP = 1.85;
/** A wider one would be too small beside the text, so it stands above. */
const WIDEST_BESIDE = 3.2;

function inksOf({ theme }: CardMetrics): Inks {
	const { background: ground, text, muted, accent, headingColor = text } = theme;
	return {
		ground,
		title: headingColor,
		text,
		muted,
		tags: accent === text ? muted : madeReadable(accent, ground),
	};
}

function headerInksOf({ theme }: CardMetrics): Pick<Inks, "ground" | "text"> {
	const { headerBackground: ground = theme.background, headerText: text = theme.headingColor ?? theme.text } =
		theme;
	return { ground, text };
}

/** The top edge of the card: the band of the site's header, and a line in its accent. `bottom` is where they end. */
function topEdge({ theme, px }: CardMetrics, bandHeight: number): { layers: Layer[]; bottom: number } {
	const { headerBackground: band, accent, text } = theme;
	const layers: Layer[] = band ? [{ type: "rect", name: "header", height: bandHeight, fill: band }] : [];
	const y = band ? bandHeight : 0;
	const hasLine = accent !== text && (!band || difference(accent, band) > 15);
	const height = hasLine ? px(band ? 8 : 16) : 0;
	if (hasLine) layers.push({ type: "rect", name: "accent", y, height, fill: accent });
	return { layers, bottom: y + height };
}

/** Places the card's picture, and returns what is left of `body` for the texts. `top` is where the card's top edge ends. */
function withPicture(
	card: CardMetrics,
	body: Box,
	top: number,
): { layers: Layer[]; area: Box; isBleeding: boolean } {
	const { px, width, height, wide, theme } = card;
	if (!card.has("image")) return { layers: [], area: body, isBleeding: false };
	const picture = card.pictureOf("image");
	const ratio = picture ? picture.width / picture.height : 1;
	const isWhole = picture && (picture.kind === "graphic" || ratio > WIDEST_CROP);
	const isBeside = wide && ratio <= WIDEST_BESIDE;
	const image = { type: "image", name: "image" } as const;

	// The picture gives way to a title that would not fit beside it.
	const isCrowded = titleHeight(card, 0.5 * body.width) > 0.6 * body.height;

	if (!isWhole) {
		const split = Math.round(width * (isCrowded ? 0.68 : 0.61));
		const box = isBeside
			? { x: split, y: top, width: width - split, height: height - top }
			: { x: 0, y: body.y, width, height: Math.round(body.height * 0.45) };
		const area = isBeside
			? { ...body, width: split - body.x - px(44) }
			: insetRows(body, box.height + px(28), 0);
		return {
			layers: [{ ...image, ...card.flip(box), position: "subject" as const }],
			area,
			isBleeding: isBeside,
		};
	}
	const column = Math.round(body.width * (isCrowded ? 0.36 : 0.47));
	const box = isBeside
		? fitted(picture, { ...body, x: body.x + body.width - column, width: column }, 1)
		: { ...fitted(picture, { ...body, height: Math.round(body.height * 0.42) }, 0), y: body.y };
	const area = isBeside
		? { ...body, width: box.x - body.x - px(44) }
		: insetRows(body, box.height + px(20), 0);
	// A screenshot of the site's own colour needs an outline.
	const border = picture.isOpaque ? { color: `${theme.text}26`, width: px(2) } : undefined;
	const style = { fit: "contain", radius: px(10), border, ...imagePlate(card, px(16)) } as const;
	return { layers: [{ ...image, ...card.flip(box), ...style }], area, isBleeding: false };
}

/** A note's first words, set as a quotation in the font of the site's text. */
function quotation(card: CardMetrics, area: Box, inks: Inks): Layer[] {
	const { px, theme, direction } = card;
	const indent = px(area.width > px(800) ? 124 : 88);
	const mark: Layer = {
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
	const style = { fontSize: px(card.has("description") ? 62 : 76), minFontSize: px(42), lineSpacing: px(4) };
	const plain = {
		...themeFont(card),
		fontWeight: 400,
		transform: "none",
		letterSpacing: 0,
		color: inks.text,
	} as const;
	return [
		mark,
		...story(card, { ...area, x: area.x + indent, width: area.width - indent }, inks, { ...style, ...plain }),
	];
}

function page(card: CardMetrics): Layer[] {
	const { px, inner, theme, siteName, logo } = card;
	const hasMasthead = Boolean(siteName || logo);
	const row = { ...inner, y: inner.y + (theme.headerBackground ? 0 : px(6)), height: px(64) };
	const edge = topEdge(card, hasMasthead ? row.y + row.height + Math.min(row.y, px(36)) : px(24));
	const top = Math.max(edge.bottom, hasMasthead ? row.y + row.height : inner.y) + px(20);
	const {
		layers: picture,
		area,
		isBleeding,
	} = withPicture(card, insetRows(inner, top - inner.y, 0), edge.bottom);
	const inks = inksOf(card);
	const bottom = byline(card, area, inks);
	const middle = insetRows(area, 0, bottom.height);
	const texts = card.pageType === "note" ? quotation(card, middle, inks) : story(card, middle, inks);
	const header = masthead(
		card,
		isBleeding && !theme.headerBackground ? { ...row, width: area.width } : row,
		headerInksOf(card),
	);
	return finished(card, edge.layers, header, texts, bottom.layers, picture);
}

/** The logo, the name and the tagline, large. Under a band they stand as in the site's header, and else in the middle. */
function home(card: CardMetrics): Layer[] {
	const { px, inner, theme, logo, has, height } = card;
	const [inks, headerInks] = [inksOf(card), headerInksOf(card)];
	const showsName = !(logo && card.pictureOf("logo")?.hasName);
	const isBanded = Boolean(theme.headerBackground);
	const taglineHeight = has("description")
		? px(card.lengthOf("description") > 100 ? 168 : card.lengthOf("description") > 40 ? 116 : 60)
		: 0;
	const edge = topEdge(card, has("description") ? Math.round(height * 0.48) : height - px(40));

	const lockupHeight = isBanded
		? edge.bottom - 2 * inner.y
		: px((logo ? 170 : 0) + (showsName ? (logo ? 140 : 230) : 50));
	const used = Math.min(inner.height, lockupHeight + taglineHeight + px(20));
	const lockup = isBanded
		? { ...inner, height: Math.max(1, lockupHeight) }
		: {
				...inner,
				y: Math.round(inner.y + (inner.height - used) / 2 + px(8)),
				height: Math.max(1, used - taglineHeight - px(28)),
			};
	const layers: Layer[] = [];
	let nameArea = lockup;
	if (logo) {
		const isStacked = !isBanded || !card.wide;
		const room = showsName
			? {
					width: lockup.width * (isStacked ? 0.6 : 0.3),
					height: Math.min(px(160), lockup.height * (isStacked ? 0.52 : 1)),
				}
			: { width: lockup.width * 0.75, height: Math.min(px(200), lockup.height) };
		const y = isStacked && showsName ? lockup.y : lockup.y + (lockup.height - room.height) / 2;
		const x = isBanded ? lockup.x : (card.width - room.width) / 2;
		const box = siteLogo(card, { ...room, x, y }, isBanded ? "start" : "center", headerInks.ground);
		layers.push(box);
		nameArea = isStacked
			? insetRows(lockup, Math.round(room.height) + px(12), 0)
			: { ...lockup, x: lockup.x + box.width + px(36), width: lockup.width - box.width - px(36) };
	}
	const align = isBanded ? card.start : "center";
	if (showsName)
		layers.push({
			...heading(card, nameArea, "title", px(logo ? 116 : 150)),
			align,
			color: isBanded ? headerInks.text : inks.title,
		});
	if (has("description")) {
		const area = isBanded
			? insetRows(inner, edge.bottom + px(24) - inner.y, 0)
			: { ...inner, y: lockup.y + lockup.height + px(20), height: taglineHeight };
		const y = isBanded
			? { from: "center" as const, value: Math.round(area.y + (area.height - height) / 2) }
			: area.y;
		const size = {
			fontSize: px(44),
			minFontSize: px(32),
			lineSpacing: px(4),
			maxHeight: area.height,
		};
		layers.push({
			...column(card, area),
			name: "description",
			y,
			...size,
			align,
			wrap: "balance",
			color: inks.muted,
		});
	}
	return finished(card, edge.layers, layers);
}

/** Has no colour or ornament of its own: all comes from the theme. Its composition follows what the page has. */
export function site(context: TemplateContext): Design {
	const card = metricsOf(context);
	const isHome = card.pageType === "home" && !["image", "author", "date", "tags"].some(card.has);
	return { background: card.theme.background, layers: isHome ? home(card) : page(card) };
}
