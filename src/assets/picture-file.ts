import { digest } from "../core/digest.js";
import type { Size } from "../core/geometry.js";
import type { AssetFile } from "./file.js";

/** What a picture is. Plain data, so that it can be kept between builds. Its size is the upright one. */
export interface PictureInfo extends Size {
	format: string;
	/** For an SVG that sharp would draw wrongly as it is. */
	mending?: { viewBox: string; usesTextColor: boolean } | undefined;
	/** What cannot be drawn as a browser would. Each reads on from the picture's label. */
	flaws?: string[] | undefined;
	/** About how much memory it takes to read. */
	decodingBytes?: number;
	/** Whether the file ends as its format should, and so was not cut off. */
	endsWell?: boolean | undefined;
}

export interface Picture extends AssetFile, PictureInfo {
	/** What `currentColor` stands for in an SVG. */
	textColor: string;
}

/** The picture for a card with text of this colour. Its digest covers all that decides its pixels. */
export function withTextColor(picture: Picture, textColor: string): Picture {
	if (!picture.mending) return picture;
	const variant = picture.mending.usesTextColor ? textColor : "mended";
	return { ...picture, textColor, digest: digest(`${picture.digest} ${variant}`) };
}

export const warningsOf = ({ label, flaws = [] }: Picture): string[] =>
	flaws.map((flaw) => `${label} ${flaw}`);
