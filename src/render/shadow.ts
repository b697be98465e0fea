import sharp from "sharp";
import { type Box, inflate } from "../core/geometry.js";
import { element } from "../core/xml.js";
import type { TextItem } from "./scene.js";
import { markupSprite, type Sprite } from "./sprite.js";
import { outlinedText } from "./svg/outlines.js";

// An SVG filter takes seconds for a wide blur. A blur leaves no fine detail, so shadows are blurred on a coarse grid instead.

type Shadow = NonNullable<TextItem["shadow"]>;

/** In grid cells. At this sigma, linear interpolation between cells is off by less than one level in 255. */
const MAX_SIGMA = 6;
/** The smallest sigma that sharp accepts. A smaller blur would not be visible. */
const MIN_SIGMA = 0.3;

/** The shadow's alpha in each cell. */
interface Grid extends Box {
	cellsPerPixel: number;
	coverage: Buffer;
}

async function blurred(markup: string, { x, y, blur }: Shadow, box: Box, scale: number): Promise<Grid> {
	const zoom = Math.min(scale, MAX_SIGMA / (blur / 2));
	const [sigma, cellsPerPixel] = [(blur / 2) * zoom, zoom / scale];
	const [width, height] = [Math.ceil(box.width * cellsPerPixel), Math.ceil(box.height * cellsPerPixel)];
	const cells = inflate(
		{ x: box.x * cellsPerPixel, y: box.y * cellsPerPixel, width, height },
		Math.ceil(3 * sigma) + 1,
	);
	const shifted = element("g", { transform: `translate(${x} ${y})` }, markup);
	const { data } = await markupSprite(shifted, cells, zoom);
	const alpha = Buffer.allocUnsafe(cells.width * cells.height);
	for (let at = 0; at < alpha.length; at++) alpha[at] = data[at * 4 + 3] as number;
	if (sigma < MIN_SIGMA) return { ...cells, cellsPerPixel, coverage: alpha };
	const coverage = await sharp(alpha, { raw: { width: cells.width, height: cells.height, channels: 1 } })
		.blur({ sigma, minAmplitude: 0.01, precision: "float" })
		.toColourspace("b-w")
		.raw()
		.toBuffer();
	return { ...cells, cellsPerPixel, coverage };
}

/** Blends the shadow under a sprite's pixels, in place, and then applies `opacity` to the result. */
function underlay({ data, x, y, width, height }: Sprite, grid: Grid, color: string, opacity: number): void {
	const { coverage, cellsPerPixel } = grid;
	const [red = 0, green = 0, blue = 0, alpha = 255] = Buffer.from(color.slice(1), "hex");
	const left = (x + 0.5) * cellsPerPixel - grid.x - 0.5;
	const cells = new Float32Array(grid.width);
	for (let row = 0, at = 0; row < height; row++) {
		const down = (y + row + 0.5) * cellsPerPixel - grid.y - 0.5;
		const start = Math.floor(down) * grid.width;
		for (let cell = 0; cell < cells.length; cell++) {
			const above = coverage[start + cell] as number;
			cells[cell] =
				((above + ((coverage[start + grid.width + cell] as number) - above) * (down % 1)) * alpha) / 255;
		}
		for (let column = 0; column < width; column++, at += 4) {
			const across = left + column * cellsPerPixel;
			const cell = across | 0;
			const before = cells[cell] as number;
			const own = data[at + 3] as number;
			const under = (before + ((cells[cell + 1] as number) - before) * (across - cell)) * (1 - own / 255);
			data[at + 3] = (own + under) * opacity + 0.5;
			if (under === 0) continue;
			const share = under / (own + under);
			data[at] = (data[at] as number) * (1 - share) + red * share + 0.5;
			data[at + 1] = (data[at + 1] as number) * (1 - share) + green * share + 0.5;
			data[at + 2] = (data[at + 2] as number) * (1 - share) + blue * share + 0.5;
		}
	}
}

/** Draws a text with its shadow, cropped to `box`, which is in device pixels. */
export async function textSprite(item: TextItem, box: Box, scale: number): Promise<Sprite> {
	const { shadow, opacity } = item;
	if (!shadow) return markupSprite(outlinedText(item, "text"), box, scale);
	const markup = outlinedText({ ...item, shadow: undefined, opacity: 1 }, "text");
	const [sprite, grid] = await Promise.all([
		markupSprite(markup, box, scale),
		blurred(markup, shadow, box, scale),
	]);
	underlay(sprite, grid, shadow.color, opacity);
	return sprite;
}
