import { decodePicture } from "../assets/decode.js";
import { fileError } from "../core/errors.js";
import type { Box } from "../core/geometry.js";
import { grouped, limits } from "../core/limits.js";
import type { PictureItem } from "./scene.js";
import { rectangle } from "./shapes.js";
import { deviceBox, deviceSize, markupSprite, type Sprite, type Surface } from "./sprite.js";

/** Where the picture goes, in whole device pixels: its whole box, or a part of it for `contain`. */
function drawnBox({ bounds, picture, fit, position }: PictureItem, scale: number): Box {
	const zoom = Math.min(bounds.width / picture.width, bounds.height / picture.height);
	const { width, height } =
		fit === "cover" ? bounds : { width: picture.width * zoom, height: picture.height * zoom };
	const share = (before: string, after: string): number =>
		position.includes(before) ? 0 : position.includes(after) ? 1 : 0.5;
	return {
		x: Math.round((bounds.x + (bounds.width - width) * share("left", "right")) * scale),
		y: Math.round((bounds.y + (bounds.height - height) * share("top", "bottom")) * scale),
		width: Math.max(1, Math.round(width * scale)),
		height: Math.max(1, Math.round(height * scale)),
	};
}

/** The position as sharp names it. In a corner's name, the left or right side comes first. */
const gravity = (position: string): string =>
	position === "subject" ? "attention" : position.replace(/^(top|bottom) (\w+)$/, "$2 $1");

/** A picture as it is drawn: upright, in sRGB, at its size, with its corners rounded. */
export async function pictureSprite(item: PictureItem, scene: Surface): Promise<Sprite | undefined> {
	const { picture, radius } = item;
	const whole = drawnBox(item, scene.scale);
	if (Math.max(whole.width, whole.height) > 2 * limits.sidePixels) {
		throw fileError(
			"over-limit",
			picture.label,
			`would be drawn far past the limit of ${grouped(limits.sidePixels)} px a side. Give it a smaller box.`,
		);
	}
	const box = deviceBox(whole, { ...deviceSize(scene), scale: 1 });
	if (!box) return undefined;

	const { width, height } = whole;
	const part = { ...box, x: box.x - whole.x, y: box.y - whole.y };
	const fitted = await decodePicture(picture, {
		width,
		height,
		position: gravity(item.position),
		part,
		as: "raw",
	});
	const [data, channels] = [fitted.data, fitted.channels as Sprite["channels"]];
	if (radius === 0) return { ...box, data, channels };

	// The mask becomes the sprite: it keeps its alpha, and takes the picture's colours.
	const mask = rectangle(whole, { fill: "#000000", radius: radius * scene.scale });
	const rounded = await markupSprite(mask.markup, box, 1);
	for (let from = 0, to = 0; from < data.length; from += channels, to += 4) {
		for (let channel = 0; channel < 3; channel++) rounded.data[to + channel] = data[from + channel] as number;
		if (channels === 4)
			rounded.data[to + 3] = ((rounded.data[to + 3] as number) * (data[from + 3] as number)) / 255;
	}
	return rounded;
}
