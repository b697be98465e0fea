import dependencies from "../../core/dependencies.cjs";
import type { Size } from "../../core/geometry.js";
import { decodeText } from "../file.js";
import { isZipped } from "./source.js";

// What an SVG costs to draw, judged from its markup.

const MAX_ORDINARY_LENGTH = 2 ** 16;
/** Each of these can multiply the work, so that a few bytes take minutes or gigabytes. */
const MULTIPLIES = /filter|dasharray|skew|<!ENTITY|[<:](pattern|marker|mask|use|image)\b/i;
const NUMBER = /(?:\d*\.)?\d+(?:e[+-]?\d+)?/gi;
/** In pixels. The HTML engine panics on a curve that reaches much further. */
const MAX_REACH = 100_000;
/** The size at which a `viewBox` is taken to be drawn. */
const CARD_SIDE = 1200;
/** A filter takes about 40 bytes and a microsecond for each pixel. This limit fits a usual card at `scale: 2`. */
const MAX_FILTERED_PIXELS = 3_500_000;

const numbersIn = (text: string): number[] => text.match(NUMBER)?.map(Number) ?? [];
const largest = (numbers: number[]): number => numbers.reduce((most, each) => Math.max(most, each), 1);

/** An arc whose radii are too small is enlarged until it fits, so a narrow one reaches far past its ends. */
function arcStretchIn(markup: string): number {
	const ratios: number[] = [];
	for (const [, data = ""] of markup.matchAll(/\sd\s*=\s*["']([^"'a]*a[^"']*)/gi))
		dependencies
			.svgpath()(data)
			.iterate(([command, across, down]) => {
				if (/a/i.test(command) && across && down)
					ratios.push(Math.abs(across / down), Math.abs(down / across));
			});
	return largest(ratios);
}

/** A rough upper bound on how far from the origin anything is drawn. */
function reachOf(markup: string): number {
	const zooms = Array.from(markup.matchAll(/(scale|matrix)\s*\(([^)]*)/g), ([, , list = ""]) =>
		largest(numbersIn(list).slice(0, 4)),
	);
	for (const [, viewBox = ""] of markup.matchAll(/viewBox\s*=\s*["']([^"']*)/g))
		zooms.push(
			largest(
				numbersIn(viewBox)
					.slice(2)
					.map((side) => CARD_SIDE / side),
			),
		);
	const coordinates = numbersIn(markup.replace(/#\w+|https?:[^"']*|\bid="[^"]*"/g, ""));
	return zooms.reduce((reach, zoom) => reach * zoom, largest(coordinates) * arcStretchIn(markup));
}

/** Whether an SVG has only plain shapes of usual sizes, so that it is safe to draw without a subprocess. */
export const isOrdinarySvg = (markup: string): boolean =>
	markup.length <= MAX_ORDINARY_LENGTH && !MULTIPLIES.test(markup) && reachOf(markup) <= MAX_REACH;

export const isOrdinarySvgFile = (bytes: Buffer): boolean =>
	bytes.length <= MAX_ORDINARY_LENGTH && !isZipped(bytes) && isOrdinarySvg(decodeText(bytes));

export const hasFilter = (markup: string): boolean => /\bfilter\s*[=:]/.test(markup);

/** The size to draw an SVG with a filter at, before it is enlarged to `size`. Returns `undefined` if `size` will do. */
export function filteredSize({ width, height }: Size): Size | undefined {
	const zoom = Math.sqrt(MAX_FILTERED_PIXELS / (width * height));
	return zoom < 1 ? { width: Math.floor(width * zoom), height: Math.floor(height * zoom) } : undefined;
}
