import { type Box, clamp } from "../../../core/geometry.js";
import type { ImageLayer } from "../../layers/image.js";
import type { TextLayer } from "../../layers/text/options.js";
import type { Layer } from "../options.js";
import { type CardMetrics, insetRows } from "./metrics.js";
import { caption, column, headingStyle, inDrawingOrder, type Section, withEntrances } from "./parts.js";
import { fitted, logoLayer } from "./pictures.js";

// The parts of the `site` and `cover` templates.

/** A background colour, and the colours of the texts on it. */
export interface TextColors {
	background: string;
	title: string;
	text: string;
	muted: string;
	tags: string;
}

/** The width of an average letter, in em. It is used only to choose sizes, as each text is later fitted exactly. */
const LETTER_WIDTH = 0.5;
/** The white space above and below a title that has height to spare. */
export const TITLE_PADDING = 14;

/** The logo, as large as fits `area`. A raster logo is enlarged to about twice its size at most, as it would blur. */
export function siteLogo(
	card: CardMetrics,
	area: Box,
	side: "start" | "center",
	background: string,
): ImageLayer & Box {
	const picture = card.pictureOf("logo");
	const { width, height } = picture ?? { width: 1, height: 1 };
	const tallest = !picture || picture.isVector ? Infinity : (height * card.px(200)) / 100;
	const spare = Math.max(0, area.height - tallest) / 2;
	const box = fitted({ width, height }, insetRows(area, spare, spare), side === "start" ? 0 : 0.5);
	// A square picture, such as a portrait, is rounded as an app's icon is.
	const radius = picture?.isOpaque && width === height ? Math.round(box.height / 6) : 0;
	return { ...box, radius, ...logoLayer(card, box, side, background) };
}

export const centeredIn = ({ height }: CardMetrics, area: Box): TextLayer["y"] => ({
	from: "center",
	value: Math.round(area.y + (area.height - height) / 2),
});

/** A text in the site's heading font, as large as fits `area` up to `maxFontSize`, and centred in its height. */
export function heading(card: CardMetrics, area: Box, name: string, maxFontSize: number): TextLayer {
	const { px, direction } = card;
	const letters = Math.max(10, card.lengthOf(name));
	const likelySize = Math.min(
		maxFontSize,
		Math.sqrt((area.width * area.height) / (1.6 * LETTER_WIDTH * letters)),
	);
	return {
		...column(card, area),
		name,
		y: centeredIn(card, area),
		maxHeight: area.height,
		fontSize: maxFontSize,
		minFontSize: Math.min(px(48), maxFontSize),
		fontWeight: 700,
		wrap: "compact",
		// Arabic and Hebrew letters reach higher and lower than Latin ones.
		lineSpacing: Math.round(maxFontSize * (direction === "rtl" ? 0.16 : -0.08)),
		minLineGap: Math.round(maxFontSize * 0.08),
		...headingStyle(card, likelySize),
	};
}

/** The logo, and the site's name beside it, in one row. */
export function masthead(
	card: CardMetrics,
	row: Box,
	colors: Pick<TextColors, "background" | "text">,
): Layer[] {
	const { px, logo, siteName } = card;
	const layers: Layer[] = [];
	let indent = 0;
	if (logo) {
		const inset = siteName ? px(4) : 0;
		const room = {
			...insetRows(row, inset, inset),
			width: Math.min(px(420), row.width * (siteName ? 0.4 : 1)),
		};
		const layer = siteLogo(card, room, "start", colors.background);
		layers.push(layer);
		indent = layer.width + px(20);
	}
	if (siteName) {
		// A thin weight suits a large title, but not a small name.
		const fontWeight = Math.max(400, card.theme.headingWeight ?? 700);
		const area = { ...row, x: row.x + indent, width: row.width - indent };
		const style = { text: siteName, minFontSize: px(26), maxLines: 2, color: colors.text, fontWeight };
		layers.push({ ...heading(card, area, "siteName", px(38)), ...style });
	}
	return layers;
}

/** The author, the date and the tags, in a row at the bottom of `area`. A narrow `area` gets more rows. */
export function byline(
	card: CardMetrics,
	area: Box,
	colors: TextColors,
	fields = ["author", "date", "tags"],
	sideIfAlone = card.start,
): Section {
	const { px } = card;
	const [step, gap] = [px(40), px(24)];
	const perRow = clamp(Math.floor(area.width / px(290)), 1, 3);
	const rows: string[][] = [];
	for (const names = fields.filter(card.has); names.length > 0; ) rows.unshift(names.splice(-perRow));
	const styles: Record<string, Partial<TextLayer>> = {
		author: { color: colors.text, fontWeight: 600 },
		date: { color: colors.muted },
		tags: { color: colors.tags },
	};
	const sides = [[sideIfAlone], [card.start, card.end], [card.start, "center", card.end]] as const;
	const layers = rows.flatMap((row, index) => {
		const y = area.y + area.height - (rows.length - index) * step;
		// A date is never long, so the other field gets the rest of the row.
		const even = (area.width - (row.length - 1) * gap) / row.length;
		const dateWidth = row.includes("date") && row.length === 2 ? Math.min(even, px(340)) : even;
		let { x } = area;
		return row.map((name, place): Layer => {
			const width = Math.floor(name === "date" ? dateWidth : 2 * even - dateWidth);
			const align = sides[row.length - 1]?.[place];
			const text = caption(card, { ...area, x, y, width }, 30);
			x += width + gap;
			return { ...text, minFontSize: px(26), name, maxHeight: step, align, ...styles[name] };
		});
	});
	return { layers, height: rows.length > 0 ? rows.length * step + px(26) : 0 };
}

