import { pixelSize } from "../design/settings.js";
import type { PageItem, Scene } from "../scene/scene.js";
import { element } from "../xml.js";
import { deviceBox, deviceSize, type Sprite } from "./sprite.js";

/** RGBA as RGB in the same memory, four pixels at a time. The canvas then copies rows, rather than blend pixels. */
function packedIfOpaque(data: Buffer): Buffer | undefined {
	if (data.byteOffset % 4 !== 0) return undefined;
	const words = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
	let all = -1;
	for (let index = 0; index < words.length; index++) all &= words[index] as number;
	if (all >>> 24 !== 255) return undefined;
	let [from, to] = [0, 0];
	for (; from + 4 <= words.length; from += 4) {
		const [second, third] = [words[from + 1] as number, words[from + 2] as number];
		words[to++] = ((words[from] as number) & 0xffffff) | (second << 24);
		words[to++] = ((second >>> 8) & 0xffff) | (third << 16);
		words[to++] = ((third >>> 16) & 0xff) | ((words[from + 3] as number) << 8);
	}
	for (to *= 4; from < words.length; from++, to += 3) data.copy(data, to, from * 4, from * 4 + 3);
	return data.subarray(0, words.length * 3);
}

/** The part of an HTML page that lies on the card. */
export async function pageSprite({ bounds, pixels }: PageItem, scene: Scene): Promise<Sprite | undefined> {
	const size = pixelSize(bounds, scene.scale);
	const whole = { x: Math.round(bounds.x * scene.scale), y: Math.round(bounds.y * scene.scale), ...size };
	const box = deviceBox(whole, { ...deviceSize(scene), scale: 1 });
	if (!box) return undefined;
	const data = await pixels(size);
	for (let row = 0; row < box.height && (box.width < size.width || box.y > whole.y); row++) {
		const start = ((box.y - whole.y + row) * size.width + box.x - whole.x) * 4;
		data.copy(data, row * box.width * 4, start, start + box.width * 4);
	}
	const shown = data.subarray(0, box.width * box.height * 4);
	const packed = packedIfOpaque(shown);
	return { ...box, data: packed ?? shown, channels: packed ? 3 : 4 };
}

/** Its ids get a prefix, as a card can hold several pages. */
export async function pageMarkup({ bounds, svg }: PageItem, id: string): Promise<string> {
	return element("svg", { ...bounds }, (await svg()).replace(/ id="|href="#|url\(#/g, `$&${id}-`));
}
