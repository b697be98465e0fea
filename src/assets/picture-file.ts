import { digest } from "../core/digest.js";
import type { Size } from "../core/geometry.js";
import type { AssetFile } from "./file.js";

/** A picture's metadata, as plain data that is cached between builds. The size is after EXIF rotation. */
export interface PictureInfo extends Size {
	format: string;
	/** Set for an SVG that must be rewritten before sharp can draw it correctly. */
	mending?: { viewBox: string; usesTextColor: boolean } | undefined;
	/**
	 * Warnings about what cannot be drawn as a browser would. Each is a sentence without its subject, the picture's
	 * label.
	 */
	flaws?: string[] | undefined;
	/** An estimate of the memory that decoding needs. */
	decodingBytes?: number;
	/** Whether the file ends as its format requires, which shows that it was not truncated. */
	endsWell?: boolean | undefined;
}

export interface Picture extends AssetFile, PictureInfo {
	/** The value of `currentColor` in an SVG. */
	textColor: string;
}

/** Sets an SVG's `currentColor`, and returns a picture whose digest covers everything that decides its pixels. */
export function withTextColor(picture: Picture, textColor: string): Picture {
	if (!picture.mending) return picture;
	const variant = picture.mending.usesTextColor ? textColor : "mended";
	return { ...picture, textColor, digest: digest(`${picture.digest} ${variant}`) };
}

export const warningsOf = ({ label, flaws = [] }: Picture): string[] =>
	flaws.map((flaw) => `${label} ${flaw}`);
