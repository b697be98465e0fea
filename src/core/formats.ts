/** A format that a card can be written in. */
export type Format = "jpeg" | "png" | "webp" | "svg" | "gif" | "mp4";

interface FormatTraits {
	extension: string;
	mediaType: string;
	/** Whether `jpegQuality` applies to it. */
	isLossy: boolean;
	canMove: boolean;
	isVideo: boolean;
	/** Whether networks show it as a link's picture. */
	isShown: boolean;
}

// biome-ignore format: a table
export const FORMATS: Record<Format, FormatTraits> = {
	jpeg: { extension: "jpg",  mediaType: "image/jpeg",    isLossy: true,  canMove: false, isVideo: false, isShown: true },
	png:  { extension: "png",  mediaType: "image/png",     isLossy: false, canMove: false, isVideo: false, isShown: true },
	webp: { extension: "webp", mediaType: "image/webp",    isLossy: true,  canMove: true,  isVideo: false, isShown: true },
	svg:  { extension: "svg",  mediaType: "image/svg+xml", isLossy: false, canMove: false, isVideo: false, isShown: false },
	gif:  { extension: "gif",  mediaType: "image/gif",     isLossy: false, canMove: true,  isVideo: false, isShown: true },
	mp4:  { extension: "mp4",  mediaType: "video/mp4",     isLossy: true,  canMove: true,  isVideo: true,  isShown: false },
};

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

export const isVideo = (format: Format | undefined): boolean =>
	format !== undefined && FORMATS[format].isVideo;

/** The format with this name or extension, such as "jpeg" or "jpg". */
export const formatNamed = (name: unknown): Format | undefined =>
	FORMAT_NAMES.find((format) => format === name || FORMATS[format].extension === name);

/** The media type of a card's format, or of a format that only a site's own pictures have, such as "avif". */
export function mediaType(name: string): string {
	const format = formatNamed(name);
	return format ? FORMATS[format].mediaType : `image/${name === "ico" ? "x-icon" : name}`;
}

export const EXTENSION = /\.([a-z][a-z\d]{1,4})$/i;

/** The format that a path's extension stands for. */
export const formatOfPath = (path: string): Format | undefined =>
	formatNamed(EXTENSION.exec(path)?.[1]?.toLowerCase());
