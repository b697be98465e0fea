import type { Edges } from "../../core/geometry.js";

/** A shape in one colour, in em, with y pointing down from the baseline. */
export interface Outline {
	/** The same for any two outlines that draw the same. */
	key: string;
	commands: { type: string; points: number[] }[];
	/** The width of the stroke that makes up a missing bold. */
	thicken: number;
	ink: Edges;
}

/** A letter is one part in the text's colour, a colour emoji many in their own, and a space none. */
export interface Glyph {
	parts: { outline: Outline; color: string | undefined }[];
	ink: Edges;
}
