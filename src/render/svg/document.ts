import sharp from "sharp";
import type { PictureItem, Scene, TextItem } from "../../scene/scene.js";
import { element } from "../../xml.js";
import { pageMarkup } from "../page.js";
import { pictureSprite } from "../picture.js";
import { deviceSize, svgDocument } from "../sprite.js";
import { outlinedText } from "./outlines.js";

async function inlinedPicture(item: PictureItem, scene: Scene): Promise<string> {
	const sprite = await pictureSprite(item, scene);
	if (!sprite) return "";
	const { x, y, width, height, channels } = sprite;
	const pixels = sharp(sprite.data, { raw: { width, height, channels } });
	const isPhoto = channels === 3 && item.picture.format !== "png" && item.picture.format !== "svg";
	const data = await (isPhoto ? pixels.jpeg({ quality: 92 }) : pixels.png()).toBuffer();
	const { scale } = scene;
	return element("image", {
		...{ x: x / scale, y: y / scale, width: width / scale, height: height / scale },
		opacity: item.opacity < 1 && item.opacity,
		href: `data:image/${isPhoto ? "jpeg" : "png"};base64,${data.toString("base64")}`,
	});
}

/** A whole scene as one self-contained SVG. This is the definition of a card; the raster follows it. */
export async function sceneSvg(
	scene: Scene,
	writeText: (item: TextItem, id: string) => string = outlinedText,
	head = "",
): Promise<string> {
	const items = await Promise.all(
		scene.items.map((item, index) => {
			if (item.kind === "picture") return inlinedPicture(item, scene);
			if (item.kind === "page") return pageMarkup(item, `page-${index}`);
			return item.kind === "text" ? writeText(item, `text-${index}`) : item.markup;
		}),
	);
	const card = { x: 0, y: 0, width: scene.width, height: scene.height };
	return svgDocument(
		card,
		deviceSize(scene),
		[head, element("rect", { ...card, fill: "#ffffff" }), ...items].join("\n"),
	);
}
