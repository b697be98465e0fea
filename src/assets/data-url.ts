import { digest } from "../core/digest.js";
import type { FileLabel } from "../core/errors.js";
import type { AssetFile } from "./file.js";

export const BLANK_PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>')}`;

export const isDataUrl = (src: string): boolean => /^data:/i.test(src);

/** Does not use `fetch`, which a cached build would have to load, and which cuts an SVG off at its first `#`. */
export function dataUrlBytes(url: string): Buffer {
	const comma = url.indexOf(",");
	const body = Buffer.from(url.slice(comma + 1))
		.toString("latin1")
		.replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
	return Buffer.from(body, /;\s*base64\s*$/i.test(url.slice(0, comma)) ? "base64" : "latin1");
}

export function dataUrlFile(url: string, label: FileLabel): AssetFile {
	const bytes = dataUrlBytes(url);
	return { label, digest: digest(bytes), read: () => bytes };
}
