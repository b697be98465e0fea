import type { Face } from "../assets/fonts/font-file.js";
import type { Glyph } from "../assets/fonts/glyph.js";
import type { Picture } from "../assets/pictures.js";
import type { Box, Matrix, Point, Size } from "../core/geometry.js";
import type { CheckedPaint } from "../core/schema/paint.js";
import type { Line } from "../text/line.js";

// A scene is a card after layout: plain data, in card pixels, that each writer draws in its own way.

/**
 * A class, because V8 learns from the first cards, which wait for sharp to load, that objects from one literal
 * live long. It then puts every later one in the old heap: 100 MB of garbage over 5,000 cards.
 */
export class PlacedGlyph implements Point {
	constructor(
		readonly glyph: Glyph,
		readonly x: number,
		readonly y: number,
		/** In radians, clockwise. */
		readonly angle = 0,
	) {}
}

/** A line as characters, for the writer that leaves shaping to the browser. */
export interface SceneLine {
	/** As it was written, whatever the fonts make of it. */
	text: string;
	/** In reading order. */
	runs: { text: string; face: Face; level: number }[];
	/** Its glyphs, which the item has in the same order. */
	shaped: Line;
	width: number;
	/** The left end of its baseline, or the path data that it starts on. */
	start: Point | string;
}

export interface TextItem {
	kind: "text";
	/** Holds all that the item draws. */
	bounds: Box;
	glyphs: PlacedGlyph[];
	lines: SceneLine[];
	/** Underlines and strokes through the text, as path data. They are painted as the letters are. */
	rules: string;
	lang: string;
	features?: Record<string, number> | undefined;
	fontSize: number;
	letterSpacing: number;
	scaleX: number;
	color: CheckedPaint;
	/** What a gradient runs across. */
	box: Box;
	opacity: number;
	stroke?: { color: string; width: number } | undefined;
	shadow?: { color: string; x: number; y: number; blur: number } | undefined;
}

export interface ShapeItem {
	kind: "shape";
	bounds: Box;
	markup: string;
	/** Set where the markup is a user's: the option to blame if it is malformed. */
	option?: string;
}

export interface PictureItem {
	kind: "picture";
	bounds: Box;
	picture: Picture;
	fit: "cover" | "contain";
	position: string;
	radius: number;
	opacity: number;
}

/** HTML, which its own engine draws. */
export interface PageItem {
	kind: "page";
	bounds: Box;
	/** The same for any two that draw the same. */
	identity: string;
	/** RGBA, `size` being `bounds` at the scene's scale. */
	pixels(size: Size): Promise<Buffer>;
	svg(): Promise<string>;
	/** At a time of its CSS animations. It is this very item once they have ended. */
	at(time: number): PageItem;
}

export type Item = TextItem | ShapeItem | PictureItem | PageItem;

export interface Scene extends Size {
	/** Device pixels for each card pixel. */
	scale: number;
	/** From the bottom up, over white. */
	items: Item[];
	/** How many of the first items come from the design alone, and so are the same on other cards. */
	shared: number;
}

/** Items that are away from where layout put them, as one picture. */
export interface Moved {
	kind: "moved";
	items: Item[];
	matrix: Matrix;
	opacity: number;
}

/** A scene at one time. */
export interface Frame extends Omit<Scene, "items"> {
	items: (Item | Moved)[];
}
