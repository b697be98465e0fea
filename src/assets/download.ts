import { existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { digest } from "../core/digest.js";
import { detailsOf, type FileLabel, messageOf, ShareCardError } from "../core/errors.js";
import { limits, megabytes } from "../core/limits.js";

const MOST_REDIRECTS = 10;

export interface DownloadRules {
	seconds?: number;
	headers?: Record<string, string>;
	/** Told of where each redirect leads, before it is followed. It may throw. */
	onRedirect?: ((url: URL) => void) | undefined;
}

/** `status` is the server's. Without one, it did not answer. */
export class DownloadError extends ShareCardError {
	constructor(
		label: FileLabel,
		finding: string,
		readonly status?: number,
	) {
		super("download-failed", `${label} ${finding}`, detailsOf(label));
	}
}

async function follow(
	url: string,
	signal: AbortSignal,
	{ headers = {}, onRedirect }: DownloadRules,
): Promise<Response> {
	if (!onRedirect) return fetch(url, { signal, headers });
	for (let next = new URL(url), count = 0; ; count++) {
		const response = await fetch(next, { signal, headers, redirect: "manual" });
		const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get("location");
		if (!location || count === MOST_REDIRECTS) return response;
		await response.body?.cancel();
		next = new URL(location, next);
		onRedirect(next);
	}
}

/** A URL that starts with `//` takes its page's scheme, which a build does not know. */
function answerTo(url: string, signal: AbortSignal, rules: DownloadRules): Promise<Response> {
	if (!url.startsWith("//")) return follow(url, signal, rules);
	return follow(`https:${url}`, signal, rules).catch(() => follow(`http:${url}`, signal, rules));
}

/** The package's only use of the network. `type` is the reply's Content-Type. */
export async function download(
	url: string,
	label: FileLabel,
	rules: DownloadRules = {},
): Promise<{ bytes: Buffer; type: string }> {
	const { seconds = limits.downloadSeconds } = rules;
	const signal = AbortSignal.timeout(seconds * 1000);
	let response: Response | undefined;
	const refusal = (why: string) => new DownloadError(label, why, response?.status);
	const tooLong = () =>
		refusal(`is over the download limit of ${megabytes(limits.downloadBytes)}. Use a smaller file.`);
	try {
		response = await answerTo(url, signal, rules);
		if (!response.ok) throw refusal(`answered ${response.status} ${response.statusText}. Check the URL.`);
		if (Number(response.headers.get("content-length")) > limits.downloadBytes) throw tooLong();
		const bytes = await readAtMost(response.body, limits.downloadBytes);
		if (!bytes) throw tooLong();
		return { bytes, type: response.headers.get("content-type") ?? "" };
	} catch (error) {
		await response?.body?.cancel().catch(() => {});
		if (error instanceof ShareCardError) throw error;
		const why = signal.aborted
			? `timed out: the limit for a download is ${seconds} s.`
			: `could not be fetched (${messageOf((error as Error).cause ?? error)}).`;
		throw new DownloadError(label, `${why} Check the URL, or keep the file in the project.`);
	}
}

/** Nothing for a body that is longer, of which the rest stays unread. */
export async function readAtMost(
	body: Response["body"],
	most: number,
): Promise<Buffer<ArrayBuffer> | undefined> {
	const chunks: Uint8Array[] = [];
	let received = 0;
	for await (const chunk of body?.values({ preventCancel: true }) ?? []) {
		received += chunk.length;
		if (received > most) return undefined;
		chunks.push(chunk);
	}
	return Buffer.concat(chunks);
}

/** The part of @11ty/eleventy-fetch that is used here; it ships no types. */
interface AssetCache {
	cachePath: string;
	cachedObject?: { metadata?: { digest?: string } };
	getCachedValue(): Buffer | undefined;
	save(bytes: Buffer, type: "buffer", metadata: { digest: string }): Promise<void>;
}

// Its `fetch` can neither cap a reply's length nor keep an error page out, so only its disk cache is used.
function assetCache(url: string, directory: string): AssetCache {
	return new (createRequire(import.meta.url)("@11ty/eleventy-fetch").AssetCache)(url, directory);
}

export interface Download {
	bytes: Buffer;
	digest: string;
}

export interface DownloadStore {
	/** Downloads anew, and keeps nothing. */
	fetch(url: string, label: FileLabel): Promise<Download>;
	/** What was kept for a URL, if it is still whole. */
	get(url: string): Download | undefined;
	keep(url: string, download: Download): unknown;
	/** Whether `get` can be relied on later, so that a picture need not hold its bytes. */
	isLasting: boolean;
}

export async function fetchFile(url: string, label: FileLabel, rules?: DownloadRules): Promise<Download> {
	const { bytes } = await download(url, label, rules);
	return { bytes, digest: digest(bytes) };
}

export const downloadsIn = (directory: string): DownloadStore => ({
	fetch: fetchFile,
	get(url) {
		const cache = assetCache(url, directory);
		// Asked about a missing file, the library would remember it as missing for the rest of the process.
		if (!existsSync(cache.cachePath) || !existsSync(`${cache.cachePath}.buffer`)) return undefined;
		try {
			const bytes = cache.getCachedValue();
			const kept = cache.cachedObject?.metadata?.digest;
			return bytes && digest(bytes) === kept ? { bytes, digest: kept } : undefined;
		} catch {
			return undefined;
		}
	},
	keep(url, download) {
		mkdirSync(directory, { recursive: true });
		return assetCache(url, directory).save(download.bytes, "buffer", { digest: download.digest });
	},
	isLasting: true,
});

/** `keptMs` of 0 keeps a download until its room is needed. */
export async function downloadsInMemory(keptMs = 0): Promise<DownloadStore> {
	const { LRUCache } = await import("lru-cache");
	const cache = new LRUCache<string, Download>({
		// A small download holds on to more memory than its length tells.
		max: 1000,
		maxSize: 64 * 2 ** 20,
		ttl: keptMs,
		sizeCalculation: ({ bytes }, url) => bytes.length + url.length + 256,
	});
	return {
		fetch: fetchFile,
		get: (url) => cache.get(url),
		keep: (url, download) => cache.set(url, download),
		isLasting: false,
	};
}
