import { type Box, inflate, type Size } from "../../../core/geometry.js";
import type { ImageLayer } from "../../layers/image.js";
import type { PictureFacts } from "../../picture-facts.js";
import type { CardMetrics } from "./metrics.js";

// How the built-in templates show a card's picture and the logo. A picture with lettering is not cropped, and a picture
// that would vanish on the background gets a plate: a box of a contrasting colour behind it.

/** The card's picture, if it is a banner or a wide diagram, whose lettering a crop would cut off. */
export function wideGraphic({ has, pictureOf }: CardMetrics): PictureFacts | undefined {
	const picture = has("image") ? pictureOf("image") : undefined;
	return picture?.kind === "graphic" && picture.width > 1.55 * picture.height ? picture : undefined;
}

/** The largest box of a picture's shape in `area`. `across` aligns the box, from 0 at the start to 1 at the end. */
export function fitted(picture: Size, area: Box, across = 0.5): Box {
	const zoom = Math.min(area.width / picture.width, area.height / picture.height);
	const [width, height] = [picture.width, picture.height].map((side) =>
		Math.max(1, Math.round(side * zoom)),
	) as [number, number];
	const x = Math.round(area.x + (area.width - width) * across);
	return { x, y: Math.round(area.y + (area.height - height) / 2), width, height };
}

/** The options that put a plate behind the card's picture, if it would vanish on the background. */
export function imagePlate({ pictureOf, theme }: CardMetrics, padding: number): Partial<ImageLayer> {
	const picture = pictureOf("image");
	const background = picture?.kind === "graphic" && picture.plateOn(theme.background);
	return background ? { background, padding, fit: "contain" } : {};
}

/** The logo within `area`, on a plate if it would vanish on the colour `behind` it. `area` is given before mirroring. */
export function logoLayer(
	card: CardMetrics,
	area: Box,
	side: "start" | "center" | "end",
	behind = card.theme.background,
): ImageLayer {
	const layer = { type: "image", name: "logo", src: card.logo, fit: "contain" } as const;
	const picture = card.pictureOf("logo");
	const background = picture?.plateOn(behind);
	if (!picture || !background)
		return { ...layer, ...card.flip(area), position: side === "center" ? side : card[side] };
	const padding = Math.round(area.height / 7);
	const box = inflate(
		fitted(picture, inflate(area, -padding), { start: 0, center: 0.5, end: 1 }[side]),
		padding,
	);
	return { ...layer, ...card.flip(box), background, padding, radius: Math.round(1.5 * padding) };
}
