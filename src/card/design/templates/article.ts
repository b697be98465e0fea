import { type Box, clamp } from "../../../core/geometry.js";
import type { ImageLayer } from "../../layers/image.js";
import type { TextLayer } from "../../layers/text/options.js";
import type { Layer } from "../options.js";
import {
	type CardMetrics,
	caption,
	column,
	fitted,
	headingStyle,
	inDrawingOrder,
	insetRows,
	logoLayer,
	type Section,
	withEntrances,
} from "./parts.js";

// The parts of the `site` and `cover` templates. Their smallest type can still be read when the card is 300 px wide.

/** The colours of the texts on one ground. */
export interface Inks {
	ground: string;
	title: string;
	text: string;
	muted: string;
	tags: string;
}

/** The width of an average letter, in em. Only the choice of sizes rests on it: each text is then fitted exactly. */
const LETTER_WIDTH = 0.5;

/** The logo, as large as fits `area`. A small raster is not enlarged until it blurs. */
export function siteLogo(
	card: CardMetrics,
	area: Box,
	side: "start" | "center",
	ground: string,
): ImageLayer & Box {
	const picture = card.pictureOf("logo");
	const { width, height } = picture ?? { width: 1, height: 1 };
	const tallest = !picture || picture.isVector ? Infinity : (height * card.px(160)) / 100;
	const spare = Math.max(0, area.height - tallest) / 2;
	const box = fitted({ width, height }, insetRows(area, spare, spare), side === "start" ? 0 : 0.5);
	// A square picture, such as a portrait, is rounded as an app's icon is.
	const radius = picture?.isOpaque && width === height ? Math.round(box.height / 6) : 0;
	return { ...box, radius, ...logoLayer(card, box, side, ground) };
}

/** A text in the site's heading font, as large as fits `area` up to `maxFontSize`, and centred in its height. */
export function heading(card: CardMetrics, area: Box, name: string, maxFontSize: number): TextLayer {
	const { px, direction, height } = card;
	const letters = Math.max(10, card.lengthOf(name) - 10);
	const likelySize = Math.min(
		maxFontSize,
		Math.sqrt((area.width * area.height) / (1.6 * LETTER_WIDTH * letters)),
	);
	return {
		...column(card, area),
		name,
		y: { from: "center", value: Math.round(area.y + (area.height - height) / 2) },
		maxHeight: area.height,
		fontSize: maxFontSize,
		minFontSize: Math.min(px(42), maxFontSize),
		fontWeight: 700,
		wrap: "balance",
		// Arabic and Hebrew letters reach higher and lower than Latin ones.
		lineSpacing: Math.round(maxFontSize * (direction === "rtl" ? 0.16 : -0.08)),
		minLineGap: Math.round(maxFontSize * 0.08),
		...headingStyle(card, likelySize),
	};
}

/** The logo, and the site's name beside it, in one row. */
export function masthead(card: CardMetrics, row: Box, inks: Pick<Inks, "ground" | "text">): Layer[] {
	const { px, logo, siteName } = card;
	const layers: Layer[] = [];
	let indent = 0;
	if (logo) {
		const inset = siteName ? px(4) : 0;
		const room = {
			...insetRows(row, inset, inset),
			width: Math.min(px(420), row.width * (siteName ? 0.4 : 1)),
		};
		const layer = siteLogo(card, room, "start", inks.ground);
		layers.push(layer);
		indent = layer.width + px(20);
	}
	if (siteName) {
		// A thin weight suits a large title, but not a small name.
		const fontWeight = Math.max(400, card.theme.headingWeight ?? 700);
		const area = { ...row, x: row.x + indent, width: row.width - indent };
		const style = { text: siteName, minFontSize: px(26), maxLines: 2, color: inks.text, fontWeight };
		layers.push({ ...heading(card, area, "siteName", px(38)), ...style });
	}
	return layers;
}

