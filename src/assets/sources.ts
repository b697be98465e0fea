import type { FileDigests } from "./digests.js";
import type { DownloadStore } from "./download.js";
import type { FileInfoCache } from "./file-info.js";
import type { SiteStylesheet } from "./linked.js";
import type { SearchPaths } from "./locate.js";

/** The caches and site hooks that the loaders of fonts, pictures and stylesheets share. */
export interface AssetSources extends Omit<SearchPaths, "directories"> {
	fileInfo: FileInfoCache;
	digests: FileDigests;
	downloads(): Promise<DownloadStore>;
	/** Returns the stylesheet of the site that `href` refers to, if it does. */
	siteStylesheet?: ((href: string, directories: string[]) => SiteStylesheet | undefined) | undefined;
	/** The folders that font packages are resolved from, besides the working directory. */
	roots?(): string[];
	/** Stops the downloads and the decoding of a snapshot whose card is no longer wanted. */
	signal?: AbortSignal | undefined;
	/** A downloaded picture that would take more memory than this to decode is refused. */
	maxDecodingBytes?: number | undefined;
}
