import * as v from "valibot";
import { motionWarningsOf, warningsOf, withTextColor } from "../../assets/picture-file.js";
import { type Box, inflate, type Size } from "../../core/geometry.js";
import { options } from "../../core/schema/check.js";
import { type Paint, paint } from "../../core/schema/paint.js";
import { length, nonEmptyString, oneOf } from "../../core/schema/values.js";
import type { Item } from "../../render/scene.js";
import { rectangle } from "../../render/shapes.js";
import { type BoxStyle, boxEntries, boxIn, boxStyleEntries, type LayerBox, type LayerKind } from "./kind.js";

const POSITIONS = [
	...(["center", "top", "right", "bottom", "left"] as const),
	...(["left top", "right top", "left bottom", "right bottom"] as const),
	...(["top left", "top right", "bottom left", "bottom right"] as const),
	"subject",
] as const;

/**
 * A logo, an avatar or a photo. Given only `width` or only `height`, the picture keeps its aspect ratio.
 * @example { type: "image", name: "avatar", x: 80, y: 460, width: 96, height: 96, radius: 48 }
 */
export interface ImageLayer extends LayerBox, BoxStyle {
	type: "image";
	/** A file path, a URL path on the site, or an http(s) or data URL. @default filled from the card's texts */
	src?: string;
	/** `cover` crops the picture to fill the box; `contain` shows all of it. @default "cover" */
	fit?: "cover" | "contain";
	/**
	 * The part of the picture that `cover` keeps, or the side of the box that `contain` aligns to. `subject` keeps the part
	 * with the most detail, colour and skin.
	 * @default "center"
	 */
	position?: (typeof POSITIONS)[number];
	/** A colour or a gradient that fills the box, and shows behind a transparent picture. @default none */
	background?: Paint;
	/** The space between the box's edge and the picture, in pixels. @default 0 */
	padding?: number;
}

const schema = options({
	type: v.literal("image"),
	...boxEntries,
	...boxStyleEntries,
	src: v.optional(nonEmptyString("a file path or a URL")),
	fit: v.optional(oneOf("cover", "contain"), "cover"),
	position: v.optional(oneOf(...POSITIONS), "center"),
	background: v.optional(paint),
	padding: v.optional(length),
});
type CheckedImage = v.InferOutput<typeof schema>;

function boxFor(layer: CheckedImage, container: Box, picture: Size): Box {
	const ratio = picture.width / picture.height;
	const width = layer.width ?? (layer.height && layer.height * ratio);
	const height = layer.height ?? (layer.width && layer.width / ratio);
	return boxIn(container, { ...layer, width, height });
}

export const image: LayerKind<CheckedImage> = {
	schema,
	contentOption: "src",
	unhashed: ["src"],
	async prepare(layer, { assets, content, container, names, pageDirectory, brand }) {
		if (!content) return undefined;
		const opened = layer.src
			? await assets.pictures.open(content, names.option("src"), ["", pageDirectory])
			: await assets.pictures.open(content, names.content, [pageDirectory, ""]);
		const { theme, logo } = brand;
		const picture = withTextColor(opened, (content === logo && theme.logoColor) || theme.text);
		const box = boxFor(layer, container, picture);
		const { fit, position, opacity, border, background } = layer;
		const padding = Math.min(layer.padding ?? 0, (Math.min(box.width, box.height) - 1) / 2);
		const [bounds, radius] = [inflate(box, -padding), Math.max(0, layer.radius - padding)];
		const items: Item[] = [{ kind: "picture", bounds, picture, fit, position, radius, opacity }];
		if (background) items.unshift(rectangle(box, { fill: background, radius: layer.radius, opacity }));
		if (border) items.push(rectangle(box, layer));
		return {
			identity: picture.digest,
			warnings: warningsOf(picture),
			motionWarnings: motionWarningsOf(picture),
			load: () => () => ({ box, items }),
		};
	},
};
