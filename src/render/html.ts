import { pixelSize } from "../core/limits.js";
import { element } from "../core/xml.js";
import type { HtmlItem } from "./scene.js";
import { deviceBox, deviceSize, type Sprite, type Surface } from "./sprite.js";

/** The pixels of an HTML item, cropped to the card. */
export async function htmlSprite({ bounds, pixels }: HtmlItem, scene: Surface): Promise<Sprite | undefined> {
	const size = pixelSize(bounds, scene.scale);
	const whole = { x: Math.round(bounds.x * scene.scale), y: Math.round(bounds.y * scene.scale), ...size };
	const box = deviceBox(whole, { ...deviceSize(scene), scale: 1 });
	if (!box) return undefined;
	const data = await pixels(size);
	for (let row = 0; row < box.height && (box.width < size.width || box.y > whole.y); row++) {
		const start = ((box.y - whole.y + row) * size.width + box.x - whole.x) * 4;
		data.copy(data, row * box.width * 4, start, start + box.width * 4);
	}
	return { ...box, data, channels: 4 };
}

/** An HTML item as SVG. Its ids get a prefix, as a card can have several such items. */
export async function htmlMarkup({ bounds, svg }: HtmlItem, id: string): Promise<string> {
	return element("svg", { ...bounds }, (await svg()).replace(/ id="|href="#|url\(#/g, `$&${id}-`));
}