/** Estimates the title's height in a column of this width, at the smallest size at which the title still stands out. */
export function titleHeight({ px, lengthOf, theme }: CardMetrics, width: number): number {
	const size = px(50);
	const letter = size * (theme.headingTransform === "uppercase" ? 0.72 : 0.58);
	return Math.ceil((lengthOf("title") * letter) / width) * 1.12 * size;
}

interface DescriptionPlan extends Record<"fontSize" | "minFontSize" | "maxLines" | "maxHeight", number> {
	/** Whether the description gets fewer lines than it needs, to make room for a long title. */
	isSqueezed: boolean;
	/** Whether the description would be cut even with `maxLines` lines. */
	isTooLong: boolean;
}

/** The description's font sizes, and the height to reserve for it. It can still grow into room that the title leaves. */
function descriptionPlan(card: CardMetrics, area: Box, gap: number): DescriptionPlan {
	const { px, lengthOf, wide } = card;
	const [fontSize, minFontSize] = area.width > px(800) ? [px(35), px(30)] : [px(32), px(28)];
	const maxLines = wide ? 4 : 9;
	const linesAt = (size: number): number =>
		Math.ceil(((lengthOf("description") - 5) * LETTER_WIDTH * size) / area.width);
	const lineHeight = Math.ceil(1.34 * (linesAt(fontSize) > 3 ? minFontSize : fontSize));
	// The title has priority, and stays large beside a description that will be cut anyway.
	const spare = area.height - gap - titleHeight(card, area.width);
	const isTooLong = linesAt(minFontSize) > maxLines;
	const room = isTooLong ? Math.min(spare, 0.42 * area.height) : spare;
	const lines = clamp(Math.min(linesAt(fontSize), Math.floor(room / lineHeight)), 1, maxLines);
	const isSqueezed = room === spare && lines < linesAt(minFontSize);
	return { fontSize, minFontSize, maxLines, maxHeight: lines * lineHeight, isSqueezed, isTooLong };
}

function largestTitle({ px, has, wide }: CardMetrics, area: Box, isSqueezed: boolean): number {
	// If the title turns out shorter than estimated, the spare room should go to the squeezed description.
	if (isSqueezed) return px(56);
	const [withDescription, alone] = area.width > px(800) || !wide ? [92, 150] : [76, 100];
	return px(has("description") ? withDescription : alone);
}

/** The title, as large as it can be, and the description in the room that is left. The pair is centred in `area`. */
export function titleAndDescription(
	card: CardMetrics,
	area: Box,
	colors: TextColors,
	titleStyle: Partial<TextLayer> = {},
): Layer[] {
	const { px, has } = card;
	const gap = px(22);
	const { isSqueezed, isTooLong, ...sizes } = descriptionPlan(card, area, gap);
	const room = insetRows(area, 0, has("description") && has("title") ? sizes.maxHeight + gap : 0);
	const padding = clamp(Math.floor((room.height - titleHeight(card, area.width)) / 2), 0, px(TITLE_PADDING));
	const titleArea = insetRows(room, padding, padding);
	const title = heading(card, titleArea, "title", largestTitle(card, area, isSqueezed));
	// The description may take the title's padding only if the whole description then fits.
	const totalHeight = Math.max(1, area.height - gap - (isTooLong ? 2 * padding : 0));
	const description: TextLayer = {
		...column(card, area),
		name: "description",
		y: { below: "title", value: gap, totalHeight },
		...(has("title") ? sizes : { fontSize: px(56), minFontSize: sizes.minFontSize, maxHeight: area.height }),
		lineSpacing: Math.round(0.14 * sizes.fontSize),
		minLineGap: px(3),
		wrap: "balance",
		color: colors.muted,
	};
	return [{ ...title, color: colors.title, ...titleStyle }, description];
}

/** Puts the layers in order, and gives the title and the description an entrance. */
export function composeLayers(card: CardMetrics, ...layers: Layer[][]): Layer[] {
	return withEntrances(card, inDrawingOrder(...layers), {
		title: { effect: { y: card.px(20), opacity: 0 }, duration: 450, stagger: 40 },
		description: { effect: "fade", start: 450, duration: 350 },
	});
}
