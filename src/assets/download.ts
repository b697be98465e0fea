import { existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { digest } from "../digest.js";
import { messageOf, ShareCardError } from "../errors.js";
import { limits, megabytes } from "../limits.js";

/** A URL that starts with `//` takes its page's scheme, which a build does not know. */
function answerTo(url: string, signal: AbortSignal): Promise<Response> {
	if (!url.startsWith("//")) return fetch(url, { signal });
	return fetch(`https:${url}`, { signal }).catch(() => fetch(`http:${url}`, { signal }));
}

/** The package's only use of the network. */
export async function download(
	url: string,
	label: string,
	seconds: number = limits.downloadSeconds,
): Promise<Buffer> {
	const signal = AbortSignal.timeout(seconds * 1000);
	const refusal = (why: string) => new ShareCardError(`${label} ${why}`);
	const tooLong = () =>
		refusal(`is over the download limit of ${megabytes(limits.downloadBytes)}. Use a smaller file.`);
	let response: Response | undefined;
	try {
		response = await answerTo(url, signal);
		if (!response.ok) throw refusal(`answered ${response.status} ${response.statusText}. Check the URL.`);
		if (Number(response.headers.get("content-length")) > limits.downloadBytes) throw tooLong();
		const chunks: Uint8Array[] = [];
		let received = 0;
		for await (const chunk of response.body ?? []) {
			received += chunk.length;
			if (received > limits.downloadBytes) throw tooLong();
			chunks.push(chunk);
		}
		return Buffer.concat(chunks);
	} catch (error) {
		await response?.body?.cancel().catch(() => {});
		if (error instanceof ShareCardError) throw error;
		const why = signal.aborted
			? `timed out: the limit for a download is ${seconds} s.`
			: `could not be fetched (${messageOf((error as Error).cause ?? error)}).`;
		throw refusal(`${why} Check the URL, or keep the file in the project.`);
	}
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
	/** What was kept for a URL, if it is still whole. */
	get(url: string): Download | undefined;
	keep(url: string, download: Download): unknown;
	/** Whether `get` can be relied on later, so that a picture need not hold its bytes. */
	isLasting: boolean;
}

export const downloadsIn = (directory: string): DownloadStore => ({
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

export async function downloadsInMemory(): Promise<DownloadStore> {
	const { LRUCache } = await import("lru-cache");
	const cache = new LRUCache<string, Download>({
		maxSize: 64 * 2 ** 20,
		sizeCalculation: ({ bytes }, url) => bytes.length + url.length + 256,
	});
	return {
		get: (url) => cache.get(url),
		keep: (url, download) => cache.set(url, download),
		isLasting: false,
	};
}