/** The author, the date and the tags, at the bottom of `area`. Two stand in a row, and of three the author is above. */
export function byline(card: CardMetrics, area: Box, inks: Inks): Section {
	const { px } = card;
	const names = ["author", "date", "tags"].filter(card.has);
	const [step, gap] = [px(40), px(24)];
	const isNarrow = area.width < px(560);
	const rows = isNarrow ? names.map((name) => [name]) : [names.slice(0, -2), names.slice(-2)];
	const filled = rows.filter((row) => row.length > 0);
	const styles: Record<string, Partial<TextLayer>> = {
		author: { color: inks.text, fontWeight: 600 },
		date: { color: inks.muted },
		tags: { color: inks.tags },
	};
	const layers = filled.flatMap((row, index) => {
		const y = area.y + area.height - (filled.length - index) * step;
		const first =
			row.length > 1
				? Math.round(Math.min(area.width / 2, row[0] === "date" ? px(360) : Infinity))
				: area.width;
		return row.map((name, place): Layer => {
			const box =
				place === 0
					? { ...area, y, width: first }
					: { ...area, y, x: area.x + first + gap, width: area.width - first - gap };
			const align = place === 0 ? card.start : card.end;
			return {
				...caption(card, box, 30),
				minFontSize: px(26),
				name,
				maxHeight: step,
				align,
				...styles[name],
			};
		});
	});
	return { layers, height: filled.length > 0 ? filled.length * step + px(20) : 0 };
}

/** About how high the title is in a column of this width, at the smallest size at which it still leads the card. */
export function titleHeight({ px, lengthOf, theme }: CardMetrics, width: number): number {
	const size = px(54);
	const letter = size * (theme.headingTransform === "uppercase" ? 0.72 : 0.58);
	return Math.ceil(((lengthOf("title") - 5) * letter) / width) * 1.12 * size;
}

/** The title, as large as it can be, and the description in the room that is left. The pair is centred in `area`. */
export function story(
	card: CardMetrics,
	area: Box,
	inks: Inks,
	titleStyle: Partial<TextLayer> = {},
): Layer[] {
	const { px, has, lengthOf, wide } = card;
	const isRoomy = area.width > px(800);
	const [fontSize, gap] = [px(isRoomy ? 35 : 32), px(18)];
	const lineHeight = Math.ceil(1.34 * fontSize);
	const wanted = Math.ceil(((lengthOf("description") - 10) * LETTER_WIDTH * fontSize) / area.width);
	// The title comes first. Whatever it then leaves, the description grows into.
	const spare = Math.min(0.42 * area.height, area.height - gap - titleHeight(card, area.width));
	const lines = clamp(wanted, 1, Math.max(1, Math.floor(spare / lineHeight)));
	const reserved = has("description") && has("title") ? lines * lineHeight + gap : 0;
	const largest = has("description") ? (isRoomy || !wide ? 100 : 80) : isRoomy || !wide ? 150 : 110;
	const title = {
		...heading(card, insetRows(area, 0, reserved), "title", px(largest)),
		color: inks.title,
		...titleStyle,
	};
	const description: TextLayer = {
		...column(card, area),
		name: "description",
		y: { below: "title", value: gap, totalHeight: Math.max(1, area.height - gap) },
		maxHeight: has("title") ? lines * lineHeight : area.height,
		maxLines: has("title") ? (wide ? 5 : 9) : undefined,
		fontSize: has("title") ? fontSize : px(56),
		minFontSize: px(30),
		lineSpacing: Math.round(0.14 * fontSize),
		minLineGap: px(3),
		color: inks.muted,
	};
	return [title, description];
}

/** Puts the layers in order, and gives the title and the description an entrance. */
export function finished(card: CardMetrics, ...layers: Layer[][]): Layer[] {
	return withEntrances(card, inDrawingOrder(...layers), {
		title: { effect: { y: card.px(20), opacity: 0 }, duration: 450, stagger: 40 },
		description: { effect: "fade", start: 450, duration: 350 },
	});
}
