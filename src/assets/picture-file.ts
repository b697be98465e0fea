import { digest } from "../core/digest.js";
import { fileError } from "../core/errors.js";
import type { Size } from "../core/geometry.js";
import { megabytes } from "../core/limits.js";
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
	/** Like `flaws`, for what is lost only where HTML shows the picture. */
	htmlFlaws?: string[] | undefined;
	/** Whether a browser would play it. A card draws its first frame. */
	isAnimated?: boolean | undefined;
	/** An estimate of the memory that decoding needs. */
	decodingBytes?: number;
	/** Whether the file ends as its format requires, which shows that it was not truncated. */
	endsWell?: boolean | undefined;
}

export interface PictureFile extends AssetFile {
	/** Whether it was downloaded, and so may be anyone's work. */
	isForeign?: boolean;
	/** The most memory that it may take to decode. Only the handler's downloads have such a limit. */
	maxDecodingBytes?: number | undefined;
	/** Stops the work on it, when its card is no longer wanted. */
	signal?: AbortSignal | undefined;
}

/** All that decoding needs to know of a picture, as plain data. */
export interface PictureFacts extends PictureInfo {
	/** The value of `currentColor` in an SVG. */
	textColor: string;
}

export interface Picture extends PictureFile, PictureFacts {}

export const factsOf = ({ width, height, format, mending, textColor }: Picture): PictureFacts => ({
	width,
	height,
	format,
	mending,
	textColor,
});

/** Throws if a picture may not take that many bytes to decode. */
export function refuseCostly({ label, maxDecodingBytes = Infinity }: PictureFile, bytes: number): void {
	if (bytes <= maxDecodingBytes) return;
	const finding = `takes ${megabytes(bytes)} to decode, over the limit of ${megabytes(maxDecodingBytes)}`;
	throw fileError("over-limit", label, `${finding}. Scale it down.`);
}

/** Sets an SVG's `currentColor`, and returns a picture whose digest covers everything that decides its pixels. */
export function withTextColor(picture: Picture, textColor: string): Picture {
	if (!picture.mending) return picture;
	const variant = picture.mending.usesTextColor ? textColor : "mended";
	return { ...picture, textColor, digest: digest(`${picture.digest} ${variant}`) };
}

export const warningsOf = ({ label, flaws = [] }: Picture): string[] =>
	flaws.map((flaw) => `${label} ${flaw}`);

/** The rest of a warning that starts with the name of an animated picture. */
export const FROZEN =
	"is animated, but its animation does not play. Use a still picture, and move it with the card's own animation.";

/** The warnings that only a card which moves gets. */
export const motionWarningsOf = ({ label, isAnimated }: Picture): string[] =>
	isAnimated ? [`${label} ${FROZEN}`] : [];
