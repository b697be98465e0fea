import type { Size } from "../../core/geometry.js";
import type { PictureFacts } from "../picture-file.js";
import { readSvg, type SvgSource } from "./source.js";

/** Decodes an SVG file. If the file needs `mendSvg`, the result is also set to the given size. */
export async function mendSvgFile(
	{ mending, textColor }: PictureFacts,
	bytes: Buffer,
	{ width, height }: Size,
): Promise<{ doctype: string; markup: string }> {
	const { root, doctype } = readSvg(bytes) as SvgSource;
	if (!mending) return { doctype, markup: root };
	const { mendSvg } = await import("./mend.js");
	const { markup } = await mendSvg(root, textColor, { width, height, viewBox: mending.viewBox });
	return { doctype, markup };
}
