import { isVideo, mediaType } from "../../core/formats.js";
import type { HttpError } from "../../pipeline/signed-url/http-error.js";
import type { Finished } from "./cards.js";

// No header holds anything that a request sent.

export const METHODS = ["GET", "HEAD", "POST"];

const PLAIN = {
	"content-type": "text/plain; charset=utf-8",
	"cache-control": "no-store",
	"x-content-type-options": "nosniff",
};
const BY_STATUS: Record<number, Record<string, string>> = {
	405: { allow: METHODS.join(", ") },
	503: { "retry-after": "1" },
};
/** Opened by itself, an SVG is a page of the handler's origin. */
const SVG_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

export function textResponse(
	{ message, status }: Pick<HttpError, "message" | "status">,
	request: Request,
): Response {
	const headers = { ...PLAIN, ...BY_STATUS[status] };
	return new Response(request.method === "HEAD" ? null : `${message}\n`, { status, headers });
}

/** A proxy that compresses makes a tag weak, and that counts as the same. */
function isUnchanged(etag: string, { method, headers }: Request): boolean {
	const known = method === "POST" ? null : headers.get("if-none-match");
	return known !== null && (known.trim() === "*" || known.includes(etag));
}

/** Safari plays only a video that it can fetch in parts. For any but one range within the file, it gets the whole. */
function rangeOf(
	{ method, headers }: Request,
	length: number,
	etag: string,
): { first: number; last: number } | undefined {
	const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(headers.get("range") ?? "") ?? [];
	const [first, last] = [Number(from), Math.min(to ? Number(to) : length, length - 1)];
	return method === "GET" && first <= last && (headers.get("if-range") ?? etag) === etag
		? { first, last }
		: undefined;
}

export function cardResponse(
	{ data, format, hash }: Finished,
	request: Request,
	{ maxAge, byCrawler }: { maxAge: number; byCrawler: boolean },
): Response {
	const etag = `"${hash}"`;
	// Vercel's CDN goes only by `s-maxage`.
	const headers: Record<string, string> = {
		etag,
		"cache-control": `public, max-age=${maxAge}, s-maxage=${maxAge}`,
	};
	if (byCrawler) headers.vary = "User-Agent";
	if (isUnchanged(etag, request)) return new Response(null, { status: 304, headers });
	headers["content-type"] = mediaType(format);
	headers["content-length"] = String(data.length);
	headers["x-content-type-options"] = "nosniff";
	if (format === "svg") headers["content-security-policy"] = SVG_POLICY;
	if (isVideo(format)) headers["accept-ranges"] = "bytes";
	const range = isVideo(format) ? rangeOf(request, data.length, etag) : undefined;
	if (range) {
		const part = data.subarray(range.first, range.last + 1) as Buffer<ArrayBuffer>;
		const stated = {
			"content-length": String(part.length),
			"content-range": `bytes ${range.first}-${range.last}/${data.length}`,
		};
		return new Response(part, { status: 206, headers: { ...headers, ...stated } });
	}
	return new Response(request.method === "HEAD" ? null : (data as Buffer<ArrayBuffer>), { headers });
}
