import type { Picture } from "../assets/picture-file.js";
import type { Box, Matrix, Size } from "../core/geometry.js";
import type { CheckedPaint } from "../core/schema/paint.js";
import type { JobContext } from "../core/subprocess/run.js";
import type { PlacedGlyph, SceneLine } from "../text/placed.js";

// A scene is a card after layout: plain data in card pixels, which the raster and SVG writers both draw.

export interface TextItem {
	kind: "text";
	/** The box around everything that the item draws, including its stroke and shadow. */
	bounds: Box;
	glyphs: PlacedGlyph[];
	lines: SceneLine[];
	/** Underlines and strike-throughs, as path data. They get the same paint as the letters. */
	decorations: string;
	lang: string;
	features?: Record<string, number> | undefined;
	fontSize: number;
	letterSpacing: number;
	scaleX: number;
	color: CheckedPaint;
	/** The box that a gradient spans. */
	box: Box;
	opacity: number;
	stroke?: { color: string; width: number } | undefined;
	shadow?: { color: string; x: number; y: number; blur: number } | undefined;
}

export interface ShapeItem {
	kind: "shape";
	bounds: Box;
	markup: string;
	/** Set if the user wrote the markup, which may then be malformed or costly. Its label is the option's name. */
	source?: JobContext;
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

/** Laid-out HTML, which the HTML engine draws. */
export interface HtmlItem {
	kind: "html";
	bounds: Box;
	/** Equal for any two items that look the same. */
	identity: string;
	/** Draws it as RGBA. `size` is that of `bounds` at the scene's scale. */
	pixels(size: Size): Promise<Buffer>;
	svg(): Promise<string>;
	/** The item at a time of its CSS animations. Once they have ended, it always returns the same object. */
	at(time: number): HtmlItem;
}

export type Item = TextItem | ShapeItem | PictureItem | HtmlItem;

export interface Scene extends Size {
	/** Device pixels per card pixel. */
	scale: number;
	/** From the bottom up, over white. */
	items: Item[];
	/** How many of the first items depend only on the design. They form the backdrop, which cards share. */
	shared: number;
}

/** Items that an animation has transformed or faded. They are blended as one picture. */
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
