import sharp from "sharp";
import { messageOf, ShareCardError } from "../core/errors.js";
import type { Box, Size } from "../core/geometry.js";
import { pixelSize } from "../core/limits.js";
import { element, rounded } from "../core/xml.js";
import type { Scene } from "./scene.js";

/** Pixels, and where on the card they go, in device pixels. */
export interface Sprite extends Box {
	data: Buffer;
	channels: 3 | 4;
}

export type Surface = Omit<Scene, "items" | "shared">;

export const deviceSize = (scene: Surface): Size => pixelSize(scene, scene.scale);

/** The device pixels that a box touches, clipped to the card. Returns `undefined` if the box is off the card. */
export function deviceBox({ x, y, width, height }: Box, scene: Surface): Box | undefined {
	const card = deviceSize(scene);
	const left = Math.max(0, Math.floor(x * scene.scale));
	const top = Math.max(0, Math.floor(y * scene.scale));
	const right = Math.min(card.width, Math.ceil((x + width) * scene.scale));
	const bottom = Math.min(card.height, Math.ceil((y + height) * scene.scale));
	return right > left && bottom > top
		? { x: left, y: top, width: right - left, height: bottom - top }
		: undefined;
}

/** An SVG of `size` pixels that shows the part `view` of its markup. */
export function svgDocument(view: Box, size: Size, markup: string): string {
	const attributes = {
		xmlns: "http://www.w3.org/2000/svg",
		"xmlns:xlink": "http://www.w3.org/1999/xlink",
		width: size.width,
		height: size.height,
		viewBox: [view.x, view.y, view.width, view.height].map(rounded).join(" "),
	};
	return element("svg", attributes, markup);
}

/** Rasterises SVG markup in card coordinates, cropped to `box`. `option` is named in the error if the markup is malformed. */
export async function markupSprite(
	markup: string,
	box: Box,
	scale: number,
	option?: string,
): Promise<Sprite> {
	const view = { x: box.x / scale, y: box.y / scale, width: box.width / scale, height: box.height / scale };
	try {
		const svg = Buffer.from(svgDocument(view, box, markup));
		return { ...box, channels: 4, data: await sharp(svg, { unlimited: true }).raw().toBuffer() };
	} catch (error) {
		if (!option) throw error;
		const cause = messageOf(error)
			.replace(/^.*data: /s, "")
			.trim();
		throw new ShareCardError(
			"invalid-option",
			`${option} is not well-formed SVG (${cause}). Close every element, and write "&" as "&amp;".`,
			{ option },
		);
	}
}
