import type { Edges } from "../../core/geometry.js";

/** A shape in one colour, in em, with y pointing down from the baseline. */
export interface Outline {
	/** Outlines with the same key draw the same shape. */
	key: string;
	commands: { type: string; points: number[] }[];
	/** The width of the stroke that makes a synthetic bold. */
	thicken: number;
	ink: Edges;
}

/** A letter has one part, in the text's colour. A colour emoji has many, each with its own colour. A space has none. */
export interface Glyph {
	parts: { outline: Outline; color: string | undefined }[];
	ink: Edges;
}
