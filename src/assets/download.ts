import { hash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { digest } from "../core/digest.js";
import { detailsOf, type FileLabel, messageOf, ShareCardError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";
import { fetchByProxy } from "./proxy.js";

const MAX_REDIRECTS = 10;

export interface DownloadRules {
	seconds?: number;
	headers?: Record<string, string>;
	signal?: AbortSignal | undefined;
	/** Called with the target of each redirect before it is followed. Throw to refuse the redirect. */
	onRedirect?: ((url: URL) => void | Promise<void>) | undefined;
}

/** `outcome` is the HTTP status, if a whole response came. */
export class DownloadError extends ShareCardError {
	constructor(
		label: FileLabel,
		finding: string,
		readonly outcome: number | "too-large" | "timed-out" | "broken",
	) {
		super("download-failed", `${label} ${finding}`, detailsOf(label));
	}
}

async function fetchWithRedirects(
	url: string,
	signal: AbortSignal,
	{ headers = {}, onRedirect }: DownloadRules,
): Promise<Response> {
	if (!onRedirect) return fetchByProxy(url, { signal, headers });
	for (let next = new URL(url), count = 0; ; count++) {
		const response = await fetchByProxy(next.href, { signal, headers, redirect: "manual" });
		const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get("location");
		if (!location || count === MAX_REDIRECTS) return response;
		await response.body?.cancel();
		next = new URL(location, next);
		await onRedirect(next);
	}
}

/** A URL that starts with `//` takes its page's scheme, which a build does not know. Tries https, then http. */
function fetchAnyScheme(url: string, signal: AbortSignal, rules: DownloadRules): Promise<Response> {
	if (!url.startsWith("//")) return fetchWithRedirects(url, signal, rules);
	return fetchWithRedirects(`https:${url}`, signal, rules).catch(() =>
		fetchWithRedirects(`http:${url}`, signal, rules),
	);
}

/** The package's only use of the network. `type` is the response's Content-Type, and `url` is where any redirects led. */
export async function download(
	url: string,
	label: FileLabel,
	rules: DownloadRules = {},
): Promise<{ bytes: Buffer; type: string; url: string }> {
	const { seconds = limits.downloadSeconds } = rules;
	const timeout = AbortSignal.timeout(seconds * 1000);
	const signal = rules.signal ? AbortSignal.any([timeout, rules.signal]) : timeout;
	const tooLong = (): DownloadError => {
		const finding = `is over the download limit of ${megabytes(limits.downloadBytes)}. Use a smaller file.`;
		return new DownloadError(label, finding, "too-large");
	};
	let response: Response | undefined;
	try {
		response = await fetchAnyScheme(url, signal, rules);
		const { ok, status, statusText, headers } = response;
		if (!ok) throw new DownloadError(label, `answered ${status} ${statusText}. Check the URL.`, status);
		if (Number(headers.get("content-length")) > limits.downloadBytes) throw tooLong();
		const bytes = await readAtMost(response.body, limits.downloadBytes);
		if (!bytes) throw tooLong();
		return { bytes, type: headers.get("content-type") ?? "", url: response.url || url };
	} catch (error) {
		await response?.body?.cancel().catch(() => {});
		rules.signal?.throwIfAborted();
		if (error instanceof ShareCardError) throw error;
		const why = timeout.aborted
			? `timed out: the limit for a download is ${seconds} s.`
			: `could not be fetched (${messageOf((error as Error).cause ?? error)}).`;
		const finding = `${why} Check the URL, or keep the file in the project.`;
		throw new DownloadError(label, finding, timeout.aborted ? "timed-out" : "broken");
	}
}

/** Returns `undefined` if the body is longer than `maxBytes`, and leaves the rest of it unread. */
export async function readAtMost(
	body: Response["body"],
	maxBytes: number,
): Promise<Buffer<ArrayBuffer> | undefined> {
	const chunks: Uint8Array[] = [];
	let received = 0;
	for await (const chunk of body?.values({ preventCancel: true }) ?? []) {
		received += chunk.length;
		if (received > maxBytes) return undefined;
		chunks.push(chunk);
	}
	return Buffer.concat(chunks);
}

export interface Download {
	bytes: Buffer;
	digest: string;
}

export interface DownloadStore {
	/** Always downloads, and does not store the result. */
	fetch(url: string, label: FileLabel, signal?: AbortSignal): Promise<Download>;
	/** The stored download for a URL, or `undefined` if there is none or it is damaged. */
	get(url: string): Download | undefined;
	keep(url: string, download: Download): void;
	/** Whether a stored download stays available, so that a picture need not hold its bytes in memory. */
	isPersistent: boolean;
}

export async function fetchFile(url: string, label: FileLabel, rules?: DownloadRules): Promise<Download> {
	const { bytes } = await download(url, label, rules);
	return { bytes, digest: digest(bytes) };
}

/** A download is two files, named as @11ty/eleventy-fetch names them so that existing caches stay valid. */
function filesFor(url: string, directory: string): { record: string; body: string } {
	const record = path.resolve(directory, `eleventy-fetch-${hash("sha256", url).slice(0, 30)}`);
	return { record, body: `${record}.buffer` };
}

export const downloadsIn = (directory: string): DownloadStore => ({
	fetch: (url, label, signal) => fetchFile(url, label, { signal }),
	get(url) {
		const { record, body } = filesFor(url, directory);
		try {
			const { metadata } = JSON.parse(readFileSync(record, "utf8"));
			const bytes = readFileSync(body);
			// A killed build can leave a body half written.
			return digest(bytes) === metadata.digest ? { bytes, digest: metadata.digest } : undefined;
		} catch {
			return undefined;
		}
	},
	keep(url, { bytes, digest }) {
		const { record, body } = filesFor(url, directory);
		mkdirSync(directory, { recursive: true });
		writeFileSync(body, bytes);
		writeFileSync(record, JSON.stringify({ cachedAt: Date.now(), type: "buffer", metadata: { digest } }));
	},
	isPersistent: true,
});

/** With a `ttlMs` of 0, a download stays until it is evicted to make room. */
export async function downloadsInMemory(ttlMs = 0, maxMegabytes = 64): Promise<DownloadStore> {
	const { LRUCache } = await import("lru-cache");
	const cache = new LRUCache<string, Download>({
		// A small download retains more memory than its length suggests, so the count is limited too.
		max: 1000,
		maxSize: maxMegabytes * 2 ** 20,
		ttl: ttlMs,
		sizeCalculation: ({ bytes }, url) => bytes.length + url.length + 256,
	});
	return {
		fetch: (url, label, signal) => fetchFile(url, label, { signal }),
		get: (url) => cache.get(url),
		keep: (url, download) => cache.set(url, download),
		isPersistent: false,
	};
}
