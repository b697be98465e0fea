import { rgbToHex } from "../core/css/color-math.js";
import { decodePicture } from "./decode.js";
import type { Picture } from "./picture-file.js";
import type { PictureTraits } from "./pictures.js";

// Tells a photograph from a graphic, and finds the colours of a logo, from a small copy of the picture.

/** At this width, the lettering of a banner still has edges. */
const SAMPLE_SIDE = 256;
/** Neighbours that differ by no more than this are of one flat colour, or of one smooth gradient. */
const FLAT_STEP = 2;
const EDGE_STEP = 40;
/** A graphic is flat in at least this share of its pixels. A photograph has grain nearly everywhere but in a clear sky. */
const FLAT_SHARE = 0.6;
/**
 * A flat picture with fewer edges has no lettering that a crop could spoil. A drawn landscape has some edges too, so a few are
 * enough only where lettering is likely: on a plain background, or in the shape of a banner.
 */
const EDGE_SHARE = { ifLikely: 0.008, otherwise: 0.04 };
const PLAIN_GROUND_SHARE = 0.35;
const BANNER_RATIO = 1.7;
/** Dense print and screenshots have less flat area, but many pixels that equal their neighbours, and many edges. */
const BUSY = { same: 0.15, edges: 0.04 };
const MAX_COLORS = 8;

/** Counts colours in bins of similar ones. */
class ColorTally {
	readonly #bins = new Map<number, [red: number, green: number, blue: number, count: number]>();
	count = 0;

	add(red: number, green: number, blue: number): void {
		const key = ((red >> 5) << 6) | ((green >> 5) << 3) | (blue >> 5);
		const bin = this.#bins.get(key) ?? [0, 0, 0, 0];
		this.#bins.set(key, [bin[0] + red, bin[1] + green, bin[2] + blue, bin[3] + 1]);
		this.count++;
	}

	commonest(): PictureTraits["colors"] {
		return [...this.#bins.values()]
			.sort((a, b) => b[3] - a[3])
			.slice(0, MAX_COLORS)
			.map(([red, green, blue, count]) => [
				rgbToHex([red / count, green / count, blue / count]),
				Math.round((100 * count) / this.count) / 100,
			]);
	}
}

/** RGB or RGBA pixels. */
interface Sample {
	data: Buffer;
	channels: number;
	width: number;
	height: number;
}

/** `mainShare` is the share of the pixels that have the commonest colour. */
function kindOf({ data, channels, width, height }: Sample, mainShare: number): PictureTraits["kind"] {
	let [same, flat, edges] = [0, 0, 0];
	for (let y = 1; y < height; y++) {
		for (let x = 1; x < width; x++) {
			let step = 0;
			for (let at = (y * width + x) * channels, end = at + channels; at < end; at++) {
				const value = data[at] as number;
				const [left, above] = [data[at - channels] as number, data[at - width * channels] as number];
				step = Math.max(step, Math.abs(value - left), Math.abs(value - above));
			}
			if (step === 0) same++;
			if (step <= FLAT_STEP) flat++;
			if (step >= EDGE_STEP) edges++;
		}
	}
	const count = width * height;
	const isLikely = mainShare >= PLAIN_GROUND_SHARE || width > BANNER_RATIO * height;
	const leastEdges = isLikely ? EDGE_SHARE.ifLikely : EDGE_SHARE.otherwise;
	const isFlat = flat >= FLAT_SHARE * count && edges >= leastEdges * count;
	const isBusy = same >= BUSY.same * count && edges >= BUSY.edges * count;
	return isFlat || isBusy ? "graphic" : "photo";
}

function colorsOf({ data, channels, width, height }: Sample): Omit<PictureTraits, "kind"> {
	const [all, atEdges] = [new ColorTally(), new ColorTally()];
	const isClear = (pixel: number): boolean => channels === 4 && (data[4 * pixel + 3] ?? 255) < 96;
	for (let pixel = 0; pixel < width * height; pixel++) {
		if (isClear(pixel)) continue;
		const at = pixel * channels;
		const rgb = [data[at], data[at + 1], data[at + 2]] as [number, number, number];
		all.add(...rgb);
		if (isClear(pixel - 1) || isClear(pixel + 1) || isClear(pixel - width) || isClear(pixel + width))
			atEdges.add(...rgb);
	}
	const coverage = Math.round((100 * all.count) / (width * height)) / 100;
	return { coverage, colors: all.commonest(), edgeColors: atEdges.commonest() };
}

export async function readTraits(picture: Picture): Promise<PictureTraits> {
	const zoom = SAMPLE_SIDE / Math.max(picture.width, picture.height);
	// Enlarging a raster would smooth its grain, and make it seem flat.
	const scaled = (side: number): number =>
		Math.max(1, Math.round(side * (picture.format === "svg" ? zoom : Math.min(1, zoom))));
	const size = { width: scaled(picture.width), height: scaled(picture.height) };
	const sample = { ...size, ...(await decodePicture(picture, { ...size, as: "raw" })) };
	const colors = colorsOf(sample);
	const kind = colors.coverage < 0.95 ? "graphic" : kindOf(sample, colors.colors[0]?.[1] ?? 0);
	const isLargePhoto = kind === "photo" && Math.max(picture.width, picture.height) > 2 * SAMPLE_SIDE;
	return isLargePhoto ? { kind, coverage: 1, colors: [], edgeColors: [] } : { kind, ...colors };
}
