import {
	type DownloadRules,
	type DownloadStore,
	downloadsInMemory,
	fetchFile,
} from "../../assets/download.js";
import { type FileLabel, fileError } from "../../core/errors.js";
import type { AllowedHosts } from "../../pipeline/signed-url/hosts.js";

export const USER_AGENT = "eleventy-plugin-share-card";

/** Crawlers wait no longer, and a download holds its card's turn. */
const SECONDS = 10;
/** After that, a picture that has changed under its URL is seen. */
const KEPT_MS = 60_000;

/** Requests name only allowed hosts, so any other URL is the design's own, and may lead anywhere. */
export function rulesFor(url: string, label: FileLabel, hosts: AllowedHosts): DownloadRules {
	const onRedirect = (target: URL): void => {
		if (!hosts.allows(target))
			throw fileError(
				"redirect-not-allowed",
				label,
				`redirects to ${target.host}, which is not in allowedHosts.`,
			);
	};
	const isBound = URL.canParse(url) && hosts.allows(new URL(url));
	return {
		seconds: SECONDS,
		headers: { "user-agent": USER_AGENT },
		onRedirect: isBound ? onRedirect : undefined,
	};
}

export async function boundDownloads(hosts: AllowedHosts): Promise<DownloadStore> {
	return {
		...(await downloadsInMemory(KEPT_MS)),
		fetch: (url, label) => fetchFile(url, label, rulesFor(url, label, hosts)),
	};
}
