import { FileDigests } from "../assets/digests.js";
import type { DownloadStore } from "../assets/download.js";
import { FileInfoCache } from "../assets/file-info.js";
import { FontLibrary } from "../assets/fonts/library.js";
import { LinkedFiles } from "../assets/linked.js";
import { Pictures } from "../assets/pictures.js";
import type { AssetSources } from "../assets/sources.js";
import type { BrowserSources } from "../html/browser/sources.js";
import { TemplateFiles, type TemplateSources } from "../html/template-files.js";
import type { Assets } from "./layers/kind.js";

/** Where a site keeps its files. Without a site, paths are relative to the working directory. */
export interface AssetPlaces
	extends TemplateSources,
		Pick<BrowserSources, "allowedHosts" | "builtSite">,
		Pick<AssetSources, "siteFiles" | "siteStylesheet" | "publishedAt" | "maxDecodingBytes"> {
	/** The folders that font packages are resolved from, besides the working directory. */
	roots?(): string[];
	/** Called with each file that is used, so that it can be watched. */
	onFile?(path: string): void;
	/** Set for a server, whose cards must not start a browser. */
	refusesBrowser?: boolean;
	/** Replaces the library's own store of downloads. */
	downloads?(): Promise<DownloadStore>;
}

/** The caches that persist between processes. Without them, everything is cached in memory. */
export interface SavedAssets {
	fileInfo: FileInfoCache;
	downloads: string;
}

/** How long a `FontLibrary` is reused. This bounds its per-text caches, and how long a new system font goes unnoticed. */
const FONT_CACHE_MS = 5000;

/** Owns all fonts and pictures. It can live as long as a server, as its caches are bounded and checked against the disk. */
export class AssetLibrary {
	readonly fileInfo: FileInfoCache;
	readonly #places: AssetPlaces;
	readonly #digests: FileDigests;
	readonly #downloadsFolder: string | undefined;
	#downloads: Promise<DownloadStore> | undefined;
	#fonts: { library: FontLibrary; since: number } | undefined;

	constructor(places: AssetPlaces = {}, saved?: SavedAssets) {
		this.#places = places;
		this.fileInfo = saved?.fileInfo ?? new FileInfoCache();
		this.#digests = new FileDigests(saved?.fileInfo);
		this.#downloadsFolder = saved?.downloads;
	}

	/** A view of the files for one build or one card. It checks each file only once, and ignores later changes. */
	snapshot({ siteFiles, signal }: Pick<AssetSources, "siteFiles" | "signal"> = {}): Assets {
		const shared = {
			...this.#places,
			...(siteFiles && { siteFiles, siteStylesheet: undefined }),
			fileInfo: this.fileInfo,
			digests: this.#digests,
			downloads: () => this.#store(),
		};
		const sources = { ...shared, signal };
		return {
			// Fonts outlive the snapshot, so they do not get its signal.
			fonts: siteFiles ? new FontLibrary(shared) : this.#sharedFonts(shared),
			pictures: new Pictures(sources),
			files: new LinkedFiles(sources),
			templates: new TemplateFiles(sources),
			browser: this.#places.refusesBrowser ? "refused" : sources,
			signal,
		};
	}

	#sharedFonts(sources: AssetSources): FontLibrary {
		const now = performance.now();
		if (!this.#fonts || now - this.#fonts.since > FONT_CACHE_MS || !this.#fonts.library.isCurrent)
			this.#fonts = { library: new FontLibrary(sources), since: now };
		return this.#fonts.library;
	}

	#store(): Promise<DownloadStore> {
		const folder = this.#downloadsFolder;
		this.#downloads ??= this.#places.downloads?.();
		this.#downloads ??= import("../assets/download.js").then(({ downloadsIn, downloadsInMemory }) =>
			folder ? downloadsIn(folder) : downloadsInMemory(),
		);
		return this.#downloads;
	}
}
