import { gunzipSync } from "node:zlib";
import { limits } from "../../core/limits.js";
import { decodeText } from "../file.js";

export interface SvgSource {
	/** The markup from the `<svg>` tag on. */
	root: string;
	/** Kept for the entities that it may define. */
	doctype: string;
	isReadableAsIs: boolean;
}

const PROLOG_PART = /\s+|<\?.*?\?>|<!--.*?-->|(<!doctype[^[>]*(?:\[.*?\]\s*)?>)/gisy;
/** libxml refuses a longer attribute, such as an embedded picture. */
const MAX_LIBXML_LENGTH = 9_000_000;

/** Returns `undefined` if the file is not SVG. */
export function readSvg(stored: Buffer): SvgSource | undefined {
	const isZipped = stored[0] === 0x1f && stored[1] === 0x8b;
	const bytes = isZipped ? gunzipSync(stored, { maxOutputLength: limits.pictureBytes }) : stored;
	const start = decodeText(bytes.subarray(0, 1024));
	if (!/^\s*(<|$)/.test(start)) return undefined;
	const isUtf16 = bytes.subarray(0, 4).includes(0);
	const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1] ?? "utf-8";
	// Programs that write XML from a string often declare UTF-16, whatever encoding they then save it in.
	const text = decodeText(bytes, /^utf/i.test(declared) ? "utf-8" : declared);

	const prolog = [...text.matchAll(PROLOG_PART)];
	const root = text.slice(prolog.reduce((length, [part]) => length + part.length, 0));
	if (!/^<(\w+:)?svg[\s/>]/.test(root)) return undefined;
	return {
		root,
		doctype: prolog.map(([, doctype = ""]) => doctype).join(""),
		isReadableAsIs:
			!isUtf16 && !/^utf-?16/i.test(declared) && !/^\s+<\?xml/.test(text) && text.length < MAX_LIBXML_LENGTH,
	};
}
