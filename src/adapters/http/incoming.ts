import { readAtMost } from "../../assets/download.js";
import { show } from "../../core/errors.js";
import { limits } from "../../core/limits.js";
import { isRecord } from "../../core/schema/check.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";
import { canonical, isSigned, type Pairs, signedPairs } from "../../pipeline/signed-url/signature.js";

/** What a request says, once it is known to be signed. */
export interface Incoming {
	/** Throws for a body that is no query. */
	pairs(): Pairs;
	/** With its body unread. */
	request: Request;
}

const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;

function pairsOfJson(body: Buffer): Pairs {
	let parsed: unknown;
	try {
		parsed = JSON.parse(body.toString().replace(/^\ufeff/, ""));
	} catch {
		// The parser's message would quote the body.
	}
	if (!isRecord(parsed)) throw new HttpError("body: expected a JSON object.");
	return signedPairs(
		Object.entries(parsed).flatMap(([name, value]) => {
			const list = Array.isArray(value) ? value : [value];
			if (!list.every(isScalar)) throw new HttpError(`${show(name)}: expected a text or a list of them.`);
			return value === null ? [] : list.map((each): Pairs[0] => [name, String(each ?? "")]);
		}),
	);
}

async function bodyOf(request: Request): Promise<Buffer<ArrayBuffer>> {
	const isTooLong = Number(request.headers.get("content-length")) > limits.bodyBytes;
	const body = isTooLong
		? undefined
		: await readAtMost(request.body, limits.bodyBytes).catch(() => {
				throw new HttpError("body: it broke off, or was read before the handler got it.");
			});
	if (body) return body;
	throw new HttpError(`body: over the limit of ${limits.bodyBytes / 1024} KB.`, 413);
}

const unsigned = (what: string): HttpError =>
	new HttpError(`${what}: the signature is missing or wrong.`, 403);

/** Checks the signature before anything of the request is interpreted. */
export async function readIncoming(
	request: Request,
	url: URL,
	secrets: string[] | undefined,
): Promise<Incoming> {
	if (request.method !== "POST") {
		const pairs = signedPairs(url.searchParams);
		if (secrets && !isSigned(canonical(pairs), url.searchParams.get("sig"), secrets)) throw unsigned("sig");
		return { pairs: () => pairs, request };
	}
	const body = await bodyOf(request);
	const { method, headers, signal } = request;
	if (secrets && !isSigned(body, headers.get("x-signature"), secrets)) throw unsigned("X-Signature");
	// The signature does not cover the query, so `card` must not see it.
	if (secrets) url.search = "";
	return { pairs: () => pairsOfJson(body), request: new Request(url, { method, headers, signal, body }) };
}
