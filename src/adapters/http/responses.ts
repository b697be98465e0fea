import { isVideo, mediaType } from "../../core/formats.js";
import type { HttpError } from "../../pipeline/signed-url/http-error.js";
import type { DrawnCard } from "./card-store.js";

// No response header contains anything from the request.

export const METHODS = ["GET", "HEAD", "POST"];

const TEXT_HEADERS = {
	"content-type": "text/plain; charset=utf-8",
	"cache-control": "no-store",
	"x-content-type-options": "nosniff",
};
const HEADERS_BY_STATUS: Record<number, Record<string, string>> = {
	405: { allow: METHODS.join(", ") },
	503: { "retry-after": "1" },
};
/** An SVG that is opened directly is a document on the handler's origin, so it is sandboxed. */
export const SVG_POLICY =
	"default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

export function textResponse(
	{ message, status }: Pick<HttpError, "message" | "status">,
	request: Request,
): Response {
	const headers = { ...TEXT_HEADERS, ...HEADERS_BY_STATUS[status] };
	return new Response(request.method === "HEAD" ? null : `${message}\n`, { status, headers });
}

/** A proxy that compresses the response makes the ETag weak (`W/"…"`), which still counts as a match. */
function isUnchanged(etag: string, { method, headers }: Request): boolean {
	const known = method === "POST" ? null : headers.get("if-none-match");
	return known !== null && (known.trim() === "*" || known.includes(etag));
}

/** Safari plays a video only if it can fetch byte ranges. Returns `undefined` unless there is one valid range. */
function rangeOf({ method, headers }: Request, length: number, etag: string) {
	const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(headers.get("range") ?? "") ?? [];
	const [first, last] = [Number(from), Math.min(to ? Number(to) : length, length - 1)];
	const isCurrent = (headers.get("if-range") ?? etag) === etag;
	return method === "GET" && first <= last && isCurrent ? { first, last } : undefined;
}

export function cardResponse(
	{ data, format, hash }: DrawnCard,
	request: Request,
	{ maxAge, byCrawler }: { maxAge: number; byCrawler: boolean },
): Response {
	const etag = `"${hash}"`;
	// Vercel's CDN reads only `s-maxage`.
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
		headers["content-length"] = String(part.length);
		headers["content-range"] = `bytes ${range.first}-${range.last}/${data.length}`;
		return new Response(part, { status: 206, headers });
	}
	return new Response(request.method === "HEAD" ? null : (data as Buffer<ArrayBuffer>), { headers });
}
