import {
	DownloadError,
	type DownloadRules,
	type DownloadStore,
	downloadsInMemory,
	fetchFile,
} from "../../assets/download.js";
import { type FileLabel, fileError } from "../../core/errors.js";
import { limits, megabytes } from "../../core/limits.js";
import type { AllowedHosts } from "../../pipeline/signed-url/hosts.js";

export const USER_AGENT = "eleventy-plugin-share-card";

/** Less than a card's default timeout, so that the response can name the server that hangs. */
export const TIMEOUT_SECONDS = 8;
/** How long a download is cached, and so how long a picture that changed at its URL can go unnoticed. */
const CACHE_MS = 60_000;
/** Just enough for the largest download. */
const CACHE_MEGABYTES = 26;

export const downloadCache = (): Promise<DownloadStore> => downloadsInMemory(CACHE_MS, CACHE_MEGABYTES);

/** A request can name only allowed hosts. Any other URL comes from the design, and may redirect anywhere. */
export function downloadRules(
	url: string,
	label: FileLabel,
	hosts: AllowedHosts,
	signal: AbortSignal | undefined,
): DownloadRules {
	const onRedirect = (target: URL): void => {
		if (hosts.allows(target)) return;
		const finding = `redirects to ${target.host}, which is not in allowedHosts.`;
		throw fileError("redirect-not-allowed", label, finding);
	};
	const isAllowedHost = URL.canParse(url) && hosts.allows(new URL(url));
	return {
		seconds: TIMEOUT_SECONDS,
		signal,
		headers: { "user-agent": USER_AGENT },
		onRedirect: isAllowedHost ? onRedirect : undefined,
	};
}

export async function guardedDownloads(hosts: AllowedHosts): Promise<DownloadStore> {
	// Each request has a signal of its own.
	const downloaded = new WeakMap<AbortSignal, number>();
	return {
		...(await downloadCache()),
		async fetch(url, label, signal) {
			const file = await fetchFile(url, label, downloadRules(url, label, hosts, signal));
			if (!signal) return file;
			const total = (downloaded.get(signal) ?? 0) + file.bytes.length;
			downloaded.set(signal, total);
			if (total <= limits.requestDownloadBytes) return file;
			const finding = `takes its card over the limit of ${megabytes(limits.requestDownloadBytes)} of downloads.`;
			throw new DownloadError(label, finding, "too-large");
		},
	};
}
