import type { Format } from "../../card/design/variants.js";

const FORMATS = new Map<string, Format>([
	["jpg", "jpeg"],
	["jpeg", "jpeg"],
	["png", "png"],
	["webp", "webp"],
	["svg", "svg"],
	["gif", "gif"],
	["mp4", "mp4"],
]);

export const EXTENSION = /\.([a-z][a-z\d]{1,4})$/i;

/** The format that a path's extension picks. */
export const formatOfPath = (path: string): Format | undefined =>
	FORMATS.get(EXTENSION.exec(path)?.[1]?.toLowerCase() ?? "");
