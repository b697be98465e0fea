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
	/** Whether a browser would play the picture. A card draws only the first frame. */
	isAnimated?: boolean | undefined;
	/** An estimate of the memory that decoding needs. */
	decodingBytes?: number;
	/** Whether the file ends as its format requires, which shows that it was not truncated. */
	endsWell?: boolean | undefined;
}

export interface PictureFile extends AssetFile {
	/** Whether the picture was downloaded, and so is untrusted. */
	isForeign?: boolean;
	/** The most memory that decoding may take. Only the handler's downloads have such a limit. */
	maxDecodingBytes?: number | undefined;
	/** Aborts measuring and decoding when the card is no longer wanted. */
	signal?: AbortSignal | undefined;
}

/** What decoding needs to know about a picture, as plain data that can be sent to a subprocess. */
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

/** Throws if `bytes` is over the picture's `maxDecodingBytes`. */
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

/** The warnings that apply only to an animated card. */
export const motionWarningsOf = ({ label, isAnimated }: Picture): string[] =>
	isAnimated ? [`${label} ${FROZEN}`] : [];
