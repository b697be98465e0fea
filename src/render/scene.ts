import type { Picture } from "../assets/picture-file.js";
import type { Box, Matrix, Size } from "../core/geometry.js";
import type { CheckedPaint } from "../core/schema/paint.js";
import type { PlacedGlyph, SceneLine } from "../text/placed.js";

// A scene is a card after layout: plain data, in card pixels, that each writer draws in its own way.

export interface TextItem {
	kind: "text";
	/** Holds all that the item draws. */
	bounds: Box;
	glyphs: PlacedGlyph[];
	lines: SceneLine[];
	/** Underlines and strokes through the text, as path data. They are painted as the letters are. */
	decorations: string;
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
export interface HtmlItem {
	kind: "html";
	bounds: Box;
	/** The same for any two that draw the same. */
	identity: string;
	/** RGBA, `size` being `bounds` at the scene's scale. */
	pixels(size: Size): Promise<Buffer>;
	svg(): Promise<string>;
	/** At a time of its CSS animations. It is this very item once they have ended. */
	at(time: number): HtmlItem;
}

export type Item = TextItem | ShapeItem | PictureItem | HtmlItem;

export interface Scene extends Size {
	/** Device pixels for each card pixel. */
	scale: number;
	/** From the bottom up, over white. */
	items: Item[];
	/** How many of the first items come from the design alone, and so are the same on other cards. */
	shared: number;
}

/** Items that are away from where layout put them, as one picture. */
export interface MovedItems {
	kind: "moved";
	items: Item[];
	matrix: Matrix;
	opacity: number;
}

/** A scene at one time. */
export interface Frame extends Omit<Scene, "items"> {
	items: (Item | MovedItems)[];
}
