import { fileTypeFromBuffer } from "file-type";
import { type FileLabel, fileError, type ShareCardError } from "../core/errors.js";

const READABLE = new Set(["jpg", "png", "apng", "webp", "avif", "gif", "tif", "ico", "cur"]);
const MAY_BE_SVG = new Set(["xml", "gz"]);

/** Returns an error if the file's first bytes show a format that cannot be drawn, and otherwise `undefined`. */
export async function unsupportedFormatError(
	label: FileLabel,
	start: Uint8Array,
): Promise<ShareCardError | undefined> {
	const type = await fileTypeFromBuffer(start).catch(() => undefined);
	if (!type || READABLE.has(type.ext) || MAY_BE_SVG.has(type.ext)) return undefined;
	const name = type.ext.toUpperCase();
	const finding = type.mime.startsWith("video/")
		? `is a video (${name}), not a picture. Save a frame of it as JPEG.`
		: type.mime.startsWith("image/")
			? `is in the ${name} format, which cannot be read. Convert it to JPEG or PNG.`
			: `is a ${name} file, not a picture. Replace it with a JPEG or PNG file.`;
	return fileError("unreadable", label, finding);
}
