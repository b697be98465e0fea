import { mediaType } from "../../core/formats.js";
import type { JsxNode } from "../../html/elements/types.js";
import { createWarnOnce } from "../../pipeline/report/warn-once.js";
import { SVG_POLICY } from "../http/responses.js";
import { type ImageResponseOptions, type ImageSettings, readImageOptions } from "./options.js";

const warnOnce = createWarnOnce();

function headersFor({ format }: ImageSettings, given: ResponseInit["headers"]): Headers {
	const headers = new Headers({
		"content-type": mediaType(format),
		"cache-control":
			process.env.NODE_ENV === "development"
				? "no-cache, no-store"
				: "public, immutable, no-transform, max-age=31536000",
		...(format === "svg" && { "content-security-policy": SVG_POLICY }),
	});
	const all = new Headers(given);
	for (const [name, value] of headers) if (!all.has(name)) all.set(name, value);
	return all;
}

/**
 * A `Response` whose body is a picture of a JSX element, as in `@vercel/og` and `next/og`. Throws for an invalid option.
 * If the element cannot be drawn, reading the body fails.
 * @example
 * export const GET = () => new ImageResponse(<div tw="text-8xl">Hello</div>, { width: 1200, height: 630 });
 */
export class ImageResponse extends Response {
	constructor(element: JsxNode, options: ImageResponseOptions = {}) {
		const { value: settings, warnings } = readImageOptions(options);
		warnOnce(warnings);
		const abort = new AbortController();
		const body = new ReadableStream<Uint8Array>({
			async start(controller) {
				// A framework imports a route to learn what it exports, which should not load sharp.
				const { drawElement } = await import("./draw.js");
				const drawn = await drawElement(element, settings, abort.signal);
				warnOnce(drawn.warnings);
				controller.enqueue(drawn.data);
				controller.close();
			},
			cancel: (reason) => abort.abort(reason),
		});
		const { status, statusText, headers } = options;
		super(body, { status, statusText, headers: headersFor(settings, headers) });
	}
}
